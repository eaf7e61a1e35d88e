// A sample is never made again. A format that changes gets a new version, and a new folder of samples.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { resumable } from '@grace-susy/core/host';
import { formatPlotsCsv, formatPlotsJson } from '@grace-susy/integrator';
import { axesOf } from '../../packages/cli/src/scan/axes.js';
import { scanJournal } from '../../packages/cli/src/scan/journal.js';
import { ScanTable } from '../../packages/cli/src/scan/table.js';
import { thisThread } from '../../packages/core/src/run/options.js';
import { runInto } from '../../packages/core/test/run/cards.js';
import { read } from '../fixtures/faulty-run.js';
import { grace, ROOT, scratch } from '../grace.js';
import { RUN, SCAN } from './cards.js';

function copyOf(sample: string) {
  const folder = scratch();
  cpSync(join(ROOT, 'test/formats/samples', sample), folder, { recursive: true });
  return folder;
}

describe('version 1', () => {
  it('of a result, its events and its histograms is opened, and its grid makes events', async () => {
    const folder = copyOf('1/finished');
    const { integration, generation, history } = await runInto(folder, RUN, undefined, 'sample');
    expect(history).toMatch(/grid were taken from.*\n.*already holds these events/);
    expect(integration.estimate.value).toBe(JSON.parse(read(folder, 'integration.json')).content.result.value);
    expect(formatPlotsJson(generation.plots())).toBe(read(folder, 'histograms.json'));
    expect(await formatPlotsCsv(generation.plots())).toBe(read(folder, 'histograms.csv'));
    const more = await runInto(folder, { ...RUN, events: { count: 9 } }, undefined, 'sample');
    expect([more.integration.reused, more.events.toString().split('<event').length - 1]).toEqual([true, 9]);
  });

  it('of the checkpoints is resumed', async () => {
    const { history, events } = await runInto(copyOf('1/interrupted'), RUN, undefined, 'sample');
    expect(history).toMatch(/integration resumed.*\n.*generation resumed after event 2/);
    expect(events.toString()).toBe(read(ROOT, 'test/formats/samples/1/finished/events.lhe'));
  });

  it("of a scan's journal gives its tables", async () => {
    const [folder, axes] = [copyOf('1/scan'), axesOf(SCAN)];
    const journal = { ...scanJournal(SCAN, axes, { version: 'sample' }, folder), remark() {} };
    const task = { job: 'scan', card: SCAN, input: null, from: 0, to: 2, perform: () => expect.unreachable() };
    const table = new ScanTable(axes, 'pb');
    for await (const point of resumable(journal, thisThread, task)) table.add(point);
    expect(await table.csv()).toBe(read(folder, 'scan.csv'));
    expect(table.json('electron positron → muon anti-muon')).toBe(read(folder, 'scan.json'));
  });
});

describe('grace report', () => {
  const report = (folder: string) => grace(['report', folder, '--json']).answers[0];

  it('prints what f264614 printed for its run and its scan', () => {
    const [run, scan] = ['1/command-run', '1/command-scan'].map(copyOf);
    expect(report(run)).toMatchObject({
      ...{ value: 0.5284602326981294, uncertainty: 0.00020489639378826403, unit: 'pb', accuracyReached: true },
      ...{ calls: 2048, sqrtS: 200, graphs: 1, kinematics: 'auto', symmetryFactor: 1, events: 3, repeated: 0 },
    });
    expect(read(run, 'report.html')).toMatch(/Muon pairs.*σ = 0.52846 ± 0.00020 pb.*cos θ/s);
    expect(report(scan)).toMatchObject({
      points: 3,
      open: 2,
      closed: 1,
      unphysical: 0,
      accuracyReached: true,
      unit: 'pb',
    });
    expect(read(scan, 'scan.html')).toMatch(/below threshold/);
  });

  it('prints what integrate has just printed, warnings included, with no plugin at hand', () => {
    const plugin = `export default { name: 'mine', apiVersion: 1 };`;
    const card = {
      model: 'sm',
      plugins: ['./mine.js'],
      process: 'p p > W+ W- / Z',
      sqrtS: 2000,
      variations: { scale: true },
    };
    const { answers, folder } = grace(
      ['integrate', 'card.json', '--accuracy', '5%', '--json'],
      scratch({ 'card.json': card, 'mine.js': plugin }),
    );
    writeFileSync(join(folder, 'mine.js'), 'throw new Error();');
    expect(answers[0].warnings).not.toEqual([]);
    expect(report(answers[0].folder)).toMatchObject(answers[0]);
  });

  it('names what is wrong with a folder', () => {
    const damaged = copyOf('1/command-scan');
    writeFileSync(join(damaged, 'scan.json'), read(damaged, 'scan.json').replace('"open"', '"ajar"'));
    expect(report(damaged).failure).toMatch(/scan.json is damaged/);
    expect(report(scratch()).failure).toMatch(/holds neither/);
  });
});
