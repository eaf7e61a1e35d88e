// Clusters a point back to 2 → 1, each time by the least kT that some graph allows, with MadGraph5's measures.
import type { LegSet, Momenta } from '../contracts/process.js';
import type { Topologies } from './topologies.js';

type Vector = [e: number, x: number, y: number, z: number];

/** Two clusters become one. Where one of them holds a beam, it is the first. */
export interface Step {
  readonly first: LegSet;
  readonly second: LegSet;
  /** In GeV. */
  readonly scale: number;
  /** Where a beam emits: the share of ŝ that is left. */
  readonly z: number;
}

export interface Clustering {
  readonly steps: readonly Step[];
  /** In GeV: the transverse mass of what the two beams are left with. */
  readonly core: number;
  /** Where the last step joins two final clusters: the geometric mean of their transverse masses. */
  readonly ofLastPair?: number;
  readonly topologies: Topologies;
}

interface Cluster {
  legs: LegSet;
  p: Vector;
  /** In GeV²: that of a resonance, or else of the heaviest leg. */
  massSquared: number;
}

/** Breaks ties in favour of the beam that a particle follows. */
const TIE = 1 + 1e-6;
/** In GeV²: a cluster below the first is light, and a system below the second is too light to be boosted to. */
const [LIGHT, LEAST_SYSTEM] = [1, 100];

const dot3 = (a: Vector, b: Vector): number => a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
const square = (p: Vector): number => p[0] * p[0] - dot3(p, p);
const plus = (a: Vector, b: Vector, sign = 1): Vector => [
  a[0] + sign * b[0],
  a[1] + sign * b[1],
  a[2] + sign * b[2],
  a[3] + sign * b[3],
];

function inRestFrame(p: Vector, system: Vector, mass: number): Vector {
  const energy = (p[0] * system[0] - dot3(p, system)) / mass;
  const share = (p[0] + energy) / (system[0] + mass);
  return [energy, p[1] - share * system[1], p[2] - share * system[2], p[3] - share * system[3]];
}

export class KtClustering {
  /** The direction of leg 1, as a vector of length 1. */
  private axis: Vector = [0, 0, 0, 1];

  /** @param isHadronic Without hadrons, energies and angles stand for pT and ΔR. */
  constructor(
    private readonly legs: number,
    private readonly isHadronic: boolean,
  ) {}

  /**
   * @param at Where the point starts among the momenta.
   * @param resonant The lines that are on their peaks, and are clustered at their masses.
   */
  cluster(momenta: Momenta, at: number, allowed: Topologies, resonant: readonly LegSet[]): Clustering {
    const clusters: Cluster[] = [];
    for (let leg = 0, k = at; leg < this.legs; leg++, k += 4) {
      const p: Vector = [momenta[k], momenta[k + 1], momenta[k + 2], momenta[k + 3]];
      clusters.push({ legs: 1 << leg, p, massSquared: leg < 2 ? 0 : Math.max(0, square(p)) });
    }
    let topologies = allowed;
    let core = square(plus(clusters[0].p, clusters[1].p));
    let ofLastPair: number | undefined;
    this.toRestFrame(clusters);
    const steps: Step[] = [];
    while (clusters.length > 3) {
      const { a, b, measure } = this.nearest(clusters, resonant, topologies) ?? this.nearest(clusters, resonant)!;
      const [first, second] = [clusters[a], clusters[b]];
      const legs = first.legs | second.legs;
      const before = plus(clusters[0].p, clusters[1].p);
      topologies = topologies.with(legs) ?? topologies;
      if (a >= 2 && clusters.length === 4) ofLastPair = (this.toBeam(first.p) * this.toBeam(second.p)) ** 0.25;
      clusters.splice(b, 1);
      const massSquared = resonant.includes(legs) ? measure : Math.max(first.massSquared, second.massSquared);
      clusters[a] = { legs, p: plus(first.p, second.p, a < 2 ? -1 : 1), massSquared };
      const after = plus(clusters[0].p, clusters[1].p);
      steps.push({
        first: first.legs,
        second: second.legs,
        scale: Math.sqrt(measure),
        z: a < 2 ? square(after) / square(before) : 1,
      });
      if (a >= 2) continue;
      core = this.toBeam(after);
      if (clusters.length > 3 && square(after) > LEAST_SYSTEM) this.toRestFrame(clusters, a);
    }
    return { steps, core: Math.sqrt(core), ofLastPair, topologies };
  }

  /** Of the two beams, with the axis along the one that has just emitted. */
  private toRestFrame(clusters: Cluster[], beam = 0): void {
    const system = plus(clusters[0].p, clusters[1].p);
    const mass = Math.sqrt(square(system));
    for (const cluster of clusters) cluster.p = inRestFrame(cluster.p, system, mass);
    const { p } = clusters[beam];
    const length = Math.sqrt(dot3(p, p)) * (beam === 0 ? 1 : -1);
    this.axis = [0, p[1] / length, p[2] / length, p[3] / length];
  }

  /** A vertex of four lines or more says nothing of the order, so without `topologies` any pair can be joined. */
  private nearest(
    clusters: readonly Cluster[],
    resonant: readonly LegSet[],
    topologies?: Topologies,
  ): { a: number; b: number; measure: number } | undefined {
    let best: { a: number; b: number; measure: number } | undefined;
    for (let b = 2; b < clusters.length; b++) {
      for (let a = 0; a < b; a++) {
        const [first, second] = [clusters[a], clusters[b]];
        const legs = first.legs | second.legs;
        if (topologies && !topologies.with(legs)) continue;
        const measure =
          a < 2
            ? this.toBeam(second.p) * (dot3(second.p, this.axis) > 0 === (a === 0) ? 1 : TIE)
            : resonant.includes(legs)
              ? square(plus(first.p, second.p))
              : this.between(first, second);
        if (!best || measure < best.measure) best = { a, b, measure };
      }
    }
    return best;
  }

  /** mT², or E². */
  private toBeam(p: Vector): number {
    return Math.max(0, this.isHadronic ? p[0] * p[0] - dot3(p, this.axis) ** 2 : p[0] * p[0]);
  }

  /** m² + 2 min(pT², pT′²) (cosh Δη − cos Δφ), or Durham's 2 min(E², E′²) (1 − cos θ). */
  private between({ p, massSquared: own }: Cluster, { p: q, massSquared: other }: Cluster): number {
    const [pp, qq] = [dot3(p, p), dot3(q, q)];
    const opening = Math.max(0, Math.sqrt(pp * qq) - dot3(p, q));
    if (!this.isHadronic) return (2 * Math.min(p[0], q[0]) ** 2 * opening) / Math.sqrt(pp * qq);
    if (own < LIGHT !== other < LIGHT) return this.toBeam(own < LIGHT ? p : q) * TIE;
    const [ptP, ptQ] = [pp - dot3(p, this.axis) ** 2, qq - dot3(q, this.axis) ** 2];
    const ratio = ptP > 0 && ptQ > 0 ? Math.sqrt(Math.min(ptP, ptQ) / Math.max(ptP, ptQ)) : 0;
    return Math.max(own, other) + 2 * ratio * opening;
  }
}
