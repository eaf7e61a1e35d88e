import type { Particle } from '../../contracts/particle.js';
import type { Vertex } from '../../contracts/vertex.js';
import { isMasslessVector } from '../../process/legs.js';
import { append } from '../../support/numeric/lists.js';
import { HADRONS } from '../thresholds.js';
import { isColoured, keyOf, type Route } from './channel.js';
import { estimatedWidth } from './estimate.js';
import type { Splittings } from './splittings.js';

/** A decay into three or four, with a guess at its width. */
export interface Candidate {
  /** The spectator of its largest graph comes first. */
  readonly products: readonly Particle[];
  /** In GeV; zero if it is closed. */
  readonly estimate: number;
}

const physical = (particle: Particle): Particle => particle.goldstoneOf ?? particle;

/** Light quarks count as massless, since hadrons can be made where the quarks' own masses leave no room. */
const leastMass = (particle: Particle): number =>
  isColoured(particle) && particle.mass.hi < HADRONS.continuum / 2 ? 0 : particle.mass.hi;

/** Every graph of the parent's decays into three, with its vertices. */
function* routesOf(
  parent: Particle,
  particles: readonly Particle[],
  splittings: Splittings,
): Iterable<[Route, Vertex[]]> {
  const rising = particles.toSorted((a, b) => leastMass(a) - leastMass(b));
  const from = (first: number, room: number): Particle[] =>
    rising.slice(first).filter((next) => leastMass(next) < room);
  for (const [first, spectator] of from(0, parent.mass.hi).entries()) {
    const lines = splittings.of(parent, [spectator], particles);
    const room = parent.mass.hi - leastMass(spectator);
    for (const [second, member] of from(0, room / 2).entries()) {
      const partners = from(second, room - leastMass(member));
      for (const {
        products: [, line],
        vertex,
      } of lines) {
        for (const pair of splittings.of(line, [member], partners)) {
          yield [{ products: [spectator, ...pair.products], line }, [vertex, pair.vertex]];
        }
      }
      if (second < first) continue;
      for (const { products, vertex } of splittings.of(parent, [spectator, member], partners))
        yield [{ products }, [vertex]];
    }
  }
}

/**
 * The decays into three that are no radiative corrections, by what they add to those into two. Goldstone bosons stand
 * for longitudinal vectors, so that no estimate rests on a cancellation.
 */
export function threeBodyCandidates(
  parent: Particle,
  particles: readonly Particle[],
  splittings: Splittings,
  cascadeTail: (route: Route) => number | undefined,
): Candidate[] {
  const isRadiative = (products: readonly Particle[]): boolean =>
    products.some(
      (product, k) =>
        isMasslessVector(product) && splittings.of(parent, [products[(k + 1) % 3]], [products[(k + 2) % 3]]).length > 0,
    );
  const byChannel = new Map<string, Candidate[]>();
  for (const [route, vertices] of routesOf(parent, particles, splittings)) {
    const products = route.products.map(physical);
    if (isRadiative(products)) continue;
    const tail = cascadeTail({ products, line: route.line && physical(route.line) });
    if (tail !== undefined && [route.line!, ...route.products].some(({ goldstoneOf }) => goldstoneOf)) continue;
    append(byChannel, keyOf(products), { products, estimate: tail ?? estimatedWidth(parent, route, vertices) });
  }
  return ranked(byChannel.values());
}

/** From the graphs of each channel to the channels, the largest first, with their products as in their largest graph. */
export function ranked(channels: Iterable<Candidate[]>): Candidate[] {
  const largestFirst = (a: Candidate, b: Candidate): number => b.estimate - a.estimate;
  return [...channels]
    .map((graphs) => ({
      products: graphs.sort(largestFirst)[0].products,
      estimate: graphs.reduce((sum, { estimate }) => sum + estimate, 0),
    }))
    .sort(largestFirst);
}
