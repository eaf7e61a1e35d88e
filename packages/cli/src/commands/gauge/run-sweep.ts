import { join } from 'node:path';
import {
  buildModel,
  cardKey,
  GaugeSweep,
  type Journal,
  resumable,
  type SweepPlan,
  type SweepTally,
  withFolder,
} from '@grace-susy/core/host';
import type { Invocation, Outcome } from '../frame/command.js';
import { programOf } from '../../plugins/code-digests.js';
import { runnerFor } from '../../execution/runner.js';
import { sweepText } from './sweep-text.js';

const JOB = 'gauge-sweep';

/** `grace gauge --all`. Finished chunks go into a journal, from which an interrupted sweep resumes. */
export async function runSweep(invocation: Invocation, plan: SweepPlan): Promise<Outcome> {
  const { card, registry, out, progress } = invocation;
  const started = performance.now();
  const model = buildModel(card, registry);
  const runner = runnerFor(invocation);
  runner.expect?.({ job: JOB, card });
  const sweep = new GaugeSweep(model);
  const remarks = [...model.remarks];
  const journal: Journal = {
    path: join(out, `gauge-sweep-${plan.precision}.jsonl`),
    format: 'grace-susy gauge sweep',
    version: 1,
    key: { ...cardKey(card, programOf(card)), plan },
    remark: (remark) => void remarks.push(remark),
  };
  const perform = (input: SweepPlan, chunk: number): SweepTally => sweep.check(input, chunk);
  const task = { job: JOB, card, input: plan, from: 0, to: sweep.chunks(plan), perform };

  const tallies: SweepTally[] = [];
  await withFolder(out, async () => {
    let failed = 0;
    for await (const tally of resumable(journal, runner, task)) {
      failed += tally.counts.failed;
      progress.update(failed ? `gauge sweep (${failed} failed)` : 'gauge sweep', tallies.push(tally) / task.to);
    }
  });

  const summary = sweep.summarise(tallies);
  if (summary.counts.tooLarge > 0) {
    const text = `${summary.counts.tooLarge} processes were not checked, because a vertex of theirs is too large for the sweep. Check them one by one, without --all.`;
    remarks.push({ level: 'warning', text });
  }
  const seconds = (performance.now() - started) / 1000;
  const { worst, ...rest } = summary;
  return {
    json: { worst: worst?.difference ?? 0, worstProcess: worst?.process, precision: plan.precision, ...rest, seconds },
    text: sweepText(summary, plan, model, seconds),
    remarks,
    failed: summary.verdict === 'failed',
  };
}
