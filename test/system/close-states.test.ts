// Two states within some widths of each other. The true rates come from the same physics in a form that has no such pair.
import { describe, expect, test } from 'vitest';
import { grace, scratch } from '../grace.js';

function integrated(...cards: object[]) {
  const named = cards.map((card, k) => [
    `${k}.json`,
    { integration: { accuracy: 0.005 }, defaultPlots: false, ...card },
  ]);
  const files = Object.fromEntries(named);
  const { answers } = grace(['integrate', '--json', '--threads', '1', ...Object.keys(files)], scratch(files));
  expect(answers.map(({ failure }) => failure)).toEqual(cards.map(() => undefined));
  return answers;
}

const spoiling = ({ warnings }) => warnings.filter((text) => text.includes('spoil'));
/** The rate as its warning corrects it. */
const corrected = (answer) => (answer.value * Number(/about ([\d.]+) %/.exec(spoiling(answer)[0])![1])) / 100;
const expectRatio = (ratio: number, slack: number) => expect(Math.abs(ratio - 1), `ratio ${ratio}`).toBeLessThan(slack);

describe('off shell', () => {
  // The wino couples to the left-handed sbottom and λ″ to the right-handed one, so the graphs of sb1 and sb2 cancel.
  const others = ['L1', 'L2', 'L3', 'E1', 'E2', 'E3', 'Q1', 'Q2', 'U1', 'U2', 'D1', 'D2', 'U3'];
  const parameters = {
    ...Object.fromEntries(others.map((name) => [`soft${name}`, 4000])),
    ...{ softQ3: 1200, softD3: 1195, Ab: 0, At: 0, mu: 800, tanBeta: 1.5, M2: 300, M1: 3000, M3: 3000 },
    lambdaDoublePrime113: 0.1,
  };
  const wino = { model: 'rpv', parameters };
  const unequal = { sb1: 3, sb2: 30 };

  test('computed widths leave a decay as it is, and given ones get a warning that has the true rate', () => {
    const decay = { ...wino, process: 'n1 > u d b' };
    const [without, computed, given] = integrated({ ...decay, widths: { default: 0 } }, decay, {
      ...decay,
      widths: unequal,
    });
    expectRatio(computed.value / without.value, 0.01);
    expect(spoiling(computed)).toEqual([]);
    expect(given.value / without.value).toBeGreaterThan(1.2);
    expect(spoiling(given)).toEqual([expect.stringMatching(/between sb1 and sb2.*give both one width/)]);
    expectRatio(corrected(given) / without.value, 0.02);
  });

  test('computed widths give way at three quarters of the mass too', () => {
    const decay = { ...wino, parameters: { ...parameters, mu: 1000, M2: 900 }, process: 'n1 > u d b' };
    const [without, computed] = integrated({ ...decay, widths: { default: 0 } }, decay);
    expectRatio(computed.value / without.value, 0.005);
  });

  test('the decay of a chain is tested, and its total width is not spoiled', () => {
    const pair = { ...wino, process: 'p p > x1+ n1', sqrtS: 13000, integration: { accuracy: 0.01 } };
    const decayed = { ...pair, process: 'p p > x1+ n1, n1 > u d b', resonances: 'on-shell', widths: unequal };
    const [whole, given] = integrated(pair, decayed);
    // The Majorana wino decays into u d b or into their antiquarks.
    expectRatio(corrected(given) / (whole.value / 2), 0.04);
  });

  test('at the LHC, where the same lines can resonate, the warning has production times branching ratio', () => {
    const lhc = { ...wino, sqrtS: 13000, integration: { accuracy: 0.01 } };
    const cuts = [4, 5].map((leg) => ({ on: 'pt', legs: [leg], min: 1 }));
    const whole = { ...lhc, beams: { particle: 'p' }, process: 'u d~ > x1+ u d b', cuts, scale: 300 };
    const [pair, computed, equal] = integrated({ ...whole, process: 'u d~ > x1+ n1', cuts: [] }, whole, {
      ...whole,
      widths: { sb1: 11, sb2: 11 },
    });
    expect(computed.value / (pair.value / 2)).toBeGreaterThan(1.08);
    expectRatio(corrected(computed) / (pair.value / 2), 0.03);
    // Nor is the wino's own tiny width taken for a fault.
    expect(spoiling(equal)).toEqual([]);
    expectRatio(equal.value / (pair.value / 2), 0.03);
  });
});

test('on shell, the warning has the rate of the unmixed states', () => {
  // At tan β = 1 the smuons are degenerate, so the least muon mass mixes them fully, and with the phase of μ.
  const parameters = { softL2: 200, softE2: 200, M2: 300, M1: 100, mu: 600, muPhase: 1, tanBeta: 1 };
  const [unmixed, mixed] = integrated(
    ...[0, 1e-5].map((muonMass) => ({ process: 'n2 > mu- mu+ n1', parameters: { ...parameters, muonMass } })),
  );
  expect(spoiling(unmixed)).toEqual([]);
  expect(unmixed.value / mixed.value).toBeGreaterThan(2);
  expect(spoiling(mixed)).toEqual([expect.stringMatching(/between smuon1 and smuon2.*peaks overlap/)]);
  expectRatio(corrected(mixed) / unmixed.value, 0.1);
});

test('a scalar and a pseudoscalar overlap without mixing', () => {
  const [answer] = integrated({ process: 'mu- mu+ > b b~', sqrtS: 300 });
  expect(spoiling(answer)).toEqual([]);
});
