import type { AmplitudeTerms } from '../contracts/amplitude.js';
import type { BeamMappingContext } from '../contracts/beams.js';
import type { Cut } from '../contracts/cuts.js';
import type { EventParticle } from '../contracts/events.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { PhaseSpace } from '../contracts/kinematics.js';
import type { Remark } from '../contracts/model.js';
import type { Momenta } from '../contracts/process.js';
import type { Subprocess } from '../contracts/subprocess.js';
import type { Random } from '../support/numeric/random.js';

export interface Member extends Subprocess {
  /** 1/n! for its identical final particles, and any other constant factor. */
  readonly factor: number;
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
