// A kinematics written from nothing: RAMBO, by Kleiss, Stirling and Ellis, which samples phase space evenly.
// A card chooses it with `kinematics: rambo`.
import { initialMomenta } from '@grace-susy/kinematics';

const sum = (terms) => terms.reduce((total, term) => total + term, 0);
const factorial = (n) => (n > 1 ? n * factorial(n - 1) : 1);

/** An isotropic massless momentum whose energy has the density E exp(−E). */
function freeMomentum([a, b, c, d]) {
  const energy = -Math.log(a * b);
  const across = 2 * energy * Math.sqrt(c * (1 - c));
  return [energy, across * Math.cos(2 * Math.PI * d), across * Math.sin(2 * Math.PI * d), energy * (1 - 2 * c)];
}

/** The three-momenta in their rest frame, scaled so that their sizes add to √s. */
function balanced(free, sqrtS) {
  const [energy, ...total] = [0, 1, 2, 3].map((axis) => sum(free.map((q) => q[axis])));
  const mass = Math.sqrt(energy ** 2 - sum(total.map((p) => p * p)));
  return free.map(([e, ...q]) => {
    const shift = (sum(q.map((p, axis) => p * total[axis])) / (energy + mass) - e) / mass;
    return q.map((p, axis) => (sqrtS / mass) * (p + shift * total[axis]));
  });
}

/** The factor by which the three-momenta shrink to make room for the masses, by Newton's method. */
function shrinkage(sizes, masses, sqrtS) {
  for (let scale = 1; ;) {
    const energies = sizes.map((size, k) => Math.hypot(scale * size, masses[k]));
    const next = scale - (sum(energies) - sqrtS) / sum(sizes.map((size, k) => (scale * size * size) / energies[k]));
    if (!(next < scale)) return scale;
    scale = next;
  }
}

function create({ process, sqrtS }) {
  const [beams, masses] = [process.initial, process.final].map((side) => side.map(({ mass }) => mass.hi));
  const initial = initialMomenta(beams, sqrtS);
  const n = masses.length;
  const massless = (sqrtS / (4 * Math.PI)) ** (2 * n - 4) / (8 * Math.PI * factorial(n - 1) * factorial(n - 2));

  function generate(variables, count, momenta, weights) {
    for (let i = 0; i < count; i++) {
      const free = masses.map((_, k) => freeMomentum(variables.subarray(4 * (n * i + k))));
      const vectors = balanced(free, sqrtS);
      const unscaled = vectors.map((vector) => Math.hypot(...vector));
      const scale = shrinkage(unscaled, masses, sqrtS);
      const sizes = unscaled.map((size) => scale * size);
      const energies = sizes.map((size, k) => Math.hypot(size, masses[k]));
      const final = vectors.flatMap((vector, k) => [energies[k], ...vector.map((p) => scale * p)]);
      momenta.set([...initial, ...final], i * (initial.length + final.length));
      const speeds = sizes.map((size, k) => size / energies[k]);
      const weight = (scale ** (2 * n - 3) * sqrtS) / sum(sizes.map((size, k) => size * speeds[k]));
      weights[i] = massless * speeds.reduce((product, speed) => product * speed, weight);
    }
  }
  return { dimensions: 4 * n, channels: [{ generate }] };
}

export default {
  name: 'rambo',
  apiVersion: 1,
  kinematics: [{ name: 'rambo', description: 'Flat phase space for any number of legs', create }],
};
