// What the beams offer to one subprocess: its energies, and the frame in which its cuts hold.
import type { Beams } from '../../contracts/beams.js';
import type { Cut } from '../../contracts/cuts.js';
import type { GraphSet } from '../../contracts/graphs.js';
import type { Process } from '../../contracts/process.js';
import type { Subprocess } from '../../contracts/subprocess.js';
import { greatestEnergy, leastEnergy } from '../../cuts/index.js';
import { colliderOf, collisionsMove, energyVaries, rapiditiesOf } from '../../integrand/collider.js';
import { pointInLaboratory } from '../../integrand/laboratory.js';
import { collisionEnergy, massOf } from '../../process/conservation.js';
import { describeProcess, externalParticles } from '../../process/legs.js';
import { randomPoints } from '../../process/random-points.js';
import { ClosedError } from '../../support/errors/index.js';
import { randomStream } from '../../support/numeric/random.js';
import type { WidthContext } from '../../widths/index.js';

/** Those that measure the same whichever beam leg 1 comes from, as one generic point shows. */
function eitherWay(cuts: readonly Cut[], process: Process): Cut[] {
  const particles = externalParticles(process);
  if (process.final.length < 2) return [];
  const point = randomPoints(process, 100 + 2 * massOf(particles), 1, randomStream(0, 'orientation'));
  const both = new Float64Array(2 * point.length);
  both.set(point);
  pointInLaboratory(
    point,
    0,
    Float64Array.from(particles, ({ mass }) => mass.hi ** 2),
    true,
    0,
    both,
    point.length,
  );
  return cuts.filter(({ observable, legs }) => {
    const values = new Float64Array(2);
    observable.measure(both, 2, particles.length, legs, values);
    return Math.abs(values[0] - values[1]) <= 1e-9 * Math.abs(values[0]);
  });
}

/** The √ŝ that masses, cuts and beams leave. */
function energiesOf(process: Process, cuts: readonly Cut[], beams: Beams | undefined): [number, number] {
  const collider = beams && colliderOf(beams);
  if (!collider || !energyVaries(collider)) {
    const energy = collider?.sqrtS ?? massOf(process.initial);
    return [energy, energy];
  }
  const [lowest, highest] = collider.energies;
  return [
    Math.max(lowest, massOf(process.initial), leastEnergy(process, cuts)),
    Math.min(highest, greatestEnergy(process, cuts)),
  ];
}

/** It refuses nothing, so that single points can be computed below threshold too. */
export function contextOf(
  graphs: GraphSet,
  cuts: readonly Cut[],
  beams: Beams | undefined,
  members: readonly Subprocess[],
): WidthContext {
  const { process } = graphs;
  const directions = [...new Set(members.map(({ swapped }) => (swapped ? -1 : 1)))];
  const hasSwapped = directions.includes(-1);
  const energies = energiesOf(process, cuts, beams);
  const collider = beams && colliderOf(beams);
  const context = { process, graphs, sqrtS: energies[1], cuts };
  if (!collider || !(collisionsMove(collider) || hasSwapped)) return context;
  const invariant = cuts.filter(({ observable }) => observable.boostInvariant);
  return {
    ...context,
    ...(energyVaries(collider) && { energies }),
    cuts: hasSwapped ? eitherWay(invariant, process) : invariant,
    laboratory: { cuts, rapidities: rapiditiesOf(beams, energies[0]), ...(hasSwapped && { directions }) },
  };
}

/** Refuses a subprocess that is below threshold, or whose cuts no √ŝ of the beams can meet. */
export function refuseClosed({ process, sqrtS, energies }: WidthContext, beams: Beams | undefined): void {
  if (!energies) return void collisionEnergy({ sqrtS }, process);
  const [lowest, highest] = colliderOf(beams!).energies;
  if (process.final.length > 1) collisionEnergy({ sqrtS: highest }, process);
  if (process.final.length === 1 ? energies[0] > 0 && energies[0] === energies[1] : energies[0] < energies[1]) return;
  const reach = `The beams reach from ${Number(lowest.toPrecision(6))} to ${Number(highest.toPrecision(6))} GeV`;
  const place = process.final.length === 1 ? 'process' : 'cuts';
  throw new ClosedError(`${reach}, where the masses and cuts of ${describeProcess(process)} leave nothing.`, [place]);
}
