import { readFileSync } from 'node:fs';
import { findGraphs, randomStream, Registry, resolveProcess } from '@grace-susy/core';
import { buildModel, randomPoints } from '@grace-susy/core/host';
import { selectGraphs } from '../../packages/core/src/graphs/index.js';
import mssm from '@grace-susy/model-mssm';
import sm from '@grace-susy/model-sm';
import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { plainAmplitude } from '../../packages/core/src/checks/plain/index.js';
import { example, grace, scratch } from '../grace.js';
import { downloaded, open, parseXml } from './browser.js';

const PAPER = example('cards/chargino-photon.yaml');

const numbers = (page: Page) =>
  page.$$eval('.graph', (tiles) => tiles.map((tile) => Number(tile.getAttribute('value'))));
const columns = (page: Page) =>
  page.$eval('main', (main) => getComputedStyle(main).gridTemplateColumns.split(' ').length);
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

async function filter(page: Page, name: RegExp) {
  await page.selectOption('#exchange', (await page.locator('option', { hasText: name }).getAttribute('value'))!);
}

describe("the page of the paper's example", () => {
  let file: string;
  beforeAll(() => {
    file = grace(['draw', PAPER, '--json']).answers[0].file;
  });

  it('has 24 graphs in unitary gauge and 28 in covariant gauge, four of them with a sneutrino', async () => {
    const page = await open(file);
    expect(await page.textContent('#count')).toBe('24 graphs in unitary gauge');
    await page.getByLabel('Covariant gauge').check();
    expect(await page.textContent('#count')).toBe('28 graphs in covariant gauge');
    await filter(page, /^snu/);
    expect(await page.textContent('#count')).toBe('4 of 28 graphs in covariant gauge');
    expect(await page.getByRole('button', { name: /^Graph .*snu/ }).count()).toBe(4);
    await page.getByLabel('Without it').check();
    await page.getByLabel('Unitary gauge').check();
    expect(await page.textContent('#count')).toBe('20 of 24 graphs in unitary gauge');
  });

  it('scales by a column, fits its rows to the window, and turns one page or five', async () => {
    const page = await open(file);
    const first = await columns(page);
    await press(page, 'Scale down');
    expect(await columns(page)).toBe(first + 1);
    for (let count = first + 1; count > 1; count--) await press(page, 'Scale up');
    const turns = { 'Next page': 2, '5 pages ahead': 7, 'Previous page': 6, '5 pages back': 1 };
    for (const [name, number] of Object.entries(turns)) {
      await press(page, name);
      expect(await numbers(page)).toEqual([number]);
    }
    await page.setViewportSize({ width: 600, height: 1400 });
    await page.waitForSelector('.graph[value="2"]');
    expect(await columns(page)).toBe(1);
  });

  it('goes to the ends, to a page and to a graph', async () => {
    const page = await open(file);
    for (let count = await columns(page); count > 1; count--) await press(page, 'Scale up');
    await press(page, 'Last page');
    expect(await numbers(page)).toEqual([24]);
    await page.keyboard.press('Home');
    expect(await numbers(page)).toEqual([1]);
    for (const key of ['p', '1', '2', 'Enter']) await page.keyboard.press(key);
    expect(await numbers(page)).toEqual([12]);
    await filter(page, /^snu/);
    await page.getByLabel('Go to graph').fill('2');
    await page.keyboard.press('Enter');
    expect(await numbers(page)).toEqual([2]);
  });

  it('inverts within the filter, says that it has copied, and keeps the selection over a reload', async () => {
    const page = await open(file);
    await page.getByLabel('Select mode').check();
    await filter(page, /^snu/);
    const shown = await numbers(page);
    await press(page, 'Invert');
    const lines = `gauge: unitary\ngraphs: { only: [${shown.join(', ')}] }\n`;
    expect(await page.textContent('#card-lines')).toBe(lines);
    await press(page, 'Copy the lines');
    await page.getByText('Copied.').waitFor();
    await page.reload();
    expect(await page.textContent('#card-lines')).toBe(lines);
  });

  it('switches each kind of label', async () => {
    const page = await open(file);
    const texts = () => page.locator('.graph').first().locator('text').allTextContents();
    const labels = {
      'Graph number': ['1'],
      'Particle number': ['(1)', '(2)', '(3)', '(4)', '(5)'],
      'Vertex number': ['1', '2', '3'],
      'Particle name': expect.arrayContaining(['e', '−', 'γ', 'χ']),
      'Line number': ['[1]', '[2]'],
      Share: [expect.stringMatching(/\d %$/)],
    };
    for (const name of Object.keys(labels)) await page.getByLabel(name, { exact: true }).uncheck();
    expect(await texts()).toEqual([]);
    for (const [name, expected] of Object.entries(labels)) {
      await page.getByLabel(name, { exact: true }).check();
      expect(await texts()).toEqual(expected);
      await page.getByLabel(name, { exact: true }).uncheck();
    }
  });

  it('orders the graphs by shares that add to one', async () => {
    const page = await open(file);
    await page.getByLabel('Largest first').check();
    for (let step = 0; step < 3; step++) await press(page, 'Scale down');
    const captions = await page.locator('text', { hasText: '%' }).allTextContents();
    const shares = captions.map((caption) => Number(/([\d.]+) %/.exec(caption)![1]));
    expect(shares).toHaveLength(24);
    expect(shares).toEqual(shares.toSorted((a, b) => b - a));
    expect(Math.abs(shares.reduce((sum, share) => sum + share) - 100)).toBeLessThan(1);
  });

  it.each(['unitary', 'covariant'] as const)(
    'turns clicks in %s gauge into a card for just those graphs',
    async (kind) => {
      const page = await open(file);
      await page.check(`[value="${kind}"]`);
      await page.getByLabel('Select mode').check();
      await filter(page, /^snu/);
      for (const number of await numbers(page)) await page.click(`.graph[value="${number}"]`);
      await press(page, 'Copy the lines');
      const lines = await page.evaluate(() => navigator.clipboard.readText());
      expect(lines).toBe(await page.textContent('#card-lines'));

      const card = parse(readFileSync(PAPER, 'utf8'));
      const model = buildModel(card, new Registry([sm, mssm]));
      const process = resolveProcess(card.process, model);
      const withSneutrino = selectGraphs(findGraphs(model, process, { kind }), (graph) =>
        graph.lines.some(({ particle }) => Math.abs(particle.pdg) === 1000012),
      );
      const point = randomPoints(process, 1000, 1, randomStream(1));
      const expected = new Float64Array(1);
      plainAmplitude(withSneutrino).evaluate(point, 1, expected);
      const momenta = [[0, 1, 2, 3, 4].map((leg) => [...point.slice(4 * leg, 4 * leg + 4)])];
      const text = `${readFileSync(PAPER, 'utf8')}${lines}widths: { default: 0 }\nmomenta: ${JSON.stringify(momenta)}`;
      const [{ values }] = grace(['amplitude', 'card.yaml', '--json'], scratch({ 'card.yaml': text })).answers;
      expect(values[0] / expected[0]).toBeCloseTo(1, 9);
    },
  );

  it('shows, inverts and clears a selection, which belongs to its gauge', async () => {
    const page = await open(file);
    await page.click('.graph[value="1"]', { force: true });
    await page.getByLabel('Select mode').check();
    for (const number of [5, 2, 3, 3]) await page.click(`.graph[value="${number}"]`);
    await page.getByLabel('Drawing mode').check();
    await page.getByLabel('Selected graphs').check();
    expect(await numbers(page)).toEqual([2, 5]);
    await page.getByLabel('Covariant gauge').check();
    expect(await numbers(page)).toEqual([]);
    await page.getByLabel('Unitary gauge').check();
    await press(page, 'Invert');
    expect(await page.textContent('#count')).toMatch(/^22 of 24/);
    await page.getByLabel('Selected graphs').uncheck();
    await press(page, 'Select all shown');
    expect(parse((await page.textContent('#card-lines'))!).graphs.only).toHaveLength(24);
    await press(page, 'Clear');
    expect(await page.textContent('#card-lines')).toBe('');
  });

  it('exports the page in sight, in numbered files', async () => {
    const page = await open(file);
    await page.getByLabel('Particle name').uncheck();
    await page.getByLabel('Share').uncheck();
    await press(page, 'Next page');
    const files = [];
    for (const name of ['EPS', 'SVG', 'TikZ']) files.push(await downloaded(page, () => press(page, name)));
    expect(files.map(({ name }) => name)).toEqual(['grcfig0.eps', 'grcfig1.svg', 'grcfig2.tex']);
    const shown = (await numbers(page)).map(String);
    expect(files[0].text.match(/\d+(?=\) show)/g)).toEqual(shown);
    expect((await parseXml(page, files[1].text)).text.match(/\d+/g)).toEqual(shown);
    expect(files[2].text.match(/\d+(?=\$)/g)).toEqual(shown);
  });

  it('can be worked from the keyboard alone', async () => {
    const page = await open(file);
    const type = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await type('c', ...'++++++', 'Shift+ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft', 's');
    expect(await numbers(page)).toEqual([7]);
    while (!(await page.$('.graph:focus'))) await type('Tab');
    await type('Space', 'd', '3');
    expect(await page.textContent('#card-lines')).toBe('gauge: covariant\ngraphs: { only: [7] }\n');
    expect(await page.getByLabel('Vertex number').isChecked()).toBe(true);
    await type('f', ...'snu', 'Escape', 'u');
    expect(await page.textContent('#count')).toBe('4 of 24 graphs in unitary gauge');
    expect((await downloaded(page, () => type('e'))).name).toBe('grcfig0.eps');
  });
});

it('draws only the page in sight of a process with over 5,000 graphs', async () => {
  const card = {
    model: 'sm',
    process: { initial: ['gluon', 'gluon'], final: ['t', 't-bar', ...Array(4).fill('gluon')] },
  };
  const [{ count, file }] = grace(['draw', 'card.json', '--json'], scratch({ 'card.json': card })).answers;
  // As MadGraph counts them, with the four-gluon vertex as one.
  expect(count).toBe(15495);
  const page = await open(file);
  const size = (await numbers(page)).length;
  expect(size).toBeLessThan(30);
  await press(page, '5 pages ahead');
  expect((await numbers(page))[0]).toBe(5 * size + 1);
});
