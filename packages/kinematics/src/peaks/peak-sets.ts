import {
  carriesWidth,
  InputError,
  type Current,
  type Fusion,
  type KinematicsContext,
  type LegSet,
} from '@grace-susy/core';
import { contains } from './leg-sets.js';
import type { Limits } from './limits.js';
import type { Peak, Peaks } from './peak.js';

/** The peaks of one graph, in the order of their ids. Each set becomes a channel. */
export type PeakSet = readonly Peak[];

/** Every channel needs some points in the first iterations, and every point a product for each channel. */
const MOST_CHANNELS = 50_000;

/** Each window may double the channels. */
const MOST_CHANNELS_TO_ADD_TO = 5000;

function refuseMoreThanMost(count: number): void {
  if (count <= MOST_CHANNELS) return;
  throw new InputError(
    `The graphs peak in more than ${MOST_CHANNELS.toLocaleString('en')} ways, which is the limit of the built-in ` +
      'kinematics. Keep fewer of them, by "orders" or "graphs", or give a kinematics of your own.',
    ['process'],
  );
}

export function distinct(sets: Iterable<PeakSet>): PeakSet[] {
  const byKey = new Map<string, PeakSet>();
  for (const set of sets) {
    const sorted = set.toSorted((a, b) => a.id - b.id);
    byKey.set(String.fromCharCode(...sorted.map(({ id }) => id)), sorted);
    refuseMoreThanMost(byKey.size);
  }
  return [...byKey.values()];
}

function joined(left: readonly PeakSet[], right: readonly PeakSet[]): PeakSet[] {
  refuseMoreThanMost(left.length * right.length);
  return left.flatMap((some) => right.map((others) => [...some, ...others]));
}

/** Not an inner function: V8 would keep its closure, and so each model of a scan, until a full collection. */
function* setsOfEach<Item>(items: readonly Item[], setsOf: (item: Item) => PeakSet[]): Generator<PeakSet> {
  for (const item of items) yield* setsOf(item);
}

/** The distinct sets of all graphs. Merging them current by current keeps the work far below the number of graphs. */
export function peakSetsOf({ process, graphs, widths }: KinematicsContext, peaks: Peaks): PeakSet[] {
  const known = new Map<Current, PeakSet[]>();
  const ofFusions = (fusions: readonly Fusion[]): PeakSet[] =>
    distinct(fusions.flatMap(({ parts }) => parts.map(ofCurrent).reduce(joined)));

  function ofCurrent(current: Current): PeakSet[] {
    if (current.fusions.length === 0) return [[]];
    let sets = known.get(current);
    if (!sets) {
      const particle = current.particle.goldstoneOf ?? current.particle;
      const width = carriesWidth(process, current) ? widths(particle) : 0;
      const peak = peaks.of({ legs: current.legs, mass: particle.mass.hi, width, vector: particle.spin === 'vector' });
      sets = joined(ofFusions(current.fusions), [peak ? [peak] : []]);
      known.set(current, sets);
    }
    return sets;
  }

  return distinct(
    setsOfEach(graphs.closings, ({ current, fusions }) => joined(ofCurrent(current), ofFusions(fusions))),
  );
}

/** Whether these resonances can all be on shell at once, with a width or two to spare. */
function fitTogether(resonances: PeakSet, limits: Limits, sqrtS: number): boolean {
  const fits = (legs: LegSet, mass: number): boolean => {
    const inside = resonances.filter((peak) => peak.legs !== legs && contains(legs, peak.legs));
    const outermost = inside.filter(
      (peak) => !inside.some((other) => other !== peak && contains(other.legs, peak.legs)),
    );
    const rest = outermost.reduce((left, peak) => left ^ peak.legs, legs);
    return outermost.reduce((sum, peak) => sum + peak.mass, rest && limits.mass(rest).min) < mass;
  };
  const withRoom = ({ legs, mass, softness }: Peak): boolean => fits(legs, mass - (2 * softness) / mass);
  return resonances.every(withRoom) && fits(limits.finalLegs, sqrtS);
}

/** The largest sets of these resonances that fit together at one energy. */
function choicesAt(sqrtS: number, resonances: PeakSet, limits: Limits): PeakSet[] {
  const choices: PeakSet[] = [];
  for (let mask = 2 ** resonances.length - 1; mask >= 0; mask--) {
    const chosen = resonances.filter((_, k) => (mask >> k) & 1);
    const covered = choices.some((larger) => chosen.every((peak) => larger.includes(peak)));
    if (!covered && (mask === 0 || fitTogether(chosen, limits, sqrtS))) choices.push(chosen);
  }
  return choices;
}

/**
 * The sets that one graph needs. Where its resonances exclude each other, as the two of H → W W* do, there is one for
 * each way to choose between them. A resonance that recoils against radiation alone needs a set without it too, for
 * the region where the radiation is soft.
 */
export function variantsOf(set: PeakSet, peaks: Peaks, limits: Limits): PeakSet[] {
  const resonances = set.filter(({ kind }) => kind === 'resonance');
  const choices = [limits.sqrtS, ...peaks.collisionPeaks].flatMap((sqrtS) => choicesAt(sqrtS, resonances, limits));
  const variants = choices.map((chosen) =>
    set.map((peak) => (peak.kind === 'resonance' && !chosen.includes(peak) ? peaks.offShell(peak) : peak)),
  );
  const recoiling = resonances.filter(({ legs }) => limits.areRadiation(limits.finalLegs ^ legs));
  const without = (dropped: Peak): PeakSet => set.filter((peak) => peak !== dropped);
  return [...variants, ...recoiling.flatMap((peak) => variantsOf(without(peak), peaks, limits))];
}

/** Whether two peaks can be lines of one tree graph. */
export function fitOneGraph(a: Peak, b: Peak): boolean {
  const [timelike, other] = a.kind === 'spacelike' ? [b, a] : [a, b];
  const apart = (a.legs & b.legs) === 0;
  if (other.kind === 'spacelike' && timelike.kind !== 'spacelike') return apart || contains(other.legs, timelike.legs);
  const nested = a.legs !== b.legs && (contains(a.legs, b.legs) || contains(b.legs, a.legs));
  return nested || (apart && a.kind !== 'spacelike');
}

/** Adds to each set one that maps a narrow window too, without those of its peaks that stand in the way. */
export function withWindows(sets: PeakSet[], peaks: Peaks, limits: Limits): PeakSet[] {
  const grouped = (set: PeakSet, legs: LegSet): PeakSet => {
    const [group] = peaks.group(legs);
    if (!group || set.some((peak) => peak.legs === legs && peak.kind !== 'spacelike')) return set;
    return [...set.filter((peak) => fitOneGraph(peak, group)), group];
  };
  const recoiling = (set: PeakSet, legs: LegSet): PeakSet => {
    const others = limits.finalLegs ^ legs;
    if (set.some((peak) => peak.kind === 'spacelike' && [legs, others].includes(peak.legs))) return set;
    const timelike = set.filter(({ kind }) => kind !== 'spacelike');
    return grouped(grouped(timelike, legs), others);
  };
  const { groups, recoils } = limits.windows;
  const changes = [
    ...groups.map((legs) => (set: PeakSet) => grouped(set, legs)),
    ...recoils.map((legs) => (set: PeakSet) => recoiling(set, legs)),
  ];
  return changes.reduce(
    (all, change) => (all.length > MOST_CHANNELS_TO_ADD_TO ? all : distinct([...all, ...all.map(change)])),
    sets,
  );
}
