import type { Inverse, Locator, PhaseSpace } from '@grace-susy/core';

/** With more kinds of channels, only the common variables ever get a grid for each kind: more would cost too much. */
const MOST_KINDS_WITH_OWN_GRIDS = 150;

/** A coordinate with the grid that some channels give it. A common variable v is the coordinate −1 − v. */
export interface Factor {
  readonly coordinate: number;
  /** −1 for none. */
  readonly grid: number;
}

/**
 * Which grid each variable of each channel has, in one part of the sum. At first, a kind of coordinate has one grid in
 * all channels, which few points adapt. Once the part is `refined`, each kind of channel has grids of its own.
 */
export class Layout {
  /** By channel of the part, and by variable; −1 for none. */
  readonly grids: readonly Int32Array[];
  /** For each grid, the shared one from which it starts. */
  readonly origins: number[] = [];
  private last?: { readonly key: string; readonly locator: Locator };

  /** @param first The position of the part's first channel in the phase space. */
  constructor(
    readonly inverse: Inverse,
    readonly first: number,
    adaptive: readonly number[],
    refined: boolean,
  ) {
    const { common, channels, kinds } = inverse;
    const [shared, own] = [new Map<number, number>(), new Map<number, number>()];
    const numberIn = (numbers: Map<number, number>, key: number): number =>
      numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    const areFew = new Set(channels.map(({ kind }) => kind)).size <= MOST_KINDS_WITH_OWN_GRIDS;
    const adapts = new Set(adaptive);
    this.grids = channels.map(({ coordinates, kind }) =>
      Int32Array.from({ length: common + coordinates.length }, (_, variable) => {
        const coordinate = coordinates[variable - common];
        if (!adapts.has(variable) || coordinate < 0) return -1;
        const origin = numberIn(shared, variable < common ? variable : common + kinds[coordinate]);
        const isOwn = refined && (areFew || variable < common);
        const grid = numberIn(own, origin * channels.length + (isOwn ? kind : 0));
        this.origins[grid] = origin;
        return grid;
      }),
    );
  }

  factorsOf(channel: number): Factor[] {
    const { common, channels } = this.inverse;
    const { coordinates } = channels[channel];
    return Array.from(this.grids[channel]).flatMap((grid, variable) => {
      if (variable < common) return grid < 0 ? [] : [{ coordinate: -1 - variable, grid }];
      return coordinates[variable - common] < 0 ? [] : [{ coordinate: coordinates[variable - common], grid }];
    });
  }

  /** It changes only where channels are dropped. */
  locator(coordinates: readonly number[]): Locator {
    const key = String(coordinates);
    if (this.last?.key !== key) this.last = { key, locator: this.inverse.locator(coordinates) };
    return this.last.locator;
  }
}

const layouts = new WeakMap<PhaseSpace, Map<string, Layout>>();

export function layoutOf(phaseSpace: PhaseSpace, part: number, adaptive: readonly number[], refined: boolean): Layout {
  const known = layouts.get(phaseSpace) ?? new Map<string, Layout>();
  layouts.set(phaseSpace, known);
  const key = `${part} ${adaptive} ${refined}`;
  if (!known.has(key)) {
    const first = (phaseSpace.parts ?? []).slice(0, part).reduce((sum, count) => sum + count, 0);
    known.set(key, new Layout(phaseSpace.inverse!(part), first, adaptive, refined));
  }
  return known.get(key)!;
}
