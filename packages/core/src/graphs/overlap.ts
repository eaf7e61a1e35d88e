import type { Place } from '../card/written.js';
import type { Card, OrderBound, ProcessCard } from '../contracts/card.js';
import type { Model } from '../contracts/model.js';
import type { Process, SpinState } from '../contracts/process.js';
import type { Subprocess, SubprocessGroup } from '../contracts/subprocess.js';
import { InputError } from '../support/errors/index.js';
import { append } from '../support/numeric/lists.js';
import { particlesOf } from '../process/labels.js';
import { areDisjoint, describeProcess, externalParticles } from '../process/legs.js';
import { obeys } from '../process/orders.js';

/** The subprocess with its initial legs in the order of the beams. */
export function inBeamOrder({ process, swapped }: Subprocess): Process {
  return swapped ? { ...process, initial: process.initial.toReversed() } : process;
}

/** Whether the items of two lists can be paired so that each pair meets. */
function canPair<Item>(first: readonly Item[], second: readonly Item[], meet: (a: Item, b: Item) => boolean): boolean {
  if (first.length !== second.length) return false;
  const pairsWith = (item: Item, k: number): boolean =>
    meet(first[0], item) && canPair(first.slice(1), second.toSpliced(k, 1), meet);
  return first.length === 0 || second.some(pairsWith);
}

function spinsMeet(first: Process, second: Process): boolean {
  const legsOf = (process: Process): { key: string; spins?: readonly SpinState[] }[] =>
    externalParticles(process).map(({ id }, leg) => ({
      key: `${id} ${leg < process.initial.length ? leg : ''}`,
      spins: process.spins?.[leg],
    }));
  return canPair(legsOf(first), legsOf(second), (a, b) => a.key === b.key && !areDisjoint(a.spins, b.spins));
}

function squaredOrdersMeet(bounds: readonly OrderBound[]): boolean {
  const powers = bounds.flatMap(({ power }) => [power, power + 1]);
  const admit = (name: string, power: number): boolean =>
    bounds.every((bound) => bound.order !== name || obeys(bound, power));
  return bounds.every(({ order }) => powers.some((power) => admit(order, power)));
}

/** Whether two lines can decay alike. They cannot if both decay a particle, and into different products. */
function decaysMeet(first: ProcessCard, second: ProcessCard, card: Card, model: Model): boolean {
  const meet = (a: string | number, b: string | number): boolean =>
    particlesOf(a, card, model, ['process']).some((each) => particlesOf(b, card, model, ['process']).includes(each));
  const differ = ({ decays: own = [] }: ProcessCard, { decays: others = [] }: ProcessCard): boolean =>
    own.some((decay) => {
      const rivals = others.filter((other) => meet(decay.initial[0], other.initial[0]));
      const isAlike = (other: ProcessCard): boolean =>
        canPair(decay.final, other.final, meet) && decaysMeet(decay, other, card, model);
      return rivals.length > 0 && !rivals.some(isAlike);
    });
  return !differ(first, second) && !differ(second, first);
}

/** Two lines may share their legs only if their spins, squared orders or decays keep them apart. */
export function refuseOverlap(
  lines: readonly { groups: readonly SubprocessGroup[]; place: Place }[],
  card: Card,
  model: Model,
): void {
  const seen = new Map<string, { position: number; group: SubprocessGroup; process: Process }[]>();
  for (const [position, { groups, place }] of lines.entries()) {
    for (const group of groups) {
      for (const process of group.members.map(inBeamOrder)) {
        const key = `${process.initial.map(({ id }) => id)} ${process.final.map(({ id }) => id).sort()}`;
        const earlier = seen
          .get(key)
          ?.find(
            (other) =>
              other.position < position &&
              spinsMeet(other.process, process) &&
              squaredOrdersMeet([other.group, group].flatMap(({ squaredOrders = [] }) => squaredOrders)) &&
              decaysMeet(other.group.line, group.line, card, model),
          );
        if (earlier) {
          const where = `processes ${earlier.position + 1} and ${position + 1}`;
          const remedy = 'Drop it from one, or say "allowOverlap: true" if the two have different graphs.';
          throw new InputError(
            `${describeProcess(process)} is in both ${where}, and would count twice. ${remedy}`,
            place,
          );
        }
        append(seen, key, { position, group, process });
      }
    }
  }
}
