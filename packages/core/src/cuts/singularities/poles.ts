import type { Observable } from '../../contracts/cuts.js';
import type { Current, Fusion, GraphSet, Propagator } from '../../contracts/graphs.js';
import type { Particle } from '../../contracts/particle.js';
import type { LegSet } from '../../contracts/process.js';
import type { Vertex } from '../../contracts/vertex.js';
import { allLegs, legsOf, timelikeLegs } from '../../process/legs.js';
import { angle, deltaR, energy, mass, pt } from '../observables.js';
import { deltaRy } from '../collider-observables.js';
import { operatorDimension } from './operator-dimension.js';
import { HADRONIC_SCALE, type Locus, type Reach } from './reach.js';
import { addCut, isSameMass, nameLegs, type Singularity, speciesOf } from './singularity.js';
import { isSingle } from './surfaces.js';

const BOTH_BEAMS = 0b11;

const isMassless = ({ particle }: Propagator): boolean => particle.mass.hi === 0 && !particle.goldstoneOf;

/** An operator of higher dimension, such as a dipole, has powers of momentum that make its poles integrable. */
function isRenormalisable(vertex: Vertex): boolean {
  return vertex.terms.some((term) => operatorDimension(vertex, term) <= 4);
}

/** Visits the lines around each renormalisable vertex that has a massless one; each with the legs beyond it. */
function eachVertex(graphs: GraphSet, visit: (lines: readonly Propagator[]) => void): void {
  const all = allLegs(graphs.process);
  const verdicts = new Map<Vertex, boolean>();
  const outer = graphs.currents.map(({ legs, particle, fusions }) => ({
    current: { legs: all ^ legs, particle },
    fusions,
  }));
  for (const { current, fusions } of [...outer, ...graphs.closings]) {
    for (const { vertex, parts } of fusions) {
      if (!isMassless(current) && !parts.some(isMassless)) continue;
      if (!verdicts.has(vertex)) verdicts.set(vertex, isRenormalisable(vertex));
      if (verdicts.get(vertex)) visit([current, ...parts]);
    }
  }
}

/** What the vertices of a process allow, each by a set of legs. */
class Patterns {
  /** Massless legs that meet in one vertex, with the massless line that they make. */
  readonly collinear = new Map<LegSet, Particle>();
  /** Final legs whose massless boson leaves an external leg and does not change its mass. */
  readonly radiated = new Set<LegSet>();
  /** The final legs on the first beam's side of a massless line between the beams. */
  readonly exchanged = new Map<LegSet, Particle>();

  constructor(graphs: GraphSet, finalLegs: LegSet) {
    eachVertex(graphs, (lines) => {
      const internal = lines.filter(({ legs }) => !isSingle(legs));
      if (internal.length === 1 && lines.every(isMassless)) {
        this.collinear.set(allLegs(graphs.process) ^ internal[0].legs, internal[0].particle);
      }
      for (const line of lines.filter(isMassless)) {
        const { legs, particle } = line;
        if (!isSingle(legs) && timelikeLegs(graphs.process, legs) === undefined) {
          this.exchanged.set((legs & 1 ? legs : ~legs) & finalLegs, particle);
        }
        if (lines.length !== 3 || particle.spin === 'fermion' || legs & ~finalLegs) continue;
        const [a, b] = lines.filter((other) => other !== line);
        if (isSingle(a.legs) !== isSingle(b.legs) && isSameMass(a.particle.mass.hi, b.particle.mass.hi)) {
          this.radiated.add(legs);
        }
      }
    });
  }
}

/**
 * The poles of massless particles that are not integrable. A limit in which more legs are soft or collinear lies within
 * one of these, or holds a massive line that makes it integrable, as for ν → μ u d̄. A soft fermion is integrable too.
 */
export function openPoles(graphs: GraphSet, reach: Reach): Singularity[] {
  const { process } = graphs;
  const { surfaces } = reach;
  const { finalLegs, masses, sqrtS } = surfaces;
  const { collinear, radiated, exchanged } = new Patterns(graphs, finalLegs);
  const scale = 10 ** Math.floor(Math.log10((sqrtS - surfaces.threshold(finalLegs)) / 20));
  const poles: Singularity[] = [];
  const add = (cause: string, legs: LegSet, observables: Observable[], locus: Locus, isSoft = false): void => {
    const remedy = addCut(observables[0].name, legs, scale);
    poles.push({ kind: 'pole', cause, remedy, locus, vanishing: { legs, observables }, isSoft });
  };

  for (const [legs, particle] of collinear) {
    const [finals, beams] = [legs & finalLegs, legs & ~finalLegs];
    if (finals === finalLegs || beams === BOTH_BEAMS) continue;
    const cause = `a massless ${speciesOf(particle)} has a pole where ${nameLegs(process, legs)} are collinear`;
    add(cause, finals, beams ? [pt] : [mass, deltaR, deltaRy, angle], {
      at: (here) => here.split(finals, { mass: 0, beam: legsOf(beams)[0] }),
    });
  }

  // A boson that splits into a massless pair has the same soft logarithm as one that does not.
  for (const legs of radiated) {
    if (!(isSingle(legs) || collinear.has(legs))) continue;
    // Beside a single particle it is soft only where √ŝ is that particle's mass.
    const sqrtS = isSingle(finalLegs ^ legs) ? surfaces.threshold(finalLegs) : undefined;
    if (sqrtS !== undefined && !(reach.varies && sqrtS > masses[0] + masses[1])) continue;
    const cause = `there is a pole where ${nameLegs(process, legs)} ${isSingle(legs) ? 'is' : 'are both'} soft`;
    add(
      cause,
      legs,
      isSingle(legs) ? [pt, energy] : [mass, pt, energy],
      { at: (here) => here.whole(legs), sqrtS },
      true,
    );
  }

  // With massive beams, Q² reaches zero only where each beam keeps its mass.
  const keepsMass = (beam: number, legs: LegSet): boolean =>
    isSingle(legs) ? isSameMass(masses[beam], surfaces.threshold(legs)) : masses[beam] > surfaces.threshold(legs);
  for (const [legs, particle] of exchanged) {
    if (!keepsMass(0, legs) || !keepsMass(1, finalLegs ^ legs)) continue;
    const cause = `the exchanged ${speciesOf(particle)} has a pole in the forward scattering of leg 1 into ${nameLegs(process, legs)}`;
    add(cause, legs, [pt], { at: (here) => here.split(legs, { mass: masses[0], recoil: masses[1], beam: 0 }) });
  }

  const sqrtShat = reach.vanishingEnergy();
  if (sqrtShat !== undefined && hasScalelessGraph(graphs)) {
    const cause = 'the beams reach down to ŝ = 0, where massless lines make the cross section rise as 1/ŝ';
    add(cause, finalLegs, [mass], { at: (here) => here.whole(), sqrtS: sqrtShat });
  }
  return poles;
}

/** Whether some graph has only light lines and renormalisable vertices, so that ŝ alone sets its size. */
function hasScalelessGraph({ currents, closings }: GraphSet): boolean {
  const scaleless = new Set<Current>();
  const isScaleless = ({ vertex, parts }: Fusion): boolean =>
    parts.every((part) => scaleless.has(part)) && isRenormalisable(vertex);
  for (const current of currents) {
    const { particle, fusions } = current;
    if (fusions.length === 0 || (isScaleFree(particle) && fusions.some(isScaleless))) scaleless.add(current);
  }
  return closings.some(({ current, fusions }) => scaleless.has(current) && fusions.some(isScaleless));
}

const isScaleFree = (particle: Particle): boolean => particle.mass.hi < HADRONIC_SCALE && !particle.goldstoneOf;
