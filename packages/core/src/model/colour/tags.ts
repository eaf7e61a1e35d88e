import { indexOfWire, type Flow } from './flow.js';

const FIRST_TAG = 501;

/**
 * Les Houches tags [colour, anticolour] by leg. Each wire of an ε tensor gets a tag that has no partner. The second
 * colour of a sextet is a negative anticolour, and the second anticolour of an antisextet a negative colour.
 */
export function colourTags(flow: Flow, legs: number, initialLegs: number): [number, number][] {
  const tags = Array.from({ length: legs }, (): [number, number] => [0, 0]);
  const ends: (readonly (number | undefined)[])[] = [
    ...flow.lines,
    ...flow.epsilons.flat().map((source) => [source, undefined]),
    ...flow.epsilonBars.flat().map((sink) => [undefined, sink]),
  ];
  ends.forEach((wires, line) =>
    wires.forEach((wire, end) => {
      if (wire === undefined) return;
      const leg = indexOfWire(wire);
      // Colour that comes in through a final leg goes out as anticolour.
      const side = leg < initialLegs ? end : 1 - end;
      if (tags[leg][side] === 0) tags[leg][side] = FIRST_TAG + line;
      else tags[leg][1 - side] = -(FIRST_TAG + line);
    }),
  );
  return tags;
}

/** The three tags that `colourTags` gives to each ε tensor. */
export function junctionTags({ lines, epsilons, epsilonBars }: Flow): number[][] {
  return [...epsilons, ...epsilonBars].map((wires, k) => wires.map((_, end) => FIRST_TAG + lines.length + 3 * k + end));
}
