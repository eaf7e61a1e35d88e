import { compileGuardedAmplitude } from '../amplitude/index.js';
import type { Estimate } from '../contracts/integrator.js';
import type { Remark } from '../contracts/model.js';
import { mass } from '../cuts/observables.js';
import { lightestMassiveVector } from '../graphs/graph-set.js';
import { carriesWidth, propagatorsOf } from '../graphs/index.js';
import { randomStream } from '../support/numeric/random.js';
import { externalParticles, isMassiveVector, legsOf, timelikeLegs } from '../process/legs.js';
import type { Calculation } from './calculation.js';

/** Below this √s/M, longitudinal bosons do not amplify a width enough to matter. */
const HIGH_ENERGY = 20;
/** This many M Γ from its pole, a width changes the square of a propagator by 10⁻⁴. */
const CLEARANCE = 100;
const NOTICEABLE = 0.02;
const EVENTS = 256;
/** The events may take this many trials, or as many as the integration had points. */
const CHEAP_TRIALS = 100_000;

/**
 * The graphs of longitudinal bosons grow as s²/M⁴ and cancel. A width in only some of them leaves a rest that grows as
 * sΓ/M³. This measures its share of the rate, by weighting anew, without widths, the events that are far from all poles.
 */
export function spoiltCancellations(
  { context, amplitudeOptions, integrator, integrand, seed }: Calculation,
  state: unknown,
  { efficiency, calls }: Estimate,
): Remark[] {
  const { process, sqrtS, graphs, widths } = context;
  const isExposed =
    externalParticles(process).filter(isMassiveVector).length >= 2 &&
    sqrtS > HIGH_ENERGY * lightestMassiveVector(graphs) &&
    amplitudeOptions.widthScheme !== 'overall-factor';
  if (!isExposed || !(EVENTS / efficiency < Math.max(calls, CHEAP_TRIALS))) return [];
  const damped = propagatorsOf(graphs).filter(
    (line) => !line.particle.goldstoneOf && carriesWidth(process, line) && widths(line.particle) > 0,
  );
  if (damped.length === 0) return [];

  const { momenta } = integrator.unweight(state, EVENTS, integrand, randomStream(seed, 'cancellations'), {});
  const [withWidths, without] = [amplitudeOptions, {}].map((options) => {
    const values = new Float64Array(EVENTS);
    compileGuardedAmplitude(graphs, options).evaluate(momenta, EVENTS, values);
    return values;
  });
  const poles = damped.map(({ legs, particle }) => {
    const masses = new Float64Array(EVENTS);
    mass.measure(momenta, EVENTS, integrand.legs, legsOf(timelikeLegs(process, legs)!), masses);
    return { masses, pole: particle.mass.hi, width: widths(particle) };
  });
  const isFarFromPoles = (event: number): boolean =>
    poles.every(({ masses, pole, width }) => Math.abs(masses[event] ** 2 - pole ** 2) > CLEARANCE * pole * width);
  const ratio = without.reduce((sum, value, k) => sum + (isFarFromPoles(k) ? value / withWidths[k] : 1), 0) / EVENTS;
  if (!(Math.abs(ratio - 1) > NOTICEABLE)) return [];
  const text =
    'Widths far from their poles spoil the cancellations among longitudinal bosons: without them, the rate would be ' +
    `about ${Number((100 * ratio).toPrecision(2))} % of this one. Set the widths of the particles that cannot ` +
    'resonate within the cuts to zero, as in widths: { default: 0 }.';
  return [{ level: 'warning', text }];
}
