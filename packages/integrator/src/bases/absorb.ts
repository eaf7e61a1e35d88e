import type { Iteration } from '@grace-susy/core';
import { adaptedMixture } from '../mixture/adapt.js';
import { adapted, surveyed } from './channels.js';
import { afterGridIteration, afterIntegrationIteration, iterationsOf } from './schedule.js';
import type { ChannelTally, State, Tally, WeightSums } from './state.js';
import { byChannel, combined, measurementOf, sumOf } from './statistics.js';
import { addSpectra } from './weight-spectrum.js';

function iterationOf(state: State, step: Iteration['step'], tallies: readonly ChannelTally[]): Iteration {
  const measurement = measurementOf(tallies);
  return { step, ...measurement, cumulative: combined([...iterationsOf(state, step), measurement]) };
}

function addWeights(
  { weights, channels }: State,
  merged: readonly ChannelTally[],
  chunks: readonly Tally[],
): WeightSums {
  const probability = ({ channel }: ChannelTally): number => channels[channel].probability;
  return {
    squares: weights.squares + sumOf(merged, (tally) => tally.squares / probability(tally) ** 2),
    largest: merged.reduce((most, tally) => Math.max(most, tally.largest / probability(tally)), weights.largest),
    spectrum: chunks.reduce((sum, { spectrum }) => addSpectra(sum, spectrum), weights.spectrum),
  };
}

/** Takes in the tallies of a round, and plans the next. */
export function absorb(state: State, tallies: readonly Tally[]): State {
  const merged = byChannel(tallies);
  if (state.step === 'survey') return { ...state, step: 'grid', channels: surveyed(state.channels, merged) };
  const iteration = iterationOf(state, state.step === 'grid' ? 'grid' : 'integration', merged);
  const recorded = {
    ...state,
    ...(state.settings.sobol && { seed: tallies[0].seed }),
    iterations: [...state.iterations, iteration],
  };
  if (state.step === 'grid') {
    const size = iteration.absolute ?? iteration.value;
    const found = size > 0;
    // With itmx1 = 0 nothing adapts, and one iteration merely finds the size of the weights.
    const adapts = found && state.settings.itmx1 !== 0;
    const next =
      adapts && (state.parts ? adaptedMixture(state, merged, tallies) : { channels: adapted(state, merged) });
    const volume = found
      ? sumOf(merged, (tally) => (state.channels[tally.channel].probability * tally.volume) / tally.calls)
      : state.volume;
    return {
      ...recorded,
      ...next,
      ...(volume && { volume }),
      scale: found ? size : state.scale,
      ...afterGridIteration(recorded),
    };
  }
  const weighed = { ...recorded, weights: addWeights(state, merged, tallies) };
  return { ...weighed, ...afterIntegrationIteration(weighed) };
}
