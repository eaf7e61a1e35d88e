import type { Cut } from '../../contracts/cuts.js';
import { OfHardest } from '../../cuts/hardest.js';
import { isolation } from '../../cuts/isolation.js';
import { type Children, type Decay, spansOf } from './tree.js';

/** For each leg of a piece, the legs of the whole point that it becomes. */
export type LegMap = readonly (readonly number[])[];

const run = (from: number, length: number): number[] => Array.from({ length }, (_, k) => from + k);

function finalMap(children: Children, first: number): number[][] {
  const spans = spansOf(children);
  return spans.map((span, k) =>
    run(
      spans.slice(0, k).reduce((sum, own) => sum + own, first),
      span,
    ),
  );
}

export function productionMap(initialLegs: number, children: Children): LegMap {
  return [...run(0, initialLegs).map((leg) => [leg]), ...finalMap(children, initialLegs)];
}

/** Every decay of a chain, with the map of its legs. */
export function decayMaps(children: Children, first: number): { decay: Decay; map: LegMap }[] {
  return finalMap(children, first).flatMap((legs, k) => {
    const decay = children[k];
    return decay
      ? [{ decay, map: [legs, ...finalMap(decay.children, legs[0])] }, ...decayMaps(decay.children, legs[0])]
      : [];
  });
}

/** Those that act on the undecayed legs of one piece alone, in its own numbers. Isolation has legs of its own, and is left out. */
export function cutsWithin(cuts: readonly Cut[], map: LegMap): Cut[] {
  const own = (legs: readonly number[]): number[] => legs.map((leg) => map.findIndex((each) => `${each}` === `${leg}`));
  return cuts.flatMap((cut) => {
    const { observable } = cut;
    const legs = own(cut.legs);
    if (legs.includes(-1) || observable.name === isolation.name) return [];
    if (!(observable instanceof OfHardest)) return [{ ...cut, legs }];
    const ranks = observable.ranks.map(({ among, place }) => ({ among: own(among), place }));
    return [{ ...cut, legs, observable: new OfHardest(observable.base, ranks) }];
  });
}

/** Default cuts of a piece, which are on a photon's energy or on a mass, as cuts on the whole point. */
export function cutsOfWhole(cuts: readonly Cut[], map: LegMap): Cut[] {
  return cuts.map((cut) => ({ ...cut, legs: cut.legs.flatMap((leg) => map[leg]) }));
}
