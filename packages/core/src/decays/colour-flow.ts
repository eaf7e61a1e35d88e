import type { Particle } from '../contracts/particle.js';
import type { Random } from '../support/numeric/random.js';
import { drawItem } from './draw.js';

type Tags = [number, number];

/** One end of a colour line: a tag of a particle. The second end of a sextet has its tag negative, on the other side. */
interface End {
  readonly tags: Tags;
  readonly side: number;
  readonly sign: number;
}

/** Where an end is left out, the line runs into a junction. */
interface Line {
  colour?: End;
  anticolour?: End;
}

const JUNCTION_ENDS = 3;

/**
 * Les Houches tags for a parent and its products, drawn evenly among the flows at leading colour. That is exact for two
 * products, and is all that can be said of a decay without graphs.
 */
export function evenColourFlow(parent: Particle, products: readonly Particle[], random: Random): Tags[] {
  const crossed = [parent.anti, ...products].map(({ colour }) => ({ colour, tags: [0, 0] as Tags }));
  const endsOf = (side: number): End[] =>
    crossed.flatMap(({ colour, tags }): End[] => {
      if (colour === 1 || colour === 8 || colour > 0 !== (side === 0)) return [];
      const first = { tags, side, sign: 1 };
      return Math.abs(colour) === 6 ? [first, { tags, side: 1 - side, sign: -1 }] : [first];
    });
  const [colours, anticolours] = [endsOf(0), endsOf(1)];
  const take = (ends: End[]): End => ends.splice(ends.indexOf(drawItem(ends, random)), 1)[0];
  const lines: Line[] = [];
  while (colours.length > 0 && anticolours.length > 0)
    lines.push({ colour: take(colours), anticolour: take(anticolours) });
  if (colours.length % JUNCTION_ENDS === 0) lines.push(...colours.map((colour) => ({ colour })));
  if (anticolours.length % JUNCTION_ENDS === 0) lines.push(...anticolours.map((anticolour) => ({ anticolour })));
  for (const { tags } of crossed.filter(({ colour }) => colour === 8)) {
    const [colour, anticolour] = [0, 1].map((side) => ({ tags, side, sign: 1 }));
    const line = lines.length > 0 ? drawItem(lines, random) : undefined;
    lines.push({ colour, anticolour: line ? line.anticolour : anticolour });
    if (line) line.anticolour = anticolour;
  }
  lines.forEach((line, k) => {
    for (const end of [line.colour, line.anticolour]) if (end) end.tags[end.side] = end.sign * (k + 1);
  });
  crossed[0].tags.reverse();
  return crossed.map(({ tags }) => tags);
}
