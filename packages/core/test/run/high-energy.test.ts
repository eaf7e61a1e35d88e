import { describe, expect, it } from 'vitest';
import { compileStateSampler } from '../../src/amplitude/index.js';
import { integrateSync, randomPoints } from '../../src/host.js';
import { prepare, randomStream } from '../../src/index.js';
import { registry } from './cards.js';

const MEASURED = { Z: 2.4952, 'W+': 2.085, default: 0 };

function cardOf(legs: string, sqrtS: number, widths: object = { default: 0 }, cuts: object[] = []) {
  const [initial, final] = legs.split(' > ').map((side) => side.split(' '));
  const central = { on: 'eta', legs: [3], min: -1, max: 1 };
  return {
    model: 'sm',
    process: { initial, final },
    sqrtS,
    widths,
    cuts: [central, ...cuts],
    integration: { accuracy: 0.02 },
  };
}

const rate = (...card) => integrateSync(cardOf(...card), registry);

// The Z width leaves an amplitude that grows as sΓ/M³ with four longitudinal legs, and stays at Γ/M with two.
describe('a width far from its pole', () => {
  const share = ({ remarks }) => remarks.map(({ text }) => /about ([\d.]+) % of/.exec(text)?.[1]).find(Boolean);

  it.each([
    ['W+ W- > W+ W-', 5000, []],
    [
      'e- e+ > W+ W- ve ve~',
      20_000,
      [
        { on: 'mass', legs: [3, 4], min: 10_000 },
        { on: 'mass', legs: [5, 6], min: 200 },
      ],
    ],
  ])('is left out in %s at %s GeV, or else gets a warning that tells its effect', (legs, sqrtS, cuts) => {
    const [mended, exact] = [MEASURED, { default: 0 }].map((widths) => rate(legs, sqrtS, widths, cuts));
    expect(mended.estimate.value / exact.estimate.value).toBeCloseTo(1, 1);
    expect(mended.remarks.map(({ text }) => text).join()).toMatch(/cannot resonate .*: Z/);
    const damped = integrateSync({ ...cardOf(legs, sqrtS, MEASURED, cuts), widthScheme: 's-channel' }, registry);
    expect(exact.estimate.value / damped.estimate.value).toBeLessThan(0.8);
    expect(Math.abs(share(damped) / 100 - exact.estimate.value / damped.estimate.value)).toBeLessThan(0.1);
    expect(share(exact)).toBeUndefined();
  });

  it.each([
    ['W+ W- > W+ W-', 500],
    ['W+ W- > e- e+', 3000],
    ['e- e+ > W+ W-', 30_000],
  ])('gets none in %s at %s GeV', (legs, sqrtS) => expect(share(rate(legs, sqrtS, MEASURED))).toBeUndefined());
});

// Far above all masses, σ s at fixed angles is a constant, and so is the share of each helicity.
describe('where graphs cancel by more digits than a double has', () => {
  it.each([
    ['W+ W- > W+ W-', 1e8],
    ['e- e+ > W+ W-', 1e12],
  ])('%s falls as 1/s up to %s GeV', (legs, sqrtS) => {
    const [low, high] = [3e4, sqrtS].map((energy) => rate(legs, energy).estimate.value * energy ** 2);
    expect(high / low).toBeCloseTo(1, 3);
  });

  it('events keep their helicities', () => {
    const { graphs, process } = prepare(cardOf('W+ W- > W+ W-', 1e8), registry);
    const [low, high] = [3e4, 1e8].map((sqrtS) => {
      const momenta = randomPoints(process, sqrtS, 200, randomStream(1, 'points'));
      const states = compileStateSampler(graphs).sample(momenta, 200, randomStream(1, 'states'));
      return states.filter(({ helicities }) => helicities.every((helicity) => helicity === 0)).length;
    });
    expect(Math.abs(high - low)).toBeLessThan(3);
  });

  it('what quadruple precision cannot hold either is refused', () => {
    expect(() => rate('W+ W- > W+ W-', 1e10)).toThrow(/more digits than quadruple precision/);
    expect(() => rate('e- e+ > mu- mu+', 1e30)).toThrow(/Planck mass/);
  });
});
