import type { Cut, LegSet } from '@grace-susy/core';

export interface Interval {
  readonly min: number;
  readonly max: number;
}

export interface NamedCut extends Interval {
  readonly on: string;
  readonly legs: LegSet;
}

export const setOf = (legs: readonly number[]): LegSet => legs.reduce((set, leg) => set | (1 << leg), 0);

/** Cuts that hold in one frame, by the names of their observables. */
export class CutTable {
  readonly all: readonly NamedCut[];

  constructor(cuts: readonly Cut[]) {
    this.all = cuts.map(({ observable, legs, min, max }) => ({ on: observable.name, legs: setOf(legs), min, max }));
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
    const [cosine, eta] = [this.on('cosTheta', legs), this.on('eta', legs)];
    const ends = (end: keyof Interval): number[] => [
      (1 - direction * cosine[end]) / 2,
      1 / (1 + Math.exp(2 * direction * eta[end])),
    ];
    const [lower, upper] = direction === 1 ? [ends('max'), ends('min')] : [ends('min'), ends('max')];
    return { min: Math.max(0, ...lower), max: Math.min(1, ...upper) };
  }
}
