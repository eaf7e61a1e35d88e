// Rule 4: a run tests its own amplitude against gauge invariance, on its own points.
import { compileGuardedAmplitude } from '../amplitude/index.js';
import type { AmplitudeOptions, Widths } from '../contracts/amplitude.js';
import type { Current, Fusion, GraphSet } from '../contracts/graphs.js';
import type { Model, Remark } from '../contracts/model.js';
import { mass } from '../cuts/observables.js';
import { graphSet, lightestMassiveVector } from '../graphs/graph-set.js';
import { findGraphs, propagatorsOf } from '../graphs/index.js';
import { massOf } from '../process/conservation.js';
import { externalParticles, isMassiveVector, legsOf } from '../process/legs.js';
import { randomStream } from '../support/numeric/random.js';
import { once } from '../support/once.js';
import { representative } from '../widths/card-widths.js';
import { widthsOf, type WidthTable, withComplexMasses } from '../widths/complex-masses.js';
import { applyTreatment, type WidthContext, type WidthTreatment } from '../widths/index.js';
import { resonates, type TimelikeLine, timelikeLines } from '../widths/lines.js';
import { isRadiated } from '../widths/near-real-vectors.js';
import { currentsOf } from '../widths/scheme.js';
import { GAUGE_FAULT, HIGH_ENERGY, NOTICEABLE, OFF_PEAK, OVERALL_FACTOR, WEAK_DECAY } from '../widths/thresholds.js';
import { deviation, type Points } from './deviation.js';
import { GAUGE_FAILURES } from './gauge-warnings.js';
import { compareGauges } from './gauge/check-gauge.js';
import { checkPoints, movingPoints, type Point } from './gauge/point-values.js';

/** How many unweighted points `checkWidths` would like. It does with fewer. */
export const CHECK_POINTS = 256;
/** A model's fault shows at almost any point. */
const MODEL_POINTS = 6;

function dampedLines(context: WidthContext, treatment: WidthTreatment): TimelikeLine[] {
  const { widths } = applyTreatment(treatment).amplitudeOptions;
  return timelikeLines(context).filter(({ particle, legs }) => widths(particle, legs) > WEAK_DECAY * particle.mass.hi);
}

/** The most massive vector bosons that one graph has, as legs or lines. */
function mostMassiveVectors({ currents, closings }: GraphSet): number {
  const counts = new Map<Current, number>();
  const most = (fusions: readonly Fusion[]): number =>
    fusions.reduce(
      (max, { parts }) =>
        Math.max(
          max,
          parts.reduce((sum, part) => sum + counts.get(part)!, 0),
        ),
      0,
    );
  for (const current of currents)
    counts.set(current, Number(isMassiveVector(current.particle)) + most(current.fusions));
  return closings.reduce((max, { current, fusions }) => Math.max(max, counts.get(current)! + most(fusions)), 0);
}

/**
 * Whether anything can amplify a width. Beside n longitudinal bosons it leaves (MΓ/s)(√s/M)ⁿ of the amplitude, and
 * beside a radiated photon or gluon Γ/Q.
 */
function isAtRisk(context: WidthContext, treatment: WidthTreatment): boolean {
  const { process, graphs, sqrtS } = context;
  const damped = treatment.scheme === 'overall-factor' ? [] : dampedLines(context, treatment);
  if (damped.length === 0) return false;
  const [lightest, widths] = [lightestMassiveVector(graphs), widthsOf(treatment.widths)];
  const isWide = damped.some(({ particle }) => (widths(particle) / lightest) ** 2 > NOTICEABLE / HIGH_ENERGY);
  if (sqrtS > HIGH_ENERGY * lightest && (isWide || mostMassiveVectors(graphs) > 2)) return true;
  if (treatment.scheme !== 's-channel') return false;
  const radiates = currentsOf(graphs);
  const radiated = propagatorsOf(graphs).filter((line) => isRadiated(process, line));
  return radiated.some((vector) => damped.some(({ particle }) => radiates(vector.particle, particle)));
}

/** A spectrum file breaks only the Ward identities of massive vector bosons. */
export function isModelInDoubt({ graphs }: Pick<WidthContext, 'graphs'>, model: Model): boolean {
  return !model.verified || (model.gaugeViolation !== undefined && lightestMassiveVector(graphs) < Infinity);
}

/** Whether `checkWidths` could find anything. It compiles nothing. */
export function needsCheck(context: WidthContext, treatment: WidthTreatment, model: Model): boolean {
  return isModelInDoubt(context, model) || isAtRisk(context, treatment);
}

/** The same graphs with the couplings of another model of the same particles. */
function inModel(graphs: GraphSet, model: Model): GraphSet {
  const currents = new Map<Current, Current>();
  const fusionOf = ({ vertex, parts }: Fusion): Fusion => {
    const [first, ...others] = vertex.fields;
    const hasOrders = ({ orders }: Fusion['vertex']): boolean =>
      JSON.stringify(orders) === JSON.stringify(vertex.orders);
    const own = model.fusions(others).find((each) => each.fields[0] === first && hasOrders(each));
    return { vertex: own ?? vertex, parts: parts.map((part) => currents.get(part)!) };
  };
  for (const current of graphs.currents) currents.set(current, { ...current, fusions: current.fusions.map(fusionOf) });
  const closings = graphs.closings.map(({ current, fusions }) => ({
    current: currents.get(current)!,
    fusions: fusions.map(fusionOf),
  }));
  const external = [...currents.values()].filter(({ fusions }) => fusions.length === 0);
  return graphSet(graphs.process, graphs.gauge, external, closings);
}

/**
 * By what share a rate changes through the sizes of the couplings alone, as the median vertex tells it. That is a few
 * per cent where the Z has a complex mass and the W, as a leg, has not, and is no fault.
 */
function couplingShift(graphs: GraphSet, other: GraphSet): number {
  const [before, after] = [graphs, other].map(({ closings }) =>
    closings
      .flatMap(({ current, fusions }) => [...current.fusions, ...fusions])
      .map(({ vertex }) => vertex.terms[0].coupling.size()),
  );
  const shifts = before.map((size, k) => Math.abs(after[k] / size - 1)).sort((a, b) => a - b);
  return 2 * (externalParticles(graphs.process).length - 2) * shifts[shifts.length >> 1];
}

/** By point, the resonant lines that are on their peaks. */
function peaksAt(
  context: WidthContext,
  lines: readonly TimelikeLine[],
  widths: Widths,
  { momenta, count }: Points,
): TimelikeLine[][] {
  const peaks = Array.from({ length: count }, (): TimelikeLine[] => []);
  const masses = new Float64Array(count);
  for (const line of lines) {
    const pole = line.particle.mass.hi;
    mass.measure(momenta, count, externalParticles(context.process).length, legsOf(line.legs), masses);
    masses.forEach((value, k) => {
      if (Math.abs(value ** 2 - pole ** 2) < OFF_PEAK * pole * widths(line.particle)) peaks[k].push(line);
    });
  }
  return peaks;
}

/**
 * Weights the points anew with an amplitude that widths do not spoil: without them where a point is far from all
 * poles, and else with complex masses for the particles that resonate. Where those are not exact, as for a particle that
 * is a leg too, the overall factor is tried as well. It is always gauge invariant, but rough, and wrong where peaks overlap.
 */
function widthWarnings(context: WidthContext, treatment: WidthTreatment, model: Model, points: Points): Remark[] {
  const { process, graphs } = context;
  const valuesOf = (set: GraphSet, options: AmplitudeOptions): Float64Array => {
    const values = new Float64Array(points.count);
    compileGuardedAmplitude(set, options).evaluate(points.momenta, points.count, values);
    return values;
  };
  const graphsWith = (table: WidthTable): GraphSet => inModel(graphs, withComplexMasses(model, table));
  const total = widthsOf(treatment.widths);
  const resonant = dampedLines(context, treatment).filter((line) => resonates(line, total(line.particle)));
  const table = Object.fromEntries(resonant.map(({ particle }) => [particle.pdg, total(particle)]));
  const peaks = peaksAt(context, resonant, total, points);
  const onPeak = peaks.filter(({ length }) => length > 0).length / points.count;

  const isComplex = treatment.scheme === 'complex-mass';
  const own = valuesOf(graphs, applyTreatment(treatment).amplitudeOptions);
  const real = once(() => (isComplex ? graphsWith({}) : graphs));
  const complex = once(() => (isComplex ? graphs : graphsWith(table)));
  // A width that is too small to disturb anything is still needed on its own peak.
  const tiny: Widths = (particle) => (total(particle) > WEAK_DECAY * particle.mass.hi ? 0 : total(particle));
  const ofResonant: Widths = (particle) => widthsOf(table)(particle) || tiny(particle);
  const withoutWidths = once(() => valuesOf(real(), { widths: tiny }));
  const withComplex = once(() =>
    isComplex ? own : valuesOf(complex(), { widths: ofResonant, widthScheme: 'complex-mass' }),
  );
  const widths: Widths = (particle, legs) =>
    resonant.some((line) => line.particle === representative(particle) && line.legs === legs)
      ? total(particle)
      : tiny(particle);
  const withFactor = once(() => valuesOf(real(), { widths, widthScheme: 'overall-factor' }));

  const legs = externalParticles(process).map(representative);
  const resonantLeg = resonant.find(({ particle }) => legs.includes(particle))?.particle;
  const isExact = model.withComplexMasses && !resonantLeg && resonant.every(({ particle }) => particle.observed);
  const overlap = (lines: readonly TimelikeLine[]): boolean =>
    new Set(lines.map((line) => line.legs)).size < lines.length;
  const shift = couplingShift(graphs, isComplex ? real() : onPeak > 0 ? complex() : graphs);
  const byFactor =
    isExact || onPeak === 0
      ? undefined
      : deviation(
          peaks.map((lines, k) => (overlap(lines) ? 1 : withFactor()[k] / own[k])),
          OVERALL_FACTOR + shift,
        );
  const byMasses = deviation(
    peaks.map((lines, k) => (lines.length > 0 ? withComplex() : withoutWidths())[k] / own[k]),
    NOTICEABLE + shift * (isComplex ? 1 - onPeak : onPeak),
  );
  const ratio =
    byFactor !== undefined && !(Math.abs(byFactor / (byMasses ?? 1) - 1) < OVERALL_FACTOR) ? byFactor : byMasses;
  if (ratio === undefined) return [];
  const remedy =
    ratio === byMasses && !isComplex
      ? 'Use "widthScheme: complex-mass".'
      : `Complex masses cannot cure that here. ${resonantLeg ? `Let the ${resonantLeg.name} that is a leg decay too, or use` : 'Use'} "widthScheme: overall-factor", which is good to some per cent.`;
  const text =
    `${GAUGE_FAILURES.widths}: with those kept, the rate would be ` +
    `about ${Number((100 * ratio).toPrecision(2))} % of this one. ${remedy}`;
  return [{ level: 'warning', text }];
}

/** A selection of graphs has a remark of its own, so it is all graphs of the process that test the model. */
function modelWarnings({ process, gauge }: GraphSet, model: Model, points: readonly Point[]): Remark[] {
  const graphs = findGraphs(model, process, gauge);
  const tolerance = model.gaugeViolation ? NOTICEABLE : GAUGE_FAULT;
  const { comparisons } = compareGauges(
    model,
    { graphs, points, precision: 'double', tolerance, withGoldstoneLegs: true },
    graphs,
  );
  // Without widths, a point on a pole has no value.
  const failures = comparisons.filter(({ passed, difference }) => !passed && Number.isFinite(difference));
  const meanOf = (label: string): number =>
    failures.reduce((sum, each) => sum + (each.label === label ? each.difference : 0), 0) / points.length;
  const [worst] = failures.map(({ label }) => label).sort((a, b) => meanOf(b) - meanOf(a));
  if (!worst || meanOf(worst) <= tolerance) return [];
  const cause = model.gaugeViolation
    ? `The cause: ${model.gaugeViolation.replace(/\.?$/, '.')}`
    : '"grace gauge" shows more.';
  const text =
    `${GAUGE_FAILURES.model}, so the result may be wrong: "${worst}" ` +
    `has a relative difference of ${meanOf(worst).toPrecision(2)}. ${cause}`;
  return [{ level: 'warning', text }];
}

/** Warns of a model that is not gauge invariant on the run's points, and of widths that spoil its cancellations there. */
export function checkWidths(context: WidthContext, treatment: WidthTreatment, model: Model, points: Points): Remark[] {
  return [
    ...(isModelInDoubt(context, model)
      ? modelWarnings(
          context.graphs,
          model,
          movingPoints(context.process, points.momenta, Math.min(points.count, MODEL_POINTS)),
        )
      : []),
    ...(isAtRisk(context, treatment) ? widthWarnings(context, treatment, model, points) : []),
  ];
}

/** The points of a chain have their resonances off shell, so its production is tested on shell, at the energy of one. */
export function checkProduction(graphs: GraphSet, model: Model, { momenta }: Points): Remark[] {
  const { process } = graphs;
  const sqrtS =
    process.initial.length === 1
      ? massOf(process.initial)
      : Math.max(momenta[0] + momenta[4], 1.1 * massOf(process.final));
  if (sqrtS <= massOf(process.final)) return [];
  return modelWarnings(graphs, model, checkPoints(process, sqrtS, MODEL_POINTS, randomStream(0, 'production')));
}
