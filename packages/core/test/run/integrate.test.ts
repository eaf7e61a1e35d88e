import { describe, expect, it } from 'vitest';
import kinematicsPlugin from '@grace-susy/kinematics';
import integratorPlugin from '@grace-susy/integrator';
import smPlugin from '@grace-susy/model-sm';
import { integrateSync } from '../../src/host.js';
import { integrate, observablesPlugin, prepare, Registry, type Card } from '../../src/index.js';
import { RunIntegrand } from '../../src/integrand/run-integrand.js';
import { planOf } from '../../src/run/plan/plan.js';
import { ALPHA, MUON_PAIR, registry } from './cards.js';

const PICOBARN = 0.3893793721e9;
const S = 200 ** 2;

const rate = (changes: Card, plugins = registry) => integrateSync({ ...MUON_PAIR, ...changes }, plugins);
const said = (changes: Card) =>
  planOf({ ...MUON_PAIR, ...changes }, registry)
    .remarks.map(({ text }) => text)
    .join();

function expectRate(changes: Card, expected: number) {
  const { value, uncertainty } = rate(changes).estimate;
  expect(uncertainty).toBeLessThan(0.003 * value);
  expect(Math.abs(value - expected)).toBeLessThan(4 * uncertainty + 1e-12 * expected);
}

describe('the integrand', () => {
  it('gives the point cross section 4πα²/3s, in pb', () => {
    expectRate({ graphs: { with: ['photon'] } }, (PICOBARN * 4 * Math.PI * ALPHA ** 2) / (3 * S));
  });

  it('has the flux of massive beams: τ⁻τ⁺ → μ⁻μ⁺ is (2πα²/3s)(3 − β²)/β', () => {
    const process = { initial: ['tau-', 'tau+'], final: ['mu-', 'mu+'] };
    const beta = Math.sqrt(1 - (2 * 1.777) ** 2 / 16);
    const expected = (PICOBARN * 2 * Math.PI * ALPHA ** 2 * (3 - beta ** 2)) / (3 * 16 * beta);
    expectRate({ process, sqrtS: 4, graphs: { with: ['photon'] } }, expected);
  });

  it('gives Γ(Z → νν̄) = α MZ/(24 sin²θ cos²θ), in GeV', async () => {
    const process = { initial: ['Z'], final: [12, -12] };
    const cosSquared = (80.379 / 91.1876) ** 2;
    expectRate({ process }, (ALPHA * 91.1876) / (24 * cosSquared * (1 - cosSquared)));
    expect((await integrate({ ...MUON_PAIR, process }, registry)).unit).toBe('GeV');
  });

  it('applies cuts and the factor ½ to e⁻e⁺ → γγ, and says so', () => {
    const process = { initial: ['e-', 'e+'], final: ['photon', 'photon'] };
    const card = { process, cuts: [{ on: 'cosTheta', legs: [3], min: -0.9, max: 0.9 }] };
    const expected = ((PICOBARN * 2 * Math.PI * ALPHA ** 2) / S) * (Math.log(1.9 / 0.1) - 0.9);
    expectRate(card, expected);
    expectRate({ ...card, symmetryFactor: false }, 2 * expected);
    expect(said(card)).toMatch(/includes the factor 1\/2/);
    expect(said({ ...card, symmetryFactor: false })).toMatch(/leaves out the factor 1\/2/);
  });

  const plan = planOf(MUON_PAIR, registry);
  const pointAt = (cos: number) => {
    const sin = Math.sqrt(1 - cos ** 2);
    return [1, 0, 0, 1, 1, 0, 0, -1, 1, sin, 0, cos, 1, -sin, 0, -cos].map((part) => 100 * part);
  };
  const withAmplitude = (squared: (pz: number) => number) =>
    new RunIntegrand(
      plan.processes.map((hard) => ({
        ...hard,
        members: [{ ...hard.members[0], factor: (2 * S) / PICOBARN }],
        terms: () => ({
          powers: [0],
          evaluate(momenta, count, values) {
            for (let i = 0; i < count; i++) values[i] = squared(momenta[16 * i + 11]);
          },
        }),
      })),
      plan,
      plan.parts.integrator,
    );

  it('hands the amplitude only the points that count, and each value back to its point', () => {
    const seen: number[] = [];
    const weights = Float64Array.of(0, 1, 2, 0, 0, 3);
    const momenta = Float64Array.from([NaN, 0.25, 0.5, NaN, NaN, 0.75].flatMap(pointAt));
    withAmplitude((pz) => (seen.push(pz), pz)).evaluate(momenta, 6, weights);
    expect(seen).toEqual([25, 50, 75]);
    [0, 25, 100, 0, 0, 225].forEach((expected, i) => expect(weights[i]).toBeCloseTo(expected, 10));
  });

  it.each([NaN, Infinity])('refuses an amplitude of %d, and shows the point', (value) => {
    const evaluate = () => withAmplitude(() => value).evaluate(Float64Array.from(pointAt(1)), 1, Float64Array.of(1));
    expect(evaluate).toThrow(`is ${value} at the point [[100,0,0,100]`);
  });
});

describe('a kinematics', () => {
  const spoilt = (spoil: (momenta: Float64Array, weights: Float64Array) => void) => {
    const create = (context) => {
      const { dimensions, channels } = registry.get('kinematics', '2201').create(context);
      const generate = (variables, count, momenta, weights) => {
        channels[0].generate(variables, count, momenta, weights);
        spoil(momenta, weights);
      };
      return { dimensions, channels: [{ generate }] };
    };
    const mine = { name: 'mine', apiVersion: 1, kinematics: [{ name: 'spoilt', create }] };
    return new Registry([smPlugin, kinematicsPlugin, integratorPlugin, observablesPlugin, mine]);
  };

  it.each([
    ['leg 3 with NaN', (p) => (p[9] = NaN)],
    ['leg 4 off shell', (p) => (p[12] *= 1.001)],
    ['a point that does not conserve momentum', (p) => (p[11] = -p[11])],
    ['the weight NaN', (_, weights) => (weights[0] = NaN)],
    ['the weight -', (_, weights) => (weights[0] *= -1)],
    ['no point with a weight', (_, weights) => weights.fill(0)],
  ])('that gives %s is named', (fault, spoil) => {
    expect(() => rate({ kinematics: 'spoilt' }, spoilt(spoil))).toThrow(`kinematics "spoilt" gave ${fault}`);
  });

  it('that does not fit names those that do', () => {
    expect(() => rate({ kinematics: 2302 })).toThrow(/2302 does not fit.*These do:.*2201/);
  });
});

describe('widths', () => {
  const singleW = {
    process: { initial: ['e-', 'e+'], final: ['e-', -12, 'u', -1] },
    parameters: { mup: 0.3, md: 0.3 },
  };
  const widths = { Z: 2.4952, 'W+': 2.085, default: 0 };

  it('change their scheme near a real photon, and the output names it', () => {
    expect(planOf({ ...MUON_PAIR, ...singleW, widths }, registry).setup.amplitudeOptions.widthScheme).toBe('all-lines');
    expect(said({ ...singleW, widths })).toMatch(/"all-lines" is used/);
    expect(said({ ...singleW, widths, widthScheme: 's-channel' })).toMatch(/wrong by orders of magnitude/);
    expect(said({})).not.toMatch(/width scheme/);
  });

  it('are the same for single points as for the integration', () => {
    const card = { ...MUON_PAIR, ...singleW, widths };
    const [single, run] = [prepare(card, registry), planOf(card, registry).setup];
    expect(single.amplitudeOptions.widthScheme).toBe('all-lines');
    expect(single.model.particles.map(single.amplitudeOptions.widths)).toEqual(
      run.model.particles.map(run.amplitudeOptions.widths),
    );
  });

  it('reach a worker as data, which it does not decide again', () => {
    const card = { ...MUON_PAIR, widths: { Z: 'auto' } };
    const decisions = JSON.parse(JSON.stringify(planOf(card, registry).decisions));
    expect(decisions.processes[0].treatment.widths[23]).toBeGreaterThan(2);
    decisions.processes[0].treatment.widths[23] = 7;
    const { setup } = planOf(card, registry, decisions);
    expect(setup.amplitudeOptions.widths(setup.model.particle('Z'))).toBe(7);
  });
});
