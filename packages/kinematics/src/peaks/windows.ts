import type { LegSet } from '@grace-susy/core';
import type { CutTable } from './cut-table.js';
import { contains, isSingle } from './leg-sets.js';

/** A window is narrow if its width is less than this part of its upper end, or of the whole range of an angle. */
const NARROW = 0.2;
/** An upper end below this part of √ŝ makes a narrow window by itself. */
const LOW_END = 0.02;
/** In radians. */
const SMALL_ANGLE = 0.3;

/** The legs on which the cuts leave so little that a channel should have the variable that they bound. */
export interface Windows {
  /** Their mass is bounded, so they should be a group. */
  readonly groups: readonly LegSet[];
  /** Their pT, energy or direction is bounded, so the first splitting should part them from the rest. */
  readonly recoils: readonly LegSet[];
}

export function windowsOf(cuts: CutTable, finalLegs: LegSet, lowestEnergy: number): Windows {
  const sets = [...new Set(cuts.all.map(({ legs }) => legs))].filter(
    (legs) => legs !== finalLegs && contains(finalLegs, legs),
  );
  const isNarrow = (on: string, legs: LegSet): boolean => {
    const { min, max } = cuts.on(on, legs);
    return (on !== 'absEta' && max < LOW_END * lowestEnergy) || min > (1 - NARROW) * max;
  };
  const areClose = (legs: LegSet): boolean => ['angle', 'deltaR'].some((on) => cuts.on(on, legs).max < SMALL_ANGLE);
  const isAimed = (legs: LegSet): boolean => {
    const { min, max } = cuts.polar(legs, 1);
    return max - min < NARROW / 2 || isNarrow('absEta', legs);
  };
  return {
    groups: sets.filter((legs) => !isSingle(legs) && (isNarrow('mass', legs) || areClose(legs))),
    recoils: sets.filter((legs) => isNarrow('pt', legs) || isNarrow('energy', legs) || isAimed(legs)),
  };
}
