import { join } from 'node:path';
import type { Card } from '../../contracts/card.js';
import type { Remark } from '../../contracts/model.js';
import { cardKey } from '../../store/card-key.js';
import { eventFilesIn } from './event-store.js';
import { Checkpoints } from '../../store/checkpoints.js';
import { setAside } from '../../store/set-aside.js';
import { readStored, writeStored, type Label, type Stored } from '../../store/stored.js';
import type { Store } from '../options.js';
import type { Result } from '../sampling/result.js';
import type { Stage } from '../sampling/rounds.js';

export const GRID_FILE = 'integration.json';
/** Version 2 has a summary, sums of subprocesses, and grids that channels share. */
export const GRID_LABEL = { format: 'grace-susy integration', version: 2, since: 1 };

export interface TimedStage extends Stage {
  /** By the clock, over all the runs that worked on it. */
  readonly seconds: number;
}

/** What an integration said of itself, for a reader that computes nothing. */
export interface Summary extends Result {
  readonly name: string;
  readonly graphs: number;
  readonly sqrtS: number;
  readonly kinematics: string;
  readonly widthScheme: string;
  readonly symmetryFactor: number;
  readonly remarks: readonly Remark[];
}

/** `result` is for people and other programs; a run goes on from `stage`. */
export interface IntegrationRecord {
  readonly result: { readonly value: number; readonly uncertainty: number; readonly unit: string };
  readonly stage: TimedStage;
  /** From version 2 on. */
  readonly summary?: Summary;
}

/** The part of a card that decides its integration: more events, or another title, need no new grid. */
function decidingPart(card: Card): Card {
  const originals = <Plot extends { kind?: string }>(plots: readonly Plot[] = []): Plot[] =>
    plots.filter(({ kind }) => kind !== 'additional');
  const unused = { title: undefined, events: undefined, scan: undefined, momenta: undefined };
  return { ...card, ...unused, histograms: originals(card.histograms), scatterPlots: originals(card.scatterPlots) };
}

/** The result and the grid of one card in a folder, or the checkpoint on the way to them. */
export class IntegrationStore {
  readonly path: string;
  readonly checkpoints: Checkpoints<TimedStage>;
  private readonly label: Label;
  private readonly found: Stored<IntegrationRecord>;

  constructor(
    private readonly store: Store,
    card: Card,
    hasPlots: boolean,
    beamFiles: readonly string[] = [],
  ) {
    this.path = join(store.folder, GRID_FILE);
    const key = { ...cardKey(decidingPart(card), store.program, beamFiles), hasPlots };
    this.label = { ...GRID_LABEL, key };
    const unfinished = { ...this.label, format: 'grace-susy integration checkpoint' };
    this.checkpoints = new Checkpoints(join(store.folder, 'unfinished-integration'), unfinished);
    this.found = readStored(this.path, this.label);
  }

  get finished(): TimedStage | undefined {
    return this.found.status === 'current' ? this.found.content.stage : undefined;
  }

  /** Says what had to make way. The events of a damaged grid stay, as the new grid is the same. */
  finish(record: IntegrationRecord): Remark[] {
    const { found } = this;
    const { folder, products = [] } = this.store;
    const derived = found.status === 'stale' ? [...products, ...eventFilesIn(folder)] : [];
    const remarks = found.status === 'current' ? [] : setAside(folder, [...derived, GRID_FILE], found.why);
    writeStored(this.path, this.label, record);
    this.checkpoints.clear();
    return remarks;
  }
}
