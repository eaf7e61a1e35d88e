import type { Particle } from '../contracts/particle.js';
import type { SlhaBlock } from '../contracts/slha.js';
import { formatSlha } from '../formats/slha/format.js';
import type { SolvedPoint } from './parameters.js';

/** The parts' own blocks, the parameters that have a place in one, the masses that are left, and the given widths. */
export function slhaOutput(allParticles: readonly Particle[], solved: SolvedPoint): string {
  const particles = allParticles.filter(({ isAnti, goldstoneOf }) => !isAnti && !goldstoneOf);
  const { values } = solved;
  const blocks: SlhaBlock[] = [
    ...solved.points.flatMap((point) => point.blocks?.() ?? []),
    ...solved.parameters.flatMap(({ name, slha }) => {
      if (!slha || values[name] === undefined) return [];
      const [block, ...indices] = slha;
      return { name: block.toUpperCase(), entries: [{ indices, value: values[name], comment: name }] };
    }),
  ];
  const written = blocks.flatMap(({ name, entries }) =>
    name === 'MASS' ? entries.map(({ indices }) => indices[0]) : [],
  );
  const masses = particles
    .filter(({ pdg, mass }) => mass.hi !== 0 && !written.includes(pdg))
    .map(({ pdg, mass, name }) => ({ indices: [pdg], value: mass.hi, comment: name }));
  const decays = particles.flatMap(({ pdg, width, name }) =>
    width === undefined ? [] : { pdg, width, comment: name, channels: [] },
  );
  return formatSlha({ blocks: [...blocks, { name: 'MASS', entries: masses }], decays });
}
