import beamsPlugin from '@grace-susy/beams';
import integratorPlugin from '@grace-susy/integrator';
import kinematicsPlugin from '@grace-susy/kinematics';
import smPlugin from '@grace-susy/model-sm';
import { describe, expect, it } from 'vitest';
import plainPlugin from '../../../../examples/plugins/plain-monte-carlo.js';
import { integrateSync } from '../../src/host.js';
import { eventsOf, integrate, observablesPlugin, Registry } from '../../src/index.js';

const BUILT_IN = [smPlugin, kinematicsPlugin, integratorPlugin, observablesPlugin, beamsPlugin];
const registry = new Registry(BUILT_IN);
const TOPS = { model: 'sm', process: 'p p > t t~ ELWK==0', sqrtS: 13000, scale: 173, integration: { accuracy: 0.004 } };

const rate = (card, plugins = registry) => integrateSync(card, plugins);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const warnings = ({ remarks }) =>
  remarks
    .filter(({ level }) => level === 'warning')
    .map(({ text }) => text)
    .join();

function expectAgreement(value, ...estimates) {
  const allowed = 4 * Math.hypot(...estimates.map(({ uncertainty }) => uncertainty));
  expect(Math.abs(value - estimates[0].value)).toBeLessThan(allowed);
}

/** Quarks with f = (1 − x)^n, less `offset`, and an αs of 1/ln μ. Member 1 has n = 1 and twice the αs. */
function toyProtons(central, offset = 0, range = undefined) {
  const density = (n) => (x, _, values) => values.fill((1 - x) ** n - offset);
  const alphaS = (n) => (scale) => (1 + n) / Math.log(scale);
  const members = () => [{ number: 1, density: density(1), alphaS: alphaS(1) }];
  const beam = {
    pdg: 2212,
    energy: 500,
    partons: [2, -2],
    density: density(central),
    set: { name: 'toy', range, alphaS: alphaS(central), members },
  };
  return new Registry([
    ...BUILT_IN,
    { name: 'toy', apiVersion: 1, replace: { beams: () => ({ beams: [beam, beam] }) } },
  ]);
}

describe('variations', () => {
  it.each([
    ['one power of αs', TOPS],
    [
      'several',
      {
        ...TOPS,
        process: 'u u > u u',
        beams: { particle: 'p' },
        parameters: { alpha: 0.05 },
        cuts: [{ on: 'pt', each: 'u', min: 500 }],
      },
    ],
  ])('of the scales are the results of separate runs, with %s', (_, card) => {
    const { variations, estimate, scaleBand } = rate({ ...card, variations: { scale: true } });
    expect(variations.map(({ name }) => name)).toContain('muR=0.5 muF=1');
    expect(variations).toHaveLength(7);
    for (const { muR, muF, value } of variations) {
      const scale = { renormalisation: 173 * muR, factorisation: 173 * muF };
      expectAgreement(value, rate({ ...card, scale }).estimate, estimate);
    }
    expect(estimate.value + scaleBand.up).toBeCloseTo(Math.max(...variations.map(({ value }) => value)), 6);
  });

  it('of the densities are the results of runs with those members', () => {
    const card = { ...TOPS, process: 'u u~ > t t~ ELWK==0' };
    const { variations, estimate } = rate({ ...card, variations: { pdf: true } }, toyProtons(0));
    expect(variations[0].name).toBe('pdf=1');
    expectAgreement(variations[0].value, rate(card, toyProtons(1)).estimate, estimate);
  });

  const MUONS = {
    model: 'sm',
    process: 'e- e+ > l- l+ / h',
    sqrtS: 100,
    cuts: [{ on: 'pt', each: 'l-', min: 30 }],
    widths: { Z: 2.5 },
    integration: { accuracy: 0.003 },
  };
  const forward = (events, weightOf) =>
    mean(events.map((event) => weightOf(event) * Number(event.particles.at(-2).momentum[3] > 0)));

  it('of the parameters give the events the distributions of that point', async () => {
    const parameters = { MZ: 95 };
    const run = await integrate({ ...MUONS, variations: { points: [{ name: 'heavy', parameters }] } }, registry);
    const there = await integrate({ ...MUONS, parameters }, registry);
    expectAgreement(run.variations[0].value, there.estimate, run.estimate, run.estimate);
    const reweighted = forward([...eventsOf(run)], ({ weights }) => weights[0]) * run.estimate.value;
    expect(reweighted / (forward([...eventsOf(there)], () => 1) * there.estimate.value)).toBeCloseTo(1, 1);
  });

  it('scale an interference with α, and take no notice of subprocesses in which it vanishes', () => {
    const result = rate({
      ...TOPS,
      labels: { p: ['u', 'c'], j: ['u', 'c'] },
      process: 'p p > j j QCD^2==2',
      parameters: { alpha: 0.007 },
      cuts: [{ on: 'pt', each: 'j', min: 100 }],
      integration: { accuracy: 0.05 },
      variations: { points: [{ name: 'near', parameters: { alpha: 0.008 } }] },
    });
    expect(result.variations[0].value / result.estimate.value).toBeCloseTo(8 / 7, 8);
    expect(warnings(result)).toBe('');
  });

  it('warn of a point that changes the beams, and of no other', () => {
    const points = [
      { name: 'charge', parameters: { alpha: 0.01 } },
      { name: 'mass', parameters: { MZ: 91.5 } },
    ];
    const card = { ...MUONS, beams: { isr: true }, integration: { accuracy: 0.05 }, variations: { points } };
    expect(warnings(rate(card)).match(/beams differ at the point "\w+"/g)).toEqual([
      'beams differ at the point "charge"',
    ]);
  });

  it("of a width, by any of its particle's names, scale the peak as 1/Γ²", () => {
    const peak = { model: 'sm', process: 'e- e+ > mu- mu+ / a', parameters: { MZ: 91 }, sqrtS: 91, widths: { Z: 2 } };
    const points = [{ name: 'broad', parameters: {}, widths: { 23: 3 } }];
    const { estimate, variations } = rate({ ...peak, variations: { points } });
    expect(variations[0].value / estimate.value).toBeCloseTo(4 / 9, 5);
  });

  it('warn of a point that the sample hardly covers, and refuse one with other masses', () => {
    const at = (card, parameters) => rate({ ...card, variations: { points: [{ name: 'far', parameters }] } });
    const quarks = { ...TOPS, process: 'p p > e- e+ / a', widths: { Z: 2.5 }, integration: { accuracy: 0.01 } };
    expect(warnings(at(quarks, { MZ: 300 }))).toMatch(/covers the point "far" thinly/);
    expect(() => at(TOPS, { mt: 170 })).toThrow(/t has another mass/);
  });
});

describe('a sum of subprocesses', () => {
  it('has events in the shares of its cross section, from the first on', async () => {
    const run = await integrate(
      { ...TOPS, beams: [{ particle: 'p' }, { particle: 'p~' }], sqrtS: 3000, events: { count: 2000 } },
      registry,
    );
    const events = [...eventsOf(run)].slice(0, 1200);
    for (const [name, first, second] of [
      ['gluon gluon', 21, 21],
      ['u u-bar', 2, -2],
      ['u-bar u', -2, 2],
      ['d d-bar', 1, -1],
    ]) {
      const expected =
        (events.length * run.subprocesses.find((each) => each.name.startsWith(name)).value) / run.estimate.value;
      const found = events.filter(({ particles: [a, b] }) => a.pdg === first && b.pdg === second).length;
      expect(Math.abs(found - expected), name).toBeLessThan(4 * Math.sqrt(expected) + 1);
    }
    for (const { particles, partons } of events) {
      expect(particles[0].momentum[3] / 1500).toBeCloseTo(partons[0].x, 10);
      expect(particles[1].momentum[3] / 1500).toBeCloseTo(-partons[1].x, 10);
    }
  });

  it('gives mirror images equal shares within their errors, and a line the error of its sum', () => {
    const { subprocesses, lines, estimate } = rate({ ...TOPS, integration: { accuracy: 0.02 } });
    const of = (start) => subprocesses.find(({ name }) => name.startsWith(start));
    for (const quark of ['u', 'd', 's', 'c']) {
      const [one, other] = [of(`${quark} ${quark}-bar`), of(`${quark}-bar ${quark}`)];
      expectAgreement(other.value, one, other);
    }
    // Of N points, no more than N can have been drawn for a rare flavour.
    const charm = of('c c-bar');
    expect(charm.uncertainty / charm.value).toBeGreaterThan(1 / Math.sqrt(estimate.calls));
    expect(lines).toEqual([{ number: 1, value: estimate.value, uncertainty: estimate.uncertainty }]);
  });

  it('is the same under an integrator that knows no parts', () => {
    const plain = rate(
      { ...TOPS, integrator: 'plain', integration: { accuracy: 0.01 } },
      new Registry([...BUILT_IN, plainPlugin]),
    );
    const { estimate } = rate(TOPS);
    expectAgreement(plain.estimate.value, estimate, plain.estimate);
  });

  it('is mirrored when unequal beams change places', () => {
    const beams = [
      { particle: 'p', energy: 4000 },
      { particle: 'p~', energy: 500 },
    ];
    const within = (order, min, max) =>
      rate({ ...TOPS, sqrtS: undefined, beams: order, cuts: [{ on: 'rapidity', each: 't', min, max }] }).estimate;
    const [forward, backward] = [within(beams, 0.5, 1.5), within(beams.toReversed(), -1.5, -0.5)];
    expectAgreement(forward.value, backward, forward);
    expect(within(beams, -1.5, -0.5).value).toBeLessThan(forward.value / 10);
  });

  it.each([{ min: -2 }, { max: 2 }])('is refused if a pole is open from either beam: η with %o', (side) => {
    const cuts = [
      { on: 'eta', each: 'd', ...side },
      { on: 'energy', each: 'd', min: 30 },
    ];
    expect(() => rate({ ...TOPS, process: 'p p > W+ d QCD==1', cuts })).toThrow(/gluon .* and d .* are collinear/);
  });

  it('gives a mirrored subprocess of moving beams the rate that it has alone', () => {
    const card = {
      model: 'sm',
      labels: { l: ['e-', 'e+'] },
      beams: [
        { particle: 'e+', energy: 8 },
        { particle: 'e-', energy: 2 },
      ],
      cuts: [{ on: 'energy', each: 'mu-', min: 6 }],
      integration: { accuracy: 0.005 },
    };
    const [summed, alone] = ['l l', 'e+ e-'].map((start) => rate({ ...card, process: `${start} > mu- mu+` }).estimate);
    expectAgreement(summed.value, alone, summed);
  });

  it('of squared orders is the whole cross section, with events of either sign', async () => {
    const card = {
      model: 'sm',
      sqrtS: 300,
      cuts: [{ on: 'pt', legs: [3], min: 80 }],
      integration: { accuracy: 0.003 },
      events: { count: 200 },
    };
    const parts = [0, 2, 4].map((power) => rate({ ...card, process: `u u~ > u u~ QCD^2==${power}` }).estimate);
    const whole = rate({ ...card, process: 'u u~ > u u~' }).estimate;
    expectAgreement(parts[0].value + parts[1].value + parts[2].value, whole, ...parts);
    const process = ['u u > u u QCD^2==2', 'u u~ > d d~ QCD^2==2'];
    const interference = await integrate(
      { ...card, process, beams: { particle: 'p' }, sqrtS: 2000, integration: { accuracy: 0.05 } },
      registry,
    );
    const weights = [...eventsOf(interference)].map(({ weight = 1 }) => weight);
    expect(new Set(weights)).toEqual(new Set([1, -1]));
    expect(Math.abs(mean(weights) - interference.estimate.value / interference.estimate.absolute)).toBeLessThan(
      4 / Math.sqrt(200),
    );
  });

  it('is refused where the beams cannot start it', () => {
    expect(() => rate({ model: 'sm', process: ['e- e+ > t t~', 'u u~ > t t~'] })).toThrow(/needs u from beam 1/);
    expect(() => rate({ model: 'sm', process: 'l- l+ > t t~' })).toThrow(/needs beams/);
  });
});

describe('densities', () => {
  const Z = { model: 'sm', process: 'u u~ > Z', parameters: { mup: 0 }, integration: { accuracy: 0.002 } };

  it('give 2 → 1 the narrow-width formula, with their signs', () => {
    const width = rate({ ...Z, process: 'Z > u u~' }).estimate.value;
    const tau = (91.1876 / 1000) ** 2;
    const perLuminosity = (0.3893793721e9 * 4 * Math.PI ** 2 * width) / (3 * 91.1876 * 1e6);
    // ∫ dx/x (c − x)(c − τ/x) from τ to 1.
    const luminosity = (c) => -(c * c + tau) * Math.log(tau) - 2 * c * (1 - tau);
    const signed = rate(Z, toyProtons(1, 0.5));
    expectAgreement(perLuminosity * luminosity(0.5), signed.estimate);
    expect(warnings(signed)).toMatch(/negative densities/);
  });

  it("overrule the card's αs and the mass of an initial b, and the run says so", () => {
    const { remarks } = rate({ ...TOPS, parameters: { alphaS: 0.2 }, integration: { accuracy: 0.05 } });
    expect(remarks.map(({ text }) => text).join()).toMatch(/takes αs from the densities, not from alphaS/);
    expect(() => rate({ ...TOPS, process: 'b b~ > h', beams: { particle: 'p' } })).toThrow(/massless .* b\b.* ymb/);
  });

  it('get a warning where much of the result lies outside their grid', () => {
    expect(warnings(rate(Z, toyProtons(1, 0, { xMin: 0.05, scaleMin: 1, scaleMax: 1e4 })))).toMatch(
      /outside the grid of toy/,
    );
    expect(warnings(rate(Z, toyProtons(1, 0, { xMin: 1e-3, scaleMin: 1, scaleMax: 1e4 })))).toBe('');
  });
});
