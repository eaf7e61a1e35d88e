// The propagator of two states that share decays is the inverse of a matrix, q² − M² + iMΓ, with Γ₁₂ off its diagonal.
import type { AmplitudeOptions, Widths } from '../contracts/amplitude.js';
import type { Current, Fusion, GraphSet } from '../contracts/graphs.js';
import type { Particle } from '../contracts/particle.js';
import { countFusions, graphSet } from '../graphs/graph-set.js';
import { append } from '../support/numeric/lists.js';
import { QuadComplex } from '../support/numeric/quad-complex.js';
import { type ClosePair, isOfPair, scaledFusion } from '../widths/close-states.js';

/** One eigenstate of the matrix, with its share of each of the two states. */
interface Pole {
  readonly massSquared: QuadComplex;
  readonly fromSource: readonly QuadComplex[];
  readonly toCurrent: readonly QuadComplex[];
}

/** Of ((a, b), (c, d)), whose b and c are not zero: its inverse propagator is Σ toCurrent fromSource (q² − massSquared). */
function polesOf(a: QuadComplex, b: QuadComplex, c: QuadComplex, d: QuadComplex): Pole[] {
  const half = a.sub(d).mul(0.5);
  const root = half.mul(half).add(b.mul(c)).sqrt();
  return [root, root.neg()].map((shift) => {
    const massSquared = a.add(d).mul(0.5).add(shift);
    const rest = massSquared.sub(a);
    const norm = b.mul(c).add(rest.mul(rest));
    return { massSquared, toCurrent: [b, rest], fromSource: [c.div(norm), rest.div(norm)] };
  });
}

/** The coupling orders of a current's first subgraph, which tell apart the currents of one particle in one line. */
function ordersOf({ fusions: [first] }: Current): Record<string, number> {
  const orders = { ...first?.vertex.orders };
  for (const [name, power] of first?.parts.flatMap((part) => Object.entries(ordersOf(part))) ?? [])
    orders[name] = (orders[name] ?? 0) + power;
  return orders;
}

/** The currents of the two states, for each line that has both. */
function sharedLines({ currents }: GraphSet, pair: ClosePair, hasWidth: (line: Current) => boolean): Current[][] {
  const byLine = new Map<string, Current[]>();
  for (const current of currents) {
    if (current.fusions.length > 0 && isOfPair(current.particle, pair))
      append(byLine, `${current.legs} ${pair.includes(current.particle)}`, current);
  }
  const groups = [...byLine.values()].flatMap((line) => {
    const byOrders = new Map<string, Current[]>();
    for (const current of line) {
      const orders = Object.entries(ordersOf(current)).filter(([, power]) => power !== 0);
      append(byOrders, line.length > 2 ? String(orders.sort()) : '', current);
    }
    return [...byOrders.values()];
  });
  const isFirst = ({ particle }: Current): boolean => particle === pair[0] || particle === pair[0].anti;
  return groups
    .filter((group) => group.length === 2 && isFirst(group[0]) !== isFirst(group[1]) && group.some(hasWidth))
    .map(([a, b]) => (isFirst(a) ? [a, b] : [b, a]));
}

/**
 * The same graphs with the whole matrix in the lines of a pair, by way of its eigenstates.
 * @param shared Γ₁₂/√(Γ₁Γ₂), not zero.
 */
export function withWidthMatrix(
  graphs: GraphSet,
  pair: ClosePair,
  shared: QuadComplex,
  { widths }: Required<AmplitudeOptions>,
  hasWidth: (line: Current) => boolean,
): { graphs: GraphSet; widths: Widths } {
  const [a, d] = pair.map((state) => new QuadComplex(state.mass.square(), state.mass.mul(-widths(state))));
  const size = { re: 0, im: -Math.sqrt(a.im.hi * d.im.hi) };
  const [b, c] = [shared.mul(size), shared.conj().mul(size)];
  const eigenwidths = new Map<Particle, number>();
  const withStates = (poles: readonly Pole[], originals: readonly Particle[]): (Pole & { particle: Particle })[] =>
    poles.map((pole, k) => {
      const particle = { ...originals[k], mass: pole.massSquared.re.sqrt() };
      eigenwidths.set(particle, Math.max(0, -pole.massSquared.im.hi / particle.mass.hi));
      return { ...pole, particle };
    });
  const ofParticles = withStates(polesOf(a, b, c, d), pair);
  const ofAntiparticles = withStates(polesOf(a, c, b, d), [pair[0].anti, pair[1].anti]);
  const lines = new Map(sharedLines(graphs, pair, hasWidth).flatMap((line) => line.map((each) => [each, line])));

  // Each of the old currents is a sum of new ones.
  type Sum = readonly { readonly current: Current; readonly factor: QuadComplex }[];
  const sums = new Map<Current, Sum>();
  const expand = (fusions: readonly Fusion[], factor: QuadComplex): Fusion[] =>
    fusions.flatMap(({ vertex, parts }) =>
      parts
        .reduce(
          (choices, part) =>
            choices.flatMap(([chosen, product]) =>
              sumOf(part).map((term): [Current[], QuadComplex] => [
                [...chosen, term.current],
                product.mul(term.factor),
              ]),
            ),
          [[[], factor]] as [Current[], QuadComplex][],
        )
        .map(([chosen, product]) => scaledFusion({ vertex, parts: chosen }, product)),
    );
  const currentOf = ({ legs }: Current, particle: Particle, fusions: Fusion[]): Current => ({
    legs,
    particle,
    fusions,
    count: countFusions(fusions),
  });
  const sumOf = (old: Current): Sum => {
    if (sums.has(old)) return sums.get(old)!;
    const line = lines.get(old);
    if (!line) {
      const current = old.fusions.length > 0 ? currentOf(old, old.particle, expand(old.fusions, QuadComplex.ONE)) : old;
      return sums.set(old, [{ current, factor: QuadComplex.ONE }]).get(old)!;
    }
    const poles = pair.includes(old.particle) ? ofParticles : ofAntiparticles;
    const currents = poles.map(({ particle, fromSource }) =>
      currentOf(
        old,
        particle,
        line.flatMap(({ fusions }, state) => expand(fusions, fromSource[state])),
      ),
    );
    line.forEach((each, state) =>
      sums.set(
        each,
        currents.map((current, k) => ({ current, factor: poles[k].toCurrent[state] })),
      ),
    );
    return sums.get(old)!;
  };
  const closings = graphs.closings.flatMap(({ current, fusions }) =>
    sumOf(current).map((term) => ({ current: term.current, fusions: expand(fusions, term.factor) })),
  );
  const external = graphs.currents.filter(({ fusions }) => fusions.length === 0);
  return {
    graphs: graphSet(graphs.process, graphs.gauge, external, closings),
    widths: (particle, legs) => eigenwidths.get(particle) ?? widths(particle, legs),
  };
}
