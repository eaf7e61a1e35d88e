import { indexOfWire, sourceWire, type Flow } from './flow.js';

const FIRST_TAG = 501;

/** Les Houches tags [colour, anticolour] by leg. Each wire of an ε tensor gets a tag that has no partner. */
export function colourTags(flow: Flow, legs: number, initialLegs: number): [number, number][] {
  const tags = Array.from({ length: legs }, (): [number, number] => [0, 0]);
  const junctionWires = [...flow.epsilons, ...flow.epsilonBars].flat().map((wire) => [wire]);
  [...flow.lines, ...junctionWires].forEach((wires, line) => {
    for (const wire of wires) {
      const leg = indexOfWire(wire);
      // Colour that comes in through a final leg goes out as anticolour.
      const isColour = (wire === sourceWire(leg)) === leg < initialLegs;
      tags[leg][isColour ? 0 : 1] = FIRST_TAG + line;
    }
  });
  return tags;
}

/** The three tags that `colourTags` gives to each ε tensor. */
export function junctionTags({ lines, epsilons, epsilonBars }: Flow): number[][] {
  return [...epsilons, ...epsilonBars].map((wires, k) => wires.map((_, end) => FIRST_TAG + lines.length + 3 * k + end));
}
