import type { Particle } from '../../contracts/particle.js';
import type { Vertex } from '../../contracts/vertex.js';
import { isMasslessVector } from '../../process/legs.js';
import { append } from '../../support/numeric/lists.js';
import { quad } from '../../support/numeric/quad.js';
import { NEAR_POLE } from '../thresholds.js';
import { type Candidate, ranked } from './candidates.js';
import { energyRelease, keyOf, type Route } from './channel.js';
import { estimatedWidth, strength } from './estimate.js';
import type { Splitting, Splittings } from './splittings.js';

const SAMPLES = [0.2, 0.5, 0.8];

/** A decay into three whose product at `position` is virtual, and turns into a pair. */
interface Graph {
  readonly route: Required<Route>;
  readonly vertices: readonly Vertex[];
  readonly position: number;
  readonly pair: Splitting;
}

/** Whether a line of a decay goes on shell, where it turns into some products beside the others. */
export const goesOnShell = (
  parent: Particle,
  line: Particle,
  own: readonly Particle[],
  others: readonly Particle[],
): boolean => energyRelease(line, own) > 0 && energyRelease(parent, [line, ...others]) > 0;

/** A decay into three that is near its threshold owes much of its rate to the tail of an unstable product. */
export const isNearThreshold = (parent: Particle, unstable: Particle, others: readonly Particle[]): boolean =>
  energyRelease(parent, [unstable, ...others]) < NEAR_POLE * unstable.mass.hi;

function* graphsOf(parent: Particle, particles: readonly Particle[], splittings: Splittings): Iterable<Graph> {
  const all = particles.filter((particle) => !particle.goldstoneOf && !isMasslessVector(particle));
  const light = all.filter((particle) => particle.mass.hi < parent.mass.hi);
  const known = new Map<Particle, Splitting[]>();
  /** The first product is light enough to be real. */
  const emissions = (line: Particle): Splitting[] => {
    if (!known.has(line))
      known.set(
        line,
        light.flatMap((first) => splittings.of(line, [first], all)),
      );
    return known.get(line)!;
  };
  const pairs = (line: Particle, ...others: Particle[]): Splitting[] =>
    emissions(line).filter(({ products: [a, b] }) => a.id <= b.id && energyRelease(parent, [a, b, ...others]) > 0);

  for (const first of emissions(parent)) {
    const [a, line] = first.products;
    for (const second of emissions(line)) {
      const [b, last] = second.products;
      if (a.mass.hi + b.mass.hi >= parent.mass.hi) continue;
      for (const pair of pairs(last, a, b))
        yield { route: { products: [a, b, last], line }, vertices: [first.vertex, second.vertex], position: 2, pair };
    }
  }
  for (const last of all) {
    for (const first of splittings.of(
      parent,
      [last],
      all.filter(({ id }) => id >= last.id),
    )) {
      const line = first.products[1];
      for (const second of pairs(line)) {
        for (const pair of pairs(last, ...second.products))
          yield {
            route: { products: [last, ...second.products], line },
            vertices: [first.vertex, second.vertex],
            position: 0,
            pair,
          };
      }
    }
  }
}

/** The estimate for three bodies, folded with the spectrum of the virtual one. Undefined for a cascade. */
function candidateOf(parent: Particle, { route, vertices, position, pair }: Graph): Candidate | undefined {
  const [virtual, real] = [route.products[position], route.products.toSpliced(position, 1)];
  const [inLine, beside] = position === 0 ? [real, pair.products] : [[real[1], ...pair.products], [real[0]]];
  if (goesOnShell(parent, route.line, inLine, beside)) return undefined;
  if (goesOnShell(parent, virtual, pair.products, real) && !isNearThreshold(parent, virtual, real)) return undefined;
  const products = [...real, ...pair.products];
  const [release, pole] = [energyRelease(parent, products), virtual.mass.hi];
  const estimate = SAMPLES.reduce((sum, share) => {
    const mass = pair.products[0].mass.hi + pair.products[1].mass.hi + share * release;
    const spectrum =
      (mass * strength(pair.vertex, mass)) /
      (8 * Math.PI ** 2) /
      ((mass ** 2 - pole ** 2) ** 2 + (0.1 * pole ** 2) ** 2);
    const products = route.products.with(position, { ...virtual, mass: quad(mass) });
    return sum + (release / SAMPLES.length) * spectrum * estimatedWidth(parent, { ...route, products }, vertices);
  }, 0);
  return { products, estimate };
}

/** The decays into four without photons or gluons, the largest first. The last two products come from one line. */
export function fourBodyCandidates(
  parent: Particle,
  particles: readonly Particle[],
  splittings: Splittings,
): Candidate[] {
  const byChannel = new Map<string, Candidate[]>();
  for (const graph of graphsOf(parent, particles, splittings)) {
    const candidate = candidateOf(parent, graph);
    if (candidate) append(byChannel, keyOf(candidate.products), candidate);
  }
  return ranked(byChannel.values());
}
