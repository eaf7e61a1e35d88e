import type { Model } from '../contracts/model.js';
import type { Particle, Spin } from '../contracts/particle.js';
import type { SlhaBlock, SlhaDecay } from '../contracts/slha.js';
import { formatSlha } from '../formats/slha/format.js';
import { isForeign } from './foreign.js';
import { type DecayTables, isLeftToShower } from './tables.js';

const SPIN_STATES: Record<Spin, number> = { scalar: 1, fermion: 2, vector: 3, vectorSpinor: 4, tensor: 5 };

/** A reader takes the two words of the comment as the names of the particle and its antiparticle. */
function quantumNumbers(any: Particle): SlhaBlock {
  const particle = any.pdg > 0 ? any : any.anti;
  const { pdg, charge, spin, colour, anti } = particle;
  const values: [number, string][] = [
    [Number((3 * charge).toPrecision(12)), '3 times the electric charge'],
    [SPIN_STATES[spin], '2S + 1'],
    [colour, 'colour'],
    [Number(anti !== particle), 'whether it has an antiparticle'],
  ];
  return {
    name: `QNUMBERS ${pdg}`,
    comment: [...new Set([particle, anti])].map(({ name }) => name.replace(/\s+/g, '_')).join(' '),
    entries: values.map(([value, comment], k) => ({ indices: [k + 1], value, comment })),
  };
}

function tableOf(any: Particle, tables: DecayTables): SlhaDecay {
  const particle = any.pdg > 0 ? any : any.anti;
  const { width, branches } = tables.of(particle);
  return {
    pdg: particle.pdg,
    width,
    comment: particle.name,
    channels: branches.map(({ products, ratio, isOff }) => ({
      branchingRatio: isOff ? -ratio : ratio,
      products: products.map(({ pdg }) => pdg),
      comment: products.map(({ name }) => name).join(' '),
    })),
  };
}

/**
 * The model's point as an SLHA file that is enough for a shower: the quantum numbers of all that has not been observed,
 * and whole decay tables for the particles that the events leave, down their cascades.
 * @param widths Those that the run used. They are written for the particles that no shower meets.
 */
export function slhaForShower(
  model: Model,
  tables: DecayTables,
  left: Iterable<Particle>,
  widths: readonly { readonly particle: Particle; readonly width: number }[],
): string {
  const reached = tables.reachedFrom(left);
  const decayed = reached.filter(
    (particle) => !isLeftToShower(particle) && (particle.mass.hi > 0 || !particle.observed),
  );
  const others = widths.filter(
    ({ particle, width }) => !reached.includes(particle) || (width === 0 && !decayed.includes(particle)),
  );
  const unknown = model.particles.filter(({ observed, isAnti, goldstoneOf }) => !observed && !isAnti && !goldstoneOf);
  const decays = [
    ...others.map(({ particle: { pdg, name }, width }) => ({ pdg, width, comment: name, channels: [] })),
    ...decayed.map((particle) => tableOf(particle, tables)),
  ];
  const [blocks] = model.slha().split(/^DECAY /m);
  const foreignMasses = formatSlha({
    blocks: decayed
      .filter(isForeign)
      .map(({ pdg, mass }) => ({ name: 'MASS', entries: [{ indices: [pdg], value: mass.hi }] })),
    decays: [],
  });
  // A reader takes only the first block of a name.
  const withForeign = foreignMasses ? blocks.replace(/^BLOCK MASS\b.*\n/m, () => foreignMasses) : blocks;
  const written = (particle: Particle): boolean =>
    new RegExp(`^BLOCK QNUMBERS +${Math.abs(particle.pdg)}\\b`, 'm').test(blocks);
  return (
    withForeign + formatSlha({ blocks: unknown.filter((particle) => !written(particle)).map(quantumNumbers), decays })
  );
}
