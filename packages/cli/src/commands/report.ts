import { statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError, type Registry } from '@grace-susy/core';
import { withFolder, writeResult } from '@grace-susy/core/host';
import { type Compared, renderComparison } from '../pages/report/comparison.js';
import { renderReport } from '../pages/report/run-report.js';
import { renderScanReport } from '../pages/report/scan-report.js';
import { SCAN_FILES } from '../scan/journal.js';
import { columns } from '../terminal/columns.js';
import { measured, quantityIn } from '../terminal/wording.js';
import type { Command, Outcome } from './frame/command.js';
import { openRun } from './report/open-run.js';
import { openScan } from './report/open-scan.js';
import { generationAnswer, integrationAnswer } from './run/answer.js';
import { REPORT_FILE } from './run/steps.js';
import { shortPath } from './run/summary.js';

/** A stored run or scan: what its command printed, and its page. */
interface Opened extends Omit<Compared, 'name' | 'warnings'>, Required<Pick<Outcome, 'json' | 'remarks'>> {
  readonly pageName: string;
  page(): string;
}

function open(folder: string, registry: Registry): Opened {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`${shortPath(folder)} is no folder. Name the output folder of a run or a scan.`);
  const changed = (name: string): number => statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? -1;
  // Of a run and a scan in one folder, the later is meant.
  const run = changed('integration.json') > changed(SCAN_FILES.json) ? openRun(folder, registry) : undefined;
  if (run) {
    const { estimate, unit, events } = run;
    return {
      process: run.name,
      result: `${quantityIn(unit)} = ${measured(estimate.value, estimate.uncertainty)} ${unit}`,
      plots: run.plots,
      json: {
        ...integrationAnswer(run, folder),
        expectedEfficiency: estimate.efficiency,
        iterations: estimate.iterations,
        ...(events && generationAnswer(events)),
      },
      remarks: run.remarks,
      pageName: REPORT_FILE,
      page: () => renderReport(run),
    };
  }
  const { report: scan, table } = openScan(folder, registry) ?? {};
  if (!scan || !table)
    throw new InputError(`${shortPath(folder)} holds neither integration.json nor ${SCAN_FILES.json}.`);
  return {
    process: scan.process,
    result: `${scan.points.length} points`,
    scan,
    json: { ...table.answer(), csv: join(folder, SCAN_FILES.csv), json: join(folder, SCAN_FILES.json) },
    remarks: scan.remarks,
    pageName: SCAN_FILES.report,
    page: () => renderScanReport(scan),
  };
}

function reportOne(folder: string, out: string, registry: Registry): Outcome {
  const { process, result, json, remarks, pageName, page } = open(folder, registry);
  const report = join(out, pageName);
  return {
    json: { ...json, report },
    text: columns([
      ['Process', process],
      ['Result', result],
      ['Report', shortPath(report)],
    ]),
    remarks: [...remarks, ...writeResult(report, page())],
  };
}

function compare(folders: readonly string[], out: string, registry: Registry): Outcome {
  const isDistinct = new Set(folders.map((folder) => basename(folder))).size === folders.length;
  const runs = folders.map((folder) => {
    const opened = open(folder, registry);
    const warnings = opened.remarks.filter(({ level }) => level === 'warning').map(({ text }) => text);
    return { ...opened, name: isDistinct ? basename(folder) : shortPath(folder), warnings };
  });
  const { page, charts, remarks } = renderComparison(runs);
  const report = join(out, 'comparison.html');
  return {
    json: { runs: runs.map(({ json }) => json), charts, report },
    text: columns([
      ...runs.map(({ name, process, result }) => [name, `${process}, ${result}`]),
      ['Report', shortPath(report)],
    ]),
    remarks: [...remarks, ...writeResult(report, page)],
  };
}

export default {
  description: 'write the page of a stored run or scan again, or lay several over each other',
  takes: '<folder...>',
  flags: [
    {
      syntax: '--out <folder>',
      description: "folder for the page (default: the run's own, or grace-output/comparison)",
    },
  ],
  run({ words, flags, registry }) {
    const folders = words.map((word) => resolve(word));
    const out = resolve(String(flags.out ?? (folders.length > 1 ? 'grace-output/comparison' : folders[0])));
    return withFolder(out, async () =>
      folders.length > 1 ? compare(folders, out, registry) : reportOne(folders[0], out, registry),
    );
  },
} satisfies Command;
