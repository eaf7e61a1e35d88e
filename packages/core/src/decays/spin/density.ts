/** A Hermitian matrix over the states of a leg, row by row, with re and im of each entry. */
export type Density = Float64Array;

/** What the decay of a leg makes of its states: D[λ][λ′] = Σ M(λ) M*(λ′). For a leg that has not decayed, D is 1. */
export interface LegDensity {
  readonly values: Density;
  readonly at: number;
}

let spare = new Float64Array(0);

/**
 * Writes Σ_λ tensor[.. λ ..] D[λ][λ′] for every leg that has a D. The legs are the tensor's last indices.
 * @param size The number of complex entries.
 */
export function applyDensities(
  tensor: Float64Array,
  size: number,
  dimensions: readonly number[],
  densities: readonly (LegDensity | undefined)[],
): Float64Array {
  if (spare.length < 4 * size) spare = new Float64Array(4 * size);
  let from = tensor;
  let start = 0;
  let target = 0;
  for (let leg = dimensions.length - 1, inner = 2; leg >= 0; inner *= dimensions[leg--]) {
    const density = densities[leg];
    if (!density) continue;
    const d = density.values;
    const states = dimensions[leg];
    const to = spare;
    for (let k = target; k < target + 2 * size; k++) to[k] = 0;
    for (let outer = 0; outer < 2 * size; outer += inner * states) {
      for (let state = 0; state < states; state++) {
        for (let rest = 0; rest < inner; rest += 2) {
          const at = start + outer + inner * state + rest;
          const re = from[at];
          const im = from[at + 1];
          if (re === 0 && im === 0) continue;
          let row = density.at + 2 * states * state;
          for (let other = 0, out = target + outer + rest; other < states; other++, out += inner, row += 2) {
            to[out] += re * d[row] - im * d[row + 1];
            to[out + 1] += re * d[row + 1] + im * d[row];
          }
        }
      }
    }
    [from, start, target] = [to, target, target === 0 ? 2 * size : 0];
  }
  return start === 0 ? from : from.subarray(start);
}

/** Adds factor × Σ_k a[row][k] b*[row′][k] to a matrix, for the block of `rows` × `length` entries at `from`. */
export function addProducts(
  a: Float64Array,
  b: Float64Array,
  from: number,
  rows: number,
  length: number,
  factor: number,
  matrix: Density,
  at: number,
): void {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < rows; column++) {
      let re = 0;
      let im = 0;
      for (
        let i = from + 2 * length * row, j = from + 2 * length * column, end = i + 2 * length;
        i < end;
        i += 2, j += 2
      ) {
        re += a[i] * b[j] + a[i + 1] * b[j + 1];
        im += a[i + 1] * b[j] - a[i] * b[j + 1];
      }
      matrix[at + 2 * (rows * row + column)] += factor * re;
      matrix[at + 2 * (rows * row + column) + 1] += factor * im;
    }
  }
}

/** Σ ρ[λ][λ′] D[λ][λ′], where ρ is made as D is: of the amplitude at λ times its conjugate at λ′. */
export function contracted(production: Density, decay: Density): number {
  let sum = 0;
  for (let k = 0; k < production.length; k += 2) sum += production[k] * decay[k] - production[k + 1] * decay[k + 1];
  return sum;
}

export function trace(matrix: Density, states: number): number {
  let sum = 0;
  for (let state = 0; state < states; state++) sum += matrix[2 * state * (states + 1)];
  return sum;
}

/** Of the largest entry: what is left of a matrix below this is rounding. */
const ROUNDING = 1e-15;
let remainder = new Float64Array(0);

/**
 * Writes the columns of L with D = L L†, and returns their number. A decay into massless particles has only one or two,
 * whatever the number of states.
 */
export function factorise({ values, at }: LegDensity, states: number, columns: Float64Array): number {
  const size = 2 * states * states;
  if (remainder.length < size) remainder = new Float64Array(size);
  const rest = remainder;
  for (let k = 0; k < size; k++) rest[k] = values[at + k];
  const floor = ROUNDING * trace(rest, states);
  for (let rank = 0; ; rank++) {
    let pivot = 0;
    for (let k = 1; k < states; k++) if (rest[2 * k * (states + 1)] > rest[2 * pivot * (states + 1)]) pivot = k;
    const largest = rest[2 * pivot * (states + 1)];
    if (rank === states || !(largest > floor)) return rank;
    const [column, scale] = [2 * states * rank, 1 / Math.sqrt(largest)];
    for (let k = 0; k < states; k++) {
      columns[column + 2 * k] = scale * rest[2 * (states * k + pivot)];
      columns[column + 2 * k + 1] = scale * rest[2 * (states * k + pivot) + 1];
    }
    for (let i = column, to = 0; i < column + 2 * states; i += 2) {
      for (let j = column; j < column + 2 * states; j += 2, to += 2) {
        rest[to] -= columns[i] * columns[j] + columns[i + 1] * columns[j + 1];
        rest[to + 1] -= columns[i + 1] * columns[j] - columns[i] * columns[j + 1];
      }
    }
  }
}

/** Contracts one index of a tensor [outer][states][inner] with `rank` columns, which gives [outer][rank][inner]. */
export function applyColumns(
  tensor: Float64Array,
  outer: number,
  states: number,
  inner: number,
  columns: Float64Array,
  rank: number,
  out: Float64Array,
): void {
  const step = 2 * inner;
  for (let block = 0, to = 0; block < outer * states * step; block += states * step) {
    for (let column = 0; column < 2 * states * rank; column += 2 * states) {
      for (let first = block; first < block + step; first += 2) {
        let re = 0;
        let im = 0;
        for (let i = first, j = column; j < column + 2 * states; i += step, j += 2) {
          re += tensor[i] * columns[j] - tensor[i + 1] * columns[j + 1];
          im += tensor[i] * columns[j + 1] + tensor[i + 1] * columns[j];
        }
        out[to++] = re;
        out[to++] = im;
      }
    }
  }
}
