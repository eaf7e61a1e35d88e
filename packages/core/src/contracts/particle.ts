import type { Quad } from '../support/numeric/quad.js';

export type Spin = 'scalar' | 'fermion' | 'vector';

/** Dimension of the SU(3) representation; −3 is the antitriplet. */
export type Colour = 1 | 3 | -3 | 8;

/** The sign alone for fermions: ±1 means ±½. */
export type Helicity = -1 | 0 | 1;

/** A mass eigenstate at one parameter point. A particle and its antiparticle are two objects. */
export interface Particle {
  /** Position in `Model.particles`. */
  readonly id: number;
  readonly name: string;
  readonly aliases: readonly string[];
  readonly pdg: number;
  /** TeX without dollar signs, such as `\tilde\chi_1^+`. */
  readonly symbol: string;
  /** The particle itself where it is self-conjugate. */
  readonly anti: Particle;
  /** Whether this is the second of its pair, against which the arrow of a line runs. */
  readonly isAnti: boolean;
  readonly spin: Spin;
  readonly colour: Colour;
  /** In units of the positron's. */
  readonly charge: number;
  /** In GeV and never negative: the sign of a Majorana mass is a phase in the couplings. */
  readonly mass: Quad;
  /** In GeV, where a parameter, a spectrum file or a measurement gives one. */
  readonly width?: number;
  readonly widthSource?: 'parameter' | 'file' | 'measured';
  /** Whether measured widths count the decays into it. */
  readonly observed?: boolean;
  /** The mass in GeV that a spectrum file gives, and that its widths belong to. */
  readonly massInFile?: number;
  /** The states that exist: one for a neutrino, two for a massless vector. */
  readonly helicities: readonly Helicity[];
  /** For a Goldstone boson, the vector of the same charge that absorbs it in unitary gauge. */
  readonly goldstoneOf?: Particle;
}
