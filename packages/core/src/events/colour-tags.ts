import type { Colour } from '../contracts/particle.js';

/** Les Houches tags [colour, anticolour], with 0 for none. A sextet's second end is negative, on the other side. */
export type Tags = readonly [number, number];

/** A particle of an event, as far as colour goes. An incoming one has its tags swapped, as if it were outgoing. */
export interface Coloured {
  readonly tags: [number, number];
  readonly daughters: readonly Coloured[];
}

/** The three tags that meet in a junction. */
export type Junction = readonly number[];

const SIDES = [0, 1] as const;
const JUNCTION_ENDS = 3;

/** How many colours and anticolours a representation carries. */
const ENDS: Record<Colour, Tags> = { 1: [0, 0], 3: [1, 0], [-3]: [0, 1], 6: [2, 0], [-6]: [0, 2], 8: [1, 1] };

/** The colours, or the anticolours, that these tags hold. */
const endsOf = (all: readonly Tags[], side: number): number[] =>
  all.flatMap((tags) => [tags[side], -tags[1 - side]]).filter((tag) => tag > 0);

/** The tags of a particle with these colours and anticolours. */
function tagsOf([colours, anticolours]: readonly number[][]): [number, number] {
  return [colours[0] ?? 0 - (anticolours[1] ?? 0), anticolours[0] ?? 0 - (colours[1] ?? 0)];
}

/** The colours and the anticolours that have no partner among these tags. */
function openEnds(all: readonly Tags[]): number[][] {
  const ends = SIDES.map((side) => endsOf(all, side));
  return SIDES.map((side) => ends[side].filter((tag) => !ends[1 - side].includes(tag)));
}

/** For each side, how many ends meet at the decay without running on to the mother: none, or those of a junction. */
function looseEnds(open: readonly number[][], mother: Colour): number[] {
  const surplus = SIDES.map((side) => open[side].length - ENDS[mother][side]);
  return SIDES.map((side) => Math.max(surplus[side], 0) + Math.max(-surplus[1 - side], 0));
}

/** By side, the junctions that lie in a decay. They have two or three ends there, and no mother carries two of one. */
function junctionsWithin(open: readonly number[][], junctions: readonly Junction[]): Junction[][] {
  return open.map((ends) => junctions.filter((tags) => tags.filter((tag) => ends.includes(tag)).length > 1));
}

/** A mother's tags, if the flow settles them: her daughters' lines run on, and so does a junction's third end. */
function tagsByFlow(
  mother: Colour,
  open: readonly number[][],
  junctions: readonly Junction[],
): [number, number] | undefined {
  const within = junctionsWithin(open, junctions).map((some) => some.flat());
  const ends = SIDES.map((side) => [
    ...open[side].filter((tag) => !within[side].includes(tag)),
    ...within[1 - side].filter((tag) => !open[1 - side].includes(tag)),
  ]);
  return looseEnds(ends, mother).some(Boolean) ? undefined : tagsOf(ends);
}

/** Whether the decay has none of the flow's junctions, and some of one kind would take up its loose ends. */
function fitsNewJunctions(mother: Colour, open: readonly number[][], junctions: readonly Junction[]): boolean {
  if (junctionsWithin(open, junctions).flat().length > 0) return false;
  const [colours, anticolours] = looseEnds(open, mother);
  return colours * anticolours === 0 && (colours + anticolours) % JUNCTION_ENDS === 0;
}

/** Whether particles with these tags can be the decay products of one with this colour. */
export function canDecayInto(mother: Colour, daughters: readonly Tags[], junctions: readonly Junction[]): boolean {
  const open = openEnds(daughters);
  return tagsByFlow(mother, open, junctions) !== undefined || fitsNewJunctions(mother, open, junctions);
}

function retag(particles: readonly Coloured[], side: number, from: number, to: number): void {
  for (const { tags, daughters } of particles) {
    if (tags[side] === from) tags[side] = to;
    if (tags[1 - side] === -from) tags[1 - side] = -to;
    retag(daughters, side, from, to);
  }
}

/**
 * The tags of a resonance, given its daughters and the `others` around it. Lines run on from the daughters. Where the
 * decay violates baryon number, three lines end in a junction there, with three different tags, as the Les Houches
 * accord has it. The flow has no such junction where an ε and an ε̄ share a line and have become δ tensors. Then the
 * daughters are cut from their partners outside, and the ends that this frees are joined to each other.
 *
 * Undefined if the tags do not fit, or if the decay would hold junctions of both kinds, which a reader cannot pair up.
 */
export function motherTags(
  mother: Colour,
  daughters: readonly Coloured[],
  others: readonly Coloured[],
  junctions: readonly Junction[],
  freshTag: () => number,
): [number, number] | undefined {
  const open = openEnds(daughters.map(({ tags }) => tags));
  const unjoined = openEnds([...daughters, ...others].map(({ tags }) => tags));
  const intact = junctions.filter((tags) => unjoined.some((ends) => tags.every((tag) => ends.includes(tag))));
  if (junctionsWithin(open, intact).every((some) => some.length > 0)) return undefined;
  const settled = tagsByFlow(mother, open, intact);
  if (settled || !fitsNewJunctions(mother, open, intact)) return settled;

  const ends = SIDES.map((side) => {
    const outside = endsOf(
      others.map(({ tags }) => tags),
      1 - side,
    );
    const partnered = open[side].filter((tag) => outside.includes(tag));
    const preferred = [...new Set([...partnered, ...open[side]])];
    const own = Array.from({ length: ENDS[mother][side] }, (_, k) => preferred[k] ?? freshTag());
    for (const tag of partnered) if (!own.includes(tag)) retag(daughters, side, tag, freshTag());
    return own;
  });
  const tags = tagsOf(ends);
  joinOpenEnds([{ tags, daughters }, ...others]);
  return tags;
}

/** Joins open colours to open anticolours, until what is left are the ends of junctions of one kind. */
export function joinOpenEnds(particles: readonly Coloured[]): void {
  const open = openEnds(particles.map(({ tags }) => tags));
  // An octet must not be joined to itself. So those with two open ends head both lists, and one list is then shifted.
  const octets = particles.filter(({ tags }) => SIDES.every((side) => open[side].includes(tags[side])));
  const [colours, anticolours] = SIDES.map((side) => [
    ...new Set([...octets.map(({ tags }) => tags[side]), ...open[side]]),
  ]);
  const longer = colours.length > anticolours.length ? colours : anticolours;
  longer.push(...longer.splice(0, 1));
  colours.slice(0, anticolours.length).forEach((tag, k) => retag(particles, 1, anticolours[k], tag));
}
