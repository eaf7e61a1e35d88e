import type { Momenta, Process } from '../contracts/process.js';
import { Quad, quad } from '../support/numeric/quad.js';
import { externalParticles } from './legs.js';

const total = (values: readonly Quad[]): Quad => values.reduce((sum, value) => sum.add(value), Quad.ZERO);

function onShell(vector: readonly Quad[], mass: Quad): Quad[] {
  return [total([mass, ...vector].map((value) => value.square())).sqrt(), ...vector];
}

/** The leg with the largest component absorbs the imbalance, so that small components keep their accuracy. */
function balance(vectors: Quad[][], axis: number): void {
  const largest = vectors.reduce((a, b) => (Math.abs(b[axis].hi) > Math.abs(a[axis].hi) ? b : a));
  largest[axis] = largest[axis].sub(total(vectors.map((vector) => vector[axis])));
}

/** Beams along ±z that add to the given energy and longitudinal momentum. */
function beamsFor(energy: Quad, longitudinal: Quad, first: Quad, second: Quad): Quad[][] {
  const s = energy.square().sub(longitudinal.square());
  const share = s.add(first.square()).sub(second.square());
  const rootOfLambda = share.square().sub(s.mul(first.square()).mul(4)).sqrt();
  const z = longitudinal.mul(share).add(energy.mul(rootOfLambda)).div(s.mul(2));
  return [onShell([Quad.ZERO, Quad.ZERO, z], first), onShell([Quad.ZERO, Quad.ZERO, longitudinal.sub(z)], second)];
}

function scaledToMass(vectors: readonly Quad[][], masses: readonly Quad[], mass: Quad): Quad[][] {
  let momenta = vectors.map((vector, k) => onShell(vector, masses[k]));
  for (let step = 0; step < 3; step++) {
    const slope = momenta.reduce((sum, [e, x, y, z]) => sum + (x.hi ** 2 + y.hi ** 2 + z.hi ** 2) / e.hi, 0);
    const scale = mass
      .sub(total(momenta.map(([energy]) => energy)))
      .div(slope)
      .add(1);
    momenta = momenta.map(([, ...vector], k) =>
      onShell(
        vector.map((p) => p.mul(scale)),
        masses[k],
      ),
    );
  }
  return momenta;
}

/**
 * A point in doubles, moved by rounding errors so that it is on shell and conserves momentum in quadruple precision.
 * Beams must run along the z axis, leg 1 towards +z, and a decaying particle must be at rest.
 */
export function exactPoint(process: Process, momenta: Momenta, index: number): Quad[][] {
  const masses = externalParticles(process).map(({ mass }) => mass);
  const first = process.initial.length;
  const vectors = process.final.map((_, k) =>
    [1, 2, 3].map((axis) => quad(momenta[4 * (index * masses.length + first + k) + axis])),
  );
  for (const axis of first === 1 ? [0, 1, 2] : [0, 1]) balance(vectors, axis);
  if (first === 1)
    return [[masses[0], Quad.ZERO, Quad.ZERO, Quad.ZERO], ...scaledToMass(vectors, masses.slice(1), masses[0])];
  const final = vectors.map((vector, k) => onShell(vector, masses[first + k]));
  const [energy, longitudinal] = [0, 3].map((axis) => total(final.map((momentum) => momentum[axis])));
  return [...beamsFor(energy, longitudinal, masses[0], masses[1]), ...final];
}
