import type { Card } from './card.js';
import type { Event } from './events.js';
import type { Model, Remark } from './model.js';
import type { Random } from '../support/numeric/random.js';

/**
 * Writes the number density f(x), not x f(x), of each of a beam's `partons`, at a factorisation scale in GeV.
 * @param needed Where given, only the values at these positions will be read.
 */
export type Density = (x: number, scale: number, values: Float64Array, needed?: Int32Array) => void;

/** One of the two beams, in the laboratory. */
export interface Beam {
  readonly pdg: number;
  /** In GeV; the mass for a target at rest. */
  readonly energy: number;
  /** In GeV; 0 where left out. */
  readonly mass?: number;
  /** The PDG codes of what it supplies to the hard process. */
  readonly partons: readonly number[];
  /** Left out where x is 1, or where the `mapping` of the beams holds all of the density. */
  readonly density?: Density;
  readonly set?: DensitySet;
  /** The most of its energy that it brings to a collision, where its `mapping` makes that other than 1. */
  readonly largestFraction?: number;
}

/** Where a beam's densities come from. */
export interface DensitySet {
  readonly name: string;
  /** LHAPDF's number of the member in use. */
  readonly id?: number;
  /** The run warns if much of its result lies outside these. */
  readonly range?: { readonly xMin: number; readonly scaleMin: number; readonly scaleMax: number };
  /** It takes the place of the model's αs. */
  alphaS?(scale: number): number;
  /** The other members of the set, for `variations.pdf`. */
  members?(): readonly DensityMember[];
  /** The error of a quantity from its value with each of `members`, by the set's rule; nothing if some are missing. */
  uncertainty?(
    central: number,
    ofMembers: readonly number[],
  ): { readonly up: number; readonly down: number } | undefined;
}

export interface DensityMember {
  /** In its set. */
  readonly number: number;
  readonly id?: number;
  readonly density: Density;
  alphaS?(scale: number): number;
}

/** What a subprocess tells the beams, so that they sample where it is large. All in GeV. */
export interface BeamMappingContext {
  /** The least √ŝ that the masses and the cuts allow, and the most, which may be infinite. */
  readonly energies: readonly [min: number, max: number];
  /** The lines through which the whole of ŝ flows. */
  readonly resonances: readonly { readonly mass: number; readonly width: number }[];
  /** For 2 → 1: the density is multiplied by δ(ŝ − M²) with this M, and every point has that √ŝ. */
  readonly onShell?: number;
}

/** A map from the unit hypercube to collisions. Its weights integrate to ∫ dx₁ dx₂ over the densities that it holds. */
export interface BeamMapping {
  readonly dimensions: number;
  /** The numbers of a collision: √ŝ, its rapidity in the laboratory, x₁, x₂, and then any that `complete` needs. */
  readonly size: number;
  /** Writes `size` numbers and one weight a point: 0 for a point to be dropped. */
  generate(variables: Float64Array, count: number, collisions: Float64Array, weights: Float64Array): void;
}

/** Beam 1 travels along +z. A collision has ŝ = x₁x₂s, and the rapidity of the beams' frame plus ½ ln(x₁/x₂). */
export interface Beams {
  readonly beams: readonly [Beam, Beam];
  /** √s in GeV, where the beams collide in their own rest frame. It spares the rounding of their energies. */
  readonly sqrtS?: number;
  /** The least and the most √ŝ in GeV. Where left out: from 0 to √s if a beam has a `density`, and else √s alone. */
  readonly energies?: readonly [min: number, max: number];
  readonly remarks?: readonly Remark[];
  /** Where left out, the run maps the x of each beam that has a `density`. */
  mapping?(context: BeamMappingContext): BeamMapping;
  /** Adds radiated photons and remnants to an event, which is in the laboratory frame and past all transforms. */
  complete?(event: Event, collision: Float64Array, random: Random): Event;
}

/** A kind of beams. Of those that serve a card, the last one registered is taken. */
export interface BeamsDefinition {
  readonly name: string;
  readonly description?: string;
  /** Asked before the model is built, and again with it. */
  serves(card: Card, model?: Model): boolean;
  /** The PDG codes of the particles that are massless under these beams, unless the card gives them a mass. */
  massless?(card: Card): { readonly always: readonly number[]; readonly ifInitial?: readonly number[] };
  /** The files that `create` reads, so that a stored result counts as stale when they change. */
  files?(card: Card): readonly string[];
  create(card: Card, model: Model): Beams;
}
