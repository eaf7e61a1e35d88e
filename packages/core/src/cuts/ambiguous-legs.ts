import type { ProcessCard } from '../contracts/card.js';
import type { Cut } from '../contracts/cuts.js';
import type { Particle } from '../contracts/particle.js';
import type { Process } from '../contracts/process.js';
import { externalParticles } from '../process/legs.js';
import { InputError } from '../support/errors/index.js';
import { cutsKey } from './describe.js';
import { pt } from './observables.js';
import { particlesNamed, type Place, type Scope } from './select-legs.js';

/** The lines of a card, and their decays. */
export function linesOf({ card }: Scope): ProcessCard[] {
  const withDecays = (line: ProcessCard): ProcessCard[] => [line, ...(line.decays ?? []).flatMap(withDecays)];
  return [...(card?.process ? [card.process] : []), ...(card?.addProcesses ?? [])].flatMap(withDecays);
}

/** Whether the cuts stay the same when two legs trade places. Two final legs alone have the same pT. */
export function areSymmetric(cuts: readonly Cut[], a: number, b: number, { final }: Process): boolean {
  const telling = cuts.filter(({ observable }) => final.length > 2 || observable !== pt);
  const traded = telling.map((cut) => ({ ...cut, legs: cut.legs.map((leg) => (leg === a ? b : leg === b ? a : leg)) }));
  return cutsKey(telling) === cutsKey(traded);
}

/**
 * Refuses what goes by leg numbers where labels leave it open which particle a number means: in `j j`, a quark and a
 * gluon count once, in an order of our own.
 */
export function refuseAmbiguousLegs(byNumber: readonly Cut[], process: Process, scope: Scope, place: Place): void {
  if (byNumber.length === 0 || !scope.model) return;
  const particles = externalParticles(process);
  const first = process.initial.length;
  const lines = linesOf(scope);
  const named = (word: string | number): Particle[] => particlesNamed(word, process, scope, ['process']);
  const beam = byNumber.flatMap(({ legs }) => legs).find((leg) => leg < first);
  if (
    beam !== undefined &&
    first === 2 &&
    lines.some(({ initial }) => initial.length === 2 && initial.every((word) => named(word).length > 1))
  ) {
    throw new InputError(
      `Leg ${beam + 1} stands for many initial particles. Use eta or cosTheta for an angle to a beam.`,
      place,
    );
  }
  for (const { final } of lines) {
    const slots = final.map(named);
    const trade = (a: Particle, b: Particle): boolean =>
      slots.some(
        (one, k) => one.includes(a) && one.includes(b) && slots.some((other, j) => j !== k && other.includes(a)),
      );
    for (let a = first; a < particles.length; a++) {
      for (let b = first; b < particles.length; b++) {
        if (particles[a] === particles[b] || !trade(particles[a], particles[b])) continue;
        if (areSymmetric(byNumber, a, b, process)) continue;
        throw new InputError(
          `Legs ${Math.min(a, b) + 1} and ${Math.max(a, b) + 1} of "${final.join(' ')}" are in no order, since a label ` +
            'lets either be the other\'s particle. Pick particles with "each", "pairs" or "all", and with "hardest" by pT.',
          place,
        );
      }
    }
  }
}
