// The steps that `integrate`, `generate` and `run` share, with the files that each leaves in the card's folder.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { generate, InputError, integrate } from '@grace-susy/core';
import { writeResult } from '@grace-susy/core/host';
import type { Generation, IntegrateOptions, Integration, Plot, Remark, Runner, Store } from '@grace-susy/core';
import { createPlots, formatPlotsCsv, formatPlotsJson } from '@grace-susy/integrator';
import type { Invocation } from '../frame/command.js';
import { programOf } from '../../plugins/code-digests.js';
import { localRunner, runnerFor } from '../../execution/runner.js';
import { PYTHIA_FILE, pythiaSettings } from './pythia-settings.js';
import { fetchGrid, refuseUnusedGrid, shardOf } from './shard.js';

export const REPORT_FILE = 'report.html';
export const PLOT_FORMATS = { 'histograms.json': formatPlotsJson, 'histograms.csv': formatPlotsCsv };

/** Earlier events make way for new results, and would be gone when the spectrum is read again. */
function refuseOwnEvents({ card: { slha }, out }: Invocation): void {
  if (!slha || dirname(slha) !== out || !basename(slha).startsWith('events.')) return;
  throw new InputError('The spectrum is in the events that this run replaces. Choose another folder with --out.', [
    'slha',
  ]);
}

export class Steps {
  private readonly store: Store;
  private readonly threads: Runner;
  private readonly eventRunner: Runner;

  constructor(private readonly invocation: Invocation) {
    refuseOwnEvents(invocation);
    shardOf(invocation);
    const products = [...Object.keys(PLOT_FORMATS), REPORT_FILE, PYTHIA_FILE];
    this.store = { folder: invocation.out, program: programOf(invocation.card), products };
    this.threads = localRunner(invocation);
    this.eventRunner = runnerFor(invocation, this.threads);
    // A mistyped format is refused now, and not after the integration.
    const format = invocation.card.events?.format;
    if (format) invocation.registry.get('eventWriters', format, ['events', 'format']);
  }

  /** Always on this machine: its rounds are too short for a queue. */
  async integrate(prepared?: IntegrateOptions['prepared']): Promise<Integration> {
    const { card, registry, progress } = this.invocation;
    const moved = fetchGrid(this.invocation);
    const found = await integrate(card, registry, {
      store: this.store,
      runner: this.threads,
      createPlots,
      prepared,
      progress: (done) => {
        refuseUnusedGrid(this.invocation);
        progress.update('integration', done);
      },
    });
    const integration = { ...found, history: [...moved, ...found.history] };
    if (!card.scan?.length) return integration;
    const axes = card.scan.map(({ over }) => over).join(' and ');
    const text = `This is one point, with ${axes} as in the rest of the card or by default. "grace scan" follows the axes.`;
    return { ...integration, remarks: [{ level: 'note', text }, ...integration.remarks] };
  }

  async generate(integration: Integration): Promise<Generation> {
    // V8 lets written chunks pile up to four times the live heap, which a long run reaches and a short one does not.
    setFlagsFromString('--heap-growing-percent=60');
    const progress = (done: number): void => this.invocation.progress.update('events', done);
    const generation = await generate(integration, {
      store: this.store,
      runner: this.eventRunner,
      shard: shardOf(this.invocation),
      progress,
    });
    if (!/\.lhe(\.gz)?$/.test(generation.file)) return generation;
    const moved = writeResult(join(dirname(generation.file), PYTHIA_FILE), pythiaSettings(integration, generation));
    return { ...generation, history: [...generation.history, ...moved] };
  }

  /** The histograms with events take the place of those without, and never the other way round. */
  async writePlots(integration: Integration, withEvents?: Plot[]): Promise<Remark[]> {
    const plots = withEvents ?? integration.plots();
    const remarks: Remark[] = [];
    for (const [name, format] of Object.entries(PLOT_FORMATS)) {
      const path = join(this.store.folder, name);
      if (existsSync(path)) {
        if (!withEvents && integration.reused) continue;
        if (withEvents && readFileSync(path, 'utf8') === (await format(integration.plots()))) rmSync(path);
      }
      remarks.push(...writeResult(path, await format(plots)));
    }
    return remarks;
  }
}
