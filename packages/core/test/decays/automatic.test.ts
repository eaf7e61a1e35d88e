import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../../../test/grace.js';
import { eventsOf, parseSlha } from '../../src/index.js';
import { eventRunOf } from '../../src/run/sampling/event-run.js';
import { cosine, dot, eventsFor, MASSLESS, meanOf, momentumOf, run, seenFrom, sum, verdict } from './runs.js';

const SHOWS_SPIN = { agrees: true, showsSpin: true };
const LEPTONIC = { only: ['W+ > mu+ vm'] };
const [TOP_MASS, W_MASS] = [173, 80.379];

describe('automatic decays carry spin', () => {
  it('to the lepton of a top quark, which follows its spin and the helicity of the W', async () => {
    const card = { process: { initial: ['e-', 'e+'], final: ['t', 't~'], helicities: { 3: [1] } }, sqrtS: 500 };
    const events = await eventsFor({ ...card, parameters: { ...MASSLESS, mb: 0 }, decays: LEPTONIC }, 2000);
    const angles = events.map((particles) => {
      const [top, w, lepton] = [6, 24, -13].map((pdg) => momentumOf(particles, pdg));
      const [ownW, ownLepton] = [w, lepton].map((p) => seenFrom(top, p));
      return [cosine(top, ownLepton), cosine(ownW, seenFrom(ownW, ownLepton))];
    });
    // (1 + cos θ)/2; and the share of left-handed W bosons, each with ⟨cos θ*⟩ = −½.
    const leftHanded = (2 * W_MASS ** 2) / (TOP_MASS ** 2 + 2 * W_MASS ** 2);
    expect(verdict(meanOf(angles.map(([own]) => own)), 1 / 3, 0)).toMatchObject(SHOWS_SPIN);
    expect(verdict(meanOf(angles.map(([, own]) => own)), -leftHanded / 2, 0)).toMatchObject(SHOWS_SPIN);
  });

  it('from one top quark to the other: at threshold gluons make a singlet, whose leptons go as 1 + cos φ', async () => {
    const events = await eventsFor({ process: 'g g > t t~', sqrtS: 346.5, decays: LEPTONIC }, 500);
    const cosines = events.map((particles) => {
      const [plus, minus] = [1, -1].map((sign) =>
        seenFrom(momentumOf(particles, 6 * sign), momentumOf(particles, -13 * sign)),
      );
      return cosine(plus, minus);
    });
    expect(verdict(meanOf(cosines), 1 / 3, 0)).toMatchObject(SHOWS_SPIN);
  });

  it('through a Majorana fermion, to the mass of a quark and a lepton of each charge', async () => {
    const decays = { only: ['n2 > mur- mu+', 'n2 > mur+ mu-'], keep: ['mur-'] };
    const events = await eventsFor({ model: 'mssm', parameters: MASSLESS, process: 'ul > u n2', decays }, 800);
    // Over its end point, m² goes as 2m² for ℓ⁺ and as 2(1 − m²) for ℓ⁻ (Barr, hep-ph/0405052).
    for (const [pdg, wanted] of [
      [-13, 2 / 3],
      [13, 1 / 3],
    ]) {
      const shares = events
        .filter((particles) => particles.some((each) => each.pdg === pdg))
        .map((particles) => {
          const [quark, lepton, neutralino] = [2, pdg, 1000023].map((own) => momentumOf(particles, own));
          return (
            (dot(quark, lepton) * dot(neutralino, neutralino)) / (2 * dot(quark, neutralino) * dot(lepton, neutralino))
          );
        });
      expect(verdict(meanOf(shares), wanted, 1 / 2)).toMatchObject(SHOWS_SPIN);
    }
  });
});

it('gives resonances their line shapes, and leaves the other particles as they were cut', async () => {
  const card = { process: 'e- e+ > t t~ a', sqrtS: 700, widths: { t: 1.6, 'W+': 2.1 }, decays: LEPTONIC };
  const events = await eventsFor({ ...card, cuts: [{ on: 'pt', each: 'a', min: 50, max: 51 }] }, 400);
  for (const particles of events) {
    const [, x, y] = momentumOf(particles, 22);
    expect(Math.abs(Math.hypot(x, y) - 50.5)).toBeLessThanOrEqual(0.5);
    for (const [k, { momentum, mass, status }] of particles.entries()) {
      const daughters = particles.filter(({ mothers }) => mothers[0] === k).map((each) => each.momentum);
      expect(dot(momentum, momentum)).toBeCloseTo(mass ** 2, 6);
      if (status === 'resonance') sum(...daughters).forEach((p, axis) => expect(p).toBeCloseTo(momentum[axis], 9));
    }
  }
  // Half of a peak lies within half a width of its pole, and 97.9 % within the window.
  for (const [pdg, pole, width] of [
    [6, TOP_MASS, 1.6],
    [24, W_MASS, 2.1],
  ]) {
    const own = events.flat().filter((each) => Math.abs(each.pdg) === pdg);
    const { value, error } = meanOf(own.map(({ mass }) => Number(Math.abs(mass - pole) < width / 2)));
    expect(Math.abs(value - 0.5 / 0.979)).toBeLessThan(4 * error);
  }
});

it('puts the branching ratio of restricted channels into the cross section, and says so', async () => {
  const card = { process: 'e- e+ > W+ W-', sqrtS: 200, parameters: { ...MASSLESS, tauMass: 0 } };
  const [all, some] = await Promise.all([run(card), run({ ...card, decays: { only: ['W+ > l+ vl', 'W- > j j'] } })]);
  expect(some.estimate.value / all.estimate.value).toBeCloseTo((2 / 9) * (6 / 9), 10);
  expect(some.remarks.map(({ text }) => text)).toContainEqual(
    expect.stringMatching(/includes the branching ratios.*W-plus 0.2222/),
  );
});

describe("a spectrum file's table", () => {
  const withTable = (table: string, more = {}) => ({
    process: 'e- e+ > Z h',
    sqrtS: 250,
    slha: join(scratch({ 'point.slha': `BLOCK MASS\n 25 125\nDECAY 25 1e-15\n${table}\n` }), 'point.slha'),
    events: { count: 600 },
    decays: { keep: ['Z', 'W+'] },
    ...more,
  });

  it('counts, with phase space where there is no graph and one W off its shell, and gives the lifetime', async () => {
    const integration = await run(withTable('0.5 2 22 22\n0.25 2 24 -24\n0.25 3 211 -211 111'));
    const events = [...eventsOf(integration)].map(({ particles }) => particles);
    const share = (test) => events.filter((particles) => particles.some(test)).length / events.length;
    for (const [pdg, ratio] of [
      [22, 0.5],
      [24, 0.25],
      [111, 0.25],
    ])
      expect(Math.abs(share((each) => Math.abs(each.pdg) === pdg) - ratio)).toBeLessThan(
        4 * Math.sqrt(0.25 / events.length),
      );
    for (const particles of events) {
      const out = sum(...particles.filter(({ status }) => status === 'outgoing').map(({ momentum }) => momentum));
      out.forEach((component, axis) => expect(component).toBeCloseTo(axis === 0 ? 250 : 0, 9));
    }
    const { value, error } = meanOf(events.map((particles) => particles.find(({ pdg }) => pdg === 25)!.lifetime!));
    expect(Math.abs(value - 1.97327e-13 / 1e-15)).toBeLessThan(4 * error);
    expect(
      eventRunOf(integration, '')
        .remarks.map(({ text }) => text)
        .join(),
    ).toMatch(/by phase space.*Higgs → photon photon/);
  });

  it.each([
    ['0.5 2 22 22\n0.3 2 5 -5', /point.slha, line 3: the branching ratios of Higgs add up to 0.8/],
    ['0.5 2 22 22\n0.5 2 5 -4', /line 3: Higgs → b c-bar does not conserve the electric charge/],
    ['0.5 2 22 22\n0.5 2 25 22', /line 3: Higgs → Higgs photon would never end/],
    ['0.5 2 22 22\n0.5 2 6 -6', /line 3: Higgs → t t-bar is closed/],
  ])('is refused with its line where it decays the events, and else mended with a warning', async (table, message) => {
    await expect(run(withTable(table)).then((integration) => eventRunOf(integration, ''))).rejects.toThrow(message);
    const { remarks, slha } = eventRunOf(await run(withTable(table, { decays: undefined })), '');
    expect(remarks).toContainEqual({ level: 'warning', text: expect.stringMatching(message) });
    const { channels } = parseSlha(slha, '').decays.find(({ pdg }) => pdg === 25)!;
    expect(channels.reduce((total, { branchingRatio }) => total + branchingRatio, 0)).toBeCloseTo(1, 12);
  });
});

it('refuses a channel that a particle does not have', async () => {
  const card = { process: 'e- e+ > Z h', sqrtS: 250, decays: { only: ['Z > e- e+', 'Z > t t~'] } };
  await expect(run(card)).rejects.toMatchObject({
    message: expect.stringMatching(/no channel of Z/),
    place: ['decays', 'only', 1],
  });
});

it('gives a header the quantum numbers and the whole tables of all that a cascade meets', async () => {
  const { slha } = eventRunOf(await run({ model: 'mssm', process: 'e- e+ > mul- mul+', sqrtS: 500 }), '');
  const { decays } = parseSlha(slha, '');
  expect(slha).toMatch(/QNUMBERS 1000013 .*\n +1 +-3 .*\n +2 +1 .*\n +3 +1 .*\n +4 +1 /);
  const reached = new Set([1000013]);
  for (const pdg of reached) {
    const { width, channels } = decays.find((table) => table.pdg === pdg)!;
    expect(channels.reduce((total, { branchingRatio }) => total + branchingRatio, 0)).toBeCloseTo(
      width > 0 ? 1 : 0,
      12,
    );
    for (const product of channels.flatMap(({ products }) => products))
      if (Math.abs(product) > 22) reached.add(Math.abs(product));
  }
  expect(decays.find(({ pdg }) => pdg === 1000022)).toMatchObject({ width: 0 });
  expect(reached).toContain(1000022);
});
