import type { PlotsFactory } from '../contracts/plots.js';
import type { Setup } from '../contracts/setup.js';
import type { Program } from '../store/card-key.js';
import type { Runner } from '../contracts/executor.js';

/** Where the results of a card are kept. The caller holds the folder, through `withFolder`. */
export interface Store {
  readonly folder: string;
  readonly program: Program;
  /** Files that the caller makes from the results. They are set aside with the results of another card. */
  readonly products?: readonly string[];
}

export interface RunOptions {
  /** This thread alone where left out. Its workers must know `samplingJob` by the name `sampling`. */
  readonly runner?: Runner;
  /** @param done From 0 to 1. */
  readonly progress?: (done: number) => void;
}

export interface IntegrateOptions extends RunOptions {
  /** Nothing is read or written where left out. */
  readonly store?: Store;
  /** No histograms are filled where left out. */
  readonly createPlots?: PlotsFactory;
  /**
   * Called once the card is accepted, before the first point is sampled. It may throw to stop the run.
   * @param setups One for each distinct amplitude that the run uses. The first is `setup`.
   */
  readonly prepared?: (setup: Setup, sqrtS: number, setups: readonly Setup[]) => void;
}

export const thisThread: Runner = {
  async *run({ perform, input, from, to }) {
    for (let chunk = from; chunk < to; chunk++) yield perform(input, chunk);
  },
};
