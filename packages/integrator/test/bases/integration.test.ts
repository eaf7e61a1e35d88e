import { describe, expect, test } from 'vitest';
import { CASES } from '../../../../bench/pull-cases.js';
import { pulls } from '../../../../bench/pulls.js';
import { channelsFor, lorentzian, meanAndWidth, run, toy } from './toys.js';

const bump = lorentzian(0.3, 0.01).density;
const peaked = toy(3, (x, y, z) => bump(x) * bump(y) * 2 * z);
const steps = ({ iterations }, step) => iterations.filter((iteration) => iteration.step === step);
const texts = ({ remarks }) => remarks.map(({ text }) => text).join(' ');

describe('the errors are honest', () => {
  test.each([
    ['two peaks', toy(2, (x, y) => bump(x) * bump(y)), 0.01],
    ['the edge of a cut within a stratum', toy(1, (x) => (x < 0.7123 ? (2 * x) / 0.7123 ** 2 : 0)), 0.002],
    ['weights with a long tail', toy(2, (x, y) => Math.abs(x - y) ** -0.4 * 0.48), 0.02],
  ])('for %s', (_name, integrand, accuracy) => {
    const results = Array.from({ length: 100 }, (_, seed) => run(integrand, { accuracy }, { seed }));
    const { mean, width } = meanAndWidth(results.map(({ value, uncertainty }) => (value - 1) / uncertainty));
    expect(Math.abs(mean)).toBeLessThan(0.35);
    expect(Math.abs(width - 1)).toBeLessThan(0.25);
  });

  test.each(['chargino-photon', 'four-fermions', 'window-bhabha'])('for a sample of the seeds of %s', (name) => {
    const { mean, width } = pulls({ ...CASES[name], accuracy: 0.01 }, 6);
    expect(Math.abs(mean)).toBeLessThan(1.4);
    expect(Math.abs(Math.log(width))).toBeLessThan(1.1);
  });
});

test('a constant is exact', () => {
  expect(run(toy(2, () => 3, { wildDimensions: 0 }))).toMatchObject({
    value: expect.closeTo(3, 12),
    uncertainty: 0,
    efficiency: expect.closeTo(1, 12),
    remarks: [],
  });
});

test('grids lower the error of a peak, and strata that of a ridge', () => {
  const error = (integrand, options) => run(integrand, { ncall: 20_000, itmx1: 5, itmx2: 1, ...options }).uncertainty;
  expect(error(peaked, { nwild: 0, ig: [0, 0, 0] })).toBeGreaterThan(10 * error(peaked, { nwild: 0 }));
  const ridge = toy(2, (x, y) => 1 + Math.cos(2 * Math.PI * (x - y)));
  expect(error(ridge, { nwild: 0 })).toBeGreaterThan(5 * error(ridge, {}));
});

test('the grid is frozen for the result, and observers see exactly its points', () => {
  let [sum, count] = [0, 0];
  const observe = (points, weights) => {
    for (let i = 0; i < points.count; i++, count++) sum += weights[i];
  };
  const peaks = [lorentzian(0.2, 1e-3), lorentzian(0.8, 0.1)];
  const integrand = toy(2, (x, y) => (peaks[0].density(x) + peaks[1].density(x)) * y, channelsFor(2, peaks));
  const result = run(integrand, { accuracy: 2e-4 }, { observe });
  expect(count).toBe(result.calls);
  expect(sum / count).toBeCloseTo(result.value, 10);
  expect(Math.abs(result.value - 1)).toBeLessThan(4 * result.uncertainty);
  expect(run(integrand, { ncall: 1000, itmx1: 3, itmx2: 1 }).state.channels).toEqual(
    run(integrand, { ncall: 1000, itmx1: 3, itmx2: 4, accuracy: 1e-5 }).state.channels,
  );
});

test('channel weights follow the integrand, and a needless channel is dropped', () => {
  const peaks = [lorentzian(0.2, 1e-9), lorentzian(0.5, 1e-6), lorentzian(0.8, 1e-7)];
  const integrand = toy(2, (x) => 0.9 * peaks[0].density(x) + 0.1 * peaks[2].density(x), channelsFor(2, peaks));
  const { state, value, uncertainty } = run(integrand);
  expect(state.channels).toMatchObject([
    { index: 0, share: expect.closeTo(0.9, 1) },
    { index: 2, share: expect.closeTo(0.1, 1) },
  ]);
  expect(Math.abs(value - 1)).toBeLessThan(4 * uncertainty);
});

test('states and tallies survive JSON', () => {
  const carry = (value) => JSON.parse(JSON.stringify(value));
  expect(run(peaked, { accuracy: 0.01 }, { carry })).toEqual(run(peaked, { accuracy: 0.01 }));
});

describe("the paper's options", () => {
  test('ncall, itmx1 and itmx2 set the iterations, and an accuracy that is missed is said', () => {
    const result = run(peaked, { ncall: 3000, itmx1: 4, itmx2: 3, acc2: 0.001 });
    expect([steps(result, 'grid').length, steps(result, 'integration').length]).toEqual([4, 3]);
    for (const { calls } of result.iterations) expect(Math.abs(calls / 3000 - 1)).toBeLessThan(0.2);
    expect(result.accuracyReached).toBe(false);
    expect(texts(result)).toMatch(/accuracy of 0.001 % was not reached/);
  });

  test('acc1 and acc2 end their steps', () => {
    const result = run(peaked, { ncall: 3000, itmx1: 50, acc1: 5, acc2: 0.3 });
    for (const [step, accuracy] of [
      ['grid', 0.05],
      ['integration', 0.003],
    ]) {
      const errors = steps(result, step).map(({ cumulative }) => cumulative.uncertainty / cumulative.value);
      expect(errors.findIndex((error) => error <= accuracy)).toBe(errors.length - 1);
    }
  });

  test('itmx1 = 0 adapts nothing, and acc2 = 0 runs every iteration', () => {
    const result = run(peaked, { ncall: 3000, itmx1: 0, itmx2: 4, acc2: 0 });
    expect(result.state.channels[0].grid).toBeUndefined();
    expect(steps(result, 'integration')).toHaveLength(4);
    expect(texts(result)).not.toMatch(/Infinity|NaN/);
  });

  test('are refused past their limits, and for more variables than there are', () => {
    expect(() => run(peaked, { ncall: 1e12 })).toThrow(/"ncall" is limited to 100,000,000/);
    expect(() => run(peaked, { nwild: 4 })).toThrow(/"nwild" is for 4 variables, but this integral has 3/);
    expect(() => run(peaked, { ig: [1, 1, 1, 1] })).toThrow(/"ig"/);
  });
});

describe('a failing integration', () => {
  test('says that the cuts leave nothing', () => {
    const result = run(toy(2, () => 0));
    expect(result.value).toBe(0);
    expect(texts(result)).toMatch(/cuts leave nothing/);
  });

  test('is not one whose cuts leave little', () => {
    const { value, uncertainty, calls } = run(
      toy(2, (x, y) => (x < 0.02 && y > 0.98 ? 2500 : 0)),
      { accuracy: 0.01 },
    );
    expect(Math.abs(value - 1)).toBeLessThan(4 * uncertainty);
    expect(calls).toBeLessThan(1e5);
  });

  test('warns of a pole that is not integrable', () => {
    expect(
      texts(
        run(
          toy(2, (x, y) => (x - y) ** -2),
          { ncall: 5000, itmx2: 5 },
        ),
      ),
    ).toMatch(/single point/);
  });

  test('warns of iterations that disagree', () => {
    let calls = 0;
    const drifting = toy(1, (x) => x + calls++ * 1e-5);
    expect(texts(run(drifting, { ncall: 1000, itmx2: 5, accuracy: 1e-6 }))).toMatch(/iterations disagree/);
  });

  test('names an integrand that is not finite', () => {
    expect(() => run(toy(1, () => NaN))).toThrow(/needs a cut or a width/);
  });
});
