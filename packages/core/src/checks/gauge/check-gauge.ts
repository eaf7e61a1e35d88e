import type { AmplitudeOptions, Gauge, GraphSet, Model, Process } from '../../contracts/index.js';
import { findGraphs, propagatorsOf } from '../../graphs/index.js';
import { MAX_NUMBERED } from '../../graphs/selection.js';
import { Quad, randomStream } from '../../support/numeric/index.js';
import { externalParticles } from '../../process/index.js';
import { counterparts } from './counterparts.js';
import type { GaugeCheck, GaugeComparison, Precision } from './gauge-check.js';
import { distinctXi, hasWardIdentity, VANISHING, xiOf } from './gauge-dependence.js';
import { checkPoints, type Point, PointValues } from './point-values.js';
import { verdictOf } from './verdict.js';

export interface GaugeCheckOptions {
  readonly sqrtS: number;
  readonly precision?: Precision;
  readonly seed?: number;
  readonly points?: number;
  /** A selection of the graphs of the process, to be checked in place of all of them. */
  readonly graphs?: GraphSet;
}

/** The rounding error of double precision where nothing cancels. */
const LEAST_ROUNDING = 1e-15;

/** The difference allowed, in units of the measured rounding error, which may be small by chance. */
const ALLOWANCE = { double: 1e4, quad: 1e-11 };

/** Couplings given as doubles break gauge invariance by rounding errors. Beyond this, that is a fault like any other. */
const LARGEST_EXCUSED = 1e-6;

/** A selection may leave out what light masses add. This is far below what any other missing graph does. */
const SELECTION_TOLERANCE = 1e-7;

type Values = Pick<PointValues, 'at'>;

/** Something to set beside |M|² in unitary gauge. */
interface Test {
  readonly label: string;
  readonly others: Values;
  difference(value: Quad, other: Quad): number;
}

function relativeDifference(a: Quad, b: Quad): number {
  return a.hi === 0 && b.hi === 0 ? 0 : Math.abs(a.sub(b).hi) / Math.max(Math.abs(a.hi), Math.abs(b.hi));
}

function amplitudeRatio(value: Quad, other: Quad): number {
  return other.hi === 0 ? 0 : Math.sqrt(Math.abs(other.hi) / Math.max(Math.abs(value.hi), Math.abs(other.hi)));
}

/** What is compared, and where. */
export interface GaugeTrial {
  readonly graphs: GraphSet;
  readonly points: readonly Point[];
  readonly precision: Precision;
  /** The difference that passes whatever its cause. */
  readonly tolerance?: number;
  /** Whether massive vector legs are held against their Goldstone bosons even where there are other tests. */
  readonly withGoldstoneLegs?: boolean;
}

function testsOf(
  model: Model,
  { graphs, points, withGoldstoneLegs }: GaugeTrial,
  all: GraphSet,
  values: Values,
): Test[] {
  const { process } = graphs;
  const legs = externalParticles(process);
  const valuesOf = (set: GraphSet): Values => new PointValues(set, points, optionsOf(model));
  const inGauge = counterparts(model, graphs, all);
  const tests = legs.flatMap((particle, leg): Test[] => {
    const spins = legs.map((_, k) => (k === leg ? [{ momentum: true, weight: 1 } as const] : undefined));
    const contracted = valuesOf({ ...graphs, process: { ...process, spins } });
    const named = `leg ${leg + 1} (${particle.name})`;
    if (hasWardIdentity(particle))
      return [{ label: `Ward identity of ${named}`, others: contracted, difference: amplitudeRatio }];
    const goldstone = withGoldstoneLegs && model.particles.find(({ goldstoneOf }) => goldstoneOf === particle);
    // A leg is not on the shell of a complex mass.
    if (!goldstone || model.complexWidths?.(particle)) return [];

    // With ε = p/M, the amplitude is that of the Goldstone boson. What is left of their difference is added to |M|².
    const replaced = legs.with(leg, goldstone);
    const [initial, final] = [replaced.slice(0, process.initial.length), replaced.slice(process.initial.length)];
    const set = inGauge({ ...process, initial, final }, graphs.gauge);
    const scalar = set.count > 0 ? valuesOf(set) : undefined;
    const at: Values['at'] = (point, precision) =>
      values
        .at(point, precision)
        .add(contracted.at(point, precision).mul(points[point][leg][0].div(particle.mass).square()))
        .sub(scalar?.at(point, precision) ?? Quad.ZERO);
    return [{ label: `Goldstone identity of ${named}`, others: { at }, difference: relativeDifference }];
  });
  const gauge: Gauge = { kind: 'covariant', xi: distinctXi(model) };
  const covariant = inGauge(process, gauge);
  if (!propagatorsOf(covariant).some(({ particle }) => xiOf(particle, gauge))) return tests;
  const label = `${graphs.gauge.kind} against covariant gauge`;
  return [{ label, others: valuesOf(covariant), difference: relativeDifference }, ...tests];
}

/** No widths, but for those that are part of the couplings. */
const optionsOf = ({ complexWidths: widths }: Model): AmplitudeOptions =>
  widths ? { widths, widthScheme: 'complex-mass' } : {};

/**
 * A difference that is small whatever cancels passes at once. Otherwise the point is computed in both precisions: their
 * distance measures the cancellation, and the difference in quadruple precision decides.
 */
function compare(
  test: Test,
  values: Values,
  point: number,
  { precision, tolerance = 0 }: GaugeTrial,
): GaugeComparison | undefined {
  const { others } = test;
  const differenceIn = (kind: Precision): number => test.difference(values.at(point, kind), others.at(point, kind));
  const result = (allowed: number, passed: boolean): GaugeComparison => ({
    label: test.label,
    point: point + 1,
    value: values.at(point, precision).hi,
    other: others.at(point, precision).hi,
    difference: differenceIn(precision),
    allowed,
    passed,
  });
  const least = Math.max(tolerance, ALLOWANCE.double * LEAST_ROUNDING);
  const isSmall = others.at(point, 'double').hi !== 0 && differenceIn('double') <= least;
  if (precision === 'double' && isSmall) return result(least, true);

  const size = (kind: Precision): number => Math.abs(values.at(point, kind).hi) + Math.abs(others.at(point, kind).hi);
  if (size('double') === 0 || size('quad') <= VANISHING ** 2 * size('double')) return undefined;
  // Where the error of an amplitude exceeds the amplitude, that of |M|² is its square.
  const amplitudeError = (side: Values): number => {
    const error = Math.abs(side.at(point, 'double').sub(side.at(point, 'quad')).hi) / size('quad');
    return Math.min(error, Math.sqrt(error));
  };
  const distance = Math.abs(differenceIn('double') - differenceIn('quad'));
  const rounding = Math.max(LEAST_ROUNDING, distance, amplitudeError(values), amplitudeError(others));
  const [double, quad] = [ALLOWANCE.double * rounding, ALLOWANCE.quad * rounding];
  if (precision === 'quad') return result(quad, differenceIn('quad') <= Math.max(quad, tolerance));
  return result(double, differenceIn('quad') <= Math.max(quad, tolerance, Math.min(double, LARGEST_EXCUSED)));
}

/** Without widths, a collision at the very mass of a particle would divide by zero. */
function offPoles(sqrtS: number, { initial, final }: Process, { particles }: Model): number {
  const isOnPole = particles.some(({ mass }) => Math.abs(mass.hi / sqrtS - 1) < 1e-9);
  return isOnPole && initial.length > 1 && final.length > 1 ? 1.001 * sqrtS : sqrtS;
}

/** @param all The graphs of the process in the same gauge, of which those of the trial may be a selection. */
export function compareGauges(model: Model, trial: GaugeTrial, all: GraphSet): GaugeCheck {
  const { points, precision } = trial;
  const graphs = { ...trial.graphs, process: { ...trial.graphs.process, spins: undefined } };
  const values = new PointValues(graphs, points, optionsOf(model));
  const testsWith = (withGoldstoneLegs?: boolean): Test[] =>
    graphs.count > 0 ? testsOf(model, { ...trial, graphs, withGoldstoneLegs }, all, values) : [];
  const first = testsWith(trial.withGoldstoneLegs);
  const tests = first.length > 0 ? first : testsWith(true);
  const judged = { ...trial, tolerance: Math.max(trial.tolerance ?? 0, model.tolerance ?? 0) };
  const comparisons = tests.flatMap((test) => points.flatMap((_, point) => compare(test, values, point, judged) ?? []));
  const worst = Math.max(0, ...comparisons.map(({ difference }) => difference));
  const verdict = verdictOf(model, comparisons, precision, tests.length > 0);
  return { ...verdict, precision, worst, xi: distinctXi(model), comparisons };
}

/** Checks the graphs of a process, summed over spins and without widths, with the kernels that integration uses. */
export function checkGauge(model: Model, selected: Process, options: GaugeCheckOptions): GaugeCheck {
  const { sqrtS, precision = 'double', seed = 1, points: count = 5, graphs } = options;
  const process = { ...selected, spins: undefined };
  const points = checkPoints(process, offPoles(sqrtS, process, model), count, randomStream(seed, 'gauge'));
  const all = findGraphs(model, process, graphs?.gauge);
  if (!graphs || graphs.count >= all.count || all.count > MAX_NUMBERED) {
    const unitary = all.gauge.kind === 'unitary' ? all : findGraphs(model, process);
    const check = compareGauges(model, { graphs: unitary, points, precision }, unitary);
    if (!graphs || graphs.count >= all.count || check.verdict !== 'passed') return check;
    return { ...check, verdict: 'untested', summary: `The selection among ${all.count} graphs is too large to check.` };
  }
  // A spectrum file excuses no more than it does for all graphs.
  const whole =
    model.gaugeViolation && compareGauges(model, { graphs: all, points, precision, withGoldstoneLegs: true }, all);
  const tolerance = Math.max(SELECTION_TOLERANCE, whole ? 10 * whole.worst : 0);
  const trial = { graphs, points, precision, tolerance, withGoldstoneLegs: true };
  const check = compareGauges({ ...model, gaugeViolation: undefined }, trial, all);
  const prefix = `${graphs.count} of the ${all.count} graphs are selected.`;
  if (whole && whole.verdict === 'excused' && check.verdict !== 'failed')
    return { ...whole, summary: `${prefix} ${whole.summary}` };
  return { ...check, summary: `${prefix} ${check.summary}` };
}
