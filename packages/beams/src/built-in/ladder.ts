import { gluon, QUARKS } from './input.js';
import {
  convolutionWeights,
  GLUON_FROM_QUARK,
  gluonFromGluon,
  lagrangeWeights,
  NODES,
  QUARK_FROM_QUARK,
  QUARKS_FROM_GLUON,
} from './splitting.js';

const MOST_FLAVOURS = 5;

// The rows of a ladder: the gluon, q + q̄ of each flavour, and q − q̄ of those that have any.
const [GLUON, SUMS, VALENCES] = [0, 1, 1 + MOST_FLAVOURS];
const ROWS = VALENCES + QUARKS.length;

/** The order in which `read` writes the partons. */
export const FLAVOURS = [21, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5];

function addConvolution(weights: Float64Array, from: Float64Array, to: Float64Array): void {
  for (let i = 1; i < from.length; i++) {
    let sum = 0;
    for (let k = 0; k < i; k++) sum += weights[k] * from[i - k];
    to[i] += sum;
  }
}

/** x f(x) of all partons at even steps in y = ln(1/x). A density evolves from larger x alone, so any reach will do. */
export class Ladder {
  private readonly values: Float64Array;
  private readonly quarkFromQuark: Float64Array;
  private readonly quarksFromGluon: Float64Array;
  private readonly gluonFromQuark: Float64Array;
  private readonly gluonFromGluon = new Map<number, Float64Array>();
  private readonly rungs: number;

  constructor(
    private readonly step: number,
    readonly reach: number,
  ) {
    const rungs = (this.rungs = Math.ceil(reach / step) + NODES);
    [this.quarkFromQuark, this.quarksFromGluon, this.gluonFromQuark] = [
      QUARK_FROM_QUARK,
      QUARKS_FROM_GLUON,
      GLUON_FROM_QUARK,
    ].map((splitting) => convolutionWeights(splitting, step, rungs));
    this.values = new Float64Array(ROWS * rungs);
    for (let i = 1; i < rungs; i++) {
      const x = Math.exp(-i * step);
      this.values[GLUON * rungs + i] = gluon(x);
      QUARKS.forEach(({ sum, valence }, quark) => {
        this.values[(SUMS + quark) * rungs + i] = sum(x);
        this.values[(VALENCES + quark) * rungs + i] = valence(x);
      });
    }
  }

  /** The right side of the DGLAP equations, without αs/2π. */
  private slope(values: Float64Array, flavours: number): Float64Array {
    const { rungs } = this;
    const row = (all: Float64Array, index: number): Float64Array => all.subarray(index * rungs, (index + 1) * rungs);
    const slope = new Float64Array(values.length);
    const singlet = new Float64Array(rungs);
    addConvolution(this.quarksFromGluon, row(values, GLUON), row(slope, SUMS));
    for (let quark = 0; quark < flavours; quark++) {
      row(slope, SUMS + quark).set(row(slope, SUMS));
      for (let i = 0; i < rungs; i++) singlet[i] += values[(SUMS + quark) * rungs + i];
    }
    for (let index = SUMS; index < ROWS; index++)
      addConvolution(this.quarkFromQuark, row(values, index), row(slope, index));
    addConvolution(this.gluonFromQuark, singlet, row(slope, GLUON));
    if (!this.gluonFromGluon.has(flavours)) {
      this.gluonFromGluon.set(flavours, convolutionWeights(gluonFromGluon(flavours), this.step, rungs));
    }
    addConvolution(this.gluonFromGluon.get(flavours)!, row(values, GLUON), row(slope, GLUON));
    return slope;
  }

  /** A step in ∫ (αs/2π) d ln Q². In that variable the equations are linear and constant, so the step is an exponential. */
  evolve(step: number, flavours: number): void {
    const { values } = this;
    let term = values;
    for (let order = 1; order <= 4; order++) {
      term = this.slope(term, flavours);
      for (let i = 0; i < values.length; i++) values[i] += term[i] *= step / order;
    }
  }

  /** What writes x f(x) of the `FLAVOURS` at y, as far as they have evolved when it is called. */
  readerAt(y: number): (result: Float64Array, at: number) => void {
    const { values, rungs } = this;
    const first = Math.max(0, Math.floor(y / this.step) + 1 - NODES / 2);
    const weights = lagrangeWeights(y / this.step - first);
    const valueOf = (row: number): number => {
      let sum = 0;
      for (let node = 0; node < NODES; node++) sum += weights[node] * values[row * rungs + first + node];
      return sum;
    };
    return (result, at) => {
      result[at] = valueOf(GLUON);
      for (let quark = 0; quark < MOST_FLAVOURS; quark++) {
        const sum = valueOf(SUMS + quark);
        const valence = quark < QUARKS.length ? valueOf(VALENCES + quark) : 0;
        result[at + 1 + 2 * quark] = (sum + valence) / 2;
        result[at + 2 + 2 * quark] = (sum - valence) / 2;
      }
    };
  }
}
