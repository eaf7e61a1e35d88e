import type { Place } from '../../card/written.js';
import type { Particle } from '../../contracts/particle.js';
import type { Process } from '../../contracts/process.js';
import type { SubprocessGroup } from '../../contracts/subprocess.js';
import type { ChainResonance } from '../../integrand/hard-process.js';

/** The decays of one parent by one line of a chain that have one amplitude. */
export interface Step {
  /** The same on every thread. */
  readonly id: string;
  readonly group: SubprocessGroup;
  readonly place: Place;
}

/** Members of a step, each of which counts `factor` times. */
export interface Term {
  readonly step: Step;
  readonly members: readonly Process[];
  readonly factor: number;
}

/** The decays of a resonance, down to its last products, that are summed at each point: they have the same kinematics. */
export interface Decay extends ChainResonance {
  readonly terms: readonly Term[];
  /** By product. */
  readonly children: Children;
  /** What is left at the end, of the first member. */
  readonly leaves: readonly Particle[];
  /** In GeV: the range of its mass. */
  readonly masses: readonly [min: number, max: number];
  /** Equal for the same decays at any parameter point. */
  readonly key: string;
}

/** For each final leg of a piece, its decay if it has one. */
export type Children = readonly (Decay | undefined)[];

/** One choice of decays for the final legs of a piece. */
export interface Assignment {
  readonly children: Children;
  /** For how many orders of the decays among identical legs it stands. */
  readonly orders: number;
}

export const isOffShell = (decay: ChainResonance | undefined): boolean => Boolean(decay && decay.reach > 0);

export function leavesOf(final: readonly Particle[], children: Children): Particle[] {
  return final.flatMap((particle, k) => children[k]?.leaves ?? [particle]);
}

/** How many legs each final leg becomes. */
export const spansOf = (children: Children): number[] => children.map((child) => child?.leaves.length ?? 1);

/** Equal for trees with the same numbers of legs throughout, which can share a phase space. */
export function shapeOf(children: Children): string {
  return children.map((child) => (child ? `(${shapeOf(child.children)})` : '.')).join('');
}

export function decaysIn(children: Children): Decay[] {
  return children.flatMap((child) => (child ? [child, ...decaysIn(child.children)] : []));
}

/** The legs, counted from `first`, whose decay passes a test. */
export function legsWhere(children: Children, first: number, test: (decay: Decay | undefined) => unknown): number[] {
  return children.flatMap((child, k) => (test(child) ? [first + k] : []));
}
