/** The last index whose knot is at most the value, from 0 to the last but one. */
export function intervalOf(knots: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = knots.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * Cubic Hermite interpolation in the logarithm of a variable, with the mean of the neighbouring secants as the slope
 * at a knot. That is linear in the values at four knots, so one set of weights serves every flavour and member.
 */
export class Stencil {
  readonly indices = new Int32Array(4);
  readonly weights = new Float64Array(4);
  private readonly logs: Float64Array;
  private value = NaN;

  constructor(
    private readonly knots: ArrayLike<number>,
    private readonly isLinear = false,
  ) {
    this.logs = Float64Array.from(knots, Math.log);
  }

  moveTo(value: number): void {
    if (value === this.value) return;
    this.value = value;
    const { logs, indices, weights, isLinear } = this;
    const i = intervalOf(this.knots, value);
    const step = logs[i + 1] - logs[i];
    const t = (Math.log(value) - logs[i]) / step;
    const hasBefore = i > 0 && !isLinear;
    const hasAfter = i + 2 < logs.length && !isLinear;
    // The straight line, plus a cubic for the amount by which each end's slope differs from the line's.
    const left = hasBefore ? 0.5 * t * (1 - t) * (1 - t) : 0;
    const right = hasAfter ? 0.5 * t * t * (t - 1) : 0;
    const before = hasBefore ? (left * step) / (logs[i] - logs[i - 1]) : 0;
    const after = hasAfter ? (right * step) / (logs[i + 2] - logs[i + 1]) : 0;
    weights[0] = -before;
    weights[1] = 1 - t + left + right + before;
    weights[2] = t - left - right - after;
    weights[3] = after;
    indices[0] = hasBefore ? i - 1 : i;
    indices[1] = i;
    indices[2] = i + 1;
    indices[3] = hasAfter ? i + 2 : i;
  }
}

/** One stencil for all grids with the same knots, so that a point is located once for all members of a set. */
export class Stencils {
  private readonly known = new Map<string, Stencil>();

  of(knots: readonly number[], isLinear: boolean): Stencil {
    const key = `${isLinear} ${knots.join()}`;
    const stencil = this.known.get(key) ?? new Stencil(knots, isLinear);
    this.known.set(key, stencil);
    return stencil;
  }
}
