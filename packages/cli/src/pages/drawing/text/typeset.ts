import type { Formula, Path, TextRun } from '../shapes.js';
import { type Accent, type Atom, isGroup } from './atoms.js';
import { glyphOf } from './glyphs.js';
import { writeTex } from './write-tex.js';

type Box = Omit<Formula, 'tex'>;

const EMPTY: Box = { width: 0, height: 0, depth: 0, runs: [], accents: [] };
const SCRIPT_SIZE = 0.7;

/** Each accent as a stroke of unit size about its foot. Fonts disagree too much on combining marks. */
const ACCENT_STROKES: Record<Accent, Path> = {
  tilde: [
    [-0.19, 0],
    [-0.08, -0.27, 0.08, 0.16, 0.19, -0.11],
  ],
  bar: [
    [-0.2, -0.03],
    [0.2, -0.03],
  ],
  hat: [
    [-0.13, 0],
    [0, -0.13],
    [0.13, 0],
  ],
};

const moved = (path: Path, x: number, y: number, scale = 1): Path =>
  path.map((step) => step.map((value, k) => scale * value + (k % 2 ? y : x)));

/** `box` with `other` laid on it, its origin at (x, y). */
function overlay(box: Box, other: Box, x: number, y: number): Box {
  return {
    width: Math.max(box.width, x + other.width),
    height: Math.max(box.height, other.height - y),
    depth: Math.max(box.depth, other.depth + y),
    runs: [...box.runs, ...other.runs.map((run) => ({ ...run, x: run.x + x, y: run.y + y }))],
    accents: [...box.accents, ...other.accents.map((path) => moved(path, x, y))],
  };
}

function setCharacters(text: string, italic: boolean, size: number): Box {
  const runs: TextRun[] = [];
  let [width, height, depth] = [0, 0, 0];
  for (const character of text) {
    const glyph = glyphOf(character, italic);
    if (runs.at(-1)?.font !== glyph.font) {
      runs.push({ text: '', glyphs: {}, font: glyph.font, italic, size, x: width, y: 0, width: 0 });
    }
    const run = runs.at(-1)!;
    run.text += character;
    if (!/[a-zA-Z0-9]/.test(character)) run.glyphs[character] = glyph.name;
    run.width += size * glyph.width;
    width += size * glyph.width;
    height = Math.max(height, size * glyph.height);
    depth = Math.max(depth, size * glyph.depth);
  }
  return { width, height, depth, runs, accents: [] };
}

function setNucleus({ nucleus, font }: Atom, size: number, upright: boolean): Box {
  if (isGroup(nucleus)) return setList(nucleus, size, upright || /rm|bf|sf/.test(font ?? ''));
  if (typeof nucleus !== 'string') return setCharacters(nucleus.words, false, size);
  return setCharacters(nucleus, !upright && /[a-zA-Zα-ϖℓ]/.test(nucleus), size);
}

function setAtom(atom: Atom, size: number, upright: boolean): Box {
  let box = setNucleus(atom, size, upright);
  // An italic letter leans to the right, and what stands above it follows.
  const lean = box.runs.at(-1)?.italic ? 0.14 * box.height : 0;
  const { width } = box;
  if (atom.accent) {
    const stroke = moved(ACCENT_STROKES[atom.accent], width / 2 + lean, -box.height - 0.1 * size, size);
    box = { ...box, height: box.height + 0.22 * size, accents: [...box.accents, stroke] };
  }
  // The fonts' prime is small and raised already.
  const primed = atom.sup?.every(({ nucleus }) => nucleus === '′');
  const sub = setList(atom.sub ?? [], SCRIPT_SIZE * size, upright);
  const sup = setList(atom.sup ?? [], (primed ? 1.1 : SCRIPT_SIZE) * size, upright);
  if (sub.width) box = overlay(box, sub, width + 0.02 * size, (sup.width ? 0.28 : 0.18) * size);
  if (sup.width) box = overlay(box, sup, width + lean + 0.02 * size, primed ? 0 : -0.41 * size);
  return box;
}

function setList(atoms: readonly Atom[], size: number, upright: boolean): Box {
  return atoms.reduce((box, atom) => overlay(box, setAtom(atom, size, upright), box.width, 0), EMPTY);
}

export function typeset(atoms: readonly Atom[]): Formula {
  return { ...setList(atoms, 1, false), tex: writeTex(atoms) };
}
