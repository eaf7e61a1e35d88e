import type { Particle } from './particle.js';
import type { SlhaDecay } from './slha.js';
import type { Vertex } from './vertex.js';

/** What the user should know about a result. A warning means that a number may be wrong. */
export interface Remark {
  readonly level: 'note' | 'warning';
  readonly text: string;
}

/** A quantum number that every vertex keeps: exactly, or modulo `modulus`. */
export interface ConservationLaw {
  readonly name: string;
  readonly modulus?: number;
  of(particle: Particle): number;
}

/** A number that a card may set. Letter case and spaces in its names do not matter. */
export interface ParameterDefinition {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly description?: string;
  /** Such as `GeV`, for tables and the axes of plots. */
  readonly unit?: string;
  readonly default?: number;
  readonly min?: number;
  readonly max?: number;
  /** The particle whose width this is, in GeV. */
  readonly widthOf?: string;
  /** The PDG code of the particle whose mass this is, so that beams can make it massless. */
  readonly massOf?: number;
  /** Whether another part may take any of its names. It then still goes by its name after `own:`. */
  readonly yields?: boolean;
  /** The block and the indices at which an SLHA file holds it, such as `['MASS', 32]`. */
  readonly slha?: readonly [string, ...number[]];
}

/** How a model's couplings follow αs. */
export interface RunningCoupling {
  /** The coupling order that counts the powers of g_s in a vertex. */
  readonly order: string;
  /** The value with which the vertices were computed. */
  readonly alphaS: number;
  /** αs at a scale in GeV, for beams that bring none. */
  at(scale: number): number;
}

/** The decay tables of a spectrum file, in the model's PDG codes. */
export interface FileDecays {
  /** Each with its file and line, as messages name them. */
  readonly tables: readonly (SlhaDecay & { readonly source: string })[];
  /** In GeV: the file's mass of a particle that the model lacks. */
  massOf(pdg: number): number | undefined;
}

/** An input that the spectrum file lacks, and for which a value was made up. */
export interface StandIn {
  /** As a message names it. */
  readonly name: string;
  /** The PDG code of the particle, if it is a mass. */
  readonly massOf?: number;
}

/** A model at one parameter point. */
export interface Model {
  readonly name: string;
  /** Antiparticles and Goldstone bosons included. */
  readonly particles: readonly Particle[];
  /** The names of the coupling orders. */
  readonly orders: readonly string[];
  /** What each order adds to `WEIGHTED`. Where left out, the strong coupling adds 1 and all others 2. */
  readonly orderWeights?: Readonly<Record<string, number>>;
  /** The highest power of an order that the model is meant for. MadGraph5's cards keep to it, and ours do not. */
  readonly orderLimits?: Readonly<Record<string, number>>;
  /** The orders of which some vertex has a negative power. */
  readonly negativeOrders?: readonly string[];
  /** The number of legs of the largest vertex. */
  readonly maxVertexLegs: number;
  readonly laws: readonly ConservationLaw[];
  /** Where values stand in for inputs: those inputs, and the model with other values for some of them. */
  readonly standIns?: { readonly inputs: readonly StandIn[]; varied(names: readonly string[]): Model };
  /** What a card may set. */
  readonly inputs: readonly ParameterDefinition[];
  /** The values in use, by readable name. */
  readonly parameters: Readonly<Record<string, number>>;
  readonly remarks: readonly Remark[];
  /** Words for sets of particles, such as `j`. */
  readonly labels?: Readonly<Record<string, readonly Particle[]>>;
  readonly running?: RunningCoupling;
  readonly fileDecays?: FileDecays;
  /** Why amplitudes at this point are not exactly gauge invariant, if they are not. */
  readonly gaugeViolation?: string;
  /** The relative differences, in checks of its symmetries, that the few digits of its inputs explain. */
  readonly tolerance?: number;
  /** Whether every part of it is known to be gauge invariant but for `gaugeViolation`, so that no run need test that. */
  readonly verified?: boolean;

  /** By name, alias or PDG code, in any letter case. */
  particle(word: string | number): Particle | undefined;
  /**
   * The vertices whose `fields` are any one particle followed by `incoming`, in this order. Equal questions get the
   * same objects, and are cheap the second time.
   */
  fusions(incoming: readonly Particle[]): readonly Vertex[];
  /** Every vertex once, in some order of its legs. */
  vertices(): readonly Vertex[];
  /** The point as the text of an SLHA file that reads back whole. */
  slha(): string;
  /**
   * The same particles, with the couplings that follow from the masses √(M² − iMΓ). Left out by a model whose
   * couplings cannot follow them.
   */
  withComplexMasses?(widths: (particle: Particle) => number): Model;
  /** In the complex-mass scheme, the widths that every propagator must have. */
  readonly complexWidths?: (particle: Particle) => number;
  /** The model as the spectrum file has it without the card's parameters, if there is a file and it is enough. */
  atFilePoint?(): Model | undefined;
}
