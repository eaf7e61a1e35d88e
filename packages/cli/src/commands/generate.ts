import { withFolder } from '@grace-susy/core/host';
import type { Command } from './frame/command.js';
import { columns } from '../terminal/columns.js';
import { generationAnswer, integrationAnswer } from './run/answer.js';
import { CLUSTER_FLAGS } from '../execution/runner.js';
import { SHARD_FLAGS } from './run/shard.js';
import { Steps } from './run/steps.js';
import * as summary from './run/summary.js';

export default {
  description: 'write unweighted events; integrates first if no grid of this card is stored',
  takes: '[CARD]',
  flags: [...CLUSTER_FLAGS, ...SHARD_FLAGS],
  run: (invocation) =>
    withFolder(invocation.out, async () => {
      const steps = new Steps(invocation);
      const integration = await steps.integrate();
      const generation = await steps.generate(integration);
      const moved = await steps.writePlots(integration, generation.plots());
      return {
        json: {
          ...generationAnswer(generation),
          ...integrationAnswer(integration, invocation.out),
          trials: generation.trials,
        },
        text: columns([
          ...summary.processRows(integration),
          ...summary.eventRows(generation),
          ...summary.resultRows(integration),
          ['Event file', summary.shortPath(generation.file)],
        ]),
        remarks: [
          ...integration.remarks,
          ...generation.remarks,
          ...integration.history,
          ...generation.history,
          ...moved,
        ],
      };
    }),
} satisfies Command;
