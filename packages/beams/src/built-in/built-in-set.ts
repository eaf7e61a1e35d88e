import type { Grid, Subgrid } from '../densities/grid.js';
import type { Member, PartonSet } from '../densities/parton-set.js';
import { INPUT_ALPHA_S, INPUT_SCALE, QUARKS, THRESHOLDS } from './input.js';
import { FLAVOURS, Ladder } from './ladder.js';

/** What a card's `pdf` may say for these densities. */
export const BUILT_IN = 'built-in';

const X_MIN = 1e-9;
/** In GeV. */
const SCALE_MAX = 1e5;
/** In ∫ (αs/2π) d ln Q². The first are short, for the quark that starts at a threshold. */
const [FIRST_STEP, STEP_GROWTH, LONGEST_STEP] = [0.002, 1.6, 0.0125];
/** The step and the reach of each ladder in ln(1/x). The densities fall ever faster towards x = 1. */
const LADDERS = [
  [0.0125, 0.5],
  [0.05, 2],
  [0.15, -Math.log(X_MIN)],
];
/** αs is frozen below this scale in GeV, which lies above its Landau pole. */
const LEAST_SCALE = 0.7;

/** A range of scales with one number of flavours, in which 1/αs is linear in ln Q. */
interface Region {
  readonly flavours: number;
  readonly from: number;
  readonly to: number;
  readonly inverse: number;
  readonly slope: number;
}

const inverseAt = ({ inverse, slope, from }: Region, scale: number): number => inverse + slope * Math.log(scale / from);

const REGIONS = [INPUT_SCALE, ...THRESHOLDS].reduce<Region[]>((below, from, i) => {
  const flavours = QUARKS.length + i;
  const inverse = i === 0 ? 1 / INPUT_ALPHA_S : inverseAt(below[i - 1], from);
  return [
    ...below,
    { flavours, from, to: THRESHOLDS[i] ?? SCALE_MAX, inverse, slope: (33 - 2 * flavours) / (6 * Math.PI) },
  ];
}, []);

function alphaS(scale: number): number {
  let region = REGIONS.length - 1;
  while (region > 0 && scale < REGIONS[region].from) region--;
  return 1 / inverseAt(REGIONS[region], Math.max(scale, LEAST_SCALE));
}

/** ln(1/x) at the knots, falling. Their spacing grows smoothly from 0.005 at x = 1 to 0.25. */
function knotsInY(): number[] {
  const reach = -Math.log(X_MIN);
  const ys = [0];
  for (let y = 0; y < reach;) ys.push((y += 1 / (1 / 0.25 + 1 / (0.005 + 0.06 * y))));
  return ys.map((y) => (y * reach) / ys.at(-1)!).reverse();
}

/** How far the evolution has come at each knot of a region. */
function stepsOver(whole: number): number[] {
  const lengths = [0];
  for (let step = FIRST_STEP; lengths.at(-1)! < whole; step = Math.min(STEP_GROWTH * step, LONGEST_STEP)) {
    lengths.push(lengths.at(-1)! + step);
  }
  return lengths.map((length) => (length * whole) / lengths.at(-1)!);
}

function evolvedGrid(): Grid {
  const ladders = LADDERS.map(([step, reach]) => new Ladder(step, reach));
  const ys = knotsInY();
  const xs = ys.map((y, i) => (i === 0 ? X_MIN : Math.exp(-y)));
  const readers = ys.map((y) => (ladders.find(({ reach }) => y <= reach) ?? ladders.at(-1)!).readerAt(y));
  const subgrids = REGIONS.map((region): Subgrid => {
    const { flavours, from, to, inverse, slope } = region;
    const lengths = stepsOver(Math.log(inverseAt(region, to) / inverse) / (Math.PI * slope));
    const scales = lengths
      .map((length) => from * Math.exp((inverse * Math.expm1(Math.PI * slope * length)) / slope))
      .with(-1, to);
    const values = new Float64Array(xs.length * scales.length * FLAVOURS.length);
    for (let i = 0; i < lengths.length; i++) {
      if (i > 0) for (const ladder of ladders) ladder.evolve(lengths[i] - lengths[i - 1], flavours);
      readers.forEach((read, knot) => read(values, (knot * scales.length + i) * FLAVOURS.length));
    }
    return { xs, scales, values };
  });
  return { flavours: FLAVOURS, subgrids };
}

let evolved: Member | undefined;

/** The published input of MSTW 2008 LO, evolved at leading order when it is first needed. */
export const builtInSet: PartonSet = {
  name: BUILT_IN,
  chosen: 0,
  present: [0],
  remarks: [
    {
      level: 'note',
      text:
        'The parton densities are the built-in ones: the input of MSTW 2008 LO (Martin, Stirling, Thorne and Watt, ' +
        'arXiv:0901.0002), evolved at leading order, with αs(MZ) = 0.139. For a modern set, give the name or the path ' +
        'of an LHAPDF6 set as "pdf" in "beams", or with --pdf.',
    },
  ],
  withoutUncertainty: 'the built-in densities have no other members',
  member: () => (evolved ??= { grid: evolvedGrid(), floor: 0, alphaS }),
};
