// Chains against branching ratios and other programs, and automatic decays against chains.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomStream } from '@grace-susy/core';
import { describe, expect, it } from 'vitest';
import {
  cosine,
  dot,
  eventsFor,
  MASSLESS,
  meanOf,
  momentumOf,
  run,
  seenFrom,
} from '../../packages/core/test/decays/runs.js';
import { ROOT } from '../grace.js';

const [Z_MASS, W_MASS, ALPHA] = [91.1876, 80.379, 1 / 128];
const SIN2 = 1 - (W_MASS / Z_MASS) ** 2;
const WIDTHS = { Z: 2.5, 'W+': 2.1, t: 1.6, default: 0 };
const SM = { model: 'sm', parameters: MASSLESS, widths: WIDTHS, sqrtS: 500 };

/** Γ = N α M (gV² + gA²) / (12 sin²θ cos²θ), over the width on the card. */
function ratioOfZ(isospin: number, charge: number, colours = 1) {
  const couplings = (isospin - 2 * charge * SIN2) ** 2 + isospin ** 2;
  return (colours * ALPHA * Z_MASS * couplings) / (12 * SIN2 * (1 - SIN2)) / WIDTHS.Z;
}
const [CHARGED, NEUTRINO] = [ratioOfZ(-0.5, -1), ratioOfZ(0.5, 0)];

function expectRatio({ estimate }, { estimate: base }, ratio: number) {
  const error = Math.hypot(estimate.uncertainty / estimate.value, base.uncertainty / base.value);
  expect(Math.abs(estimate.value / base.value / ratio - 1)).toBeLessThan(4 * error);
  expect(error).toBeLessThan(0.012);
}

describe('a chain gives the cross section times its branching ratios', async () => {
  const pair = { ...SM, sqrtS: 250, resonances: 'on-shell' };
  const base = await run({ ...pair, process: 'e- e+ > Z Z' }, 0.003);

  it.each([
    ['Z > mu- mu+, Z > ve ve~', {}, 2 * CHARGED * NEUTRINO],
    ['Z > mu- mu+, Z > mu- mu+', {}, CHARGED ** 2],
    // The masses of the leptons make these four combinations.
    ['Z > l- l+', { parameters: {} }, (2 * CHARGED) ** 2],
    ['Z > l- l+, Z > e- e+', {}, 3 * CHARGED ** 2],
  ])('for %s', async (decays, more, ratio) => {
    expectRatio(await run({ ...pair, ...more, process: `e- e+ > Z Z, ${decays}` }, 0.01), base, ratio);
  });

  it('off shell too as the widths shrink, but for the tails beyond the window', async () => {
    const narrow = { ...pair, resonances: 'breit-wigner', widths: { Z: WIDTHS.Z / 1000 } };
    const [chain, stable] = await Promise.all(
      ['e- e+ > Z Z, Z > mu- mu+', 'e- e+ > Z Z'].map((process) => run({ ...narrow, process }, 0.005)),
    );
    expectRatio(chain, stable, (1000 * CHARGED * (2 / Math.PI) * Math.atan(30)) ** 2);
    expect(chain.remarks.map(({ text }) => text).join()).toMatch(/branching ratio of 3\d.*width of Z/);
  });
});

it.each([
  [
    'below threshold',
    'e- e+ > W+ W-, W+ > mu+ vm, W- > e- ve~',
    'e- e+ > W+ W- > mu+ vm e- ve~',
    158,
    {
      'W+': [
        [3, 4],
        [5, 6],
      ],
    },
  ],
  [
    'within another',
    'e- e+ > t t~, (t > b W+, W+ > mu+ vm)',
    'e- e+ > t W+ > b mu+ vm t~',
    350,
    { t: [[3, 4, 5]], 'W+': [[4, 5]] },
  ],
])('a resonance %s gives the integral of its graphs over its window', async (_, chain, whole, sqrtS, windows) => {
  const masses = { t: 173, 'W+': W_MASS };
  const cuts = Object.entries(windows).flatMap(([name, sets]) =>
    sets.map((legs) => ({
      on: 'mass',
      legs,
      min: masses[name] - 15 * WIDTHS[name],
      max: masses[name] + 15 * WIDTHS[name],
    })),
  );
  const card = { ...SM, sqrtS, widthScheme: 's-channel' };
  expectRatio(await run({ ...card, process: chain }, 0.005), await run({ ...card, process: whole, cuts }, 0.005), 1);
});

it('finds the narrow resonances within a decay into three', async () => {
  const card = { model: 'mssm', sqrtS: 800, resonances: 'on-shell', widths: { n2: 0.2 } };
  const [chain, production, decay] = await Promise.all(
    ['e- e+ > n2 n3, n2 > e+ e- n1', 'e- e+ > n2 n3', 'n2 > e+ e- n1'].map((process) =>
      run({ ...card, process }, process.includes(',') ? 0.01 : 0.002),
    ),
  );
  expectRatio(chain, production, decay.estimate.value / 0.2);
  expect(chain.estimate.efficiency).toBeGreaterThan(0.03);
});

it('takes the αs of the scale in a decay that has several powers of it', async () => {
  const cuts = [
    [3, 4],
    [3, 5],
    [4, 5],
    [3, 6],
    [4, 6],
    [5, 6],
  ].map((legs) => ({ on: 'mass', legs, min: 15 }));
  const card = { ...SM, sqrtS: 250, resonances: 'on-shell', process: 'e- e+ > Z h, Z > u u~ d d~', cuts };
  const scale = 20;
  const { setup, ...running } = await run({ ...card, scale }, 0.007);
  expectRatio(
    running,
    await run({ ...card, parameters: { ...MASSLESS, alphaS: setup.model.running!.at(scale) } }, 0.007),
    1,
  );
});

it('weights other parameter points through a chain', async () => {
  const card = { model: 'mssm', sqrtS: 500, widths: { n2: 0.1, Z: 2.5 }, process: 'e- e+ > n2 n1, n2 > er- e+' };
  const point = { name: 'mixed', parameters: { selectronAngle: 1.2 } };
  const [central, there] = await Promise.all([
    run({ ...card, variations: { points: [point] } }, 0.01),
    run({ ...card, parameters: point.parameters }, 0.01),
  ]);
  expect(Math.abs(central.variations[0].value / there.estimate.value - 1)).toBeLessThan(0.06);
  expect(Math.abs(central.estimate.value / there.estimate.value - 1)).toBeGreaterThan(0.2);
});

const { setups, cases } = JSON.parse(readFileSync(join(ROOT, 'test/reference/decay-chains.json'), 'utf8'));

it.each(cases)('agrees with other programs on $card.process', async ({ setup, card, expected }) => {
  const { value, uncertainty } = (await run({ ...setups[setup], ...card })).estimate;
  const allowed = 4 * Math.hypot(uncertainty, expected.uncertainty) + expected.slack * expected.value;
  expect(Math.abs(value - expected.value)).toBeLessThan(allowed);
});

/** A massless product, turned to point anywhere in the rest frame of its parent. */
function withoutSpin(particles, parent: number, product: number, random: () => number) {
  const frame = momentumOf(particles, parent);
  const [energy] = seenFrom(frame, momentumOf(particles, product));
  const [cos, phi] = [2 * random() - 1, 2 * Math.PI * random()];
  const across = energy * Math.sqrt(1 - cos * cos);
  const backwards = frame.map((component, axis) => (axis === 0 ? component : -component));
  return seenFrom(backwards, [energy, across * Math.cos(phi), across * Math.sin(phi), energy * cos]);
}

describe('automatic decays have the distributions of the chain, and without spin would not', () => {
  const transverse = (p) => [0, p[1], p[2], 0];

  it.each([
    {
      name: 'the Δφ of the leptons of top quarks',
      card: { process: 'g g > t t~', sqrtS: 400, parameters: MASSLESS },
      decays: { only: ['W+ > mu+ vm'] },
      chain: '(t > b W+, W+ > mu+ vm), (t~ > b~ W-, W- > mu- vm~)',
      turned: [6, -13],
      measure: (lepton, particles) => cosine(transverse(lepton), transverse(momentumOf(particles, 13))),
    },
    {
      name: 'the angle of the lepton of a top quark',
      card: { process: 'e- e+ > t t~', sqrtS: 400, parameters: MASSLESS },
      decays: { only: ['W+ > mu+ vm'] },
      chain: '(t > b W+, W+ > mu+ vm)',
      turned: [24, -13],
      measure: (lepton, particles) => dot(lepton, momentumOf(particles, 5)) / 1e4,
    },
    ...[1, -1].map((sign) => {
      const decay = sign > 0 ? 'n2 > mur- mu+' : 'n2 > mur+ mu-';
      return {
        name: `the mass of the quark and the lepton of ${decay}`,
        card: { model: 'mssm', process: 'ul > u n2' },
        decays: { only: [decay], keep: ['mur-'] },
        chain: decay,
        turned: [1000023, -13 * sign],
        measure: (lepton, particles) => Math.sqrt(dot(lepton, momentumOf(particles, 2))),
      };
    }),
    {
      name: 'the angle of the lepton of a chargino that decays into three',
      card: {
        model: 'mssm',
        process: { initial: ['e-', 'e+'], final: ['x1+', 'x1-'], helicities: { 1: [-1] } },
        parameters: { M2: 120, selectron2Mass: 400, smuon2Mass: 400 },
        sqrtS: 260,
      },
      decays: { only: ['x1+ > n1 mu+ vm'] },
      chain: [{ initial: ['x1+'], final: ['n1', 'mu+', 'vm'] }],
      turned: [1000024, -13],
      measure: (lepton) => cosine(lepton, [0, 0, 0, 1]),
    },
  ])('in $name', async ({ card, decays, chain, turned: [parent, product], measure }) => {
    const count = 5000;
    const process = typeof chain === 'string' ? `${card.process}, ${chain}` : { ...card.process, decays: chain };
    const automatic = await eventsFor({ ...card, decays, resonances: 'on-shell' }, count);
    const explicit = await eventsFor({ ...card, process, resonances: 'on-shell' }, count);
    const random = randomStream(1);
    const [ours, theirs] = [automatic, explicit].map((events) =>
      meanOf(events.map((each) => measure(momentumOf(each, product), each))),
    );
    const spinless = meanOf(automatic.map((each) => measure(withoutSpin(each, parent, product, random), each)));
    const pull = ({ value, error }) => Math.abs(value - theirs.value) / Math.hypot(error, theirs.error);
    expect(pull(ours)).toBeLessThan(4);
    expect(pull(spinless)).toBeGreaterThan(6);
  });
});

it('gives a long-lived neutralino the mean proper time ħ/Γ', async () => {
  const card = { model: 'rpv', parameters: { lambdaPrime211: 1e-4 } };
  const channels = ['mu- u d~', 'mu+ u~ d', 'vm d d~', 'vm~ d d~'];
  const { estimate } = await run({ ...card, process: channels.map((products) => `n1 > ${products}`) }, 0.005);
  const events = await eventsFor({ ...card, process: 'e- e+ > n1 n1', sqrtS: 500, decays: 'auto' }, 2000);
  const { value, error } = meanOf(
    events
      .flat()
      .filter(({ pdg }) => pdg === 1000022)
      .map(({ lifetime }) => lifetime!),
  );
  expect(Math.abs(value - 1.97327e-13 / estimate.value)).toBeLessThan(4 * error);
});
