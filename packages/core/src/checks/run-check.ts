import { compileGuardedAmplitude } from '../amplitude/index.js';
import type { Model, Remark } from '../contracts/model.js';
import type { Momenta } from '../contracts/process.js';
import { mass } from '../cuts/observables.js';
import { lightestMassiveVector } from '../graphs/graph-set.js';
import { carriesWidth, propagatorsOf } from '../graphs/index.js';
import { externalParticles, isMassiveVector, legsOf, timelikeLegs } from '../process/legs.js';
import { applyTreatment, type WidthContext, type WidthTreatment } from '../widths/index.js';

/** How many unweighted points `checkWidths` would like. It does with fewer. */
export const CHECK_POINTS = 256;

/** Whether `checkWidths` could find anything. It compiles nothing. */
export function needsCheck({ process, sqrtS, graphs }: WidthContext, treatment: WidthTreatment, model: Model): boolean {
  void model;
  return (
    externalParticles(process).filter(isMassiveVector).length >= 2 &&
    sqrtS > 20 * lightestMassiveVector(graphs) &&
    treatment.scheme !== 'overall-factor' &&
    Object.values(treatment.widths).some((width) => width > 0)
  );
}

/** Tests a run's own amplitude against gauge invariance, on unweighted points in their centre-of-mass frames. */
export function checkWidths(
  { process, graphs }: WidthContext,
  treatment: WidthTreatment,
  model: Model,
  { momenta, count }: { readonly momenta: Momenta; readonly count: number },
): Remark[] {
  void model;
  const { amplitudeOptions } = applyTreatment(treatment);
  const { widths } = amplitudeOptions;
  const damped = propagatorsOf(graphs).filter(
    (line) => !line.particle.goldstoneOf && carriesWidth(process, line) && widths(line.particle) > 0,
  );
  const [withWidths, without] = [amplitudeOptions, {}].map((options) => {
    const values = new Float64Array(count);
    compileGuardedAmplitude(graphs, options).evaluate(momenta, count, values);
    return values;
  });
  const poles = damped.map(({ legs, particle }) => {
    const masses = new Float64Array(count);
    mass.measure(momenta, count, externalParticles(process).length, legsOf(timelikeLegs(process, legs)!), masses);
    return { masses, pole: particle.mass.hi, width: widths(particle) };
  });
  const isFarFromPoles = (event: number): boolean =>
    poles.every(({ masses, pole, width }) => Math.abs(masses[event] ** 2 - pole ** 2) > 100 * pole * width);
  const ratio = without.reduce((sum, value, k) => sum + (isFarFromPoles(k) ? value / withWidths[k] : 1), 0) / count;
  if (!(Math.abs(ratio - 1) > 0.02)) return [];
  const text =
    'Widths far from their poles spoil the cancellations among longitudinal bosons: without them, the rate would be ' +
    `about ${Number((100 * ratio).toPrecision(2))} % of this one. Set the widths of the particles that cannot ` +
    'resonate within the cuts to zero, as in widths: { default: 0 }.';
  return [{ level: 'warning', text }];
}
