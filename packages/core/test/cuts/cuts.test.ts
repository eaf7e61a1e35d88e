import { describe, expect, it } from 'vitest';
import { applyCuts } from '../../src/cuts/index.js';
import { describeCut } from '../../src/host.js';
import { API_VERSION, InputError } from '../../src/index.js';
import { contextOf, registryWith } from './context.js';

const registry = registryWith();

function measure(name: string, ...momenta: number[][]): number {
  const value = new Float64Array(1);
  const point = Float64Array.from(momenta.flat());
  registry.get('observables', name).measure(point, 1, momenta.length, [...momenta.keys()], value);
  return value[0];
}

const along = (pt: number, eta: number, phi: number, mass = 0) => [
  Math.hypot(pt * Math.cosh(eta), mass),
  pt * Math.cos(phi),
  pt * Math.sin(phi),
  pt * Math.sinh(eta),
];

describe('observables', () => {
  it('are those of the summed momentum', () => {
    const pair = [
      [10, 1, 4, 5],
      [15, 2, 0, 7],
    ];
    expect(measure('energy', ...pair)).toBe(25);
    expect(measure('pt', ...pair)).toBe(5);
    expect(measure('cosTheta', ...pair)).toBeCloseTo(12 / 13, 15);
    expect(measure('eta', ...pair)).toBeCloseTo(Math.log(5), 15);
    expect(measure('mass', ...pair)).toBeCloseTo(Math.sqrt(25 ** 2 - 13 ** 2), 13);
  });

  it('take the shorter way round in azimuth, and the pseudorapidity of a massive leg', () => {
    expect(measure('deltaR', along(10, 0.1, 3, 50), along(20, 0.5, 3.3))).toBeCloseTo(0.5, 14);
  });

  it('keep their digits for collinear momenta', () => {
    expect(measure('eta', along(1e-9, -27, 1))).toBeCloseTo(-27, 13);
    const pair = [along(300, 0.7, 0), along(100, 0.7, 1e-10)];
    expect(measure('angle', ...pair) * Math.cosh(0.7) * 1e10).toBeCloseTo(1, 5);
    expect(measure('deltaR', ...pair) * 1e10).toBeCloseTo(1, 5);
    expect(measure('mass', ...pair) / (Math.sqrt(300 * 100) * 1e-10)).toBeCloseTo(1, 5);
    expect(measure('mass', along(100, 0, 0, 0.01), along(100, 0, 0, 0.01))).toBeCloseTo(0.02, 8);
  });

  it('are numbers for legs at rest or along the beam', () => {
    const [rest, beam] = [
      [5, 0, 0, 0],
      [5, 0, 0, 5],
    ];
    expect([measure('eta', rest), measure('cosTheta', rest), measure('angle', rest, beam)]).toEqual([0, 0, 0]);
    expect([measure('eta', beam), measure('deltaR', beam, beam)]).toEqual([Infinity, 0]);
  });
});

describe('cuts', () => {
  it('include their ends, and leave other weights alone', () => {
    const cut = { observable: registry.get('observables', 'energy'), legs: [1], min: 2, max: 3 };
    const momenta = Float64Array.from([1, 2, 3, 4, NaN].flatMap((energy) => [9, 0, 0, 9, energy, energy, 0, 0]));
    const weights = Float64Array.of(5, 6, 7, 8, 0);
    applyCuts([cut], momenta, 5, 2, weights);
    expect([...weights]).toEqual([0, 6, 7, 0, 0]);
  });

  it('name an observable that gives NaN', () => {
    const broken = { name: 'broken', unit: '', measure: (_, __, ___, ____, values) => values.fill(NaN) };
    const plugin = { name: 'mine', apiVersion: API_VERSION, observables: [broken] };
    const { cuts } = contextOf('11 -11 > 6 -6', { cuts: [{ on: 'broken', legs: [3], min: 0 }] }, registryWith(plugin));
    expect(() => applyCuts(cuts, new Float64Array(16), 1, 4, Float64Array.of(1))).toThrow(/broken\(3\).*NaN/);
  });

  it('give each photon without a lower bound on its energy the default, and say so', () => {
    const given = [
      { on: 'pt', legs: [3], min: 0.1 },
      { on: 'energy', legs: [4], max: 50 },
    ];
    const { cuts, remarks } = contextOf('11 -11 > 22 22 21 6 -6', { cuts: given });
    expect(cuts.map(describeCut)).toEqual(['pt(3) ≥ 0.1 GeV', 'energy(4) ≤ 50 GeV', 'energy(4) ≥ 1 GeV']);
    expect(remarks.map(({ text }) => text)).toEqual([
      expect.stringMatching(/Legs 3 and 4 .* different cuts/),
      expect.stringContaining('energy(4) ≥ 1 GeV'),
    ]);
  });

  it('leave out the decay of a real muon, unless a width or a cut deals with it', () => {
    const added = (card) =>
      contextOf('11 -11 > 13 -14 -11 12', { parameters: {}, ...card }).remarks.map(({ text }) => text);
    expect(added({})).toEqual([expect.stringMatching(/real muon.*mass\(4,5,6\) ≥ 0.12 GeV/)]);
    expect(added({ widths: { muon: 1e-6 } })).toEqual([expect.stringMatching(/real muon is included/)]);
    expect(added({ cuts: [{ on: 'mass', legs: [5, 6], min: 1 }] })).toEqual([]);
  });

  it.each([
    [{ on: 'enrgy', legs: [3], min: 1 }, /Did you mean "energy"/, ['on']],
    [{ on: 'pt', legs: [6], min: 1 }, /no leg 6.* 3 to 5/, ['legs', 0]],
    [{ on: 'mass', legs: [3, 3], min: 1 }, /twice/, ['legs', 1]],
    [{ on: 'deltaR', legs: [3], min: 1 }, /takes 2 legs/, ['legs']],
    [{ on: 'pt', legs: [], min: 1 }, /one or more/, ['legs']],
    [{ on: 'energy', legs: [1], min: 1 }, /leg 1 is an initial one/, ['legs']],
    [{ on: 'deltaR', legs: [3, 2], min: 1 }, /leg 2 is an initial one/, ['legs']],
    [{ on: 'angle', legs: [1, 3], min: 10 }, /radians.*0\.1745/, ['min']],
    [{ on: 'pt', legs: [3], min: 5, max: 2 }, /not below/, []],
    [{ on: 'pt', legs: [3] }, /needs min or max/, []],
  ])('refuse %j by its place', (cut, message, place) => {
    const resolve = () => contextOf('11 -11 > 6 -6 23', { cuts: [cut] });
    expect(resolve).toThrow(InputError);
    expect(resolve).toThrow(
      expect.objectContaining({ message: expect.stringMatching(message), place: ['cuts', 0, ...place] }),
    );
  });
});
