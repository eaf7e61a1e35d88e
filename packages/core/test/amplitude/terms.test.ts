import { findGraphs, randomStream, type Setup, type TermOptions } from '@grace-susy/core';
import { describe, expect, it } from 'vitest';
import { compileStateSampler, compileTerms } from '../../src/amplitude/index.js';
import { ALPHA_S, MASSLESS, pointsOf, setupOf, valuesOf, worstRatio } from './setups.js';

function termsOf({ graphs, amplitudeOptions }: Setup, point: Float64Array, options: TermOptions) {
  const terms = compileTerms(graphs, { ...amplitudeOptions, ...options });
  const values = new Float64Array(terms.powers.length);
  terms.evaluate(point, 1, values);
  return new Map(terms.powers.map((power, k) => [power, values[k]]));
}

describe('|M|² by powers of the couplings', () => {
  const [text, card] = ['u d > u d g', { widths: { default: 2 }, parameters: MASSLESS }];
  const setup = setupOf(text, card);
  const point = pointsOf(setup, 300, 1);
  const terms = termsOf(setup, point, { runningOrder: 'QCD' });

  it('gives the amplitude at another αs', () => {
    expect([...terms.keys()]).toEqual([2, 4, 6]);
    const other = setupOf(text, { ...card, parameters: { ...MASSLESS, alphas: 4 * ALPHA_S } });
    const scaled = [...terms].reduce((sum, [power, value]) => sum + 2 ** power * value, 0);
    expect(worstRatio([scaled], valuesOf(other, point))).toBeLessThan(1e-12);
  });

  it('keeps the interference alone', () => {
    const pure = [1, 3].map((QCD) => valuesOf(setupOf(text, { ...card, process: { orders: { QCD } } }), point)[0]);
    const kept = termsOf(setup, point, { squaredOrders: [{ order: 'ELWK', relation: '==', power: 2 }] });
    expect([...kept.keys()]).toEqual([0]);
    expect(worstRatio([kept.get(0)!], [valuesOf(setup, point)[0] - pure[0] - pure[1]])).toBeLessThan(1e-10);
  });

  it('is zero where no term passes', () => {
    expect([...termsOf(setup, point, { squaredOrders: [{ order: 'QCD', relation: '>', power: 6 }] })]).toEqual([
      [0, 0],
    ]);
  });

  it('draws colour flows at the g_s of the point', () => {
    // A gluon exchanges the colours of u and c, and a photon or Z does not.
    const scattering = setupOf('u c > u c', card);
    const sampler = compileStateSampler(scattering.graphs, { runningOrder: 'QCD' });
    const states = sampler.sample(pointsOf(scattering, 300, 2), 2, randomStream(1, 'test'), Float64Array.of(1e-3, 1e3));
    expect(states.map(({ colours }) => colours[0][0] === colours[2][0])).toEqual([true, false]);
  });

  it('has 2 → 1 as the decay, but for the averages', () => {
    const decay = setupOf('Z > u u~', card);
    const { initial, final } = decay.process;
    const graphs = findGraphs(decay.model, { initial: final, final: initial });
    const e = initial[0].mass.hi / 2;
    const fusion = termsOf({ ...decay, graphs }, Float64Array.of(e, 0, 0, e, e, 0, 0, -e, 2 * e, 0, 0, 0), {});
    const [decayed] = valuesOf(decay, Float64Array.of(2 * e, 0, 0, 0, e, e, 0, 0, e, -e, 0, 0));
    expect(worstRatio([36 * fusion.get(0)!], [3 * decayed])).toBeLessThan(1e-13);
  });
});
