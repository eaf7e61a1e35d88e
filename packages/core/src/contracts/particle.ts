import type { Quad } from '../support/numeric/quad.js';
import type { BareTerm } from './vertex.js';

/** 0, ½, 1, 3/2 and 2. */
export type Spin = 'scalar' | 'fermion' | 'vector' | 'vectorSpinor' | 'tensor';

/** Dimension of the SU(3) representation; −3 is the antitriplet, and −6 the antisextet. */
export type Colour = 1 | 3 | -3 | 6 | -6 | 8;

/** In units of 1 for a boson and of ½ for a fermion: an electron has ±1, and a gravitino ±1 and ±3. */
export type Helicity = -3 | -2 | -1 | 0 | 1 | 2 | 3;

/**
 * The propagator without its factor i, as the terms of a vertex of two legs without colour. The particle enters at leg 1
 * with momentum k, which is that leg's, and leaves at leg 0; a fermion has `bar: 0` and `ket: 1`. Denominators are form
 * factors. The usual ones are 1, k̸ + m and −g^μν + k^μ k^ν/m², over k² − m² + imΓ.
 */
export type CustomPropagator = readonly BareTerm[];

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
  /** In place of the usual one, in every gauge. An antiparticle has its particle's, and runs through it backwards. */
  readonly propagator?: CustomPropagator;
}

/** Spin ½ or 3/2. */
export const isFermion = ({ spin }: Pick<Particle, 'spin'>): boolean => spin === 'fermion' || spin === 'vectorSpinor';
