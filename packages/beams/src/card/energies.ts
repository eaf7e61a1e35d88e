import { ClosedError, InputError, type Card, type Remark } from '@grace-susy/core';
import { refusal, type Entry } from './entries.js';

/** In GeV, as for a card without beams. */
const DEFAULT_SQRT_S = 1000;
/** A `sqrtS` beside two energies may be their result, rounded by this much. */
const ROUNDING = 1e-3;

/** The two beams in the laboratory, in GeV. */
export interface Frame {
  readonly energies: readonly number[];
  readonly masses: readonly number[];
  readonly sqrtS: number;
  /** Of the centre-of-mass frame. */
  readonly rapidity: number;
  /** The side of a target at rest. */
  readonly target?: number;
}

export const formatEnergy = (energy: number): string => `${Number(energy.toPrecision(6))} GeV`;

/** E + |p| of the first of two particles in their centre-of-mass frame. */
export function lightConeMomentum(sqrtS: number, mass: number, other: number): number {
  const s = sqrtS * sqrtS;
  const lambda = (s - (mass + other) ** 2) * (s - (mass - other) ** 2);
  return (s + mass * mass - other * other + Math.sqrt(Math.max(lambda, 0))) / (2 * sqrtS);
}

function energyOf(entry: Entry, masses: readonly number[], sqrtS: number): number {
  const { energy, side } = entry;
  const [mass, other] = [masses[side], masses[1 - side]];
  if (energy === undefined) {
    if (sqrtS > mass + other) return (sqrtS + (mass * mass - other * other) / sqrtS) / 2;
    throw new ClosedError(`√s = ${formatEnergy(sqrtS)} is not above the masses of the beams.`, ['sqrtS']);
  }
  if (energy === 'rest' && mass === 0)
    throw refusal(entry, 'energy', 'is massless, and cannot be at rest', ' Give it a mass in "parameters".');
  if (energy === 'rest') return mass;
  if (energy >= mass) return energy;
  throw refusal(
    entry,
    'energy',
    `has the energy ${formatEnergy(energy)}, which is below its mass of ${formatEnergy(mass)}`,
  );
}

/** E + |p| of each beam. */
const largeComponents = (energies: readonly number[], masses: readonly number[]): number[] =>
  energies.map((energy, side) => energy + Math.sqrt((energy - masses[side]) * (energy + masses[side])));

/** A beam's E − |p| follows from its mass, with no difference that would lose digits. */
function collisionOf(large: readonly number[], masses: readonly number[]): Pick<Frame, 'sqrtS' | 'rapidity'> {
  const [plus, minus] = large.map((own, side) => own + masses[1 - side] ** 2 / large[1 - side]);
  return { sqrtS: Math.sqrt(plus * minus), rapidity: Math.log(plus / minus) / 2 };
}

/** A beam without an `energy` has the one that it would have in the centre-of-mass frame at `sqrtS`. */
export function frameOf(card: Card, entries: readonly Entry[], masses: readonly number[]): Frame {
  const nominal = card.sqrtS ?? DEFAULT_SQRT_S;
  const energies = entries.map((entry) => energyOf(entry, masses, nominal));
  if (entries.every(({ energy }) => energy === undefined)) return { energies, masses, sqrtS: nominal, rapidity: 0 };

  const resting = [0, 1].filter((side) => energies[side] === masses[side]);
  if (resting.length === 2)
    throw refusal(entries[1], 'energy', 'is at rest, and so is beam 1', ' Give one of them an energy.');
  return { energies, masses, ...collisionOf(largeComponents(energies, masses), masses), target: resting[0] };
}

/**
 * The frame of the collisions with the partons of a target at rest. They are massless, and share the target's E + |p|
 * alone, so that the beam keeps its energy and ŝ = 2xME.
 */
export function partonFrame({ energies, masses, target }: Frame): Frame {
  const colliding = masses.with(target!, 0);
  return { energies, masses: colliding, ...collisionOf(largeComponents(energies, masses), colliding) };
}

/** What to say where the beams' energies do not give the card's `sqrtS`. Two that contradict it are refused. */
export function remarksOnEnergies({ sqrtS }: Card, entries: readonly Entry[], frame: Frame): Remark[] {
  const open = entries.filter(({ energy }) => energy === undefined);
  const mismatch = Math.abs(frame.sqrtS / (sqrtS ?? DEFAULT_SQRT_S) - 1);
  if (mismatch < 1e-12 || (open.length === 0 && sqrtS === undefined)) return [];
  const actual = `√s = ${formatEnergy(frame.sqrtS)}`;
  if (open.length === 1) {
    const { side } = open[0];
    const text =
      `Beam ${side + 1} has no "energy", so it gets the ${formatEnergy(frame.energies[side])} that it would have in the ` +
      `centre-of-mass frame at sqrtS = ${formatEnergy(sqrtS ?? DEFAULT_SQRT_S)}. The beams collide at ${actual}.`;
    return [{ level: mismatch > ROUNDING ? 'warning' : 'note', text }];
  }
  if (mismatch <= ROUNDING)
    return [{ level: 'note', text: `The beams' energies give ${actual}, which holds in place of sqrtS.` }];
  const message = `sqrtS is ${formatEnergy(sqrtS!)}, but the beams' energies give ${actual}. Leave out sqrtS or the energies.`;
  throw new InputError(message, ['sqrtS']);
}
