// What a finished integration says: its estimate, the shares of its subprocesses, its variations and its warnings.
import type { Variation } from '../../contracts/events.js';
import type { Estimate } from '../../contracts/integrator.js';
import type { Remark } from '../../contracts/model.js';
import { CHECK_POINTS } from '../../checks/run-check.js';
import { describeCut } from '../../cuts/index.js';
import { variedSet } from '../../integrand/variations.js';
import { describeProcess } from '../../process/legs.js';
import { InputError } from '../../support/errors/index.js';
import { randomStream } from '../../support/numeric/random.js';
import { eventCountOf } from '../plan/plan.js';
import type { Stage } from './rounds.js';
import type { Sampling } from './sampling.js';
import { type LineResult, sharesOf, type SubprocessResult } from './shares.js';
import type { Sums } from './tally.js';

/** A share of the result that is worth a warning. */
const NOTICEABLE = 0.01;
/** Weights that leave less than this share of a sample, or fewer events, have tails that it cannot have seen. */
const [THIN_SHARE, FEW_EVENTS] = [0.05, 100];
/** A hard process with less of the weight may be an interference that vanishes, whose ratios are of rounding errors. */
const ROUNDING = 1e-10;
/** The check of the widths may take this many trials, or as many as the integration had points. */
const CHEAP_TRIALS = 100_000;
const FEWEST_CHECKED = 8;
/** Beside the largest hard process, one with less of the checked points than this cannot spoil the total. */
const CHECKED_SHARE = 0.03;

/** How far above and below the result. Neither is negative. */
export interface Band {
  readonly up: number;
  readonly down: number;
}

export interface Result {
  readonly estimate: Estimate;
  readonly subprocesses: readonly SubprocessResult[];
  /** The sums of the subprocesses by the number of their line. */
  readonly lines: readonly LineResult[];
  readonly variations: readonly Variation[];
  /** The envelope of the variations of the scales. */
  readonly scaleBand?: Band;
  /** The error from the densities' members, by the rule of their set. */
  readonly densityBand?: Band;
}

const warning = (text: string): Remark => ({ level: 'warning', text });
const percent = (share: number): string => `${Number((100 * share).toPrecision(2))} %`;

function refuseEmpty({ plan }: Sampling): never {
  const cuts = new Set(plan.processes.flatMap((hard) => hard.cuts.map(describeCut)));
  if (cuts.size > 0)
    throw new InputError(
      `The cuts leave nothing, or too little to be found: no sampled point passes ${[...cuts].join('; ')}.`,
      ['cuts'],
    );
  throw new InputError(`The kinematics "${plan.kinematics}" gave no point with a weight.`, ['kinematics']);
}

function densityWarnings({ plan }: Sampling, { sizes: [all, outside, negative] }: Sums): Remark[] {
  const set = plan.beams?.beams.find((beam) => beam.set?.range)?.set;
  const warnings: Remark[] = [];
  if (outside > NOTICEABLE * all) {
    const { xMin, scaleMin, scaleMax } = set!.range!;
    const grid = `x ≥ ${xMin}, μF from ${Number(scaleMin.toPrecision(3))} to ${Number(scaleMax.toPrecision(3))} GeV`;
    warnings.push(
      warning(
        `${percent(outside / all)} of the result lies outside the grid of ${set!.name} (${grid}), where its densities are extrapolated.`,
      ),
    );
  }
  if (negative > NOTICEABLE * all) {
    warnings.push(
      warning(
        `${percent(negative / all)} of the weight comes from negative densities, which count with their sign. A leading-order set has none.`,
      ),
    );
  }
  return warnings;
}

/** Kish's effective size of the reweighted sample, over the size of the sample. */
function coverageWarnings({ plan }: Sampling, sums: Sums): Remark[] {
  const events = eventCountOf(plan.card);
  const { length } = plan.processes;
  return plan.points.flatMap(({ name }, k) => {
    const [sizes, squares] = [sums.variedSizes, sums.variedSquares].map((all) =>
      all.slice(length * k, length * (k + 1)),
    );
    const size = sizes.reduce((sum, own) => sum + own);
    const square = squares.reduce((sum, own, hard) => sum + (sizes[hard] > ROUNDING * size ? own : 0), 0);
    const share = size ** 2 / (sums.sizes[0] * square);
    const isThin = share < THIN_SHARE || (share < 0.5 && events > 0 && share * events < FEW_EVENTS);
    if (!isThin) return [];
    return warning(
      `The sample covers the point "${name}" thinly: its weights leave ${percent(share)} of the events' worth, so its ` +
        'cross section and its errors may be too small. Make the events at a nearer point.',
    );
  });
}

/** Tests the run's own amplitudes on its own points. */
function widthWarnings(
  { plan, integrator, integrand }: Sampling,
  state: unknown,
  { efficiency, calls }: Estimate,
): Remark[] {
  if (!plan.processes.some((hard) => hard.needsCheck?.())) return [];
  const count = Math.min(CHECK_POINTS, Math.floor(efficiency * Math.max(calls, CHEAP_TRIALS)));
  if (!(count >= FEWEST_CHECKED)) {
    const text =
      'Events are too costly here for the run to test its gauge invariance. Compare with "widthScheme: complex-mass", and try "grace gauge".';
    return [{ level: 'warning', text }];
  }
  const { layout, rates } = integrand;
  const { momenta: records } = integrator.unweight(
    state,
    count,
    integrand,
    randomStream(plan.seed, 'cancellations'),
    {},
  );
  const largestFirst = [...layout.sorter(rates.length)(records, count)]
    .filter(([position]) => rates[position].hard.needsCheck?.())
    .sort(([, a], [, b]) => b.length - a.length);
  for (const [rank, [position, points]] of largestFirst.entries()) {
    if (points.length === 0 || (rank > 0 && points.length < CHECKED_SHARE * count)) break;
    const { hard, legs } = rates[position];
    const momenta = new Float64Array(4 * legs * points.length);
    layout.gather(records, points, points.length, legs, momenta);
    const warnings = hard.check!({ momenta, count: points.length });
    const where = rates.length > 1 ? `In ${describeProcess(hard.graphs.process)}: ` : '';
    if (warnings.length > 0) return warnings.map(({ level, text }) => ({ level, text: where + text }));
  }
  return [];
}

function bandsOf(
  { plan }: Sampling,
  value: number,
  variations: readonly Variation[],
): Pick<Result, 'scaleBand' | 'densityBand'> & { remarks: Remark[] } {
  const [ofScales, ofMembers] = ['scale', 'pdf'].map((wanted) =>
    variations.filter(({ kind }) => kind === wanted).map((each) => each.value),
  );
  const scaleBand =
    ofScales.length > 0
      ? { up: Math.max(value, ...ofScales) - value, down: value - Math.min(value, ...ofScales) }
      : undefined;
  const set = plan.card.variations?.pdf ? variedSet(plan.beams) : undefined;
  const densityBand = set?.uncertainty?.(value, ofMembers);
  const text = `No error from the densities is given: ${set?.name} has ${ofMembers.length} further members here, which are not all that its rule needs.`;
  return { scaleBand, densityBand, remarks: set && !densityBand ? [{ level: 'note', text }] : [] };
}

/** The result of a finished integration, which is a number or else refused. */
export function resultOfStage(sampling: Sampling, { state, passed, sums }: Stage): Result {
  const { integrator, integrand } = sampling;
  if (passed === 0) refuseEmpty(sampling);
  const estimate = integrator.estimate(state);
  if (!Number.isFinite(estimate.value + estimate.uncertainty)) {
    throw new InputError(`The integrator "${integrator.name}" gave ${estimate.value} ± ${estimate.uncertainty}.`);
  }
  if (!sums && estimate.value !== 0 && (integrand.rates.length > 1 || sampling.variations)) {
    throw new InputError(
      `The integrator "${integrator.name}" shows no points to its observer, which sums and variations need.`,
    );
  }
  const variations = (sampling.variations?.list ?? []).map((each, k) => ({
    ...each,
    value: (sums?.varied[k] ?? 0) / estimate.calls,
  }));
  const { remarks: ofBands, ...bands } = bandsOf(sampling, estimate.value, variations);
  const remarks = [
    ...estimate.remarks,
    ...(sums ? [...densityWarnings(sampling, sums), ...coverageWarnings(sampling, sums)] : []),
    ...ofBands,
    ...widthWarnings(sampling, state, estimate),
  ];
  return {
    estimate: { ...estimate, remarks },
    ...sharesOf(sampling, estimate, sums),
    variations,
    ...bands,
  };
}
