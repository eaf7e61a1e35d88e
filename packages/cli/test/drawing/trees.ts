import type { Catalogue, DrawnGraph, DrawnParticle } from '../../src/pages/drawing/catalogue.js';
import { readTex } from '../../src/pages/drawing/text/read-tex.js';
import { typeset } from '../../src/pages/drawing/text/typeset.js';

const PARTICLES = (
  [
    ['\\tilde\\chi_1^+', 'solid', 1],
    ['g', 'curly', 0],
    ['W^+', 'wavy', 1],
    ['\\tilde\\nu_\\mu', 'dashed', 1],
  ] as const
).map(([tex, style, arrow], pair): DrawnParticle => ({
  name: tex,
  pair,
  symbol: typeset(readTex(tex)!),
  style,
  arrow,
}));

/** A tree grown leg by leg, each on a line or at a vertex, with any particles on its lines. Any tree can come out. */
export function randomTree(initial: number, final: number, random: () => number): [DrawnGraph, Catalogue] {
  const below = (count: number) => Math.floor(count * random());
  const external = [0, 0, 0];
  const lines: [number, number, number][] = [];
  while (external.length < initial + final) {
    const added = lines.length + 1;
    const place = below(external.length + lines.length);
    if (random() < 0.15) {
      external.push(below(added));
      continue;
    }
    const ends = place < external.length ? external : lines[place - external.length];
    const end = place < external.length ? place : 0;
    lines.push([ends[end], added, below(PARTICLES.length)]);
    ends[end] = added;
    external.push(added);
  }
  const legs = external.map(() => PARTICLES[below(PARTICLES.length)]);
  return [
    { number: 1, external, lines, share: 0.5 },
    { initial: legs.slice(0, initial), final: legs.slice(initial), particles: PARTICLES },
  ];
}
