import {
  bilinear,
  colourTensor,
  conjugate,
  derivative,
  fieldStrength,
  innerProduct,
  left,
  leviCivita,
  metric,
  order,
  plusConjugate,
  product,
  QuadComplex,
  right,
  sum,
  verifyModel,
  type Expression,
  type LagrangianContext,
} from '@grace-susy/core';
import { permuteVertex } from '../../src/model/lagrangian/vertex-algebra.js';
import { fermionGenerations, gaugeGroups, higgsDoublet } from '@grace-susy/model-sm';
import { describe, expect, test } from 'vitest';
import { areEqual } from '../../src/model/lagrangian/vertex-algebra.js';
import { extended, modelOf, squaredAmplitude, verticesOf } from '../model/models.js';

const FIELDS = [
  { name: 'S', pdg: 90, spin: 'scalar', mass: 500 },
  { name: 'X', pdg: 91, spin: 'vector', mass: 400 },
  { name: 'N', pdg: 92, spin: 'fermion', mass: 100 },
  { name: 'O', pdg: 93, spin: 'scalar', colour: 8, mass: 700 },
] as const;

const withTerm = (term: (field: LagrangianContext['field']) => Expression) =>
  extended({ fields: FIELDS, orders: ['NP'], lagrangian: ({ field }) => ({ term: term(field) }) });

const couplings = (model, names) =>
  verticesOf(model, names).flatMap(({ terms }) => terms.map(({ coupling }) => [coupling.re.hi, coupling.im.hi]));

describe('a Feynman rule', () => {
  test('holds every permutation of identical legs', () => {
    const model = withTerm((field) => product(0.5, ...Array(5).fill(field('S'))));
    expect(couplings(model, 'S S S S S')).toEqual([[60, 0]]);
    expect(model.maxVertexLegs).toBe(5);
  });

  test('has −i p for a derivative', () => {
    const model = withTerm((field) => product(field('X', 'mu'), field('h'), derivative('mu', field('S'))));
    const [{ coupling, lorentz }] = verticesOf(model, 'X h S')[0].terms;
    expect([coupling.re.hi, coupling.im.hi]).toEqual([0, -1]);
    expect(lorentz).toEqual([
      {
        kind: 'metric',
        slots: [
          { kind: 'polarisation', index: 0 },
          { kind: 'momentum', index: 2 },
        ],
      },
    ]);
  });

  test('changes sign when two fermion legs are exchanged', () => {
    const model = withTerm((field) => product(3, field('S'), bilinear(field('muon'), [], field('muon'))));
    expect(couplings(model, 'mu+ mu- S')).toEqual(Array(2).fill([3, 0]));
    // The sign of θ₁θ₀ and that of the flipped bilinear cancel for a scalar, and do not for a vector.
    expect(couplings(model, 'mu- mu+ S')).toEqual(Array(2).fill([3, 0]));
    expect(couplings(model, 'mu- mu+ a')[0][0]).toBe(-couplings(model, 'mu+ mu- a')[0][0]);
  });

  test('is one vertex for each set of orders, which add to the number of legs less two', () => {
    const model = withTerm((field) => product(order('NP'), ...Array(4).fill(field('h'))));
    expect(verticesOf(model, 'h h h h').map(({ orders }) => orders)).toEqual([{ ELWK: 2 }, { ELWK: 1, NP: 1 }]);
  });

  test('takes a whole power of an order', () => {
    const model = withTerm((field) => product(order('NP', 2), ...Array(4).fill(field('h'))));
    expect(verticesOf(model, 'h h h h').map(({ orders }) => orders)).toEqual([{ ELWK: 2 }, { NP: 2 }]);
    expect(() => order('NP', 0.5)).toThrow(/whole number/);
  });

  test('stays when its coupling is merely tiny', () => {
    expect(couplings(modelOf({ model: 'sm', parameters: { me: 1e-40 } }), 'e+ e- h')).toHaveLength(2);
    expect(couplings(modelOf({ model: 'sm', parameters: { me: 0 } }), 'e+ e- h')).toEqual([]);
  });

  test('is the same object when it is asked for again', () => {
    const model = modelOf({ model: 'sm' });
    expect(verticesOf(model, 'W+ t~ b')[0]).toBe(verticesOf(model, 'W+ t~ b')[0]);
  });

  test("of Fermi's interaction gives 64 G² (p_μ·p_ν̄e)(p_e·p_νμ)", () => {
    const model = withTerm((field) => {
      const current = (chi, psi) => bilinear(field(chi), ['mu'], left(field(psi)));
      return plusConjugate(product(2 * Math.SQRT2 * 1e-5, order('NP'), current('vm', 'mu-'), current('e-', 've')));
    });
    const { value, dot } = squaredAmplitude(model, 'mu- > e- ve~ vm', undefined, { NP: 1 });
    expect(value / (64e-10 * dot(0, 2) * dot(1, 3))).toBeCloseTo(1, 11);
  });

  test('of a contact term of identical fermions obeys the Fierz identity', () => {
    const contact = (term) => squaredAmplitude(withTerm(term), 'e- e+ > e- e+', 100, { NP: 1 }).value;
    const asCurrents = contact((field) => {
      const J = bilinear(field('e-'), ['mu'], left(field('e-')));
      return product(order('NP'), J, J);
    });
    const asPairs = contact((field) => {
      const pair = bilinear(conjugate(field('e-')), [], left(field('e-')));
      return product(2, order('NP'), conjugate(pair), pair);
    });
    expect(asPairs / asCurrents).toBeCloseTo(1, 11);
  });
});

test.each<[string, string, (field: LagrangianContext['field']) => Expression]>([
  ["a Majorana fermion's vector current", 'X N N', (f) => product(f('X', 'mu'), bilinear(f('N'), ['mu'], f('N')))],
  ['a bilinear of one chirality', 'S N N', (f) => product(f('S'), bilinear(right(f('N')), [], right(f('N'))))],
  ['a total derivative', 'X S S', (f) => derivative('mu', product(f('X', 'mu'), f('S'), f('S')))],
  ['f of one octet', 'O O O', (f) => product(colourTensor('f', 'a', 'b', 'c'), f('O', 'a'), f('O', 'b'), f('O', 'c'))],
  [
    'f^abc d^abd, whichever way its dummies are named',
    'O O S',
    (f) =>
      product(colourTensor('f', 'a', 'b', 'c'), colourTensor('d', 'b', 'a', 'd'), f('O', 'c'), f('O', 'd'), f('S')),
  ],
  ['ε of one vector', 'X X X X', (f) => product(leviCivita('a', 'b', 'c', 'd'), ...[...'abcd'].map((a) => f('X', a)))],
  [
    '{γ^μ, γ^ν} − 2 g^μν',
    'X Z mu+ mu-',
    (f) => {
      const muons = (...gammas) => bilinear(f('mu-'), gammas, f('mu-'));
      const identity = sum(muons('mu', 'nu'), muons('nu', 'mu'), product(-2, metric('mu', 'nu'), muons()));
      return product(f('X', 'mu'), f('Z', 'nu'), identity);
    },
  ],
])('%s makes no vertex', (_, names, term) => {
  expect(verticesOf(withTerm(term), names)).toEqual([]);
});

test.each(['g g g', 'g g g g', 'g go go', 'Z n1 n1', 'n2 n2 h'])(
  'the vertex %s is symmetric in its identical legs',
  (names) => {
    const [vertex] = verticesOf(modelOf({}), names);
    const [a, b] = vertex.fields[0] === vertex.fields[1] ? [0, 1] : [1, 2];
    const order = vertex.fields.map((_, leg) => (leg === a ? b : leg === b ? a : leg));
    expect(areEqual(permuteVertex(vertex, order), vertex)).toBe(true);
  },
);

test.each(['W+ W- Z', 'g g g g', 'e- x1+ sve~', 'go t t1~', 'Z n1 n3', 'g g t1 t1~', 'H+ t~ b'])(
  'the rule for %s comes back when it is given as a bare vertex',
  (names) => {
    const model = modelOf({});
    const [vertex] = verticesOf(model, names);
    const bare = { ...vertex, fields: vertex.fields.map(({ name }) => name), orders: { NP: 1 } };
    const twice = extended({ verified: true, orders: ['NP'], vertices: () => [bare] }, { model: 'mssm' });
    const copy = verticesOf(twice, names).find(({ orders }) => orders.NP)!;
    expect(areEqual({ ...copy, orders: vertex.orders }, vertex)).toBe(true);
  },
);

test('i S N̄ γ5 N is hermitian and gives |M|² = 8 M²', () => {
  const model = withTerm((f) => {
    const gamma5 = sum(right(f('N')), product(-1, left(f('N'))));
    return product(QuadComplex.I, f('S'), bilinear(f('N'), [], gamma5));
  });
  expect(squaredAmplitude(model, 'S > N N').value / (8 * 500 ** 2)).toBeCloseTo(1, 12);
});

test('the chromomagnetic dipole, with up to five legs, is hermitian and gauge invariant', () => {
  const lagrangian = (context) => {
    const [G] = fieldStrength(gaugeGroups(context)[2], 'mu', 'nu').components('a');
    const H = higgsDoublet(context).components('i');
    const { Q, D } = fermionGenerations(context)[2];
    const dipole = bilinear(conjugate(D.components('i')[0]), ['mu', 'nu'], innerProduct(H, Q.components('j')));
    return { dipole: plusConjugate(product({ re: 1e-6, im: 2e-6 }, colourTensor('T', 'a', 'i', 'j'), G, dipole)) };
  };
  const checks = verifyModel(extended({ lagrangian }), { besides: modelOf({ model: 'sm' }), processes: 30 });
  expect(checks.map(({ passed }) => passed)).toEqual(Array(5).fill(true));
});
