import type { AmplitudeTerms } from '../contracts/amplitude.js';
import type { BeamMappingContext } from '../contracts/beams.js';
import type { Cut } from '../contracts/cuts.js';
import type { EventParticle } from '../contracts/events.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { PhaseSpace } from '../contracts/kinematics.js';
import type { Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Scale, ScaleFunction } from '../contracts/scale.js';
import type { LegSet, Momenta, Process } from '../contracts/process.js';
import type { Subprocess } from '../contracts/subprocess.js';
import type { Random } from '../support/numeric/random.js';
import type { Clustered } from './history-weight.js';

export interface Member extends Subprocess {
  /** 1/n! for its identical final particles, and any other constant factor. */
  readonly factor: number;
  /** The legs that a chain's decays have made. */
  readonly decayProducts?: LegSet;
}

/** Points of one hard process, in its centre-of-mass frame with leg 1 along +z. */
export interface HardPoints {
  readonly count: number;
  readonly momenta: Momenta;
  /** The position of each point's subprocess among `members`. */
  readonly members: Int32Array;
  /** The g_s of each point over the model's, where αs runs. */
  readonly couplings?: Float64Array;
}

/** A resonance of a chain, in GeV. Its mass is drawn within `reach` of its pole, which is 0 where it is on shell. */
export interface ChainResonance {
  readonly particle: Particle;
  readonly width: number;
  readonly reach: number;
  /** The share of its peak that counts, where it is on shell only because the peak is too narrow to be drawn from. */
  readonly share?: number;
}

/**
 * What a hard process has more if its line has decays. Where labels let them differ in masses or in cuts, each
 * combination is a hard process. Those follow one another, and share the phase space of the first.
 */
export interface Chain {
  /** Before its decays, for each member. */
  readonly productions: readonly Process[];
  /** Equal for the same combination of decays at any parameter point. */
  readonly key: string;
  readonly resonances: readonly ChainResonance[];
  /** The final particles of all the decays that it sums. Its members show one of each kind. */
  readonly products: readonly Particle[];
  /** Its position among the combinations. */
  readonly combination: number;
  /** The combination that the first variable of the phase space picks. */
  combinationAt(variable: number): number;
  scale(scale: Scale): ScaleFunction;
  /** The momenta of the production, until the next call, and those of its legs that are off their shells. */
  beforeDecays(momenta: Momenta, count: number): Momenta;
  readonly offShell: readonly number[];
}

/** Subprocesses with one amplitude, one set of cuts and one phase space. It knows nothing of the beams. */
export interface HardProcess {
  /** The number that its events carry. */
  readonly number: number;
  /** With the legs that are left after a chain's decays. */
  readonly members: readonly Member[];
  /** Of the production, for a chain. */
  readonly graphs: GraphSet;
  /** In the laboratory frame, the default ones included. */
  readonly cuts: readonly Cut[];
  readonly chain?: Chain;
  readonly clustered?: Clustered;
  /** The share of |M|² that counts at each point, where `$` takes some away. */
  shares?(momenta: Momenta, count: number): Float64Array;
  /** Where in √ŝ it lies. */
  readonly peaks: BeamMappingContext;
  /** These two are made when they are first asked for. */
  phaseSpace(): PhaseSpace;
  terms(): AmplitudeTerms;
  /** The record of each point, in the same frame. */
  records(points: HardPoints, random: Random): (readonly EventParticle[])[];
  /** Whether its widths may spoil a cancellation, and the test of that on unweighted points. */
  needsCheck?(): boolean;
  check?(points: Pick<HardPoints, 'count' | 'momenta'>): Remark[];
}

export function legCountOf({ members: [{ process }] }: HardProcess): number {
  return process.initial.length + process.final.length;
}

/** The final particles of a run, each once. */
export function particlesLeft(processes: readonly HardProcess[]): Particle[] {
  const all = processes.flatMap(({ members, chain }) => [
    ...members.flatMap(({ process }) => process.final),
    ...(chain?.products ?? []),
  ]);
  return [...new Set(all)];
}
