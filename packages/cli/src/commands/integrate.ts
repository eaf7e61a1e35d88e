import { eventCountOf, withFolder } from '@grace-susy/core/host';
import type { Command } from './frame/command.js';
import { columns } from '../terminal/columns.js';
import { integrationAnswer } from './run/answer.js';
import { Steps } from './run/steps.js';
import * as summary from './run/summary.js';

export default {
  description: 'integrate to a cross section or a width, and store the grid and the histograms',
  takes: '[CARD...]',
  run: (invocation) =>
    withFolder(invocation.out, async () => {
      const steps = new Steps(invocation);
      const integration = await steps.integrate();
      const moved = await steps.writePlots(integration);
      const { iterations, efficiency } = integration.estimate;
      const events = eventCountOf(invocation.card);
      const closing = columns([
        summary.integrationRow(integration),
        ...summary.expectationRows(integration, events),
        ...summary.resultRows(integration),
        ['Files', summary.shortPath(invocation.out)],
      ]);
      const opening = columns(summary.processRows(integration));
      return {
        json: { ...integrationAnswer(integration, invocation.out), expectedEfficiency: efficiency, iterations },
        text: [opening, summary.iterationTable(iterations), closing].join('\n\n'),
        remarks: [...integration.remarks, ...integration.history, ...moved],
      };
    }),
} satisfies Command;
