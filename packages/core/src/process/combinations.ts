import type { Place } from '../card/written.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { InputError } from '../support/errors/index.js';
import { append } from '../support/numeric/lists.js';

/** What a leg of a line stands for. */
export interface LegChoices {
  readonly particles: readonly Particle[];
  /** Equal for legs with the same selection of spins, and empty for none. */
  readonly spins: string;
}

/** Particles for all the legs of a line. */
export interface Combination {
  readonly initial: readonly Particle[];
  readonly final: readonly Particle[];
  /** Whether the initial particles count in the other order too. */
  readonly mirrored: boolean;
}

const MAX_FINAL_STATES = 1_000_000;

/** Each further leg makes the search for graphs some four times longer. */
const mostCombinations = (legs: number): number => (legs <= 8 ? 20_000 : 1_000);

/** The positions of the final legs that stand for the same. */
function interchangeable(legs: readonly LegChoices[]): number[][] {
  const sets = new Map<string, number[]>();
  legs.forEach(({ particles, spins }, leg) => append(sets, `${particles.map(({ id }) => id).sort()} ${spins}`, leg));
  return [...sets.values()];
}

/** Each unordered set of final particles once. */
function finalStates(legs: readonly LegChoices[], sets: readonly number[][], place: Place): Particle[][] {
  const multisets = (set: number[]): number =>
    set.reduce((ways, _, k) => (ways * (legs[set[0]].particles.length + k)) / (k + 1), 1);
  if (sets.reduce((ways, set) => ways * multisets(set), 1) > MAX_FINAL_STATES) {
    throw new InputError(`The labels give more than the limit of ${MAX_FINAL_STATES} final states.`, place);
  }
  const states = new Map<string, Particle[]>();
  const order = sets.flatMap((set) => set.map((leg) => ({ leg, first: set[0] })));
  const state: Particle[] = [];
  const fill = (step: number, from: number): void => {
    if (step === order.length) {
      const key = `${state.map(({ id }, leg) => `${id}:${legs[leg].spins}`).sort()}`;
      if (!states.has(key)) states.set(key, [...state]);
      return;
    }
    const { leg, first } = order[step];
    const { particles } = legs[first];
    for (let k = leg === first ? 0 : from; k < particles.length; k++) {
      state[leg] = particles[k];
      fill(step + 1, k);
    }
  };
  fill(0, 0);
  return [...states.values()];
}

/** Equal for two lists of particles if they have the same conserved numbers. */
function conservedNumbers(particles: readonly Particle[], { laws }: Model): string {
  const totals = laws.map(({ of, modulus }) => {
    const total = particles.reduce((sum, particle) => sum + of(particle), 0);
    const whole = Math.round(total * 1e6);
    const period = Math.round((modulus ?? 0) * 1e6);
    return period ? ((whole % period) + period) % period : whole;
  });
  return totals.join();
}

function compare(first: readonly number[], second: readonly number[]): number {
  const differing = first.findIndex((value, k) => value !== second[k]);
  return differing < 0 ? 0 : first[differing] - second[differing];
}

/**
 * Orders interchangeable legs by their roles and not by their flavours, so that u c → c u and d s → d s come out alike
 * and their amplitudes can be seen to be equal.
 */
function arranged(initial: readonly Particle[], final: readonly Particle[], sets: readonly number[][]): Particle[] {
  const roleOf = (particle: Particle): number[] => {
    const isKin = (other: Particle): boolean => other === particle || other === particle.anti;
    const beam = initial.findIndex(isKin);
    const flavour = Math.min(particle.id, particle.anti.id);
    const standing = particle === particle.anti ? 3 : beam < 0 ? 2 : beam;
    return [standing, final.filter(isKin).length, -Math.abs(particle.charge), flavour, Number(particle.isAnti)];
  };
  const legs = [...final];
  for (const set of sets.filter(({ length }) => length > 1)) {
    const roles = set.map((leg) => ({ particle: final[leg], role: roleOf(final[leg]) }));
    roles.sort((a, b) => compare(a.role, b.role)).forEach(({ particle }, k) => (legs[set[k]] = particle));
  }
  return legs;
}

/** Of a mirror pair, the order that is alike for all flavours. */
function oriented(initial: readonly Particle[], final: readonly Particle[]): Particle[] {
  const roleOf = (particle: Particle): number[] => [
    -Math.abs(particle.colour),
    Number(particle.isAnti),
    final.filter((other) => other === particle).length,
    -Math.abs(particle.charge),
    particle.id,
  ];
  return initial.toSorted((a, b) => compare(roleOf(a), roleOf(b)));
}

/** The initial pairs and unordered final states that keep the model's conservation laws. */
export function combinationsOf(
  beams: readonly LegChoices[],
  legs: readonly LegChoices[],
  model: Model,
  place: Place,
): Combination[] {
  const sets = interchangeable(legs);
  const finals = new Map<string, Particle[][]>();
  for (const final of finalStates(legs, sets, place)) append(finals, conservedNumbers(final, model), final);
  const [first, second] = beams.map(({ particles }) => particles);
  const canMirror = second && [...beams, ...legs].every(({ spins }) => spins === '');
  const limit = mostCombinations(beams.length + legs.length);
  const combinations: Combination[] = [];
  for (const initial of first.flatMap((a) => second?.map((b) => [a, b]) ?? [[a]])) {
    const [a, b] = initial;
    const mirrored = canMirror && a !== b && first.includes(b) && second.includes(a);
    if (mirrored && first.indexOf(b) < first.indexOf(a)) continue;
    for (const final of finals.get(conservedNumbers(initial, model)) ?? []) {
      const ordered = mirrored ? oriented(initial, final) : initial;
      combinations.push({ initial: ordered, final: arranged(ordered, final, sets), mirrored });
    }
    if (combinations.length > limit) {
      const what = `more than the limit of ${limit} subprocesses that keep the conservation laws`;
      throw new InputError(`The line has ${what}. Make its labels smaller, or split it.`, place);
    }
  }
  return combinations;
}
