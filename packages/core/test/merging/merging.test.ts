import { readFileSync } from 'node:fs';
import { loadRegistry } from '@grace-susy/cli';
import { integrate, prepare } from '@grace-susy/core';
import { expect, test } from 'vitest';
import { scratch } from '../../../../test/grace.js';
import { clusteringRulesOf, Histories, mergingCuts } from '../../src/merging/index.js';
import { runInto } from '../run/cards.js';

const registry = await loadRegistry();
const parameters = { mup: 0, md: 0, me: 0, mmu: 0, MW: 80, mt: 170 };

/** Final particles as [pT, φ, y, m], and then one of this rapidity and mass that balances them. */
function pointOf(finals, [rapidity, mass]) {
  const vectors = finals.map(([pt, phi, y, m = 0]) => [pt * Math.cos(phi), pt * Math.sin(phi), y, m]);
  vectors.push([0, 1].map((axis) => -vectors.reduce((sum, p) => sum + p[axis], 0)).concat(rapidity, mass));
  const momenta = vectors.map(([x, y, eta, m]) => [
    Math.hypot(x, y, m) * Math.cosh(eta),
    x,
    y,
    Math.hypot(x, y, m) * Math.sinh(eta),
  ]);
  const [plus, minus] = [1, -1].map((sign) => momenta.reduce((sum, p) => sum + p[0] + sign * p[3], 0) / 2);
  return Float64Array.from([plus, 0, 0, plus, minus, 0, 0, -minus, ...momenta.flat()]);
}

function historyOf(line, point) {
  const { card, model, graphs, process } = prepare({ model: 'sm', parameters, process: line }, registry);
  const histories = Histories.of(graphs, process, clusteringRulesOf(card, model));
  const [history] = histories.at(point, 1);
  const { emissions, beamLines } = history.shape;
  return {
    ...history,
    beamLines,
    resolution: histories.resolution(point, 0),
    emissions: emissions.map((step) => history.scales[step]),
    jetScales: histories.jetScales(point),
  };
}

test.each([
  ['g g > t t~', pointOf([[90, 0, 1, 170]], [-0.5, 170]), Math.hypot(90, 170)],
  ['u u~ > t t~ QED=0', pointOf([[90, 0, 1, 170]], [-0.5, 170]), Math.hypot(90, 170)],
  ['u u~ > e- e+', pointOf([[30, 0, 1]], [-1, 0]), 60 * Math.cosh(1)],
  ['u d~ > g W+', pointOf([[50, 0, 2]], [0, 80]), Math.hypot(50, 80)],
])('the clustered scale of %s is the transverse mass of its core', (line, point, scale) => {
  const { renormalisation, factorisation } = historyOf(line, point);
  for (const each of [renormalisation, ...factorisation]) expect(each / scale).toBeCloseTo(1, 5);
});

test('in vector-boson fusion each beam has the scale of its own jet, and no jet is radiated', () => {
  const { factorisation, resolution, emissions } = historyOf(
    'u d > u d h QCD=0 / W+',
    pointOf(
      [
        [40, 0, 3],
        [70, 0, -3],
      ],
      [0, 125],
    ),
  );
  expect(factorisation[0]).toBeCloseTo(40, 3);
  expect(factorisation[1]).toBeGreaterThan(60);
  expect([resolution, emissions]).toEqual([Infinity, []]);
});

test('two gluons that lie close are clustered with each other, and then with the beam', () => {
  const { emissions, resolution, jetScales, beamLines } = historyOf(
    'u d~ > g g W+ QED==1',
    pointOf(
      [
        [30, 0, 2],
        [50, 0.2, 2],
      ],
      [0, 80],
    ),
  );
  const scales = [60 * Math.sin(0.1), 80];
  expect(resolution).toBeCloseTo(scales[0], 6);
  emissions.forEach((scale, k) => expect(scale).toBeCloseTo(scales[k], 3));
  expect([jetScales[2], jetScales[3], jetScales[4]]).toEqual([emissions[0], emissions[1], undefined]);
  expect(beamLines.map(({ length }) => length)).toEqual([2, 1]);
});

const { cases } = JSON.parse(readFileSync(new URL('madevent-scales.json', import.meta.url), 'utf8'));

test.each(cases)("an event of $process has MadEvent's scales", ({ process, momenta, ...expected }) => {
  const { factorisation, renormalisation, emissions } = historyOf(process, Float64Array.from(momenta));
  const ours = [Math.max(...factorisation), renormalisation, ...emissions.sort((a, b) => a - b)];
  const theirs = [expected.factorisation, expected.renormalisation, ...expected.emissions];
  expect(ours).toEqual(theirs.map((scale) => expect.closeTo(scale, 2)));
});

test("under MLM merging a beam's gluon radiates below the pT of its quark, whichever beam it comes from", async () => {
  const merging = { scheme: 'mlm', scale: 30 };
  const card = {
    model: 'sm',
    process: 'p p > W+ d QED==1',
    labels: { p: ['u', 'g'] },
    sqrtS: 13000,
    scale: 'clustered',
    merging,
  };
  const cuts = [{ on: 'pt', legs: [4], min: 30 }];
  const run = await runInto(scratch(), {
    ...card,
    cuts,
    integration: { accuracy: 0.1 },
    events: { count: 40 },
    defaultPlots: false,
  });
  const events = `${run.events}`.split('<event>').slice(1);
  const beams = events.flatMap((event) => {
    const [, beam, scale] = /pt_start_(\d)="([^"]*)"/.exec(event) ?? [];
    const lines = event
      .split('\n')
      .slice(1)
      .map((line) => line.split(' ').map(Number));
    if (!beam) return [];
    expect(lines[beam][0]).toBe(21);
    expect(Number(scale)).toBeCloseTo(Math.hypot(lines[4][6], lines[4][7]), 3);
    return beam;
  });
  expect(new Set(beams)).toEqual(new Set(['1', '2']));
});

function resolutionOf(scheme, line, point) {
  const { card, model, graphs, process } = prepare(
    { model: 'sm', parameters, process: line, merging: { scheme, scale: 1 } },
    registry,
  );
  const { observable, legs } = mergingCuts(card, model, graphs, process).at(-1);
  const values = new Float64Array(1);
  observable.measure(point, 1, point.length / 4, legs, values);
  return values[0];
}

test('the scales of CKKW-L are those of their definitions', () => {
  expect(
    resolutionOf(
      'kt',
      'u d~ > g g W+',
      pointOf(
        [
          [30, 0, 2],
          [50, 0.2, 2],
        ],
        [0, 80],
      ),
    ),
  ).toBeCloseTo((30 * 0.2) / 0.4, 9);
  // (1 − z) Q², with z = M²/ŝ and Q² = −t̂.
  const p = pointOf([[50, 0, 2]], [0, 80]);
  const [s, t] = [4 * p[0] * p[4], 2 * p[0] * (p[8] - p[11])];
  expect(resolutionOf('lund', 'u d~ > g W+', p)).toBeCloseTo(Math.sqrt((1 - 80 ** 2 / s) * t), 9);
});

test('$ takes out the share of the Z within its window, and nothing beyond', async () => {
  const rate = async (process, sqrtS) =>
    (await integrate({ model: 'sm', parameters, process, sqrtS, integration: { accuracy: 3e-4 } }, registry)).estimate
      .value;
  const [whole, photon, z, without] = await Promise.all(
    ['', '/ Z', '/ a', '$ Z'].map((rule) => rate(`e- e+ > mu- mu+ ${rule}`, 91.1876)),
  );
  // On the peak they do not interfere, so the photon's share is its own cross section.
  expect((photon + z) / whole).toBeCloseTo(1, 2);
  expect(without / photon).toBeCloseTo(1, 2);
  expect(await rate('e- e+ > mu- mu+ $ Z', 130)).toBe(await rate('e- e+ > mu- mu+', 130));
});
