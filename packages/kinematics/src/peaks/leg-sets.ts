import type { LegSet } from '@grace-susy/core';

export const contains = (set: LegSet, part: LegSet): boolean => (set & part) === part;
export const isSingle = (set: LegSet): boolean => (set & (set - 1)) === 0;
