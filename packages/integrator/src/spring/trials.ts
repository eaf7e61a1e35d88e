import type { Integrand, Random } from '@grace-susy/core';
import { batchFor, type Batch } from '../bases/batch.js';
import { BATCH } from '../bases/sharing.js';
import type { State } from '../bases/state.js';
import { fillUniform } from '../bases/strata.js';

/**
 * Draws points in the order of their channels, so that an amplitude gets many at once. Evenly spaced draws from a random
 * start give each channel its probability exactly. `take` sees each batch, with weights that average to the integral
 * once it has called `share`.
 */
export function drawTrials(
  state: State,
  trials: number,
  integrand: Integrand,
  random: Random,
  take: (batch: Batch) => void,
): void {
  const batch = batchFor(state, integrand);
  const flush = (): void => {
    batch.evaluate(integrand);
    for (let i = 0; i < batch.count; i++) batch.weights[i] *= trials / batch.calls[i];
    take(batch);
    batch.count = 0;
  };
  let [due, drawn] = [random(), 0];
  for (const channel of state.channels) {
    due += channel.probability * trials;
    while (drawn < Math.floor(due)) {
      const count = Math.min(Math.floor(due) - drawn, BATCH - batch.count);
      fillUniform(batch.room(count), random);
      batch.add(channel, count, channel.probability * trials);
      drawn += count;
      if (batch.count === BATCH) flush();
    }
  }
  if (batch.count > 0) flush();
}
