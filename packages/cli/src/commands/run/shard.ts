import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type GenerateOptions, InputError, type Remark } from '@grace-susy/core';
import { writeResult } from '@grace-susy/core/host';
import type { Flag, Invocation } from '../frame/command.js';

const GRID_FILE = 'integration.json';
const MOST_SHARDS = 100_000;

export const SHARD_FLAGS: readonly Flag[] = [
  { syntax: '--shard <K/N>', description: 'make only part K of N of the events, for "grace merge"' },
  { syntax: '--grid <path>', description: `take the grid from this ${GRID_FILE}, or the folder that has it` },
];

export function shardOf({ flags: { shard } }: Invocation): GenerateOptions['shard'] {
  if (shard === undefined) return undefined;
  const [number, of] = (/^(\d+)\/(\d+)$/.exec(String(shard).trim()) ?? []).slice(1).map(Number);
  if (number >= 1 && number <= of && of <= MOST_SHARDS) return { number, of };
  throw new InputError(
    `--shard takes K/N, such as 3/10, with K from 1 to N and N up to ${MOST_SHARDS}; not "${shard}".`,
  );
}

/** Puts the grid that `--grid` names where the integration looks for one. */
export function fetchGrid({ flags: { grid }, out }: Invocation): Remark[] {
  if (typeof grid !== 'string') return [];
  const file = statSync(grid, { throwIfNoEntry: false })?.isDirectory() ? join(grid, GRID_FILE) : grid;
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new InputError(`--grid: there is no ${file}. "grace integrate" writes it.`);
  return writeResult(join(out, GRID_FILE), readFileSync(file, 'utf8'));
}

/** To be called when an integration gets under way. */
export function refuseUnusedGrid({ flags: { grid } }: Invocation): void {
  if (grid !== undefined)
    throw new InputError(`--grid: ${grid} is damaged, or was made from another card, other files or another version.`);
}
