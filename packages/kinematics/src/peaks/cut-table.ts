import type { Cut, LegSet } from '@grace-susy/core';

export interface Interval {
  readonly min: number;
  readonly max: number;
}

export interface NamedCut extends Interval {
  readonly on: string;
  readonly legs: LegSet;
}

const setOf = (legs: readonly number[]): LegSet => legs.reduce((set, leg) => set | (1 << leg), 0);

/** A plugin may have an observable of one of these names, which then means what the plugin likes. */
const YIELDING = ['absEta', 'rapidity', 'absRapidity', 'deltaRy'];
/** What some observables are for massless legs. */
const WHEN_MASSLESS: Record<string, string> = { rapidity: 'eta', absRapidity: 'absEta' };

/** Cuts that hold in one frame, by the names of their observables. */
export class CutTable {
  readonly all: readonly NamedCut[];

  /** @param masses By leg. */
  constructor(cuts: readonly Cut[], masses: readonly number[]) {
    this.all = cuts
      .filter(({ observable }) => observable.yields || !YIELDING.includes(observable.name))
      .map(({ observable: { name }, legs, min, max }) => {
        const isMassless = legs.length === 1 && masses[legs[0]] === 0;
        return {
          on: isMassless && Object.hasOwn(WHEN_MASSLESS, name) ? WHEN_MASSLESS[name] : name,
          legs: setOf(legs),
          min,
          max,
        };
      });
  }

  /** All cuts on one observable of exactly these legs, together. */
  on(name: string, legs: LegSet): Interval {
    let [min, max] = [-Infinity, Infinity];
    for (const cut of this.all) {
      if (cut.legs === legs && cut.on === name) [min, max] = [Math.max(min, cut.min), Math.min(max, cut.max)];
    }
    return { min, max };
  }

  /** The range of (1 − cos θ)/2 of these legs together, for θ from +z, or from −z where `direction` is −1. */
  polar(legs: LegSet, direction: 1 | -1): Interval {
    const [cosine, signed, { max: widest }] = ['cosTheta', 'eta', 'absEta'].map((name) => this.on(name, legs));
    const eta = { min: Math.max(signed.min, -widest), max: Math.min(signed.max, widest) };
    const ends = (end: keyof Interval): number[] => [
      (1 - direction * cosine[end]) / 2,
      1 / (1 + Math.exp(2 * direction * eta[end])),
    ];
    const [lower, upper] = direction === 1 ? [ends('max'), ends('min')] : [ends('min'), ends('max')];
    return { min: Math.max(0, ...lower), max: Math.min(1, ...upper) };
  }
}
