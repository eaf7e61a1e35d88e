import { join } from 'node:path';
import { InputError, type Remark } from '@grace-susy/core';
import { beamFiles, resumable, unitOf, withFolder, writeResult } from '@grace-susy/core/host';
import type { Command } from './frame/command.js';
import { columns } from '../terminal/columns.js';
import { scanJob } from '../scan/job.js';
import { programOf } from '../plugins/code-digests.js';
import { provenanceOf } from './run/provenance.js';
import { CLUSTER_FLAGS, localRunner, runnerFor } from '../execution/runner.js';
import { shortPath } from './run/summary.js';
import { axesOf, pointCount } from '../scan/axes.js';
import { withLabels } from '../scan/axis-labels.js';
import { SCAN_FILES, scanJournal } from '../scan/journal.js';
import { labelsOf, refuseMistakes } from '../scan/preflight.js';
import { ScanTable } from '../scan/table.js';

/** From here on, collecting less garbage saves more than one more worker costs to start. */
const MANY_POINTS = 100;

export default {
  description: 'integrate along one or two axes: over parameters, √s, beams or SLHA files',
  takes: 'CARD',
  keepsScans: true,
  flags: CLUSTER_FLAGS,
  async run(invocation) {
    const { card, registry, out, progress } = invocation;
    if (!card.process) throw new InputError('A scan needs a process.', ['process']);
    const { process, axes } = labelsOf(card, card.process, axesOf(card), registry);
    const points = pointCount(axes);
    const runner = runnerFor(invocation, localRunner(invocation, points >= MANY_POINTS ? 'roomy workers' : undefined));
    refuseMistakes(card, axes, registry);
    const unit = unitOf(card.process);

    return withFolder(out, async () => {
      const history: Remark[] = [];
      const journal = {
        ...scanJournal(card, axes, programOf(card), out, beamFiles(card, registry)),
        remark: (said: Remark) => history.push(said),
      };
      const task = { job: 'scan', card, input: null, from: 0, to: points, perform: scanJob(card, registry) };
      const table = new ScanTable(axes, unit);
      for await (const result of resumable(journal, runner, task)) {
        table.add(result);
        progress.update('scan', table.rows.length / points);
      }

      const remarks = table.remarks();
      const [csv, json, report] = [SCAN_FILES.csv, SCAN_FILES.json, SCAN_FILES.report].map((name) => join(out, name));
      history.push(...writeResult(csv, await table.csv()), ...writeResult(json, table.json(process)));
      const { renderScanReport } = await import('../pages/report/scan-report.js');
      const contents = { title: card.title, process, unit, axes: withLabels(axes, registry), points: table.rows };
      history.push(...writeResult(report, renderScanReport({ ...contents, ...provenanceOf(card, remarks) })));

      const [open, closed, unphysical] = [table.count('open'), table.count('closed'), table.count('unphysical')];
      const closing = columns([
        ['Process', process],
        ['Points', `${points}: ${open} open, ${closed} closed, ${unphysical} unphysical`],
        ['Files', `${Object.values(SCAN_FILES).join(', ')} in ${shortPath(out)}`],
      ]);
      return {
        json: { ...table.answer(), csv, json, report },
        text: [table.text(), closing].filter(Boolean).join('\n\n'),
        remarks: [...remarks, ...history],
        failed: unphysical === points,
      };
    });
  },
} satisfies Command;
