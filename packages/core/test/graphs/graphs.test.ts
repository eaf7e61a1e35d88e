import { describeProcess } from '@grace-susy/core';
import { listGraphs, pickGraphs, symmetryFactor } from '@grace-susy/core/host';
import { describe, expect, it } from 'vitest';
import { MASSLESS, pointsOf, setupOf, valuesOf, worstRatio } from '../amplitude/setups.js';

describe('graphs', () => {
  // Trees with cubic and quartic vertices on n labelled legs, as Mangano and Parke count them for gluons.
  it.each([
    [2, 4],
    [3, 25],
    [4, 220],
    [5, 2485],
    [6, 34300],
    [7, 559405],
  ])('two gluons make %i in %i ways', (gluons, count) => {
    expect(setupOf(`g g >${' g'.repeat(gluons)}`).graphs.count).toBe(count);
  });

  it('are listed once each, as trees', () => {
    const { graphs } = setupOf('g g > t t-bar g g');
    const listed = [...listGraphs(graphs)];
    const outlines = listed.map(({ lines }) =>
      lines
        .map(({ legs }) => legs)
        .sort()
        .join(),
    );
    expect(new Set(outlines).size).toBe(graphs.count);
    for (const { vertices, lines, external } of listed) {
      const ends = [...external, ...lines.flatMap(({ from, to }) => [from, to])];
      expect(vertices.map(({ fields }) => fields.length)).toEqual(
        vertices.map((_, k) => ends.filter((end) => end === k).length),
      );
      expect(lines).toHaveLength(vertices.length - 1);
    }
  });

  it('split by their orders', () => {
    const count = (orders?: object) => setupOf('u u-bar > d d-bar s s-bar', { process: { orders } }).graphs.count;
    expect(count({ QCD: 0 }) + count({ qcd: 2 }) + count({ QCD: 4, ELWK: 0 })).toBe(count());
  });

  it('give the same amplitude one by one as with shared currents', () => {
    const setup = setupOf('e- e+ > n1 n1 mu- mu+', { model: 'mssm', parameters: MASSLESS });
    const graphs = pickGraphs(
      setup.graphs,
      Array.from({ length: setup.graphs.count }, (_, k) => k + 1),
    );
    const p = pointsOf(setup, 1000);
    expect(worstRatio(valuesOf({ ...setup, graphs }, p), valuesOf(setup, p))).toBeLessThan(1e-12);
  });
});

describe('a selection of graphs', () => {
  it.each([
    ['e- e+ > photon x1+ x1-', { with: ['snu-e'] }, 'note', /4 of the 24/],
    ['e- e+ > mu- mu+', { without: ['Z', 'Higgs1', 'Higgs2', 'Higgs3'] }, 'note', /1 of the 5/],
    ['e- e+ > photon photon', { only: [1] }, 'warning', /breaks gauge invariance/],
    ['e- e+ > mu- nu-mu-bar u d-bar', { with: ['nu-e'] }, 'warning', /breaks gauge invariance/],
    ['e- e+ > W+ W-', { with: ['nu-e'] }, 'warning', /breaks gauge invariance/],
  ])('in %s, %j, gets a %s', (text, graphs, level, words) => {
    const remarks = setupOf(text, { model: 'mssm', graphs }).remarks();
    expect(remarks).toContainEqual({ level, text: expect.stringMatching(words) });
  });
});

describe('a process', () => {
  it('has 1/n! for identical final particles', () => {
    const { process } = setupOf('e- e+ > photon Z photon Z photon');
    expect(symmetryFactor(process)).toBe(1 / 12);
    expect(describeProcess(process)).toBe('electron positron → photon Z photon Z photon');
  });

  it.each([
    ['e- e+ > muom mu+', {}, /no particle "muom". Did you mean "muon"/],
    ['e- e+ > mu- mu-', {}, /does not conserve .*charge/],
    ['photon photon > photon photon', {}, /no graphs at tree level/],
    ['e- e+ > mu- mu+', { process: { orders: { QCD: 1 } } }, /no graphs with QCD = 1; it has 3 at other orders/],
    ['e- e+ > mu- mu+', { process: { orders: { QDC: 0 } } }, /Did you mean "QCD"/],
    ['e- e+ > photon Z', { process: { helicities: { 3: [0] } } }, /no helicity 0: photon has -1, 1/],
    ['e- e+ > photon Z', { process: { helicities: { 5: [1] } } }, /legs from 1 to 4/],
    ['e- e+ > photon Z', { process: { polarisation: { 1: 80 } } }, /from -1 up to 1/],
    ['e- e+ > photon Z', { process: { polarisation: { 1: { linear: 1 } } } }, /no vector/],
    ['e- e+ > photon Z', { process: { polarisation: { 1: 0.5 }, helicities: { 1: [1] } } }, /given twice/],
    ['e- e+ > photon Z', { graphs: { only: [3] } }, /no graph 3: .* 1 to 2/],
    ['e- e+ > photon Z', { graphs: { with: ['W+'] } }, /leaves no graphs/],
    ['e- e+ > photon Z', { xi: { Higgs: 2 } }, /vector boson/],
    [`e- e+ >${' photon'.repeat(9)}`, {}, /3 to 10 legs/],
  ])('%s with %j is refused', (text, card, message) => {
    expect(() => setupOf(text, card)).toThrow(message);
  });
});
