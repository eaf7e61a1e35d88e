import type { Inverse, Locator, PhaseSpace } from '@grace-susy/core';

/** With more kinds of channels, a coordinate has one grid in all of them, which fewer points adapt and is cheaper. */
const MOST_KINDS_WITH_OWN_GRIDS = 150;

/** A coordinate with the grid that some channels give it. A common variable v is the coordinate −1 − v. */
export interface Factor {
  readonly coordinate: number;
  /** −1 for none. */
  readonly grid: number;
}

/** Which grid each variable of each channel has, in one part of the sum. */
export class Layout {
  readonly gridCount: number;
  /** By channel of the part, and by variable; −1 for none. */
  readonly grids: readonly Int32Array[];
  private last?: { readonly key: string; readonly locator: Locator };

  /** @param first The position of the part's first channel in the phase space. */
  constructor(
    readonly inverse: Inverse,
    readonly first: number,
    adaptive: readonly number[],
  ) {
    const { common, channels, kinds } = inverse;
    const numbers = new Map<number, number>();
    const shared = new Set(channels.map(({ kind }) => kind)).size > MOST_KINDS_WITH_OWN_GRIDS;
    const adapts = new Set(adaptive);
    this.grids = channels.map(({ coordinates, kind }) =>
      Int32Array.from({ length: common + coordinates.length }, (_, variable) => {
        const coordinate = coordinates[variable - common];
        if (!adapts.has(variable) || coordinate < 0) return -1;
        const own = variable < common ? variable : common + kinds[coordinate];
        const key = own * channels.length + (shared ? 0 : kind);
        return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
      }),
    );
    this.gridCount = numbers.size;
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

export function layoutOf(phaseSpace: PhaseSpace, part: number, adaptive: readonly number[]): Layout {
  const known = layouts.get(phaseSpace) ?? new Map<string, Layout>();
  layouts.set(phaseSpace, known);
  const key = `${part} ${adaptive}`;
  if (!known.has(key)) {
    const first = (phaseSpace.parts ?? []).slice(0, part).reduce((sum, count) => sum + count, 0);
    known.set(key, new Layout(phaseSpace.inverse!(part), first, adaptive));
  }
  return known.get(key)!;
}
