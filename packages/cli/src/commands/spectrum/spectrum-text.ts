import type { Particle, SlhaBlock, SlhaFile } from '@grace-susy/core';
import type { ResolvedWidths } from '@grace-susy/core/host';
import { columns } from '../../terminal/columns.js';

function massTable(particles: readonly Particle[], { choice }: ResolvedWidths, slha: SlhaFile): string {
  const isNegative = ({ pdg }: Particle): boolean => (slha.block('MASS')?.get(pdg) ?? 0) < 0;
  const rows = particles
    .filter(({ mass }) => mass.hi > 0)
    .map((particle) => {
      const { source, width } = choice(particle);
      const mass = `${Number(particle.mass.hi.toPrecision(8))}${isNegative(particle) ? ' (−)' : ''}`;
      return [particle.name, String(particle.pdg), mass, width === undefined ? source : `${width} (${source})`];
    });
  const massless = particles.filter(({ mass }) => mass.hi === 0).map(({ name }) => name);
  return [
    columns([['particle', 'PDG', 'mass / GeV', 'width / GeV'], ...rows]),
    ...(massless.length > 0 ? [`Massless: ${massless.join(', ')}.`] : []),
    ...(particles.some(isNegative) ? ['(−): the mass is negative in SLHA, whose mixing matrices are real.'] : []),
  ].join('\n');
}

/** The rows of a block with two indices. */
export function matrixOf({ entries }: SlhaBlock): number[][] {
  const size = Math.max(...entries.flatMap(({ indices }) => indices));
  const rows = Array.from({ length: size }, () => Array<number>(size).fill(0));
  for (const {
    indices: [i, j],
    value,
  } of entries)
    rows[i - 1][j - 1] = Number(value);
  return rows;
}

export const mixingBlocks = ({ blocks }: SlhaFile): SlhaBlock[] =>
  blocks.filter(
    ({ name, entries }) =>
      name.endsWith('MIX') && entries.length > 0 && entries.every(({ indices }) => indices.length === 2),
  );

/** The masses, and the mixings as the model's SLHA blocks have them. */
export function spectrumText(particles: readonly Particle[], widths: ResolvedWidths, slha: SlhaFile): string {
  const alpha = slha.block('ALPHA')?.get();
  const matrices = mixingBlocks(slha).map((block) => {
    const rows = matrixOf(block).map((row) => row.map((entry) => entry.toFixed(6).padStart(11)).join(''));
    return rows.map((row, k) => (k === 0 ? block.name : '').padEnd(9) + row).join('\n');
  });
  const angle = alpha === undefined ? [] : [`${'ALPHA'.padEnd(9)}${alpha.toFixed(6).padStart(11)}`];
  return [massTable(particles, widths, slha), ...angle, ...matrices].join('\n\n');
}
