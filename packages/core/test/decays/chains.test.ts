import { describe, expect, it } from 'vitest';
import { selectGraphs } from '../../src/graphs/index.js';
import { compileAmplitude, prepare, randomStream } from '../../src/index.js';
import { planOf } from '../../src/run/plan/plan.js';
import { registry } from '../run/cards.js';
import { eventsFor, MASSLESS } from './runs.js';

const SM = { model: 'sm', parameters: MASSLESS, widths: { Z: 2.5, 'W+': 2.1, t: 1.6, default: 0 }, sqrtS: 500 };

describe('the amplitude of a chain off shell', () => {
  const lineOn = (legs: number[], total: number) => {
    const set = legs.reduce((bits, leg) => bits | (1 << leg), 0);
    return ({ legs: own }) => own === set || own === 2 ** total - 1 - set;
  };

  it.each([
    [
      'e- e+ > t t~, (t > b W+, W+ > mu+ vm), t~ > b~ W-',
      'e- e+ > b mu+ vm b~ W-',
      SM,
      { 6: [2, 3, 4], 24: [3, 4], '-6': [5, 6] },
    ],
    ['g g > t t~, t > b W+, t~ > b~ W-', 'g g > b W+ b~ W-', SM, { 6: [2, 3], '-6': [4, 5] }],
    [
      'e- e+ > n2 n3, n2 > mur- mu+, n3 > n1 Z',
      'e- e+ > mur- mu+ n1 Z',
      { model: 'mssm', sqrtS: 800, widths: { n2: 1, n3: 3, default: 0 } },
      { 1000023: [2, 3], 1000025: [4, 5] },
    ],
  ])('is that of the graphs through its resonances: %s', (chain, whole, card, resonances) => {
    const [hard] = planOf({ ...card, process: chain }, registry).processes;
    const { graphs, widths, process } = prepare({ ...card, process: whole }, registry);
    const legs = 2 + process.final.length;
    const through = selectGraphs(graphs, ({ lines }) =>
      Object.entries(resonances).every(([pdg, own]) =>
        lines.some((line) => Math.abs(line.particle.pdg) === Math.abs(Number(pdg)) && lineOn(own, legs)(line)),
      ),
    );
    const isResonance = (particle) =>
      Object.keys(resonances).some((pdg) => Math.abs(Number(pdg)) === Math.abs(particle.pdg));
    const { dimensions, channels } = hard.phaseSpace();
    const [count, random] = [20, randomStream(1)];
    const [momenta, weights, ours, theirs] = [4 * legs, 1, 1, 1].map((size) => new Float64Array(size * count));
    channels[0].generate(Float64Array.from({ length: dimensions * count }, random), count, momenta, weights);
    hard.terms().evaluate(momenta, count, ours);
    compileAmplitude(through, { widths: (p) => (isResonance(p) || p.pdg === 23 ? widths(p) : 0) }).evaluate(
      momenta,
      count,
      theirs,
    );
    const open = [...weights.keys()].filter((k) => weights[k] > 0);
    expect(open.length).toBeGreaterThan(10);
    for (const k of open) expect(ours[k] / theirs[k]).toBeCloseTo(1, 8);
  });
});

it('has squared orders in its production, which add up to the whole', async () => {
  const lineOf = (orders) => `b b~ > t t~ ${orders}, t > b W+`;
  const processes = ['QCD^2==2', 'QCD<=2 QED<=2', 'QCD==2', 'QCD==0', 'QCD^2==4'].map(
    (orders) => planOf({ ...SM, process: lineOf(orders) }, registry).processes[0],
  );
  const { dimensions, channels } = processes[0].phaseSpace();
  const [momenta, weights] = [new Float64Array(20), new Float64Array(1)];
  channels[0].generate(new Float64Array(dimensions).fill(0.4), 1, momenta, weights);
  const [interference, whole, strong, weak, strongSquare] = processes.map((hard) => {
    const values = new Float64Array(1);
    hard.terms().evaluate(momenta, 1, values);
    return values[0];
  });
  expect(interference).toBeLessThan(0);
  expect(interference / (whole - strong - weak)).toBeCloseTo(1, 8);
  expect(strongSquare / strong).toBeCloseTo(1, 10);
  expect(() => planOf({ ...SM, process: `${lineOf('')} QED^2==2` }, registry)).toThrow('A decay cannot have them');
});

it('writes the resonances of a chain, and each flavour of its labels', async () => {
  const events = await eventsFor({ ...SM, process: 'e- e+ > t t~, (t > b W+, W+ > l+ vl), t~ > b~ W-' }, 100);
  for (const particles of events) {
    const daughters = (pdg: number) =>
      particles
        .filter(({ mothers }) => mothers.length === 1 && particles[mothers[0]].pdg === pdg)
        .map((each) => each.pdg)
        .sort();
    expect([daughters(6), daughters(-6)]).toEqual([
      [24, 5],
      [-24, -5],
    ]);
    const [b, lepton, neutrino, antiB] = particles.filter(({ status }) => status === 'outgoing');
    expect([lepton.helicity, neutrino.helicity, lepton.pdg + neutrino.pdg]).toEqual([1, -1, 1]);
    expect(b.colour).toEqual(antiB.colour.toReversed());
  }
  expect(new Set(events.map((particles) => particles.at(-4)!.pdg))).toEqual(new Set([-11, -13]));
});

it.each([
  ['e- e+ > Z h, h > t t~', /Higgs → t t-bar is closed: it needs more than 346 GeV/, ['process', 'decays', 0]],
  ['e- e+ > Z h, W+ > e+ ve', /decays nothing: "Z h" has no W\+/, ['process', 'decays', 0]],
  ['e- e+ > t t~, t > b W+, W+ > e+ ve', /needs parentheses/, ['process', 'decays', 1]],
  ['e- e+ > t t~, (t > b W+, W+ > e- ve)', /does not conserve/, ['process', 'decays', 0, 'decays', 0]],
  ['e- e+ > t t~, t > t g', /never ends/, ['process', 'decays', 0]],
  ['e- e+ > Z h, h > b b~', /Higgs decays in the chain, but has no width/, ['process', 'decays', 0]],
  ['e- e+ > Z Z, Z > u u~ g', /diverges/, ['process', 'decays', 0]],
])('refuses %s', (process, message, place) => {
  expect(() => planOf({ ...SM, process }, registry)).toThrow(
    expect.objectContaining({ message: expect.stringMatching(message), place }),
  );
});

it('warns of a resonance that is too broad', () => {
  const { remarks } = planOf({ ...SM, widths: { Z: 20 }, process: 'e- e+ > Z h, Z > e- e+' }, registry);
  expect(remarks).toContainEqual({
    level: 'warning',
    text: expect.stringMatching(/Z has a width of 22 % of its mass/),
  });
});
