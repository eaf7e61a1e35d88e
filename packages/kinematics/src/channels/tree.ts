import { legsOf, type LegSet } from '@grace-susy/core';
import { Body } from '../blocks/body.js';
import { contains, isSingle } from '../peaks/leg-sets.js';
import type { Limits } from '../peaks/limits.js';
import type { PeakSet } from '../peaks/peak-sets.js';
import type { Peak } from '../peaks/peak.js';

/** A group of final legs, which splits in two until single legs are left. */
export interface Group {
  readonly legs: LegSet;
  readonly body: Body;
  /** In its mass. */
  readonly peak?: Peak;
  /** None for a single leg. With an exchange, the first is on the side of the first beam. */
  readonly parts: readonly Group[];
  /** The spacelike line between its parts. */
  readonly exchange?: Peak;
}

/** Parents before their parts. */
export function groupsOf(root: Group): Group[] {
  return [root, ...root.parts.flatMap(groupsOf)];
}

/**
 * The splittings that follow a set of peaks. The spacelike lines form a chain between the beams. It is cut at whichever
 * end has the lighter line, since a momentum transfer is mapped best while one of its ends is still a beam. A line whose
 * angle a narrow window bounds goes before that.
 */
export function treeOf(set: PeakSet, limits: Limits): Group {
  const timelike = set.filter(({ kind }) => kind !== 'spacelike').sort((a, b) => b.legs - a.legs);
  const chain = set.filter(({ kind }) => kind === 'spacelike').sort((a, b) => a.legs - b.legs);

  function cascade(legs: LegSet): Group {
    if (isSingle(legs)) return { legs, body: new Body(limits.restMass(legs)), parts: [] };
    const peak = timelike.find((one) => one.legs === legs);
    // A set has a larger number than its subsets, so the first line found is within no other.
    const line = timelike.find((one) => one.legs !== legs && contains(legs, one.legs));
    const singles = legsOf(legs).map((leg) => 1 << leg);
    const part = line?.legs ?? singles.find((leg) => limits.areRadiation(leg)) ?? singles[0];
    const parts = limits.areRadiation(part) ? [legs ^ part, part] : [part, legs ^ part];
    return { legs, body: new Body(), peak, parts: parts.map(cascade) };
  }

  function scattering(legs: LegSet, lines: PeakSet): Group {
    if (lines.length === 0) return cascade(legs);
    const recoils = legs === limits.finalLegs ? limits.windows.recoils : [];
    const window = lines.findIndex((line) => recoils.includes(line.legs) || recoils.includes(legs ^ line.legs));
    const at = window >= 0 ? window : lines[0].mass <= lines[lines.length - 1].mass ? 0 : lines.length - 1;
    const first = legs & lines[at].legs;
    const parts = [scattering(first, lines.slice(0, at)), scattering(legs ^ first, lines.slice(at + 1))];
    return { legs, body: new Body(), parts, exchange: lines[at] };
  }

  return { ...scattering(limits.finalLegs, chain), body: new Body(limits.sqrtS) };
}
