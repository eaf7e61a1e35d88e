import type { Momenta } from '../contracts/process.js';

/**
 * What a point holds beside its momenta, by offset in its tail. The phase space writes the first three and the
 * collision, and the integrand the rest.
 */
export const TAIL = {
  /** The position of its hard process in the run. */
  process: 0,
  /** 1 if leg 1 of that process comes from beam 2. */
  swapped: 1,
  /** A number from 0 to 1 that picks the subprocess. */
  pick: 2,
  /** The position of the picked subprocess among the members. */
  member: 3,
  renormalisation: 4,
  factorisation: 5,
  /** From here on, the numbers of `BeamMapping`. */
  energy: 6,
  rapidity: 7,
  x1: 8,
  x2: 9,
} as const;

/**
 * A point as the integrator keeps it: the momenta of its hard process in the centre-of-mass frame, room for those of
 * the largest one, and a tail. One subprocess of bare beams, with no scale, needs no tail.
 */
export class PointLayout {
  /** In slots of four numbers, as `Integrand.legs` counts them. */
  readonly slots: number;
  readonly size: number;
  readonly hasTail: boolean;

  /** @param collisionSize The `size` of the largest beam mapping; nothing for no tail. */
  constructor(
    private readonly legs: number,
    readonly collisionSize?: number,
  ) {
    this.hasTail = collisionSize !== undefined;
    this.slots = legs + (collisionSize === undefined ? 0 : Math.ceil((TAIL.energy + collisionSize) / 4));
    this.size = 4 * this.slots;
  }

  tailOf(point: number): number {
    return this.size * point + 4 * this.legs;
  }

  /** The momenta of the first `count` of `points`, packed with `legs` a point. */
  gather(records: Momenta, points: Int32Array, count: number, legs: number, packed: Momenta): void {
    const { size } = this;
    for (let k = 0, to = 0; k < count; k++) {
      for (let from = size * points[k], end = from + 4 * legs; from < end;) packed[to++] = records[from++];
    }
  }

  /** The points whose weight is not zero, by hard process. The lists are valid until `sorter` is called again. */
  sorter(processes: number): (records: Momenta, count: number, weights?: ArrayLike<number>) => Map<number, Int32Array> {
    let order = new Int32Array(0);
    const ends = new Int32Array(processes);
    return (records, count, weights) => {
      if (order.length < count) order = new Int32Array(count);
      const processOf = (point: number): number => (processes > 1 ? records[this.tailOf(point) + TAIL.process] : 0);
      ends.fill(0);
      for (let point = 0; point < count; point++) if (weights?.[point] !== 0) ends[processOf(point)]++;
      const lists = new Map<number, Int32Array>();
      for (let process = 0, start = 0; process < processes; process++) {
        const size = ends[process];
        if (size > 0) lists.set(process, order.subarray(start, start + size));
        ends[process] = start;
        start += size;
      }
      for (let point = 0; point < count; point++) if (weights?.[point] !== 0) order[ends[processOf(point)]++] = point;
      return lists;
    };
  }
}

/** A buffer that grows when more is asked of it, and then loses its contents. */
export class Scratch {
  private buffer = new Float64Array(0);

  of(size: number): Float64Array {
    if (this.buffer.length < size) this.buffer = new Float64Array(size);
    return this.buffer;
  }
}
