import { describe, expect, it } from 'vitest';
import { WidthPolicy } from '../../src/widths/index.js';
import { nearRealVectors } from '../../src/widths/near-real-vectors.js';
import { integrateSync, propagatorsOf } from '../../src/host.js';
import { registry } from '../run/cards.js';
import { contextOf, WIDTHS } from './context.js';

const MASSIVE = { parameters: {} };
const atLeast = (on: string, legs: number[], min: number) => ({ cuts: [{ on, legs, min }] });

it.each([
  ['11 -11 > 11 -12 2 -1', MASSIVE, ['photon']],
  ['11 -11 > 11 -12 2 -1', atLeast('angle', [1, 3], 0.002), ['photon']],
  ['11 -11 > 11 -12 2 -1', atLeast('pt', [3], 10), []],
  ['11 -11 > 11 -11 13 -13', MASSIVE, ['photon']],
  ['11 -11 > 24 -24 13 -13', MASSIVE, ['photon']],
  ['11 -11 > 24 -24 13 -13', { ...MASSIVE, ...atLeast('mass', [5, 6], 10) }, []],
  ['11 -11 > 6 -6 1 -1', MASSIVE, ['gluon', 'photon']],
  ['11 -11 > 13 -14 2 -1', MASSIVE, []],
  ['11 -11 > 22 6 -6', MASSIVE, []],
  ['11 -11 > 12 -12 24 -24', { sqrtS: 1500 }, []],
  ['11 -11 > 5 -5 2 -1 13 -14', {}, []],
])('tells which vectors of %s come near Q² = 0 (%#)', (legs, card, names) => {
  const context = contextOf(legs, card);
  const found = nearRealVectors(context, propagatorsOf(context.graphs));
  expect([...new Set(found.map(({ particle }) => particle.name))].sort()).toEqual(names);
});

describe('a rate with a nearly real vector', () => {
  const rate = (card) => integrateSync({ ...card, integration: { accuracy: 0.015 } }, registry).estimate.value;

  // Without widths the Ward identity is exact, and lines that stay off shell need none.
  it.each([
    ['sm', 't', ['t', 't-bar', 'd', 'd-bar']],
    ['mssm', 'gluino', ['gluino', 'gluino', 'd', 'd-bar']],
  ])('does not depend on the width of an off-shell %s %s beside a gluon', (model, particle, final) => {
    const withWidth = (width: number) =>
      rate({
        model,
        process: { initial: ['u', 'u-bar'], final, orders: { QCD: 4, ELWK: 0 } },
        parameters: model === 'mssm' ? { M3: 400 } : {},
        sqrtS: 900,
        cuts: [5, 6].map((leg) => ({ on: 'pt', legs: [leg], min: 10 })),
        widths: { [particle]: width, default: 0 },
      });
    expect(withWidth(2) / withWidth(0)).toBeCloseTo(1, 1);
  });

  // By the narrow-width product, each of two resonances that do not interfere keeps its rate when they overlap.
  it('is not halved where two resonances overlap', () => {
    const withSplitting = (splitting: number) =>
      rate({
        process: { initial: ['e-', 'e+'], final: ['n1', 2000011, 'e+'] },
        parameters: { 'amsl(1,1)': 145, 'amsl(1,2)': 145 + splitting },
        sqrtS: 500,
        widths: { Z: 2.4952, 1000011: 0.01, 2000011: 0.01, n2: 1, n3: 1, n4: 1, default: 0 },
      });
    expect(withSplitting(1e-4) / withSplitting(1)).toBeCloseTo(1, 1);
  });
});

it.each([
  ['11 -11 > 11 -12 2 -1', undefined, 'all-lines', /note.*"all-lines" is used[^\n]*$/],
  // The only W that has a width decays into the electron, so no graph has both it and the photon.
  ['11 -11 > 11 -12 24', undefined, 's-channel', /^$/],
  ['11 -11 > 24 -24 13 -13', undefined, 'all-lines', /note: Lines that cannot resonate .*W-plus/],
  ['6 > 5 24 11 -11', undefined, 'all-lines', /note: Lines that cannot resonate .*\bt\./],
  ['11 22 > 11 24 13 -14', undefined, 'overall-factor', /^warning.*too low/],
  ['11 22 > 11 24 13 -14', 'all-lines', 'all-lines', /^warning.*orders of magnitude/],
  ['11 -11 > 11 -11 13 -13', undefined, 's-channel', /^$/],
] as const)('%s with the scheme %s uses %s, and says what it costs', (legs, chosen, scheme, said) => {
  const context = contextOf(legs, { ...MASSIVE, widths: WIDTHS, ...(legs.startsWith('6 >') && { sqrtS: undefined }) });
  const policy = new WidthPolicy({ widths: WIDTHS, widthScheme: chosen }, context.model);
  const { scheme: widthScheme, remarks } = policy.decide(context);
  expect(widthScheme).toBe(scheme);
  expect(remarks.map(({ level, text }) => `${level}: ${text}`).join('\n')).toMatch(said);
});
