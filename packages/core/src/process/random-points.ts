import type { Momenta, Process } from '../contracts/process.js';
import type { Random } from '../support/numeric/random.js';
import { externalParticles } from './legs.js';

function direction(random: Random): number[] {
  const cosine = 2 * random() - 1;
  const sine = Math.sqrt(1 - cosine * cosine);
  const azimuth = 2 * Math.PI * random();
  return [sine * Math.cos(azimuth), sine * Math.sin(azimuth), cosine];
}

/** Scales three-momenta that add to zero until their energies add to √s. Newton's steps fall onto the root. */
function withEnergy(vectors: readonly number[][], masses: readonly number[], sqrtS: number): number[] {
  const sizes = vectors.map((vector) => Math.hypot(...vector));
  let scale = sqrtS / sizes.reduce((sum, size) => sum + size);
  for (;;) {
    const energies = sizes.map((size, k) => Math.hypot(scale * size, masses[k]));
    const slope = sizes.reduce((sum, size, k) => sum + (scale * size * size) / energies[k], 0);
    const next = scale - (energies.reduce((sum, energy) => sum + energy) - sqrtS) / slope;
    if (!(next < scale)) return vectors.flatMap((vector, k) => [energies[k], ...vector.map((p) => scale * p)]);
    scale = next;
  }
}

/** The points of a centre-of-mass frame with their final legs put on shell, as far as their energy allows. */
export function onShell(process: Process, momenta: Momenta, count: number): { momenta: Momenta; count: number } {
  const [first, stride] = [4 * process.initial.length, 4 * externalParticles(process).length];
  const masses = process.final.map(({ mass }) => mass.hi);
  const points = Array.from({ length: count }, (_, k) => [...momenta.subarray(stride * k, stride * (k + 1))]).flatMap(
    (point) => {
      const sqrtS = process.initial.reduce((sum, _, leg) => sum + point[4 * leg], 0);
      if (sqrtS <= masses.reduce((sum, mass) => sum + mass)) return [];
      const vectors = masses.map((_, k) => point.slice(first + 4 * k + 1, first + 4 * k + 4));
      return [...point.slice(0, first), ...withEnergy(vectors, masses, sqrtS)];
    },
  );
  return { momenta: Float64Array.from(points), count: points.length / stride };
}

/** Generic points for checks and benchmarks. They carry no weight, so they are not for integration. */
export function randomPoints(process: Process, sqrtS: number, count: number, random: Random): Momenta {
  const stride = 4 * externalParticles(process).length;
  const [initialMasses, finalMasses] = [process.initial, process.final].map((side) => side.map(({ mass }) => mass.hi));
  const beams =
    process.initial.length === 1
      ? [sqrtS, 0, 0, 0]
      : withEnergy(
          [
            [0, 0, 1],
            [0, 0, -1],
          ],
          initialMasses,
          sqrtS,
        );
  const momenta = new Float64Array(stride * count);
  for (let point = 0; point < count; point++) {
    const drawn = finalMasses.map(() => {
      const size = 0.5 + random();
      return direction(random).map((component) => size * component);
    });
    const mean = [0, 1, 2].map((axis) => drawn.reduce((sum, vector) => sum + vector[axis], 0) / drawn.length);
    const balanced = drawn.map((vector) => vector.map((component, axis) => component - mean[axis]));
    momenta.set([...beams, ...withEnergy(balanced, finalMasses, sqrtS)], point * stride);
  }
  return momenta;
}
