import type { Channel, Partition, PhaseSpace } from '../contracts/kinematics.js';
import type { BeamPhaseSpace } from './beam-phase-space.js';
import type { PointLayout } from './layout.js';

/** The channels of all hard processes, one after another. Each shares its points among its own channels alone. */
export function summedPhaseSpace(spaces: readonly BeamPhaseSpace[], layout: PointLayout): PhaseSpace {
  const dimensions = Math.max(1, ...spaces.map((space) => space.dimensions));
  const lists = spaces.map((space) => space.channels(layout, dimensions));
  const partOf = lists.flatMap((list, part) => list.map(() => part));
  const starts = lists.map((_, part) => partOf.indexOf(part));
  const partition = (strengths: readonly number[]): Partition => {
    const partitions: Partition[] = [];
    return (records, count, channels, own, total) => {
      for (let from = 0, to = 0; from < count; from = to) {
        const part = partOf[channels[from]];
        while (to < count && partOf[channels[to]] === part) to++;
        const start = starts[part];
        partitions[part] ??= spaces[part].partition(strengths.slice(start, start + lists[part].length), layout);
        const within = channels.slice(from, to).map((channel) => channel - start);
        partitions[part](
          records.subarray(layout.size * from),
          to - from,
          within,
          own.subarray(from),
          total.subarray(from),
        );
      }
    };
  };
  return {
    dimensions,
    wildDimensions: Math.max(1, ...spaces.map((space) => space.wildDimensions)),
    channels: lists.flat(),
    ...(spaces.length > 1 && { parts: lists.map(({ length }) => length) }),
    partition,
    ...(spaces.every(({ inverse }) => inverse) && { inverse: (part: number) => spaces[part].inverse!() }),
  };
}

/** For an integrator that knows no parts: one channel, whose first variable picks the part and a channel of it. */
export function asOneChannel(sum: PhaseSpace, layout: PointLayout): PhaseSpace {
  const { dimensions, channels, parts = [channels.length] } = sum;
  const starts = parts.map((_, part) => parts.slice(0, part).reduce((total, size) => total + size, 0));
  const share = sum.partition!(channels.map(() => 1));
  const [chosen, own, total] = [new Int32Array(1), new Float64Array(1), new Float64Array(1)];
  const generate: Channel['generate'] = (variables, count, records, weights) => {
    for (let i = 0; i < count; i++) {
      const place = Math.min(variables[(dimensions + 1) * i], 1 - Number.EPSILON) * parts.length;
      const part = Math.floor(place);
      const record = records.subarray(layout.size * i);
      chosen[0] = starts[part] + Math.floor((place - part) * parts[part]);
      channels[chosen[0]].generate(variables.subarray((dimensions + 1) * i + 1), 1, record, weights.subarray(i));
      if (weights[i] === 0) continue;
      share(record, 1, chosen, own, total);
      weights[i] *= (parts.length * parts[part] * own[0]) / total[0];
    }
  };
  return {
    dimensions: dimensions + 1,
    wildDimensions: (sum.wildDimensions ?? dimensions) + 1,
    channels: [{ generate }],
  };
}
