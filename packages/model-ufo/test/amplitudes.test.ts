// Each convention of the format, against a formula.
import { expect, test } from 'vitest';
import { decayOf, LEPTONS, modelOf, MUON_PAIRS, qed, S, SCATTERING, squared, T, toy, U } from './toy.js';

const expectSame = (value: number, wanted: number) => expect(value / wanted).toBeCloseTo(1, 12);

test('QED gives muon pairs, and the sign between the graphs of Bhabha scattering', () => {
  expectSame(squared(qed(), 'e- e+ > mu- mu+'), MUON_PAIRS);
  const bhabha = (S ** 2 + U ** 2) / T ** 2 + (2 * U ** 2) / (S * T) + (T ** 2 + U ** 2) / S ** 2;
  expectSame(squared(qed(), 'e- e+ > e- e+'), 2 * 0.3 ** 4 * bhabha);
});

test('momenta are outgoing, so a scalar has the sign of the charge that it is declared with', () => {
  const files = qed({
    particles: { 'x-': { pdg: 50, spin: 1, anti: 'x+', charge: '-1' } },
    vertices: [
      { particles: 'A x+ x-', structure: 'P(1,3) - P(1,2)', value: '-ee*1j' },
      { particles: 'A A x+ x-', structure: 'Metric(1,2)', value: '2j*ee**2', order: "'QED':2" },
    ],
  });
  expectSame(squared(files, 'A A > x- x+'), 2 * 0.3 ** 4);
  // The coefficient of ε·p of the incoming scalar is that of ε̸ for an electron.
  const { fusions, particle } = modelOf(files);
  const termsOf = (...names: string[]) => fusions(names.map((name) => particle(name)!))[0].terms;
  const ofScalar = termsOf('x+', 'x-').find(({ lorentz }) => lorentz[0].slots[1].index === 2)!;
  expect(ofScalar.coupling.re.hi).toBe(termsOf('e+', 'e-')[0].coupling.re.hi);
});

test('a contact term with both pairings of four fermions equals the exchange of a heavy vector', () => {
  const particles = { ...LEPTONS, V: { pdg: 32, spin: 3, mass: 'MV' } };
  const parameters = { MV: '1e9' };
  const exchange = toy({
    particles,
    parameters,
    vertices: [{ particles: 'e+ e- V', structure: 'Gamma(3,2,1)', value: '1j*MV' }],
  });
  const structure = 'Gamma(-1,2,1)*Gamma(-1,4,3) + Gamma(-1,2,3)*Gamma(-1,4,1)';
  const contact = toy({ particles, parameters, vertices: [{ particles: 'e+ e- e+ e-', structure, value: '-1j' }] });
  expectSame(squared(contact, 'e- e+ > e- e+'), squared(exchange, 'e- e+ > e- e+'));
});

test('a Majorana mass keeps its sign: two exchanges of opposite masses cancel where the mass is all that flows', () => {
  const files = (mass: number) =>
    toy({
      particles: {
        ...LEPTONS,
        'x-': { pdg: 50, spin: 1, anti: 'x+', charge: '-1' },
        N1: { pdg: 51, spin: 2, mass: 'M1' },
        N2: { pdg: 52, spin: 2, mass: 'M2' },
      },
      parameters: { M1: [70, 'MASS', 51], M2: [mass, 'MASS', 52] },
      vertices: ['N1', 'N2'].flatMap((name) => [
        { particles: `e+ ${name} x-`, structure: 'ProjM(2,1)', value: '1j' },
        { particles: `${name} e- x+`, structure: 'ProjP(2,1)', value: '1j' },
      ]),
    });
  const sum = (masses: number[]) => masses.reduce((total, m) => total + m / (T - m * m) + m / (U - m * m), 0);
  for (const mass of [40, -40]) expectSame(squared(files(mass), 'e- e- > x- x-'), (S / 4) * sum([70, mass]) ** 2);
});

test('a form factor may hold parameters, quotients, functions and conditions', () => {
  const q2 = '(2*P(-1,1)*P(-1,2))';
  const cases: [string, number][] = [
    [`(1 + ${q2}/L**2)**-2`, (1 + S / 6400) ** -2],
    [`cmath.exp(-P(-1,3)**2/L**2)*cmath.atan(cmath.sqrt(${q2})/L)`, Math.exp(-S / 6400) * Math.atan(100 / 80)],
    [`theta_function(${q2} > L**2, 3, 5)`, 3],
  ];
  for (const [value, wanted] of cases) {
    const files = qed({ parameters: { L: '80' }, formFactors: { F: value } });
    files['lorentz.py'] = files['lorentz.py'].replace(/(L2.*)Gamma/, '$1F*Gamma');
    expectSame(squared(files, 'e- e+ > m- m+'), MUON_PAIRS * wanted ** 2);
  }
});

test("a particle's own propagator replaces the usual one, with the sign that interference shows", () => {
  const files = qed({
    particles: { B: { pdg: 32, spin: 3, more: 'propagator = Prop.Soft' } },
    propagators: { Soft: ['-Metric(1, 2)', "(P('mu', id)*P('mu', id))**2/2500"] },
    vertices: ['e+ e- B', 'm+ m- B'].map((particles) => ({ particles, structure: 'Gamma(3,2,1)', value: '1j*ee' })),
  });
  expectSame(squared(files, 'e- e+ > m- m+'), MUON_PAIRS * (1 + 2500 / S) ** 2);
});

test('a spin 2 decays through the energy-momentum tensor of two scalars', () => {
  const files = toy({
    particles: { Y: { pdg: 39, spin: 5, mass: 'MY' }, x: { pdg: 50, spin: 1 } },
    parameters: { MY: '10' },
    vertices: [{ particles: 'x x Y', structure: 'P(1003,1)*P(2003,2) + P(2003,1)*P(1003,2)', value: '1j' }],
  });
  // Σ |2 ε_ij p_i p_j|² = 4 × ⅔ |p|⁴, over five states.
  expectSame(squared(files, 'Y > x x', decayOf(10)), (4 * (2 / 3) * 5 ** 4) / 5);
});

test.each([
  ['K6Bar(3,1,2)', -6, 6 / 6],
  ['Epsilon(1,2,3)', 3, 6 / 3],
])('the colour sum of %s', (color, representation, factor) => {
  const files = toy({
    particles: {
      u: { pdg: 2, spin: 2, anti: 'u~', color: 3 },
      d: { pdg: 1, spin: 2, anti: 'd~', color: 3 },
      D: { pdg: -60, spin: 1, anti: 'D~', color: representation, mass: 'MD' },
    },
    parameters: { MD: '10' },
    vertices: [{ particles: 'u d D', structure: 'ProjP(1,2)', value: '1j', color }],
  });
  expectSame(squared(files, 'D~ > u d', decayOf(10)), factor * 100);
});

test('a neutrino has one helicity, unless the other couples', () => {
  const files = (structure: string) =>
    qed({
      particles: { ve: { pdg: 12, spin: 2, anti: 've~' } },
      vertices: [{ particles: 've~ ve A', structure, value: '-1j*ee' }],
    });
  const leftHanded = files('(Gamma(3,2,1) - Gamma(3,2,-1)*Gamma5(-1,1))/2');
  expect(modelOf(leftHanded).particle('ve')!.helicities).toEqual([-1]);
  expectSame(squared(leftHanded, 've ve~ > m- m+', SCATTERING), 2 * MUON_PAIRS);
  const { remarks, particle } = modelOf(files('Gamma(3,2,1)'));
  expect(particle('ve')!.helicities).toEqual([-1, 1]);
  expect(remarks[0].text).toMatch(/right-handed couplings of ve/);
});

test('ghosts and Goldstone bosons are dropped with their vertices', () => {
  const files = qed({
    particles: { G0: { pdg: 250, spin: 1, more: 'goldstone = True' }, gh: { pdg: 82, spin: -1, anti: 'gh~' } },
    vertices: [
      { particles: 'e+ e- G0', structure: 'Gamma5(2,1)', value: '1' },
      { particles: 'm+ m- G0', structure: 'Gamma5(2,1)', value: '1' },
      { particles: 'gh gh~ A', structure: 'P(3,1)', value: '1' },
    ],
  });
  expectSame(squared(files, 'e- e+ > m- m+'), MUON_PAIRS);
});
