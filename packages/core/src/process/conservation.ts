import type { Place } from '../card/written.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Process } from '../contracts/process.js';
import { ClosedError, InputError } from '../support/errors/index.js';
import { describeProcess, externalParticles } from './legs.js';

const rounded = (value: number): number => Number(value.toPrecision(6));

export function refuseBrokenLaws(process: Process, model: Model, place: Place = ['process']): void {
  const broken = model.laws.flatMap((law) => {
    const total = (particles: readonly Particle[]): number => particles.reduce((sum, p) => sum + law.of(p), 0);
    const [before, after] = [total(process.initial), total(process.final)];
    const change = law.modulus ? (after - before) / law.modulus : after - before;
    if (Math.abs(change - (law.modulus ? Math.round(change) : 0)) < 1e-9) return [];
    return law.modulus ? [law.name] : [`${law.name} (${rounded(before)} before, ${rounded(after)} after)`];
  });
  if (broken.length > 0) {
    throw new InputError(`${describeProcess(process)} does not conserve ${broken.join(', nor ')}.`, place);
  }
}

/** Well above it, powers of the energy leave the range of a double. */
const PLANCK_MASS = 1.22e19;
/** The default of the paper, in GeV. */
export const DEFAULT_SQRT_S = 1000;

export const massOf = (particles: readonly Particle[]): number => particles.reduce((sum, { mass }) => sum + mass.hi, 0);

/** √s in GeV: the card's, or the mass of a decaying particle. It is refused at or below threshold. */
export function collisionEnergy(card: { readonly sqrtS?: number }, process: Process): number {
  const decay = process.initial.length === 1;
  const energy = decay ? massOf(process.initial) : (card.sqrtS ?? DEFAULT_SQRT_S);
  if (externalParticles(process).length === 3 && !decay) {
    const remedy = 'add its decay products to the final state, or compute the decay';
    throw new InputError(`${describeProcess(process)} has no phase space at a fixed energy: ${remedy}.`, [
      'process',
      'final',
    ]);
  }
  if (energy > PLANCK_MASS)
    throw new InputError(`${energy} GeV is above the Planck mass, which is the limit.`, ['sqrtS']);
  const threshold = Math.max(massOf(process.final), decay ? 0 : massOf(process.initial));
  if (energy > threshold) return energy;
  const available = decay ? `the mass of ${process.initial[0].name} is` : '√s is';
  throw new ClosedError(
    `${describeProcess(process)} is below threshold: it needs more than ${rounded(threshold)} GeV, and ${available} ${rounded(energy)} GeV.`,
    decay ? ['process'] : ['sqrtS'],
  );
}
