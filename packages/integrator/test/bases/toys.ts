import { randomStream } from '@grace-susy/core';
import { bases } from '@grace-susy/integrator';

/** A channel of the unit hypercube: its one "momentum" holds the mapped variables. `map` gives x and dx/du. */
function channel(dimensions, map = (u) => [u, 1]) {
  return {
    generate(variables, count, momenta, weights) {
      for (let i = 0; i < count; i++) {
        for (let k = 1; k < dimensions; k++) momenta[4 * i + k] = variables[dimensions * i + k];
        [momenta[4 * i], weights[i]] = map(variables[dimensions * i]);
      }
    },
  };
}

/** A function of up to four variables in the unit hypercube. */
export function toy(dimensions, f, phaseSpace = {}) {
  return {
    legs: 1,
    phaseSpace: { dimensions, channels: [channel(dimensions)], ...phaseSpace },
    evaluate(p, count, weights) {
      for (let i = 0; i < count; i++) weights[i] &&= weights[i] * f(p[4 * i], p[4 * i + 1], p[4 * i + 2], p[4 * i + 3]);
    },
  };
}

/** A Lorentzian with the integral 1 over the unit interval. */
export function lorentzian(centre, width) {
  const [from, to] = [Math.atan(-centre / width), Math.atan((1 - centre) / width)];
  const density = (x) => width / ((to - from) * ((x - centre) ** 2 + width ** 2));
  const map = (u) => {
    const x = centre + width * Math.tan(from + u * (to - from));
    return [x, 1 / density(x)];
  };
  const below = (x) => (Math.atan((x - centre) / width) - from) / (to - from);
  return { density, map, below };
}

/** A channel for each peak. The profiles are the densities, in units that differ wildly. */
export function channelsFor(dimensions, peaks) {
  const profile = (c, x) => 1e6 ** c * peaks[c].density(x);
  return {
    channels: peaks.map(({ map }) => channel(dimensions, map)),
    partition: (strengths) => (momenta, count, channels, own, total) => {
      for (let i = 0; i < count; i++) {
        own[i] = profile(channels[i], momenta[4 * i]);
        total[i] = strengths.reduce((sum, strength, c) => sum + strength * profile(c, momenta[4 * i]), 0);
      }
    },
  };
}

/** `carry` is what happens to states and tallies between the steps. */
export function run(integrand, options = {}, { seed = 1, observe = undefined, carry = (value) => value } = {}) {
  let state = carry(bases.start(integrand.phaseSpace, options));
  for (let round = 0; bases.chunks(state) > 0; round++) {
    const sample = (_, chunk) =>
      carry(bases.sample(state, chunk, integrand, randomStream(seed, round, chunk), observe));
    state = carry(bases.absorb(state, Array.from({ length: bases.chunks(state) }, sample)));
  }
  return { state, ...bases.estimate(state) };
}

export function meanAndWidth(values) {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  return { mean, width: Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1)) };
}
