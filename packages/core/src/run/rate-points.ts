import type { Card } from '../contracts/card.js';
import type { Momenta, Process } from '../contracts/process.js';
import type { Registry } from '../contracts/registry.js';
import { externalParticles } from '../process/legs.js';
import { randomStream } from '../support/numeric/random.js';
import { lastStage } from './integrate-sync.js';
import { planOf } from './plan/plan.js';
import { resultOfStage } from './sampling/result.js';
import { samplingOf } from './sampling/sampling.js';

/** Good enough for a grid, and quick. */
const ROUGH = { accuracy: 0.05 };

/** Those of `wanted` unweighted points of a card that belong to one process, in its centre-of-mass frame. */
export function ratePoints(
  card: Card,
  registry: Registry,
  process: Process,
  wanted: number,
): { count: number; momenta: Momenta } {
  const sampling = samplingOf(
    planOf({ ...card, integration: ROUGH, variations: undefined, decays: undefined }, registry),
  );
  const { integrator, integrand, plan } = sampling;
  const stage = lastStage(sampling);
  const { estimate } = resultOfStage(sampling, stage);
  if ((estimate.absolute ?? estimate.value) === 0) return { count: 0, momenta: new Float64Array(0) };
  const { momenta: records } = integrator.unweight(
    stage.state,
    wanted,
    integrand,
    randomStream(plan.seed, 'shares'),
    {},
  );
  const codesOf = (each: Process): string =>
    externalParticles(each)
      .map(({ pdg }) => pdg)
      .join();
  const points = Int32Array.from(
    [...integrand.layout.sorter(integrand.rates.length)(records, wanted)].flatMap(([position, ofProcess]) =>
      plan.processes[position].members.some((member) => codesOf(member.process) === codesOf(process))
        ? [...ofProcess]
        : [],
    ),
  );
  const legs = externalParticles(process).length;
  const momenta = new Float64Array(4 * legs * points.length);
  integrand.layout.gather(records, points, points.length, legs, momenta);
  return { count: points.length, momenta };
}
