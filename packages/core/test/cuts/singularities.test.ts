import { describe, expect, it } from 'vitest';
import { refuseSingularities } from '../../src/cuts/index.js';
import { API_VERSION, ClosedError } from '../../src/index.js';
import { contextOf, MASSLESS, registryWith, WIDTHS } from './context.js';

const cut = (on: string, legs: number | number[], min?: number, max?: number) => ({
  on,
  legs: [legs].flat(),
  min,
  max,
});
const cuts = (...list) => ({ cuts: list.flat() });
const central = (...legs: number[]) => legs.flatMap((leg) => [cut('pt', leg, 10), cut('eta', leg, -2.5, 2.5)]);
const apart = (on: string, min: number, ...legs: number[]) =>
  legs.flatMap((a, k) => legs.slice(k + 1).map((b) => cut(on, [a, b], min)));

const MASSIVE = { parameters: {} };
const NO_WIDTHS = { widths: { default: 0 } };
const NO_Z_WIDTH = { widths: { ...WIDTHS, Z: 0 } };
const MZ = 91.1876;
const at = (sqrtS: number, parameters = {}) => ({ sqrtS, parameters: { ...MASSLESS, amz: MZ, ...parameters } });
const MSSM = { model: 'mssm', widths: { ...WIDTHS, default: 1 } };

/** A process, what its card changes, and what the refusal says; or nothing if the integral is finite. */
type Row = [string, string, object, RegExp?];

const FORWARD: Row[] = [
  ['Bhabha scattering', '11 -11 > 11 -11', {}, /photon has a pole.*pt, legs: \[3\]/],
  ['Bhabha scattering of massive electrons', '11 -11 > 11 -11', MASSIVE, /photon has a pole in the forward/],
  ['with a cut on the other leg', '11 -11 > 11 -11', { ...MASSIVE, ...cuts(cut('pt', 4, 1e-6)) }],
  ['with the forward side cut', '11 -11 > 11 -11', cuts(cut('cosTheta', 3, undefined, 0.999999))],
  ['with the backward side cut', '11 -11 > 11 -11', cuts(cut('cosTheta', 3, -0.9)), /pole/],
  ['with a cut that includes the pole', '11 -11 > 11 -11', cuts(cut('cosTheta', 3, -1, 1), cut('pt', 3, 0)), /pole/],
  ['with a cut on the angle to the beam', '11 -11 > 11 -11', cuts(cut('angle', [1, 3], 0.01))],
  ['with an energy cut', '11 -11 > 11 -11', cuts(cut('energy', 3, 10)), /pole/],
  ['Møller scattering with one side cut', '11 11 > 11 11', cuts(cut('eta', 3, undefined, 2)), /pole/],
  ['Møller scattering with both sides cut', '11 11 > 11 11', cuts(cut('eta', 3, -2, 2))],
  ['annihilation into photons', '11 -11 > 22 22', {}, /electron has a pole/i],
  ['annihilation of massive electrons', '11 -11 > 22 22', MASSIVE],
  ['backward Compton scattering', '11 22 > 11 22', {}, /pole/],
  ['Compton scattering off a massive electron', '11 22 > 11 22', MASSIVE],
  ['Rutherford scattering of W bosons', '24 -24 > 24 -24', {}, /photon has a pole in the forward/],
  ['a photon that turns into a W pair', '22 22 > 24 -24', {}],
  ['W exchange', '11 -11 > 12 -12', {}],
  ['neutrino exchange', '11 -11 > 24 -24', {}],
  ['gluon scattering', '21 21 > 21 21', {}, /gluon has a pole/],
  ['gluon scattering with one pt cut', '21 21 > 21 21', cuts(cut('pt', 3, 10))],
  ['single W with a massless electron', '11 -11 > 11 -12 2 -1', {}, /leg 1.*leg 3.* collinear/],
  ['single W with a massive electron', '11 -11 > 11 -12 2 -1', MASSIVE],
  ['two-photon pairs', '11 -11 > 11 -11 13 -13', MASSIVE],
  ['radiative Bhabha scattering', '11 -11 > 11 -11 22', MASSIVE],
  ['Bhabha scattering with soft neutrinos', '11 -11 > 11 -11 14 -14', MASSIVE],
  ['Z fusion', '11 -11 > 11 -11 25', {}],
  ['elastic scattering off a W that decays', '11 24 > 11 -13 14', MASSIVE, /photon has a pole in the forward/],
];

const SOFT_AND_COLLINEAR: Row[] = [
  ['a photon along a massless beam', '11 -11 > 22 6 -6', {}, /collinear.*pt, legs: \[3\]/],
  ['a photon along a massive beam', '11 -11 > 22 6 -6', MASSIVE],
  ['a photon with an angular cut and the default energy', '11 -11 > 22 6 -6', cuts(cut('cosTheta', 3, -0.99, 0.99))],
  ['a photon whose recoil has a pt cut', '11 -11 > 22 6 -6', cuts(cut('pt', [4, 5], 5))],
  ['a photon whose recoil has one leg cut', '11 -11 > 22 6 -6', cuts(central(4, 5)), /collinear/],
  ['a photon down to no energy', '11 -11 > 22 6 -6', { ...MASSIVE, ...cuts(cut('energy', 3, 0)) }, /is soft/],
  ['a photon down to a keV', '11 -11 > 22 6 -6', { ...MASSIVE, ...cuts(cut('energy', 3, 1e-6)) }],
  ['a gluon off heavy quarks', '11 -11 > 6 -6 21', {}, /gluon \(leg 5\) is soft/],
  ['a gluon with an energy cut', '11 -11 > 6 -6 21', cuts(cut('energy', 5, 5))],
  ['a gluon with an angular cut', '11 -11 > 6 -6 21', cuts(apart('deltaR', 0.4, 3, 4, 5)), /soft/],
  ['a gluon that the recoil mass keeps hard', '11 -11 > 6 -6 21', cuts(cut('mass', [3, 4], undefined, 499))],
  ['a gluon that a quark’s energy keeps hard', '11 -11 > 6 -6 21', cuts(cut('energy', 3, undefined, 249))],
  ['a gluon in a decay', '6 > 5 24 21', {}, /soft/],
  ['a hard gluon off light quarks', '11 -11 > 2 -2 21', cuts(central(3, 4, 5)), /collinear/],
  ['three jets by their masses', '11 -11 > 2 -2 21', cuts(cut('mass', [3, 5], 10), cut('mass', [4, 5], 10))],
  ['three jets by their energies', '11 -11 > 2 -2 21', cuts([3, 4].map((leg) => cut('energy', leg, undefined, 245)))],
  ['three jets by their angles alone', '11 -11 > 2 -2 21', cuts(apart('angle', 0.3, 3, 4, 5)), /soft/],
  ['three jets by angles and energy', '11 -11 > 2 -2 21', cuts(apart('angle', 0.3, 3, 4, 5), cut('energy', 5, 5))],
  [
    'two gluons with a cut on their sum',
    '11 -11 > 6 -6 21 21',
    cuts(cut('energy', [5, 6], 20), apart('angle', 0.3, 5, 6)),
    /soft/,
  ],
  ['two gluons with a mass cut', '11 -11 > 6 -6 21 21', cuts(cut('mass', [5, 6], 20))],
  ['a photon that splits', '11 -11 > 23 13 -13', {}, /photon has a pole.*mass, legs: \[4, 5\]/],
  ['a photon that splits into massive leptons', '11 -11 > 23 15 -15', cuts(cut('pt', 3, 1))],
  ['a soft pair', '23 > 15 -15 13 -13', cuts(cut('deltaR', [4, 5], 0.4)), /are both soft/],
  ['a pair with an energy cut', '23 > 15 -15 13 -13', cuts(cut('deltaR', [4, 5], 0.4), cut('energy', 4, 1))],
  ['a massless line that holds a W', '11 -11 > 13 -14 2 -1', {}],
  ['a decay into massless fermions', '15 > 16 11 -12', {}],
  ['a decay into a massless pair', '23 > 11 -11', {}],
  ['six jets', '21 21 > 21 21 21 21 21 21', cuts(central(3, 4, 5, 6, 7, 8), apart('deltaR', 0.4, 3, 4, 5, 6, 7, 8))],
  [
    'six jets less one cut',
    '21 21 > 21 21 21 21 21 21',
    cuts(central(3, 4, 5, 6, 7, 8), apart('deltaR', 0.4, 3, 4, 5, 6, 7, 8).slice(1)),
    /legs: \[3, 4\]/,
  ],
];

const RESONANCES: Row[] = [
  ['a W pair', '11 -11 > 13 -14 2 -1', NO_WIDTHS, /W-\w+ can go on shell.*widths: \{ W-plus: auto \}/],
  ['a W pair below one W', '11 -11 > 13 -14 2 -1', { ...NO_WIDTHS, sqrtS: 70 }],
  ['the Z pole', '11 -11 > 13 -13', { ...NO_WIDTHS, ...at(MZ) }, /Z can go on shell/],
  ['the Z pole with a width', '11 -11 > 13 -13', at(MZ)],
  ['beside the Z pole', '11 -11 > 13 -13', { ...NO_WIDTHS, ...at(91.19) }],
  ['Z H', '11 -11 > 25 14 -14', NO_Z_WIDTH, /Z can go on shell/],
  ['Z H where the Higgs needs the energy', '11 -11 > 25 14 -14', { ...NO_Z_WIDTH, ...at(216, { amh: 125 }) }],
  ['Z H just above threshold', '11 -11 > 25 14 -14', { ...NO_Z_WIDTH, ...at(216.2, { amh: 125 }) }, /width/],
  ['Z H at threshold', '11 -11 > 25 14 -14', { ...NO_Z_WIDTH, ...at(125 + MZ, { amh: 125 }) }, /width/],
  ['a window below the Z', '11 -11 > 25 14 -14', { ...NO_Z_WIDTH, ...cuts(cut('mass', [4, 5], 10, 90)) }],
  [
    'a narrow window on the Z',
    '11 -11 > 25 14 -14',
    { ...NO_Z_WIDTH, ...cuts(cut('mass', [4, 5], 91.18, 91.19)) },
    /width/,
  ],
  [
    'a window that ends on the Z',
    '11 -11 > 25 14 -14',
    { ...NO_Z_WIDTH, ...at(500), ...cuts(cut('mass', [4, 5], MZ)) },
    /width/,
  ],
  [
    'a recoil energy that excludes the Z',
    '11 -11 > 25 14 -14',
    { ...NO_Z_WIDTH, ...cuts(cut('energy', 3, undefined, 250)) },
  ],
  [
    'pt cuts that the Z cannot pass',
    '11 -11 > 25 14 -14',
    { ...NO_Z_WIDTH, ...cuts(cut('pt', 4, 60), cut('pt', 5, 60), cut('deltaR', [4, 5], 2)) },
  ],
  [
    'pt cuts that the Z can pass',
    '11 -11 > 25 14 -14',
    { ...NO_Z_WIDTH, ...cuts(cut('pt', 4, 60), cut('pt', 5, 60), cut('deltaR', [4, 5], 1.4)) },
    /width/,
  ],
  ['a radiative return', '11 -11 > 22 14 -14', { ...NO_Z_WIDTH, ...cuts(central(3)) }, /width/],
  [
    'a radiative return that the photon cut excludes',
    '11 -11 > 22 14 -14',
    { ...NO_Z_WIDTH, sqrtS: 100, ...cuts(central(3)) },
  ],
  ['a Z too narrow to trace', '11 -11 > 25 14 -14', { widths: { ...WIDTHS, Z: 1e-14 } }, /below the rounding/],
  ['a Z that is just broad enough', '11 -11 > 25 14 -14', { widths: { ...WIDTHS, Z: 1e-11 } }],
  ['a stable τ', '11 -11 > 15 -16 2 -1', {}, /tau can go on shell.*to leave its decay out, add the cut/],
  ['a muon that could decay', '11 -11 > 13 -14 2 -1', MASSIVE],
  ['a top decay', '6 > 5 -11 12', NO_WIDTHS, /W-plus can go on shell/],
  ['a top pair that radiates', '21 21 > 6 -6 21', { ...NO_WIDTHS, ...cuts(central(5)) }],
  [
    'a Higgs at the threshold of its decay',
    '11 -11 > 6 -6 23 23',
    { widths: { ...WIDTHS, 25: 0 }, ...at(600, { amh: 2 * MZ }) },
    /Higgs can go on shell/,
  ],
  ['a Higgs below that threshold', '11 -11 > 6 -6 23 23', { widths: { ...WIDTHS, 25: 0 }, sqrtS: 600 }],
  ['eight legs of the SM', '11 -11 > 5 -5 2 -1 13 -14', {}],
  ['eight legs with stable tops', '11 -11 > 5 -5 2 -1 13 -14', { widths: { ...WIDTHS, 6: 0 } }, /on shell.*width/],
  ['eight legs of the MSSM', '11 -11 > 1000022 1000022 2 -1 13 -14', MSSM],
];

const UNSTABLE_BEAMS: Row[] = [
  ['a muon that decays in flight', '13 -13 > 11 -12 24', MASSIVE, /exchanged .* can go on shell.*mass, legs: \[3, 4\]/],
  ['with the decay cut away', '13 -13 > 11 -12 24', { ...MASSIVE, ...cuts(cut('pt', 3, 0.06)) }],
  ['with too weak a cut', '13 -13 > 11 -12 24', { ...MASSIVE, ...cuts(cut('pt', 3, 0.05)) }, /can go on shell/],
  ['a top that decays in flight', '6 -24 > 5 23', { sqrtS: 300 }],
  ['a Z that decays in flight', '23 11 > 11 23', MASSIVE, /exchanged .* can go on shell/],
  ['a real W between the beams', '6 -6 > 5 -5', {}],
  ['a real W that makes a top', '6 5 > 5 6', { sqrtS: 300, ...cuts(cut('pt', 3, 10)) }, /W-plus can go on shell/],
];

describe.each([
  ['forward poles', FORWARD],
  ['soft and collinear poles', SOFT_AND_COLLINEAR],
  ['resonances', RESONANCES],
  ['unstable beams', UNSTABLE_BEAMS],
])('%s', (_, rows) => {
  it.each(rows)('%s: %s', (_, legs, card, refusal) => {
    const context = contextOf(legs, card);
    if (refusal) expect(() => refuseSingularities(context)).toThrow(refusal);
    else expect(() => refuseSingularities(context)).not.toThrow();
  });

  it('are closed by the cuts that the refusals suggest', () => {
    for (const [name, legs, card] of rows.filter((row) => row[3])) {
      const given = [...(card['cuts'] ?? [])];
      const refusal = () => {
        try {
          refuseSingularities(contextOf(legs, { ...card, widths: { ...WIDTHS, 15: 1e-3 }, cuts: given }));
        } catch (error) {
          return error.message;
        }
      };
      for (const [, on, legsText, min] of refusal()?.matchAll(/on: (\w+), legs: (\[.*?\]), min: ([\d.e-]+)/g) ?? []) {
        given.push(cut(on, JSON.parse(legsText), Number(min)));
      }
      expect(refusal(), name).toBeUndefined();
    }
  });
});

it('takes a width in all lines as the remedy of a real W between the beams', () => {
  const context = contextOf('6 5 > 5 6', { sqrtS: 300, ...cuts(cut('pt', 3, 10)) });
  expect(() => refuseSingularities(context, 'all-lines')).not.toThrow();
});

describe("a plugin's observable", () => {
  const observable = (name: string, of: (p: Float64Array) => number) => ({
    name,
    unit: '',
    measure(momenta, count, legsPerPoint, [leg], values) {
      for (let i = 0; i < count; i++) values[i] = of(momenta.subarray(4 * (legsPerPoint * i + leg)));
    },
  });
  const observables = [
    observable('sine', ([e, x, y]) => Math.hypot(x, y) / e),
    observable('azimuth', ([, x, y]) => Math.atan2(y, x)),
    observable('isInBarrel', ([e, , , z]) => Number(Math.abs(z) < 0.9 * e)),
    observable('isNear100', ([e]) => Number(Math.abs(e - 100) < 2)),
  ];
  const registry = registryWith({ name: 'mine', apiVersion: API_VERSION, observables });
  const refuse = (given) => () => refuseSingularities(contextOf('11 -11 > 22 6 -6', cuts(given), registry));

  it('closes a pole that it cuts away', () => {
    expect(refuse(cut('sine', 3, 1e-4))).not.toThrow();
    expect(refuse(cut('isInBarrel', 3, 0.5))).not.toThrow();
  });

  it('leaves open a pole that it does not', () => {
    expect(refuse(cut('azimuth', 3, 1, 1.1))).toThrow(/collinear/);
    expect(refuse(cut('isNear100', 3, 0.5))).toThrow(/collinear/);
  });
});

describe('cuts that leave nothing', () => {
  it.each([
    ['11 -11 > 6 -6', [cut('pt', 3, 200)], /pt\(3\) ≥ 200 GeV/],
    ['11 -11 > 6 -6', [cut('eta', 3, 1), cut('eta', 4, 1)], /eta/],
    ['11 -11 > 6 -6 23', [cut('mass', [3, 4], undefined, 300)], /mass\(3,4\)/],
    ['11 -11 > 14 -14 25', [cut('energy', 3, 190), cut('energy', 4, 190)], /energy/],
    ['13 > 14 11 -12 22', [], /energy\(5\) ≥ 1 GeV/],
  ])('are named in %s', (legs, given, named) => {
    const refuse = () => refuseSingularities(contextOf(legs, { ...MASSIVE, cuts: given }));
    expect(refuse).toThrow(ClosedError);
    expect(refuse).toThrow(named);
  });

  it('are told from cuts that leave very little', () => {
    // The neutrinos get at most √s − mH together, and a top at most √(s/4 − mt²) across the beam.
    const corners: [string, object[]][] = [
      ['11 -11 > 14 -14 25', [cut('energy', 3, 187.49), cut('energy', 4, 187.49)]],
      ['11 -11 > 6 -6', [cut('pt', 3, Math.sqrt(250 ** 2 - 173 ** 2) - 1e-4)]],
      ['11 -11 > 6 -6', [cut('cosTheta', 3, 1 - 1e-12)]],
    ];
    for (const [legs, given] of corners) {
      const context = contextOf(legs, { ...at(500, { amh: 125, 'amuq(3)': 173 }), cuts: given });
      expect(() => refuseSingularities(context)).not.toThrow();
    }
  });
});
