// Beams of electrons and positrons that carry the share x of the energy with the density f(x) = 2x.
// The run maps x, boosts to the laboratory and applies the cuts there.

const beam = (pdg, energy) => ({
  pdg,
  energy,
  partons: [pdg],
  density(x, _scale, values) {
    values[0] = 2 * x;
  },
});

export default {
  name: 'toy-beams',
  apiVersion: 1,
  beams: [
    {
      name: 'linear',
      serves: () => true,
      create: ({ sqrtS = 1000 }) => ({ beams: [beam(11, sqrtS / 2), beam(-11, sqrtS / 2)] }),
    },
  ],
};
