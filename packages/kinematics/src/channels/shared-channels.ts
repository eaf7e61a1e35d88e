import type { KinematicsContext } from '@grace-susy/core';
import type { Limits } from '../peaks/limits.js';
import type { PeakSet } from '../peaks/peak-sets.js';
import { PeakChannel } from './channel.js';

/** By all that the channels depend on beside their peaks. They last as long as some phase space uses them. */
const known = new Map<string, WeakRef<Map<string, PeakChannel>>>();

/**
 * Gives the channel of a set of peaks. The subprocesses of a run have most of their channels in common, and with several
 * jets these would otherwise fill the memory.
 */
export function sharedChannels(
  { process, energies }: KinematicsContext,
  limits: Limits,
): (set: PeakSet) => PeakChannel {
  for (const [key, channels] of known) if (!channels.deref()) known.delete(key);
  const key = `${energies} ${limits.describe()}`;
  const channels = known.get(key)?.deref() ?? new Map<string, PeakChannel>();
  known.set(key, new WeakRef(channels));
  return (set) => {
    const peaks = set.map((peak) => Object.values({ ...peak, id: 0 })).join(';');
    if (!channels.has(peaks)) channels.set(peaks, new PeakChannel(set, limits, process.initial.length));
    return channels.get(peaks)!;
  };
}
