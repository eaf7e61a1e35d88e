// Rule 4 for two close states: a width for each is not always a propagator for both.
import { compileGuardedAmplitude } from '../amplitude/index.js';
import { lineWidths } from '../amplitude/rules/line-widths.js';
import type { AmplitudeOptions, Widths } from '../contracts/amplitude.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Remark } from '../contracts/model.js';
import { mass } from '../cuts/observables.js';
import { propagatorsOf } from '../graphs/index.js';
import { externalParticles, legsOf, timelikeLegs } from '../process/legs.js';
import { once } from '../support/once.js';
import { type ClosePair, closePairs, isOfPair } from '../widths/close-states.js';
import type { WidthPolicy } from '../widths/index.js';
import { CLOSE, FAR_BELOW, NOTICEABLE, OFF_PEAK } from '../widths/thresholds.js';
import { deviation, type Points } from './deviation.js';
import { GAUGE_FAILURES } from './gauge-warnings.js';
import { withWidthMatrix } from './width-matrix.js';

type Options = Required<AmplitudeOptions>;

/** The overall factor keeps every cancellation, and has a warning of its own for peaks that overlap. */
export const pairsAtRisk = (graphs: GraphSet, { widths, widthScheme }: Options): ClosePair[] =>
  widthScheme === 'overall-factor' ? [] : closePairs(graphs, widths);

/** By point, whether a line of the pair is near enough to a pole to need its width. */
function nearPoles(graphs: GraphSet, pair: ClosePair, widths: Widths, { momenta, count }: Points): boolean[] {
  const { process } = graphs;
  const reach = OFF_PEAK * Math.max(...pair.map((state) => state.mass.hi * widths(state)));
  const [lighter, heavier] = pair.map((state) => state.mass.hi ** 2);
  const [from, to] = [Math.max(lighter - reach, FAR_BELOW ** 2 * lighter), heavier + reach];
  const lines = propagatorsOf(graphs).filter(({ particle }) => isOfPair(particle, pair));
  const isNear = new Array<boolean>(count).fill(false);
  const masses = new Float64Array(count);
  for (const legs of new Set(lines.flatMap((line) => timelikeLegs(process, line.legs) ?? []))) {
    mass.measure(momenta, count, externalParticles(process).length, legsOf(legs), masses);
    masses.forEach((value, k) => (isNear[k] ||= from < value ** 2 && value ** 2 < to));
  }
  return isNear;
}

/**
 * Weights the points anew with the propagator that two close states really have. Near their poles that has the width
 * matrix. Far from them it hardly depends on widths, so both get the smaller one, which keeps their cancellation.
 */
export function mixingWarnings(graphs: GraphSet, options: Options, policy: WidthPolicy, points: Points): Remark[] {
  const valuesOf = (set: GraphSet, widths: Widths): Float64Array => {
    const values = new Float64Array(points.count);
    compileGuardedAmplitude(set, { ...options, widths }).evaluate(points.momenta, points.count, values);
    return values;
  };
  const { widths } = options;
  const own = once(() => valuesOf(graphs, widths));
  for (const pair of pairsAtRisk(graphs, options)) {
    const [first, second] = pair.map((state) => state.mass.hi * widths(state));
    const gap = pair[1].mass.hi ** 2 - pair[0].mass.hi ** 2;
    const canMatter = (part: number): boolean => 2 * CLOSE.widths * part > gap;
    const withOneWidth = once(() => {
      if (!canMatter(Math.abs(first - second))) return own();
      return valuesOf(graphs, (particle, legs) =>
        isOfPair(particle, pair) && widths(particle, legs) > 0
          ? Math.min(first, second) / particle.mass.hi
          : widths(particle, legs),
      );
    });
    const withMatrix = once(() => {
      const shared = policy.sharedWidth(pair);
      if (shared.size() < CLOSE.rounding || !canMatter(shared.size() * Math.sqrt(first * second))) return own();
      const { of } = lineWidths(graphs, options);
      const mixed = withWidthMatrix(graphs, pair, shared, options, (line) => of(line) > 0);
      return valuesOf(mixed.graphs, mixed.widths);
    });
    const isNear = nearPoles(graphs, pair, widths, points);
    const ratios = isNear.map((near, k) => (near ? withMatrix() : withOneWidth())[k] / own()[k]);
    const ratio = deviation(ratios, NOTICEABLE);
    if (ratio === undefined) continue;
    const overlap = deviation(
      ratios.map((each, k) => (isNear[k] ? each : 1)),
      NOTICEABLE,
    );
    const [a, b] = pair.map((state) => (state.isAnti ? state.anti : state).name);
    const remedy =
      overlap === undefined
        ? 'They are off shell here, so give both one width in "widths".'
        : `Their peaks overlap and they share decays, which no width scheme here describes. Correct the rate by that, or set their masses ${CLOSE.widths} widths apart.`;
    const text = `${GAUGE_FAILURES.mixing} ${a} and ${b}: with the propagator of both, the rate would be about ${Number((100 * ratio).toPrecision(2))} % of this one. ${remedy}`;
    return [{ level: 'warning', text }];
  }
  return [];
}
