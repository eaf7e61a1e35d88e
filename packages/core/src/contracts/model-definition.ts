import type { Card } from './card.js';
import type { ParameterDefinition, Remark, RunningCoupling, StandIn } from './model.js';
import type { Colour, CustomPropagator, Helicity, Spin } from './particle.js';
import type { BareVertex, FeynmanRule } from './vertex.js';
import type { Expression, Index } from './expression.js';
import type { Quad, Real } from '../support/numeric/quad.js';
import type { QuadComplex } from '../support/numeric/quad-complex.js';
import type { SlhaBlock, SlhaFile } from './slha.js';

export interface ParticleNames {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** TeX without dollar signs. */
  readonly symbol?: string;
}

/** A mass eigenstate, with a canonical propagator unless it brings its own. Its gauge couplings come from the Lagrangian. */
export interface FieldDefinition extends ParticleNames {
  readonly pdg: number;
  readonly spin: Spin;
  /** Left out for a real boson or a Majorana fermion. */
  readonly anti?: ParticleNames;
  readonly colour?: Colour;
  readonly charge?: number;
  /** In GeV, or the name of a parameter. Zero where left out. */
  readonly mass?: Real | string;
  /** In GeV. A card or a spectrum file overrides it. */
  readonly measuredWidth?: number;
  /** Whether it is known to exist, so that the measured widths of others count their decays into it. */
  readonly observed?: boolean;
  /** Only where some do not exist, as for a neutrino. */
  readonly helicities?: readonly Helicity[];
  /** For a Goldstone boson, the name of its vector, whose mass it takes. */
  readonly goldstoneOf?: string;
  readonly propagator?: CustomPropagator;
  /** By the name of a conservation law; zero where left out. */
  readonly numbers?: Readonly<Record<string, number>>;
}

/** What a parameter point is made from. Parameters go by any of their names. */
export interface ModelInputs {
  readonly slha?: SlhaFile;
  /** What the card itself sets. */
  given(name: string): number | undefined;
  /** A value that `solve` has derived; else the card's, the spectrum file's or the default. */
  value(name: string): Quad;
  /** Where the card sets a parameter, for an `InputError`. */
  place(name: string): readonly string[];
  /** Whether some part of the model lists this block in `slhaBlocks`, or has a parameter at these indices of it. */
  reads(block: string, ...indices: number[]): boolean;
  /** Whether a part that is not `verified`, as a user's is not, lists this law in `breaks`. */
  isBroken?(law: string): boolean;
  /** Whether a run asks for another value of one of the point's `standIns`. */
  isVaried?(standIn: string): boolean;
  /** What `solve` returned, for the model's base or for an earlier extension. */
  point<Point extends ModelPoint>(definition: ModelExtension<Point>): Point;
}

/** What `solve` tells the core. It may return more, for its own fields and Lagrangian. */
export interface ModelPoint {
  /** Inputs and derived values as they are used, by readable name. */
  readonly values?: Readonly<Record<string, Real>>;
  readonly remarks?: readonly Remark[];
  /** Why this point is not exactly gauge invariant, if it is not. */
  readonly gaugeViolation?: string;
  /** A run varies them, and refuses a process that depends on one. */
  readonly standIns?: readonly StandIn[];
  /** The names of the laws that do not hold at this point. */
  readonly breaks?: readonly string[];
  /** By PDG code, in place of the spectrum file's MASS and DECAY lines: where a file has them elsewhere, or under another `code`. */
  readonly inFile?: ReadonlyMap<number, { readonly mass?: number; readonly width?: number; readonly code?: number }>;
  /** The scale in GeV at which running parameters are read from a spectrum file. */
  readonly scale?: number;
  readonly running?: RunningCoupling;
  /** The core adds the masses that these leave out, and all widths. */
  blocks?(): readonly SlhaBlock[];
}

export interface LagrangianContext extends ModelInputs {
  /** The field that annihilates this particle, with a Lorentz index if it is a vector, then any colour index. */
  field(name: string, ...indices: Index[]): Expression;
  /** In GeV. */
  mass(name: string): Quad;
  /** √(M² − iMΓ) in the complex-mass scheme, and else the mass. What is made from it goes through `unconjugated`. */
  complexMass(name: string): QuadComplex;
}

/** Fields, parameters and interactions that are added to whichever model a card names. */
export interface ModelExtension<Point extends ModelPoint = ModelPoint> {
  readonly name: string;
  readonly description?: string;
  readonly parameters?: readonly ParameterDefinition[];
  /** Whether two of its parameters may differ only in letter case, as MH and Mh do. Each then goes as it is written. */
  readonly caseSensitive?: boolean;
  /** New coupling orders. The model's first order takes what a vertex of n legs lacks to n − 2. */
  readonly orders?: readonly string[];
  /** Whether this part's vertices have just the orders that it writes, which then need not add to n − 2. */
  readonly exactOrders?: boolean;
  /** What each of its orders adds to `WEIGHTED`. */
  readonly orderWeights?: Readonly<Record<string, number>>;
  /** The highest powers that it is meant for, where there are such. */
  readonly orderLimits?: Readonly<Record<string, number>>;
  /** Words for sets of particles, by name or PDG code. A later part's label replaces an earlier one's. */
  readonly labels?: Readonly<Record<string, readonly (string | number)[]>>;
  /** New conservation laws, beside those of charge, colour triality and fermion parity. */
  readonly laws?: readonly { readonly name: string; readonly modulus?: number }[];
  /** The names of the laws that the new interactions do not keep. */
  readonly breaks?: readonly string[];
  /** The names of entries of the Lagrangian so far that are dropped, because this one has its own version. */
  readonly replaces?: readonly string[];
  /** The blocks that `solve` reads, where the base model would refuse a file that has them. */
  readonly slhaBlocks?: readonly string[];
  /** Why the new interactions are not gauge invariant, if that is meant. The gauge check then excuses them. */
  readonly gaugeViolation?: string;
  /** Whether the couplings of the gauge bosons follow `complexMass`, as the complex-mass scheme needs. */
  readonly complexMasses?: boolean;
  /** The relative differences that pass such checks, where inputs such as mixing matrices have few digits. */
  readonly tolerance?: number;
  /** Skips the checks at every start. For a large model whose own tests call `verifyModel`. */
  readonly verified?: boolean;

  readonly fields?: readonly FieldDefinition[] | ((inputs: ModelInputs) => readonly FieldDefinition[]);
  /** Derives masses, mixings and couplings from the inputs. */
  solve?(inputs: ModelInputs): Point;
  /** Named entries, whose sum is hermitian. Terms with fewer than three fields are ignored. */
  lagrangian?(context: LagrangianContext): Readonly<Record<string, Expression>>;
  /** Feynman rules as they stand, each with its conjugate. */
  vertices?(inputs: ModelInputs): readonly BareVertex[];
  /**
   * The same for a large table, or for what a Lagrangian here cannot say: spins above 1 and form factors. Only
   * the rules that a process meets are worked out, so `verifyModel` checks them, and the start of a run does not.
   */
  feynmanRules?(inputs: ModelInputs): readonly FeynmanRule[];
}

/** What a card's `model` names. */
export interface ModelDefinition<Point extends ModelPoint = ModelPoint> extends ModelExtension<Point> {
  /** The name of the model that this one builds on. */
  readonly base?: string;
}

/** Supplies the model of a card that it serves, in place of `model`. Of several, the last one registered is taken. */
export interface ModelReader {
  readonly name: string;
  readonly description?: string;
  serves(card: Card): boolean;
  /** Called at every point of a scan, so it should keep what it has parsed. */
  read(card: Card): ModelDefinition;
}
