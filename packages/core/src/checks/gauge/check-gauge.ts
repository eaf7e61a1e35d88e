import type { GraphSet, Model, Process } from '../../contracts/index.js';
import { findGraphs, propagatorsOf } from '../../graphs/index.js';
import { type Quad, randomStream } from '../../support/numeric/index.js';
import { externalParticles } from '../../process/index.js';
import type { GaugeCheck, GaugeComparison, Precision } from './gauge-check.js';
import { distinctXi, hasWardIdentity, VANISHING, xiOf } from './gauge-dependence.js';
import { checkPoints, type Point, PointValues } from './point-values.js';
import { verdictOf } from './verdict.js';

export interface GaugeCheckOptions {
  readonly sqrtS: number;
  readonly precision?: Precision;
  readonly seed?: number;
  readonly points?: number;
}

/** The rounding error of double precision where nothing cancels. */
const LEAST_ROUNDING = 1e-15;

/** The difference allowed, in units of the measured rounding error, which may be small by chance. */
const ALLOWANCE = { double: 1e4, quad: 1e-11 };

/** Couplings given as doubles break gauge invariance by rounding errors. Beyond this, that is a fault like any other. */
const LARGEST_EXCUSED = 1e-6;

/** Something to set beside |M|² in unitary gauge. */
interface Test {
  readonly label: string;
  readonly graphs: GraphSet;
  difference(value: Quad, other: Quad): number;
}

function relativeDifference(a: Quad, b: Quad): number {
  return a.hi === 0 && b.hi === 0 ? 0 : Math.abs(a.sub(b).hi) / Math.max(Math.abs(a.hi), Math.abs(b.hi));
}

function amplitudeRatio(value: Quad, other: Quad): number {
  return other.hi === 0 ? 0 : Math.sqrt(Math.abs(other.hi) / Math.max(Math.abs(value.hi), Math.abs(other.hi)));
}

function testsOf(unitary: GraphSet, covariant: GraphSet): Test[] {
  const { process } = unitary;
  const legs = externalParticles(process);
  const tests = legs.flatMap((particle, leg): Test[] => {
    if (!hasWardIdentity(particle)) return [];
    const spins = legs.map((_, k) => (k === leg ? [{ momentum: true, weight: 1 } as const] : undefined));
    const graphs = { ...unitary, process: { ...process, spins } };
    return [{ label: `Ward identity of leg ${leg + 1} (${particle.name})`, graphs, difference: amplitudeRatio }];
  });
  if (!propagatorsOf(covariant).some(({ particle }) => xiOf(particle, covariant.gauge))) return tests;
  return [{ label: 'unitary against covariant gauge', graphs: covariant, difference: relativeDifference }, ...tests];
}

/**
 * Where nothing else depends on the gauge, an external massive vector still obeys p·M = m M_G, with its Goldstone
 * boson in its place. The polarisation here is p/E.
 */
function goldstoneComparisons(
  model: Model,
  unitary: GraphSet,
  points: readonly Point[],
  precision: Precision,
): GaugeComparison[] {
  const { process } = unitary;
  const legs = externalParticles(process);
  return legs.flatMap((vector, leg) => {
    const goldstone = model.particles.find(({ goldstoneOf }) => goldstoneOf === vector);
    if (!goldstone) return [];
    const [initial, final] = [
      legs.with(leg, goldstone).slice(0, process.initial.length),
      legs.with(leg, goldstone).slice(process.initial.length),
    ];
    const graphs = findGraphs(model, { ...process, initial, final });
    if (graphs.count === 0) return [];
    const spins = legs.map((_, k) => (k === leg ? [{ momentum: true, weight: 1 } as const] : undefined));
    const values = new PointValues({ ...unitary, process: { ...process, spins } }, points);
    const others = new PointValues(graphs, points, (point) =>
      vector.mass.div(point[leg][0]).mul(vector.mass.div(point[leg][0])),
    );
    const test = {
      label: `Goldstone identity of leg ${leg + 1} (${vector.name})`,
      graphs,
      difference: relativeDifference,
    };
    return points.flatMap((_, point) => compare(test, values, others, point, precision) ?? []);
  });
}

/**
 * A difference that is small whatever cancels passes at once. Otherwise the point is computed in both precisions: their
 * distance measures the cancellation, and the difference in quadruple precision decides.
 */
function compare(
  test: Test,
  values: PointValues,
  others: PointValues,
  point: number,
  precision: Precision,
): GaugeComparison | undefined {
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
  const least = ALLOWANCE.double * LEAST_ROUNDING;
  const isSmall = others.at(point, 'double').hi !== 0 && differenceIn('double') <= least;
  if (precision === 'double' && isSmall) return result(least, true);

  const size = (kind: Precision): number => Math.abs(values.at(point, kind).hi) + Math.abs(others.at(point, kind).hi);
  if (size('double') === 0 || size('quad') <= VANISHING ** 2 * size('double')) return undefined;
  // Where the error of an amplitude exceeds the amplitude, that of |M|² is its square.
  const amplitudeError = (side: PointValues): number => {
    const error = Math.abs(side.at(point, 'double').sub(side.at(point, 'quad')).hi) / size('quad');
    return Math.min(error, Math.sqrt(error));
  };
  const distance = Math.abs(differenceIn('double') - differenceIn('quad'));
  const rounding = Math.max(LEAST_ROUNDING, distance, amplitudeError(values), amplitudeError(others));
  const [double, quad] = [ALLOWANCE.double * rounding, ALLOWANCE.quad * rounding];
  if (precision === 'quad') return result(quad, differenceIn('quad') <= quad);
  return result(double, differenceIn('quad') <= Math.max(quad, Math.min(double, LARGEST_EXCUSED)));
}

/** Without widths, a collision at the very mass of a particle would divide by zero. */
function offPoles(sqrtS: number, { initial, final }: Process, { particles }: Model): number {
  const isOnPole = particles.some(({ mass }) => Math.abs(mass.hi / sqrtS - 1) < 1e-9);
  return isOnPole && initial.length > 1 && final.length > 1 ? 1.001 * sqrtS : sqrtS;
}

/** Checks all graphs of a process, summed over spins and without widths, with the kernels that integration uses. */
export function checkGauge(model: Model, selected: Process, options: GaugeCheckOptions): GaugeCheck {
  const { sqrtS, precision = 'double', seed = 1, points: count = 5 } = options;
  const process = { ...selected, spins: undefined };
  const xi = distinctXi(model);
  const unitary = findGraphs(model, process);
  const tests = unitary.count > 0 ? testsOf(unitary, findGraphs(model, process, { kind: 'covariant', xi })) : [];
  const points = checkPoints(process, offPoles(sqrtS, process, model), count, randomStream(seed, 'gauge'));
  const values = new PointValues(unitary, points);
  const comparisons = tests.flatMap((test) => {
    const others = new PointValues(test.graphs, points);
    return points.flatMap((_, point) => compare(test, values, others, point, precision) ?? []);
  });
  if (tests.length === 0 && unitary.count > 0)
    comparisons.push(...goldstoneComparisons(model, unitary, points, precision));
  const worst = Math.max(0, ...comparisons.map(({ difference }) => difference));
  return { ...verdictOf(model, comparisons, precision, tests.length > 0), precision, worst, xi, comparisons };
}
