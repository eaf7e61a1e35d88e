import { legsOf, type Inverse, type KinematicsContext, type LegSet } from '@grace-susy/core';
import type { Limits } from '../peaks/limits.js';
import { identicalLegs } from './identical-legs.js';
import { CAPACITY, Squares } from './squares.js';
import type { Step } from './step.js';

/** Numbers texts from 0, as they first come. */
function numbering(): (text: string) => number {
  const numbers = new Map<string, number>();
  return (text) => numbers.get(text) ?? numbers.set(text, numbers.size).size - 1;
}

/** @param channels The step of each variable. An azimuth has none: it is flat in every channel. */
export function inverseOf(
  context: KinematicsContext,
  limits: Limits,
  channels: readonly (readonly (Step | undefined)[])[],
): Inverse {
  const alike = identicalLegs(context);
  const nameOf = (legs: LegSet): string =>
    String(
      legsOf(legs)
        .map((leg) => alike[leg])
        .sort(),
    );
  const [coordinateNumber, kindNumber, channelKind] = [numbering(), numbering(), numbering()];
  const steps: Step[] = [];
  const kinds: number[] = [];
  const coordinateOf = (step: Step | undefined): number => {
    if (!step) return -1;
    const coordinate = coordinateNumber(step.describe(String));
    steps[coordinate] ??= step;
    kinds[coordinate] ??= kindNumber(step.describe(nameOf));
    return coordinate;
  };
  return {
    common: 0,
    channels: channels.map((channel) => {
      const coordinates = channel.map(coordinateOf);
      return { coordinates, kind: channelKind(String(coordinates.map((coordinate) => kinds[coordinate]).sort())) };
    }),
    kinds,
    locator(coordinates) {
      const squares = new Squares(limits);
      const locators = coordinates.map((coordinate) => steps[coordinate].locator(squares));
      return (momenta, count, legs, positions, densities) => {
        for (let first = 0; first < count; first += CAPACITY) {
          const size = Math.min(CAPACITY, count - first);
          squares.update(momenta.subarray(4 * legs * first), size, legs);
          locators.forEach((locate, k) => locate({ count: size, at: k * count + first, positions, densities }));
        }
      };
    },
  };
}
