import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError, type Plot, type Remark } from '@grace-susy/core';
import { type Merged, mergeShards, withFolder, writeResult } from '@grace-susy/core/host';
import { columns } from '../terminal/columns.js';
import type { Command } from './frame/command.js';
import { PLOT_FORMATS } from './run/steps.js';
import { shortPath } from './run/summary.js';

/** What every shard of a run has alike: the grid, and the settings for a shower. */
const COMMON = /^integration\.json$|\.cmnd$/;

function plotsIn(folder: string): Plot[] | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, 'histograms.json'), 'utf8')).plots;
  } catch {
    return undefined;
  }
}

/** Each shard's events are scaled to the whole result, so they count by their number. */
function mergedPlots({ shards, count }: Merged): Plot[] | undefined {
  const all = shards
    .filter((shard) => shard.count > 0)
    .map((shard) => ({ share: shard.count / count, plots: plotsIn(shard.folder) }));
  if (all.length === 0 || !all.every(({ plots }) => plots?.every(({ events }) => events))) return undefined;
  return all[0].plots!.map((plot, k) => {
    const sum = (of: (events: NonNullable<Plot['events']>, share: number) => number): number =>
      all.reduce((total, { share, plots }) => total + of(plots![k].events!, share), 0);
    const bins = [...plot.events!.counts.keys()];
    const events = {
      values: bins.map((bin) => sum(({ values }, share) => share * values[bin])),
      errors: bins.map((bin) => Math.sqrt(sum(({ errors }, share) => (share * errors[bin]) ** 2))),
      outside: sum(({ outside }, share) => share * outside),
      counts: bins.map((bin) => sum(({ counts }) => counts[bin])),
    };
    return { ...plot, events };
  });
}

export default {
  description: 'join the shards of a run, in any order, into the events of the whole',
  takes: '<folder...>',
  flags: [{ syntax: '--out <folder>', description: 'folder for the files (default: grace-output/merged)' }],
  run({ words: folders, flags }) {
    const out = resolve(String(flags.out ?? 'grace-output/merged'));
    if (existsSync(out) && folders.some((folder) => existsSync(folder) && realpathSync(folder) === realpathSync(out))) {
      throw new InputError(
        `${shortPath(out)} is both among the shards and the folder to write into. Choose another with --out.`,
      );
    }
    return withFolder(out, async () => {
      const merged = await mergeShards(folders, out);
      const [{ folder: first }] = merged.shards;
      const remarks: Remark[] = [...merged.remarks];
      for (const name of readdirSync(first).filter((each) => COMMON.test(each))) {
        remarks.push(...writeResult(join(out, name), readFileSync(join(first, name), 'utf8')));
      }
      const plots = mergedPlots(merged);
      if (!plots) remarks.push({ level: 'note', text: 'Not every shard has its histograms.json, so none is written.' });
      for (const [name, format] of plots ? Object.entries(PLOT_FORMATS) : [])
        remarks.push(...writeResult(join(out, name), await format(plots!)));
      return {
        json: { events: merged.count, shards: merged.shards.length, file: merged.file, folder: out },
        text: columns([
          ['Events', `${merged.count.toLocaleString('en')}, from ${merged.shards.length} shards`],
          ['Event file', shortPath(merged.file)],
        ]),
        remarks,
      };
    });
  },
} satisfies Command;
