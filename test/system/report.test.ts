import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { example, grace, scratch } from '../grace.js';
import { downloaded, open, parseXml } from './browser.js';

const ticks = async (figure: Locator, axis: string) =>
  (await figure.locator(`[aria-label="${axis}-axis tick label"] text`).allTextContents()).map(Number);

/** Each switch of each chart must change its picture, and leave no NaN in it. */
async function trySwitches(figures: Locator) {
  const faults = await figures.evaluateAll((all) =>
    all.flatMap((figure) =>
      [...figure.querySelectorAll('input')].flatMap((input) => {
        const before = figure.querySelector('svg')!.outerHTML;
        input.click();
        const after = figure.querySelector('svg')!.outerHTML;
        return after === before || /NaN|Infinity/.test(before + after)
          ? [`${figure.firstChild!.textContent} ${input.name}`]
          : [];
      }),
    ),
  );
  expect(faults).toEqual([]);
}

async function expectToFitAPhone(page: Page) {
  await page.setViewportSize({ width: 340, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(340);
}

describe('the report of a run', () => {
  it('doubts an integration that falls short, cancels units, and labels a short logarithmic axis', async () => {
    const histograms = [{ on: 'energy', legs: [2], min: 30, max: 60, log: true }];
    const card = { model: 'sm', process: 'Z > mu- mu+ a', cuts: [{ on: 'energy', legs: [4], min: 5 }], histograms };
    const integration = { accuracy: 1e-5, itmx1: 2, itmx2: 2, ncall: 2000 };
    const { folder } = grace(
      ['run', 'card.json', '--events', '0', '--out', 'o'],
      scratch({ 'card.json': { ...card, integration } }),
    );
    const page = await open(join(folder, 'o/report.html'));
    expect(await page.textContent('#convergence')).toMatch(/^doubtful.*not reached/);
    const figure = page.locator('figure').first();
    expect(await figure.locator('[aria-label="y-axis label"]').textContent()).toBe('dΓ / dE(2)');
    expect((await ticks(figure, 'x')).length).toBeGreaterThanOrEqual(4);
  });

  it('has every section, the result, and charts that can be switched and saved', async () => {
    const words = ['run', example('cards/chargino-photon.yaml'), '--accuracy', '0.01', '--events', '500', '--out', 'o'];
    const { folder, answers } = grace([...words, '--json']);
    const page = await open(join(folder, 'o/report.html'));
    expect(await page.locator('h2').allTextContents()).toEqual(
      expect.arrayContaining([
        'Process',
        'Histograms',
        'Scatter plots',
        'Graphs',
        'Gauge check',
        'Convergence',
        'Events',
        'Spectrum and parameters',
        'Repeat',
      ]),
    );
    const shown = Number(/σ = ([\d.]+) ± [\d.]+ pb/.exec((await page.textContent('#result'))!)![1]);
    expect(Math.abs(shown - answers[0].value)).toBeLessThan(answers[0].uncertainty / 10);
    expect(await page.locator('.graphs svg').count()).toBe(24);

    const energy = page.locator('figure', { hasText: '[pb/GeV]' }).first();
    await energy.getByLabel('log y').check();
    expect(await energy.textContent()).toContain('10⁻⁴10⁻³');
    const { text } = await parseXml(page, (await downloaded(page, () => energy.getByRole('button').click())).text);
    expect(text).toMatch(/Integral.*Events.*\[GeV\]/);
    expect(text).toContain(await energy.locator('figcaption').textContent());
    expect(text).toMatch(/photon\s*\(3\)/);
    expect(await page.textContent('#convergence')).toMatch(/^converged/);

    for (const summary of await page.locator('summary').all()) await summary.click();
    await page.waitForFunction(() => !document.querySelector('figure:not(:has(svg))'));
    await trySwitches(page.locator('figure'));
    await expectToFitAPhone(page);

    const again = scratch({ 'card.yaml': (await page.textContent('#card'))! });
    expect(grace(['integrate', 'card.yaml', '--json'], again).answers[0].value).toBe(answers[0].value);
  });
});

describe('the report of a scan', () => {
  const energies = { over: 'sqrtS', from: 100, to: 1000, points: 4, log: true };
  it.each([
    ['a curve', [energies], 'dot', 4],
    ['a colour map', [energies, { over: 'xm2', values: [150, 200] }], 'rect', 4],
  ])('has %s', async (_, scan, mark, marks) => {
    const card = { process: { initial: ['e-', 'e+'], final: ['x1+', 'x1-'] }, integration: { accuracy: 0.02 }, scan };
    const { folder } = grace(['scan', 'card.json', '--out', 'o'], scratch({ 'card.json': card }));
    const page = await open(join(folder, 'o/scan.html'));
    const figure = page.locator('figure');
    expect(await figure.textContent()).toMatch(/√s \[GeV\].*σ \[pb\]/s);
    expect(await ticks(figure, 'x')).toEqual([100, 200, 500, 1000]);
    await figure.locator('input').last().uncheck();
    // The two lower energies are closed: a curve has them at zero, and a map leaves them white.
    expect(await figure.locator(`[aria-label="${mark}"]:not([fill="white"]) > *`).count()).toBe(marks);
    await trySwitches(figure);
    expect(await page.locator('section', { hasText: 'Closed points and warnings' }).innerText()).toMatch(
      /closed.*below threshold/s,
    );
    expect((await figure.locator('title').allTextContents()).join()).toMatch(/√s \[GeV\]: 1000.*σ \[pb\]: /s);
    if (scan.length > 1) expect(await figure.textContent()).toContain('Wino mass [GeV]');
    for (const summary of await page.locator('summary').all()) await summary.click();
    await expectToFitAPhone(page);
  });
});

it('lays the histograms of two runs over each other, with their ratio', async () => {
  const card = {
    model: 'sm',
    process: 'e- e+ > mu- mu+ / Z h',
    defaultPlots: false,
    histograms: [{ on: 'cosTheta', legs: [3], bins: 4 }],
  };
  const { folder } = grace(
    ['integrate', 'low.json', 'high.json', '--out', '.'],
    scratch({ 'low.json': { ...card, sqrtS: 100 }, 'high.json': { ...card, sqrtS: 200 } }),
  );
  const [{ report, charts }] = grace(['report', 'high', 'low', '--json'], folder).answers;
  const page = await open(report);
  expect([charts, await page.textContent('figure')]).toEqual([
    1,
    expect.stringMatching(/high: electron.*low: electron.*Ratio to the first/s),
  ]);
  // The cross section falls as 1/s.
  const [{ ratios }] = JSON.parse((await page.textContent('#data'))!).charts;
  for (const [, , ratio, error] of ratios[1].data) expect(Math.abs(ratio - 4)).toBeLessThan(6 * error);
  await trySwitches(page.locator('figure'));
});
