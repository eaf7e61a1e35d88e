import { basename } from 'node:path';
import { parseNumber, readText } from '../../support/text/index.js';
import type { SlhaBlock, SlhaChannel, SlhaDecay, SlhaEntry, SlhaFile, SlhaNumbers } from '../../contracts/slha.js';
import { type SlhaChange, withChanges } from './overlay.js';
import { faultAt, type Line, splitStatements, type Statement } from './statements.js';

type Fault = (line: Line, cause: string) => Error;

/** A block as it stands in the file. Its lines are judged only when it is asked for, since private blocks hold anything. */
interface RawBlock extends SlhaBlock {
  readonly lines: readonly Line[];
}

const quoted = (word: string): string => `"${word.length > 40 ? `${word.slice(0, 40)}…` : word}"`;

function numberIn(line: Line, position: number, what: string, fault: Fault): number {
  const word = line.words[position]?.replace(/^(["'])(.+)\1$/, '$2');
  if (word === undefined) throw fault(line, `${what} is missing. Is the file truncated?`);
  // Fortran reads any exponent without its letter.
  const value = parseNumber(word) ?? parseNumber(word.replace(/^([+-]?\d*\.\d+)([+-]\d\d)$/, '$1e$2'));
  if (value !== undefined) return value;
  const hint = /^[^,]*\d,\d[^,]*$/.test(word) ? ' Write a decimal point, and no comma.' : '';
  throw fault(line, `${what} should be a number, not ${quoted(word)}.${hint}`);
}

function wholeNumberIn(line: Line, position: number, what: string, fault: Fault): number {
  const value = numberIn(line, position, what, fault);
  if (!Number.isSafeInteger(value)) throw fault(line, `${what} should be a whole number, not ${value}.`);
  return value;
}

function looseEntry({ words }: Line): SlhaEntry {
  let count = 0;
  while (count < words.length - 1 && /^[+-]?\d+$/.test(words[count])) count++;
  const rest = words.slice(count).join(' ');
  return { indices: words.slice(0, count).map(Number), value: parseNumber(rest) ?? rest };
}

function rawBlock({ heading, lines }: Statement, fault: Fault): RawBlock {
  const [, name, ...rest] = heading.words;
  if (name === undefined) throw fault(heading, 'BLOCK has no name. Is the file truncated?');
  const written = /^Q ?= ?(\S*)/i.exec(rest.join(' '));
  const scale = written
    ? numberIn({ ...heading, words: written[1] ? [written[1]] : [] }, 0, 'the scale Q', fault)
    : undefined;
  return {
    name: name.toUpperCase(),
    scale,
    lines,
    get entries() {
      return lines.map(looseEntry);
    },
  };
}

function numbersOf(name: string, scale: number | undefined, lines: readonly Line[], fault: Fault): SlhaNumbers {
  const byKey = new Map<string, { indices: number[]; value: number; line: Line }>();
  for (const line of lines) {
    // Old programs put the model's name after its switch, with no "#".
    const last = name === 'MODSEL' && /^[a-z]/i.test(line.words[2] ?? '') ? 1 : line.words.length - 1;
    const indices = line.words.slice(0, last).map((_, k) => wholeNumberIn(line, k, `an index of ${name}`, fault));
    const entry = [name, ...indices].join(' ');
    const value = numberIn(line, last, entry, fault);
    const earlier = byKey.get(indices.join());
    if (earlier && earlier.value !== value) {
      throw fault(line, `${entry} is given twice: ${value} here, and ${earlier.value} in line ${earlier.line.number}.`);
    }
    byKey.set(indices.join(), { indices, value, line });
  }
  const entries = [...byKey.values()];
  const checkedLengths = new Set<number>();
  return {
    scale,
    entries: entries.map(({ indices, value }) => ({ indices, value })),
    get(...indices) {
      const odd =
        !checkedLengths.has(indices.length) && entries.find((entry) => entry.indices.length !== indices.length);
      if (odd) {
        const words = `${indices.length} ${indices.length === 1 ? 'index' : 'indices'} and a value`;
        throw fault(odd.line, `a line of ${name} should hold ${words}. Is it truncated?`);
      }
      checkedLengths.add(indices.length);
      return byKey.get(indices.join())?.value;
    },
  };
}

/** A line that is no channel is passed over. A table that is used is held to its sum, which then shows the gap. */
function channelsOf(lines: readonly Line[]): SlhaChannel[] {
  return lines.flatMap(({ words }) => {
    const [branchingRatio, count, ...products] = words.map(parseNumber);
    const isChannel = branchingRatio !== undefined && count === products.length && products.every(Number.isInteger);
    return isChannel ? [{ branchingRatio, products: products as number[] }] : [];
  });
}

const isAutomatic = ({ words }: Line): boolean => /^auto(@nlo)?$/i.test(words[2] ?? '');

function decaysOf(statements: readonly Statement[], masses: () => SlhaNumbers | undefined, fault: Fault): SlhaDecay[] {
  const byCode = new Map<number, SlhaDecay & { line: number }>();
  for (const { heading, lines } of statements) {
    const pdg = wholeNumberIn(heading, 1, 'the PDG code of a DECAY', fault);
    // MadGraph's cards ask so for a computed width.
    if (isAutomatic(heading)) continue;
    const signed = numberIn(heading, 2, `the width of ${pdg}`, fault);
    // Templates write −1 for a width that is not given.
    if (signed === -1) continue;
    // They also give a width the sign of its mass.
    if (signed < 0 && !((masses()?.get(pdg) ?? 0) < 0))
      throw fault(heading, `the width of ${pdg} is negative: ${signed}.`);
    const width = Math.abs(signed);
    // Templates list every particle as stable, and then add the tables of a few.
    if (byCode.get(pdg)?.width === 0 && lines.length > 0) byCode.delete(pdg);
    const earlier = byCode.get(pdg);
    if (earlier && earlier.width !== width) {
      throw fault(heading, `DECAY ${pdg} is given twice: ${width} here, and ${earlier.width} in line ${earlier.line}.`);
    }
    if (!earlier) byCode.set(pdg, { pdg, width, channels: channelsOf(lines), line: heading.number });
  }
  return [...byCode.values()].map(({ pdg, width, channels }) => ({ pdg, width, channels }));
}

function nearestScale(blocks: readonly RawBlock[], wanted: number | undefined): number | undefined {
  if (wanted === undefined) return blocks[0].scale;
  const distance = ({ scale }: RawBlock): number =>
    scale && scale > 0 ? Math.abs(Math.log(scale / wanted)) : Infinity;
  return blocks.reduce((best, block) => (distance(block) < distance(best) ? block : best)).scale;
}

/** Reads SLHA1 or SLHA2, alone or in the header of a Les Houches event file. */
export function parseSlha(text: string, fileName: string): SlhaFile {
  return fileOf(splitStatements(text, fileName), fileName);
}

function fileOf(statements: readonly Statement[], fileName: string): SlhaFile {
  const fault: Fault = (line, cause) => faultAt(fileName, line, cause);
  const headed = (keyword: string): Statement[] => statements.filter((statement) => statement.keyword === keyword);
  const blocks = headed('BLOCK').map((statement) => rawBlock(statement, fault));
  const byName = new Map<string, RawBlock[]>();
  for (const each of blocks) (byName.get(each.name) ?? byName.set(each.name, []).get(each.name)!).push(each);
  const judged = new Map<string, SlhaNumbers>();
  const block = (name: string, wanted?: number): SlhaNumbers | undefined => {
    const named = byName.get(name);
    if (!named) return undefined;
    const scale = nearestScale(named, wanted);
    const lines = (): Line[] => named.filter((each) => each.scale === scale).flatMap((each) => each.lines);
    const numbers = judged.get(`${name} ${scale}`) ?? numbersOf(name, scale, lines(), fault);
    judged.set(`${name} ${scale}`, numbers);
    return numbers;
  };
  const tables = headed('DECAY');
  const lineOfDecay = (pdg: number): number | undefined =>
    tables.find(({ heading, lines }) => parseNumber(heading.words[1]) === pdg && lines.length > 0)?.heading.number;
  const decays = decaysOf(tables, () => block('MASS'), fault);
  const automaticWidths = tables.flatMap(({ heading }) => (isAutomatic(heading) ? parseNumber(heading.words[1])! : []));
  return { name: fileName, blocks, decays, automaticWidths, lineOfDecay, block };
}

/** A Les Houches event file, up to the end of its header. */
const EVENT_HEADER = /^\s*(?:<\?xml[^>]*>\s*)?<LesHouchesEvents[^]*?(?:<\/header>|<init>)/i;

/** All of a file that can hold a spectrum. */
export const readSlhaText = (path: string): string => readText(path, EVENT_HEADER);

let lastRead: { text: string; file: SlhaFile } | undefined;

/** A scan asks for the same file at every point, so the last one is parsed only once. */
export function readSlha(path: string, changes: readonly SlhaChange[] = []): SlhaFile {
  const text = readSlhaText(path);
  if (changes.length > 0) {
    const name = basename(path);
    return fileOf(withChanges(splitStatements(text, name), changes, name), name);
  }
  if (lastRead?.text !== text || lastRead.file.name !== basename(path)) {
    lastRead = { text, file: parseSlha(text, basename(path)) };
  }
  return lastRead.file;
}
