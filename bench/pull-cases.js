// The cards of pulls.js, each with the accuracy at which it is tried. A `reference` comes from another program.

const photon = (window, accuracy = 0.01) => ({
  card: {
    model: 'sm',
    process: 'e- e+ > mu- mu+ a',
    sqrtS: 250,
    widths: { Z: 2.4952, Higgs: 0.004, default: 0 },
    cuts: [
      { on: 'pt', legs: [5], min: 10 },
      ...[3, 4].map((leg) => ({ on: 'deltaR', legs: [leg, 5], min: 0.4 })),
      window,
    ],
  },
  accuracy,
});

const jets = (...legs) => [
  ...legs.flatMap((leg) => [
    { on: 'pt', legs: [leg], min: 20 },
    { on: 'eta', legs: [leg], min: -3, max: 3 },
  ]),
  { on: 'deltaR', legs, min: 0.4 },
];

/** The reference is a quadrature of the structure functions times the closed formula. */
const radiativeMuons = (sqrtS, leastMass, value) => ({
  card: {
    model: 'sm',
    parameters: { alpha: 1 / 128, amz: 91.1876, amw: 80.379, 'amlp(1)': 0.00051099895, 'amlp(2)': 0.1056583755 },
    widths: { Z: 2.4952, h: 0.004, default: 0 },
    process: 'e- e+ > mu- mu+',
    sqrtS,
    beams: { isr: true },
    cuts: [{ on: 'mass', legs: [3, 4], min: leastMass }],
  },
  accuracy: 0.003,
  reference: { value, uncertainty: 3e-4 * value },
});

export const CASES = {
  'chargino-photon': {
    card: {
      parameters: { alpha: 1 / 128, amz: 91.1876, amw: 80.379, tanbe: 10, xmu: -300, xm2: 200, 'amsn(1)': 150 },
      process: { initial: ['e-', 'e+'], final: ['photon', 'chargino1', 'anti-chargino1'] },
      sqrtS: 1000,
    },
    accuracy: 0.005,
    // Quadrature of the amplitudes of MadGraph5_aMC@NLO 3.5.7, with the collinear cone in closed form.
    reference: { value: 0.12059, uncertainty: 1e-5 },
  },
  'four-fermions': { card: { model: 'sm', process: 'e- e+ > mu- vm~ u d~', sqrtS: 500 }, accuracy: 0.005 },

  'window-bhabha': {
    card: {
      model: 'sm',
      process: 'e- e+ > e- e+',
      sqrtS: 91.1876,
      cuts: [{ on: 'pt', legs: [3], min: 20, max: 20.5 }],
    },
    accuracy: 0.003,
  },
  'window-pt': photon({ on: 'pt', legs: [3], min: 20, max: 20.5 }),
  'window-energy': photon({ on: 'energy', legs: [3], min: 100, max: 100.5 }),
  'window-angle': photon({ on: 'angle', legs: [3, 5], min: 1, max: 1.01 }, 0.025),
  'window-mass': photon({ on: 'mass', legs: [3, 5], min: 60, max: 60.5 }),
  'window-deltaR': photon({ on: 'deltaR', legs: [3, 5], min: 2, max: 2.02 }, 0.025),

  'protons-tops': { card: { model: 'sm', process: 'p p > t t~ ELWK==0', sqrtS: 13000 }, accuracy: 0.003 },
  'protons-w-jet': {
    card: { model: 'sm', process: 'p p > W+ j QCD==1', sqrtS: 13000, cuts: [{ on: 'pt', each: 'j', min: 30 }] },
    accuracy: 0.003,
  },
  'radiation-z': radiativeMuons(91.1876, 40, 1524.4),
  'radiation-250': radiativeMuons(250, 50, 4.2539),

  'hard-tops-gluons': {
    card: { model: 'sm', process: 'g g > t t~ g g', sqrtS: 1000, cuts: jets(5, 6) },
    accuracy: 0.01,
  },
  'hard-two-photon': { card: { model: 'sm', process: 'e- e+ > e- e+ mu- mu+', sqrtS: 200 }, accuracy: 0.01 },
};
