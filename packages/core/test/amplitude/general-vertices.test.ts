import { findGraphs, order, product as times, randomStream, scalarKinetic, colourGroup } from '@grace-susy/core';
import { colourTensor, plusConjugate, quad, type FormFactor, type Model, type Particle } from '@grace-susy/core';
import { randomPoints } from '@grace-susy/core/host';
import { describe, expect, it } from 'vitest';
import { compileHelicityAmplitudes, compileStateSampler } from '../../src/amplitude/index.js';
import { plainAmplitude } from '../../src/checks/plain/index.js';
import { recordLayout } from '../../src/events/event-record.js';
import { selectGraphs } from '../../src/graphs/index.js';
import { comfortableEnergy, processOf, valuesOf } from '../gauge/models.js';
import { extended, squaredAmplitude, verticesOf } from '../model/models.js';
import { chain, dot, epsilon, invariant, number, power, product, sum, term, toyModel } from './toy-models.js';

const widths = ({ mass }: Particle) => 0.03 * mass.hi;
const real = (name: string, pdg: number, spin: Particle['spin'], mass: number) => ({ name, pdg, spin, mass });
const complex = (...own: Parameters<typeof real>) => ({ ...real(...own), anti: { name: `${own[0]}~` } });

function expectPlain(model: Model, text: string) {
  const process = processOf(model, text);
  const graphs = findGraphs(model, process);
  const point = randomPoints(process, comfortableEnergy(process), 1, randomStream(1));
  const [[simd], [plain]] = [valuesOf(graphs, point, { widths }), valuesOf(graphs, point, { widths }, plainAmplitude)];
  expect(plain).toBeGreaterThan(0);
  expect(simd / plain).toBeCloseTo(1, 10);
}

const higherSpins = (mass: number) =>
  toyModel(
    [
      real('X2', 901, 'tensor', mass),
      complex('X3', 902, 'vectorSpinor', mass),
      complex('phi', 903, 'scalar', 20),
      complex('psi', 904, 'fermion', 30),
      real('V1', 905, 'vector', 10),
      complex('chi', 906, 'fermion', 5),
    ],
    {
      'X2 phi phi~': [term(1, dot('e0 p1'), dot('e0 p2'))],
      'X2 psi~ chi + h.c.': [term({ re: 1, im: 2 }, dot('e0 p1'), chain(1, 'e0', 'left', 2))],
      'X3~ phi psi + h.c.': [term(1, dot('e0 p1'), chain(0, '', 'left', 2))],
      'X3~ V1 chi + h.c.': [
        term(1, epsilon('e0 e1 p1 m0'), chain(0, 'm0', 'right', 2)),
        term(7, chain(0, 'e1 e0', 'left', 2)),
        term(20, dot('e0 e1'), chain(0, '', 'right', 2)),
      ],
    },
  );

describe('spins 3/2 and 2', () => {
  const model = higherSpins(200);

  it('have the spin sums of a d wave and a p wave', () => {
    const tensor = squaredAmplitude(model, 'X2 > phi phi~');
    expect(tensor.value / ((2 / 15) * (100 ** 2 - 20 ** 2) ** 2)).toBeCloseTo(1, 12);
    const { value, dot: product } = squaredAmplitude(model, 'X3 > phi psi');
    const momentumSquared = (product(0, 1) / 200) ** 2 - 20 ** 2;
    expect(value / (((2 / 3) * momentumSquared * 2 * product(0, 2)) / 4)).toBeCloseTo(1, 12);
  });

  it.each(['phi phi~ > psi chi~', 'phi psi > V1 chi', 'X3 X3~ > phi phi~', 'X2 chi > X3 phi~'])(
    'agree with the plain evaluator in %s',
    (text) => expectPlain(model, text),
  );

  it.each(['phi phi~ > psi chi~', 'phi psi > V1 chi'])('agree with it without a mass in %s', (text) =>
    expectPlain(higherSpins(0), text),
  );

  it.each([
    ['phi phi~ > psi chi~', 'X2', 1],
    ['phi psi > V1 chi', 'X3', 1],
    ['phi~ psi~ > V1 chi~', 'X3~', -1],
  ])('have the sum over helicities as the residue of the propagator: %s', (text, name, direction) => {
    const [process, resonance] = [processOf(model, text), model.particle(name)!];
    const graphs = selectGraphs(findGraphs(model, process), ({ lines }) => lines[0].legs === 0b11);
    // Boosted off the axis, so that every phase of the states matters.
    const point = randomPoints(process, 200, 1, randomStream(2));
    for (const [axis, rapidity] of [
      [1, 0.3],
      [2, -0.5],
      [3, 0.4 * direction],
    ]) {
      for (let at = 0; at < 16; at += 4) {
        const [e, p, cosh, sinh] = [point[at], point[at + axis], Math.cosh(rapidity), Math.sinh(rapidity)];
        [point[at], point[at + axis]] = [cosh * e + sinh * p, sinh * e + cosh * p];
      }
    }
    const q = [0, 1, 2, 3].map((mu) => point[mu] + point[4 + mu]);
    const amplitudes = (initial: readonly Particle[], final: readonly Particle[], momenta: number[]) => {
      const { choices, states, evaluate } = compileHelicityAmplitudes(findGraphs(model, { initial, final }));
      const m = new Float64Array(2 * choices.length);
      evaluate(Float64Array.from(momenta), 1, m);
      return choices.map((choice, k) => ({ choice, re: m[2 * k], im: m[2 * k + 1], states }));
    };
    const joined = new Map<string, number[]>();
    for (const a of amplitudes(process.initial, [resonance], [...point.slice(0, 8), ...q])) {
      for (const b of amplitudes([resonance], process.final, [...q, ...point.slice(8)])) {
        if (a.choice[2] !== b.choice[0]) continue;
        const key = `${a.choice.slice(0, 2)} ${b.choice.slice(1)}`;
        const [re, im] = joined.get(key) ?? [0, 0];
        joined.set(key, [re + a.re * b.re - a.im * b.im, im + a.re * b.im + a.im * b.re]);
      }
    }
    const average = process.initial.reduce((all, { helicities }) => all / helicities.length, 1);
    const expected = [...joined.values()].reduce((all, [re, im]) => all + average * (re * re + im * im), 0);
    expect((valuesOf(graphs, point, { widths })[0] * (200 * 6) ** 2) / expected).toBeCloseTo(1, 10);
  });
});

describe('form factors', () => {
  const x = product(number(1e-4), invariant(0, 2));
  const shifted = sum(x, number({ re: 0.3, im: -1.5 }));
  const of = (name: string, argument: FormFactor) => ({ kind: 'function', name, argument }) as FormFactor;
  const scalars = ['A1', 'B1', 'C1', 'D1'].map((name, k) => real(name, 901 + k, 'scalar', 10 * k));

  it.each<[string, FormFactor]>([
    ['powers', product(power(shifted, -3), power(x, 1.5), power(shifted, 0.37))],
    ['a steep exponential', of('exp', product(number(60), shifted))],
    ['a rising exponential', of('exp', product(number(-3), x))],
    ['logarithms', product(of('log', x), of('log', product(number(-1e30), shifted)))],
    ['roots', sum(of('sqrt', x), of('sqrt', shifted), of('sqrt', product(number(-1), x)), of('sqrt', number(0)))],
    ['parts', sum(...['abs', 're', 'im', 'conjugate', 'step'].map((name) => of(name, shifted)), invariant(3, 3))],
  ])('are those of complex.js: %s', (_, formFactor) => {
    const terms = [
      { coupling: 1, formFactor },
      { coupling: { re: 0, im: 1 }, formFactor: product(x, formFactor) },
    ];
    expectPlain(toyModel(scalars, { 'A1 B1 C1 D1': terms }), 'C1 D1 > A1 B1');
  });

  it('follow the legs of a vertex', () => {
    const model = toyModel(scalars, { 'A1 B1 C1 D1': [{ coupling: 1, formFactor: invariant(0, 2) }] });
    const { value, dot: product } = squaredAmplitude(model, 'D1 C1 > B1 A1', 300);
    expect(value / product(1, 3) ** 2).toBeCloseTo(1, 12);
  });
});

describe('custom propagators', () => {
  const pole = power(sum(invariant(1, 1), number(-1e4), product(number({ re: 0, im: 100 }), { kind: 'width' })), -1);
  const usual = {
    fermion: (['left', 'right'] as const).flatMap((side) => [
      term(1, chain(0, 'p1', side, 1)),
      term(100, chain(0, '', side, 1)),
    ]),
    vector: [term(-1, dot('e0 e1')), term(1e-4, dot('e0 p1'), dot('e1 p1'))],
  };
  const modelWith = (numerators?: typeof usual) => {
    const own = (spin: keyof typeof usual) =>
      numerators && { propagator: numerators[spin].map((each) => ({ ...each, formFactor: pole })) };
    const fields = [
      { ...complex('F1', 901, 'fermion', 100), ...own('fermion') },
      { ...complex('V1', 902, 'vector', 100), ...own('vector') },
      complex('psi', 903, 'fermion', 30),
      complex('phi', 904, 'scalar', 20),
      complex('chi', 905, 'fermion', 5),
    ];
    return toyModel(fields, {
      'F1~ psi phi + h.c.': [term(1, chain(0, '', 'left', 1)), term({ re: 0.3, im: 1 }, chain(0, '', 'right', 1))],
      'V1 psi~ chi + h.c.': [term(1, chain(1, 'e0', 'left', 2))],
      'psi~ psi phi~ phi': [term(0.01, chain(0, '', 'left', 1)), term(0.01, chain(0, '', 'right', 1))],
    });
  };
  const processes = ['psi phi > psi phi', 'psi~ phi~ > psi~ phi~', 'psi chi~ > psi chi~'];

  it.each(processes)('can restate the usual ones: %s', (text) => {
    const [own, builtIn] = [modelWith(usual), modelWith()].map((model) => {
      const process = processOf(model, text);
      return valuesOf(findGraphs(model, process), randomPoints(process, 110, 1, randomStream(1)), { widths })[0];
    });
    expect(own / builtIn).toBeCloseTo(1, 12);
  });

  it.each(processes)('agree with the plain evaluator: %s', (text) =>
    expectPlain(modelWith({ fermion: usual.fermion.slice(0, 3), vector: usual.vector.slice(1) }), text),
  );
});

describe('sextets', () => {
  const model = extended({
    fields: [
      { ...complex('D6', 901, 'scalar', 100), colour: 6 },
      { ...complex('T3', 902, 'scalar', 20), colour: 3 },
    ],
    verified: true,
    lagrangian: ({ field, value }) => {
      const gs = times(
        value('alphaS')
          .mul(quad(4 * Math.PI))
          .sqrt(),
        order('QCD'),
      );
      const groups = [colourGroup(gs, (mu, a) => field('gluon', mu, a))];
      return {
        sextet: scalarKinetic(groups, { colour: 6, components: (i) => [field('D6', i)] }),
        triplet: scalarKinetic(groups, { colour: 3, components: (i) => [field('T3', i)] }),
        diquark: plusConjugate(
          times(colourTensor('K6', 'm', 'i', 'j'), field('D6~', 'm'), field('T3', 'i'), field('T3', 'j')),
        ),
      };
    },
  });

  it('have the norm of K6', () => expect(squaredAmplitude(model, 'D6 > T3 T3').value).toBeCloseTo(4, 12));

  it.each(['g g > D6 D6~', 'T3 T3 > D6 g', 'T3~ T3~ > T3~ T3~'])('agree with the plain evaluator in %s', (text) =>
    expectPlain(model, text),
  );

  it.each([
    [
      'g g > D6 D6~',
      [
        [501, 502],
        [503, 504],
        [501, -503],
        [-504, 502],
      ],
      [],
    ],
    [
      'T3 T3 > T3 T3',
      [
        [501, 0],
        [502, 0],
        [501, 0],
        [502, 0],
      ],
      [[501, -502]],
    ],
    [
      'T3~ T3~ > T3~ T3~',
      [
        [0, 501],
        [0, 502],
        [0, 501],
        [0, 502],
      ],
      [[-502, 501]],
    ],
  ])('keep their tags in the record of %s', (text, colours, ofMothers) => {
    const particle = model.particle(text.includes('T3~') ? 'D6~' : 'D6')!;
    const resonances = ofMothers.map(() => ({ particle, products: 0b1100 }));
    const slots = recordLayout(
      processOf(model, text),
      { colours: colours as [number, number][], junctions: [] },
      resonances,
    );
    expect(slots.map(({ colour }) => colour)).toEqual(colours.toSpliced(2, 0, ...ofMothers));
  });

  it('keep the Ward identity', () => {
    const process = processOf(model, 'T3 T3 > D6 g');
    const point = randomPoints(process, 300, 1, randomStream(1));
    const spins = [undefined, undefined, undefined, [{ momentum: true, weight: 1 }] as const];
    const [ward, physical] = [{ ...process, spins }, process].map((own) => valuesOf(findGraphs(model, own), point)[0]);
    expect(ward / physical).toBeLessThan(1e-25);
  });

  it.each([
    [
      'T3 T3 > D6',
      [
        [501, 0],
        [502, 0],
        [501, -502],
      ],
    ],
    [
      'T3~ T3~ > D6~',
      [
        [0, 501],
        [0, 502],
        [-502, 501],
      ],
    ],
  ])('have a negative tag in %s', (text, expected) => {
    const { initial, final } = processOf(model, `${text} g`);
    const p = Math.sqrt(50 ** 2 - 20 ** 2);
    const sampler = compileStateSampler(findGraphs(model, { initial, final: [final[0]] }));
    const [{ colours }] = sampler.sample(Float64Array.of(50, 0, 0, p, 50, 0, 0, -p, 100, 0, 0, 0), 1, randomStream(1));
    expect([...colours.slice(0, 2).sort(), colours[2]]).toEqual(expected);
  });
});

describe('vertices with many legs', () => {
  it('give four fermions the Fierz identity of left-handed currents', () => {
    const fields = ['a1', 'b1', 'c1', 'd1'].map((name, k) => complex(name, 901 + k, 'fermion', 10 * k));
    const direct = term(1, chain(0, 'm0', 'left', 1), chain(2, 'm0', 'left', 3));
    // The same operator of anticommuting fields, so the rule has the sign of the permutation.
    const exchanged = term(-1, chain(0, 'm0', 'left', 3), chain(2, 'm0', 'left', 1));
    const [one, both] = [[direct], [direct, exchanged]].map((terms) =>
      squaredAmplitude(toyModel(fields, { 'a1~ b1 c1~ d1': terms }), 'b1 d1 > a1 c1', 300),
    );
    expect(one.value / (4 * one.dot(0, 1) * one.dot(2, 3))).toBeCloseTo(1, 12);
    expect(both.value / one.value).toBeCloseTo(4, 12);
  });

  it('have up to eight', () => {
    const model = toyModel([real('S8', 901, 'scalar', 10)], { 'S8 S8 S8 S8 S8 S8 S8 S8': [term(3)] });
    expect(squaredAmplitude(model, 'S8 S8 > S8 S8 S8 S8 S8 S8', 300).value).toBeCloseTo(9, 12);
  });

  it('have just the orders that they name, if their part asks for it', () => {
    const [filled, exact] = [false, true].map((exactOrders) => {
      const lagrangian = ({ field }) => ({ contact: times(order('NP'), ...Array(5).fill(field('h'))) });
      return verticesOf(extended({ orders: ['NP'], exactOrders, lagrangian, verified: true }), 'h h h h h')[0].orders;
    });
    expect([filled, exact]).toEqual([{ ELWK: 2, NP: 1 }, { NP: 1 }]);
  });
});

describe('a malformed rule is refused', () => {
  const fields = [real('X2', 901, 'tensor', 100), { ...complex('T3', 902, 'scalar', 20), colour: 3 as const }];
  const delta = [{ kind: 'delta', indices: [2, 1] }] as const;

  it.each([
    [term(1, dot('e0 p1')), /polarisation of leg 0, X2, must occur twice/],
    [term(1, dot('e0 p1'), dot('e0 p3')), /no leg 3/],
    [term(1, dot('e0 p1'), dot('e0 m0')), /dummy index 0 must occur twice/],
    [term(1, chain(1, 'e0 e0', 'left', 2)), /Each fermion leg, and no other/],
    [{ ...term(1, dot('e0 e0')), formFactor: { kind: 'width' } as const }, /Only a propagator has a width/],
    [{ ...term(1, dot('e0 e0')), colour: [] }, /not invariant under colour rotations/],
  ])('%#', (own, message) => {
    const model = toyModel(fields, { 'X2 T3 T3~': [{ colour: delta, ...own }] });
    expect(() => squaredAmplitude(model, 'X2 > T3 T3~')).toThrow(message);
  });
});
