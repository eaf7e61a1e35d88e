import type { Momenta } from '../contracts/process.js';
import type { Random } from '../support/numeric/random.js';

/**
 * Takes momenta from the rest frame of a parent, whose z axis is the way that it flies, into the frame where it has the
 * momentum at `parentAt`.
 */
export function fromRestFrame(
  parents: ArrayLike<number>,
  parentAt: number,
  mass: number,
  rest: Momenta,
  from: number,
  legs: number,
  out: Momenta,
  to: number,
): void {
  const px = parents[parentAt + 1];
  const py = parents[parentAt + 2];
  const pz = parents[parentAt + 3];
  const across = Math.sqrt(px * px + py * py);
  const size = Math.sqrt(across * across + pz * pz);
  const cosPhi = across > 0 ? px / across : 1;
  const sinPhi = across > 0 ? py / across : 0;
  const cos = size > 0 ? pz / size : 1;
  const sin = size > 0 ? across / size : 0;
  // In light-cone components a boost is a factor, so a product that flies backwards keeps its small energy.
  const stretch = (Math.sqrt(size * size + mass * mass) + size) / mass;
  for (let leg = 0; leg < legs; leg++, from += 4, to += 4) {
    const x = rest[from + 1];
    const y = rest[from + 2];
    const plus = 0.5 * (rest[from] + rest[from + 3]) * stretch;
    const minus = (0.5 * (rest[from] - rest[from + 3])) / stretch;
    const outward = cos * x + sin * (plus - minus);
    out[to] = plus + minus;
    out[to + 1] = cosPhi * outward - sinPhi * y;
    out[to + 2] = sinPhi * outward + cosPhi * y;
    out[to + 3] = cos * (plus - minus) - sin * x;
  }
}

/** Turns momenta as a whole, by a rotation that is drawn evenly. */
export function rotateAtRandom(momenta: Momenta, random: Random): void {
  const [first, last] = [2 * Math.PI * random(), 2 * Math.PI * random()];
  const cos = 2 * random() - 1;
  const sin = Math.sqrt(1 - cos * cos);
  const [cosFirst, sinFirst, cosLast, sinLast] = [Math.cos(first), Math.sin(first), Math.cos(last), Math.sin(last)];
  for (let at = 0; at < momenta.length; at += 4) {
    const x = cosFirst * momenta[at + 1] - sinFirst * momenta[at + 2];
    const y = sinFirst * momenta[at + 1] + cosFirst * momenta[at + 2];
    const outward = cos * x + sin * momenta[at + 3];
    momenta[at + 3] = cos * momenta[at + 3] - sin * x;
    momenta[at + 1] = cosLast * outward - sinLast * y;
    momenta[at + 2] = sinLast * outward + cosLast * y;
  }
}

export function massAt(p: ArrayLike<number>, at: number): number {
  return Math.sqrt(Math.max(p[at] * p[at] - p[at + 1] * p[at + 1] - p[at + 2] * p[at + 2] - p[at + 3] * p[at + 3], 0));
}
