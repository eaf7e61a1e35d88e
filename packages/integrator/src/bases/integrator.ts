import type { Integrator } from '@grace-susy/core';
import { unweight } from '../spring/unweight.js';
import { absorb } from './absorb.js';
import { estimate } from './estimate.js';
import { sample } from './sample.js';
import { isMixture, settingsOf } from './settings.js';
import type { State, Tally } from './state.js';
import { chunkCount } from './strata.js';

/** Stratified importance sampling in two steps: grids and channel weights adapt, then freeze for the result. */
export const bases: Integrator<State, Tally> = {
  name: 'bases',
  description: 'Adaptive grids and channel weights, then a frozen grid for the result and the events',
  takesSums: true,
  takesSigns: true,
  start(phaseSpace, options) {
    const settings = settingsOf(phaseSpace, options);
    const { parts = [phaseSpace.channels.length] } = phaseSpace;
    // Half of the points go evenly to the parts, and half to the channels.
    const probability = (count: number): number => 0.5 / (count * parts.length) + 0.5 / phaseSpace.channels.length;
    const isShared = parts.some((count) => count > 1);
    const mixes = isMixture(phaseSpace);
    const kinds = mixes
      ? parts.flatMap((_, part) => phaseSpace.inverse!(part).channels.map(({ kind }) => ({ kind })))
      : [];
    return {
      settings,
      ...(mixes && { parts: parts.map(() => ({ shared: [] })) }),
      step: isShared && !mixes && phaseSpace.partition ? 'survey' : 'grid',
      calls: settings.ncall ?? settings.firstCalls,
      channels: parts
        .flatMap((count, part) => Array.from({ length: count }, () => part))
        .map((part, index) => ({
          index,
          part,
          ...kinds[index],
          strength: 1,
          probability: probability(parts[part]),
          hits: 0,
          share: 0,
        })),
      iterations: [],
      scale: 0,
      weights: { squares: 0, largest: 0, spectrum: [] },
    };
  },
  chunks: chunkCount,
  sample,
  absorb,
  estimate,
  unweight,
};
