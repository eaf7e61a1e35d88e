// Two states that can stand in one line, and whose masses are within some widths of each other.
import { compileAmplitude } from '../amplitude/compile.js';
import { productName } from '../amplitude/kernels/lorentz.js';
import type { Widths } from '../contracts/amplitude.js';
import type { Current, Fusion, GraphSet } from '../contracts/graphs.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { graphSet } from '../graphs/graph-set.js';
import { carriesWidth, findGraphs } from '../graphs/index.js';
import { symmetryFactor } from '../process/legs.js';
import { append } from '../support/numeric/lists.js';
import { type QuadComplex, quadComplex, type Scalar } from '../support/numeric/quad-complex.js';
import { breakupMomentum, energyRelease } from './rates/channel.js';
import { CLOSE, NEAR_POLE } from './thresholds.js';

/** The lighter first. It stands for the pair of their antiparticles too. */
export type ClosePair = readonly [Particle, Particle];

export const isOfPair = (particle: Particle, pair: ClosePair): boolean =>
  pair.includes(particle) || pair.includes(particle.anti);

/** Whether both turn into the same things by the same Lorentz structure, so that their graphs can cancel. */
function coupleAlike(first: Current, second: Current): boolean {
  const structuresOf = ({ fusions }: Current): string[] =>
    fusions.flatMap(({ vertex, parts }) =>
      vertex.terms.map(({ lorentz }) => parts.map(({ legs, particle }) => [legs, particle.id]) + productName(lorentz)),
    );
  const known = new Set(structuresOf(first));
  return structuresOf(second).some((structure) => known.has(structure));
}

/** A width is asked for only where two states share a line. */
export function closePairs({ process, currents }: GraphSet, widths: Widths): ClosePair[] {
  const byLine = new Map<string, Current[]>();
  for (const current of currents) {
    const { spin, colour, charge, goldstoneOf, propagator } = current.particle;
    if (current.fusions.length > 0 && !goldstoneOf && !propagator && carriesWidth(process, current))
      append(byLine, `${current.legs} ${spin} ${colour} ${charge}`, current);
  }
  const pairs: ClosePair[] = [];
  for (const states of byLine.values()) {
    states.sort(({ particle: a }, { particle: b }) => a.mass.hi - b.mass.hi || a.id - b.id);
    for (const [k, first] of states.entries()) {
      for (const second of states.slice(k + 1)) {
        const [a, b] = [first.particle, second.particle];
        if (a === b || pairs.some((pair) => isOfPair(a, pair) && isOfPair(b, pair))) continue;
        const gap = b.mass.hi - a.mass.hi;
        if (
          gap < CLOSE.share * b.mass.hi &&
          coupleAlike(first, second) &&
          gap < CLOSE.widths * Math.max(widths(a), widths(b))
        )
          pairs.push([a, b]);
      }
    }
  }
  return pairs;
}

/** For a decay: without the widths of close states that are too heavy to come near their poles. */
export function withoutSpoilers(graphs: GraphSet, widths: (particle: Particle) => number): typeof widths {
  const [parent] = graphs.process.initial;
  const offShell = closePairs(graphs, widths).filter(([{ mass }]) => parent.mass.hi < (1 - NEAR_POLE) * mass.hi);
  return (particle) => (offShell.some((pair) => isOfPair(particle, pair)) ? 0 : widths(particle));
}

export function scaledFusion({ vertex, parts }: Fusion, factor: Scalar): Fusion {
  const terms = vertex.terms.map((term) => ({ ...term, coupling: term.coupling.mul(factor) }));
  return { vertex: { ...vertex, terms }, parts };
}

/**
 * In GeV, what a decay into two adds to the width matrix off its diagonal: Γ₁₂ = p Σ A₁* A₂/(8π M²), at the lighter mass.
 * The product follows from |A₁ + z A₂|² at z = 1, −1 and i.
 */
export function sharedWidth(model: Model, pair: ClosePair, products: readonly Particle[]): QuadComplex {
  const [first, second] = pair.map((parent) => findGraphs(model, { initial: [parent], final: products }));
  if (first.count === 0 || second.count === 0) return quadComplex(0);
  const [mass, ...masses] = [pair[0], ...products].map((particle) => particle.mass.hi);
  const p = breakupMomentum(energyRelease(pair[0], products), masses[0], masses[1]);
  const point = Float64Array.of(mass, 0, 0, 0, Math.hypot(masses[0], p), 0, 0, p, Math.hypot(masses[1], p), 0, 0, -p);
  const ofFirst = (leg: Current): Current => first.currents.find(({ legs }) => legs === leg.legs)!;
  const [plus, minus, turned] = [1, -1, { re: 0, im: 1 }].map((z) => {
    const added = second.closings.map(({ current, fusions }) => ({
      current: ofFirst(current),
      fusions: fusions.map(({ vertex, parts }) => scaledFusion({ vertex, parts: parts.map(ofFirst) }, z)),
    }));
    const squared = new Float64Array(1);
    const sum = graphSet(first.process, first.gauge, first.currents, [...first.closings, ...added]);
    compileAmplitude(sum).evaluate(point, 1, squared);
    return squared[0];
  });
  const product = quadComplex({ re: (plus - minus) / 4, im: (plus + minus) / 4 - turned / 2 });
  return product.mul((symmetryFactor(first.process) * p) / (8 * Math.PI * mass ** 2));
}
