import {
  InputError,
  legsOf,
  type Channel,
  type Inverse,
  type KinematicsContext,
  type Partition,
  type PhaseSpace,
} from '@grace-susy/core';
import { inverseOf } from '../inverse/inverse.js';
import { Limits } from '../peaks/limits.js';
import { distinct, fitOneGraph, peakSetsOf, variantsOf, withWindows, type PeakSet } from '../peaks/peak-sets.js';
import { Peaks, type Line, type Peak } from '../peaks/peak.js';
import { fusionChannel, PeakChannel } from './channel.js';
import { partitionOf } from './partition.js';
import { sharedChannels } from './shared-channels.js';

/** How many of the last variables turn the event as a whole, without changing the integrand. */
function idleDimensions({ process, cuts }: KinematicsContext): number {
  const states = (process.spins ?? []).flatMap((spins) => spins ?? []);
  if (states.some((state) => 'linear' in state)) return 0;
  if (process.initial.length === 2 || process.spins?.[0] || cuts.length > 0) return 1;
  return Math.min(3, process.final.length);
}

function phaseSpaceOfSets(context: KinematicsContext, limits: Limits, peaks: Peaks, graphs: PeakSet[]): PhaseSpace {
  const { initial, final } = context.process;
  if (final.length === 1)
    return { dimensions: 0, channels: [fusionChannel(limits)], inverse: () => inverseOf(context, limits, [[]]) };
  const sets = withWindows(distinct(graphs.flatMap((set) => variantsOf(set, peaks, limits))), peaks, limits);
  const dimensions = 3 * final.length - 4;
  const channelOf = sharedChannels(context, limits);
  // Of thousands of channels, a thread may need only a few.
  const onDemand = (set: PeakSet): Channel => {
    let channel: Channel | undefined;
    return {
      generate(variables, count, momenta, weights, energies, masses) {
        channel ??= channelOf(set);
        channel.generate(variables, count, momenta, weights, energies, masses);
      },
    };
  };
  // All chunks of a round ask for the same partition.
  let last: { strengths: readonly number[]; partition: Partition } | undefined;
  let inverse: Inverse | undefined;
  const stepsOf = (set: PeakSet): ReturnType<PeakChannel['steps']> =>
    new PeakChannel(set, limits, initial.length).steps();
  return {
    dimensions,
    wildDimensions: dimensions - idleDimensions(context),
    channels: sets.map(onDemand),
    inverse: () => (inverse ??= inverseOf(context, limits, sets.map(stepsOf))),
    partition(strengths) {
      if (!last?.strengths.every((strength, k) => strength === strengths[k])) {
        last = { strengths: [...strengths], partition: partitionOf(sets, limits, strengths) };
      }
      return last.partition;
    },
  };
}

/** A channel for each way in which the graphs peak, leaving out the peaks that are not `wanted`. */
export function phaseSpaceOfGraphs(context: KinematicsContext, wanted: (peak: Peak) => boolean): PhaseSpace {
  const limits = new Limits(context);
  const peaks = new Peaks(context.process, limits);
  const graphs = distinct(peakSetsOf(context, peaks).map((set) => set.filter(wanted)));
  return phaseSpaceOfSets(context, limits, peaks, graphs);
}

/** An internal line to be mapped. It carries the momentum of these legs, counted from 0: one beam makes it spacelike. */
export interface MappedLine {
  readonly legs: readonly number[];
  readonly mass: number;
  readonly width?: number;
}

/** A phase space with a channel for each list of lines. The lines of a list are those of one tree graph, or some of them. */
export function phaseSpaceOfLines(
  context: KinematicsContext,
  channels: readonly (readonly MappedLine[])[],
): PhaseSpace {
  const limits = new Limits(context);
  const peaks = new Peaks(context.process, limits);
  const lineOf = ({ legs, mass, width = 0 }: MappedLine): Line => {
    if (legs.some((leg) => limits.masses[leg] === undefined) || !(mass >= 0 && width >= 0)) {
      throw new InputError(`The line with legs [${legs}], mass ${mass} and width ${width} is not one of this process.`);
    }
    return { legs: legs.reduce((set, leg) => set | (1 << leg), 0), mass, width, vector: false };
  };
  const graphs = channels.map((lines) => lines.flatMap((line) => peaks.of(lineOf(line)) ?? []));
  for (const set of graphs) {
    set.forEach((peak, k) => {
      const rival = set.slice(k + 1).find((other) => !fitOneGraph(peak, other));
      if (!rival) return;
      const names = [peak, rival].map(({ legs }) => `[${legsOf(legs)}]`).join(' and ');
      throw new InputError(`The lines into the final legs ${names} fit no one graph: give each a channel of its own.`);
    });
  }
  return phaseSpaceOfSets(context, limits, peaks, graphs);
}
