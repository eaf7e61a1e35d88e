import { verifyModel } from '@grace-susy/core';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../../../test/grace.js';
import { collect } from '../../../core/src/model/lagrangian/collect.js';
import { modelOf, squaredAmplitude, verticesOf } from '../../../core/test/model/models.js';

const model = modelOf({});

test('every vertex keeps the laws and has its conjugate, and processes are gauge invariant', () => {
  expect(verifyModel(model, { processes: 100 }).map(({ passed }) => passed)).toEqual(Array(5).fill(true));
});

describe.each([
  ['parameters', () => model],
  [
    'a file of eight digits',
    () => {
      const text = model.slha().replace(/(\.\d{8})\d+/g, '$1');
      return modelOf({ slha: `${scratch({ 'point.slha': text })}/point.slha` });
    },
  ],
])('from %s', (_, build) => {
  const point = build();
  // prettier-ignore
  test.each([
    'a t1 t2~', 'g t1 t2~', 'g g b1 b2~', 'a a ta1- ta2+', 'Z el- er+', 'W+ er- sve~', 'a sve sve~', 'A t1 t1~',
    'Z h h', 'Z h H', 'Z Z A', 'a W+ H-', 'Z W+ H-', 'a G+ H-', 'a n1 n1', 'a n1 n2', 'a x1+ x2-',
  ])('there is no vertex %s', (names) => expect(verticesOf(point, names)).toEqual([]));
});

test('with the tree-level values as inputs, Higgs mode 2 has the vertices of mode 1', () => {
  const [tanBeta, mA, { zMass, wMass }] = [7, 260, model.parameters];
  const beta = Math.atan(tanBeta);
  const root = Math.sqrt((mA ** 2 + zMass ** 2) ** 2 - (2 * mA * zMass * Math.cos(2 * beta)) ** 2);
  const [amh1, amh2] = [-root, root].map((term) => Math.sqrt((mA ** 2 + zMass ** 2 + term) / 2));
  const al = Math.atan((Math.tan(2 * beta) * (mA ** 2 + zMass ** 2)) / (mA ** 2 - zMass ** 2)) / 2;
  const first = modelOf({ parameters: { tanBeta, amh3: mA, ihiggs: 1 } });
  const second = modelOf({ parameters: { tanBeta, amh3: mA, ihiggs: 2, amh1, amh2, amhc: Math.hypot(mA, wMass), al } });
  const withHiggs = second.vertices().filter(({ fields }) => fields.some(({ name }) => /Higgs|Goldstone/.test(name)));
  expect(withHiggs.length).toBeGreaterThan(500);
  for (const { fields, terms } of withHiggs) {
    const names = fields.map(({ name }) => name).join(' ');
    const opposite = verticesOf(first, names).flatMap((twin) =>
      twin.terms.map((t) => ({ ...t, coupling: t.coupling.neg() })),
    );
    const sizes = collect([...terms, ...opposite], fields).map(({ coupling }) => coupling.size());
    expect(Math.max(0, ...sizes), names).toBeLessThan(1e-11 * wMass ** (4 - fields.length));
  }
});

test('a squark decays to a massless quark and a gluino with |M|² = 8/3 g_s² (M² − m²)', () => {
  const heavy = modelOf({ parameters: { M3: 300, upMass: 0 } });
  const expected = (8 / 3) * heavy.parameters.gs ** 2 * (heavy.particle('ur')!.mass.hi ** 2 - 300 ** 2);
  expect(squaredAmplitude(heavy, 'ur > u go').value / expected).toBeCloseTo(1, 12);
});
