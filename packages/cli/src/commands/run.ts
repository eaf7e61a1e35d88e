import { join } from 'node:path';
import { withFolder, writeResult } from '@grace-susy/core/host';
import type { Command } from './frame/command.js';
import { columns } from '../terminal/columns.js';
import { generationAnswer, integrationAnswer } from './run/answer.js';
import { checkAfterRun, checkBeforeRun, gaugeAnswer, gaugeRemarks, gaugeRow, type RunGaugeCheck } from './run/gauge.js';
import { provenanceOf } from './run/provenance.js';
import { CLUSTER_FLAGS } from '../execution/runner.js';
import { SHARD_FLAGS } from './run/shard.js';
import { REPORT_FILE, Steps } from './run/steps.js';
import * as summary from './run/summary.js';

export default {
  description: 'do it all: graphs, gauge check, integration, events and a report',
  takes: '[CARD]',
  flags: [...CLUSTER_FLAGS, ...SHARD_FLAGS],
  run: (invocation) =>
    withFolder(invocation.out, async () => {
      const { card, out } = invocation;
      const steps = new Steps(invocation);
      let before!: RunGaugeCheck;
      const integration = await steps.integrate((_, sqrtS, setups) => (before = checkBeforeRun(setups, sqrtS)));
      const gauge = checkAfterRun(before, integration.remarks);
      const events =
        card.events?.count === 0 || (integration.estimate.absolute ?? integration.estimate.value) === 0
          ? undefined
          : await steps.generate(integration);
      const plots = events?.plots();
      const moved = await steps.writePlots(integration, plots);

      const remarks = [...gaugeRemarks(before), ...integration.remarks, ...(events?.remarks ?? [])];
      const report = join(out, REPORT_FILE);
      const { renderReport } = await import('../pages/report/run-report.js');
      const contents = { ...integration, gauge, events, plots: plots ?? integration.plots() };
      moved.push(...writeResult(report, renderReport({ ...contents, ...provenanceOf(card, remarks) })));

      return {
        json: {
          ...integrationAnswer(integration, out),
          ...(events && generationAnswer(events)),
          gauge: gaugeAnswer(gauge),
          report,
        },
        text: columns([
          ...summary.processRows(integration),
          gaugeRow(gauge),
          summary.integrationRow(integration),
          ...(events ? summary.eventRows(events) : []),
          ['', ''],
          ...summary.resultRows(integration),
          ...(events ? [['Event file', summary.shortPath(events.file)] as const] : []),
          ['Report', summary.shortPath(report)],
        ]),
        remarks: [...remarks, ...integration.history, ...(events?.history ?? []), ...moved],
      };
    }),
} satisfies Command;
