import type { ChannelState } from './state.js';

/** For each part of the sum, the total of a term over its channels. */
export function sumsByPart(channels: readonly ChannelState[], term: (position: number) => number): number[] {
  const sums: number[] = [];
  channels.forEach(({ part = 0 }, k) => (sums[part] = (sums[part] ?? 0) + term(k)));
  return sums;
}
