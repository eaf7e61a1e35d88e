import type { Closing, Current, Fusion, GraphSet } from '../contracts/graphs.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Gauge, LegSet, Process } from '../contracts/process.js';
import { InputError } from '../support/errors/index.js';
import { append } from '../support/numeric/lists.js';
import { allLegs, describeProcess, incomingParticles, legsOf, isMassiveVector } from '../process/legs.js';
import { countFusions, graphSet } from './graph-set.js';

/** Ten legs of Higgs bosons in the MSSM need 165,000. */
const MAX_FUSIONS = 1_500_000;

/** The fusions of one set of legs that give the same particle, at the same powers of the couplings asked for. */
interface Source {
  readonly particle: Particle;
  readonly powers: readonly number[];
  readonly fusions: Fusion[];
}

/**
 * Sets of legs are ranked by size, then by their bits. A line is described by the lower-ranked of its two sides, so
 * each graph has one central vertex towards which all its currents flow, and is found exactly once.
 */
class GraphFinder {
  private readonly currents = new Map<LegSet, Current[]>();
  private readonly powers = new Map<Current, readonly number[]>();
  private readonly orders: [string, number][];
  private readonly ranks: number[];
  private readonly all: LegSet;
  private fusions = 0;

  constructor(
    private readonly model: Model,
    private readonly process: Process,
    private readonly gauge: Gauge,
  ) {
    this.orders = Object.entries(process.orders ?? {});
    this.all = allLegs(process);
    this.ranks = Array.from({ length: this.all + 1 }, (_, legs) => legsOf(legs).length * (this.all + 1) + legs);
  }

  find(): GraphSet {
    const external = incomingParticles(this.process).map((particle, leg) =>
      this.add(1 << leg, { particle, powers: this.orders.map(() => 0), fusions: [] }),
    );
    const sets = [...this.ranks.keys()].filter((legs) => legs && this.ranks[legs] < this.ranks[this.all ^ legs]);
    for (const legs of sets.sort((a, b) => this.ranks[a] - this.ranks[b])) {
      for (const source of this.sources(legs, Infinity)) {
        if (this.gauge.kind === 'covariant' || !source.particle.goldstoneOf) this.add(legs, source);
      }
    }
    return graphSet(
      this.process,
      this.gauge,
      external,
      sets.reverse().flatMap((legs) => this.closings(legs)),
    );
  }

  private add(legs: LegSet, { particle, powers, fusions }: Source): Current {
    const current = { legs, particle, fusions, count: fusions.length ? countFusions(fusions) : 1 };
    append(this.currents, legs, current);
    this.powers.set(current, powers);
    return current;
  }

  /** The graphs in which `legs` is the highest-ranked branch of the central vertex. */
  private closings(legs: LegSet): Closing[] {
    const currents = this.currents.get(legs);
    if (!currents) return [];
    const sources = this.sources(this.all ^ legs, this.ranks[legs]);
    return currents.flatMap((current) => {
      const powers = this.powers.get(current)!;
      const match = sources.find(
        (source) =>
          source.particle === current.particle.anti &&
          this.orders.every(([, wanted], k) => source.powers[k] + powers[k] === wanted),
      );
      return match ? [{ current, fusions: match.fusions }] : [];
    });
  }

  private sources(legs: LegSet, belowRank: number): Source[] {
    const sources = new Map<string, Source>();
    this.eachPartition(legs, [], belowRank, (parts) => {
      for (const vertex of this.model.fusions(parts.map(({ particle }) => particle))) {
        const particle = vertex.fields[0].anti;
        const powers = this.orders.map(([name], k) =>
          parts.reduce((sum, part) => sum + this.powers.get(part)![k], vertex.orders[name] ?? 0),
        );
        const key = `${particle.id} ${powers}`;
        if (!sources.has(key)) sources.set(key, { particle, powers, fusions: [] });
        sources.get(key)!.fusions.push({ vertex, parts });
        if (++this.fusions > MAX_FUSIONS) {
          const limit = `more than ${MAX_FUSIONS} ways to join its currents`;
          throw new InputError(`${describeProcess(this.process)} is too large: it has ${limit}.`, ['process']);
        }
      }
    });
    return [...sources.values()];
  }

  /** Visits each choice of two or more currents that share out `rest`, in the order of their lowest legs. */
  private eachPartition(rest: LegSet, chosen: Current[], belowRank: number, visit: (parts: Current[]) => void): void {
    if (rest === 0) {
      if (chosen.length > 1) visit(chosen);
      return;
    }
    const lowest = rest & -rest;
    const isLast = chosen.length === this.model.maxVertexLegs - 2;
    for (let legs = rest; legs; legs = isLast ? 0 : (legs - 1) & rest) {
      if (!(legs & lowest) || this.ranks[legs] >= belowRank) continue;
      for (const part of this.currents.get(legs) ?? [])
        this.eachPartition(rest ^ legs, [...chosen, part], belowRank, visit);
    }
  }
}

/** A massive vector that has no Goldstone boson keeps its unitary propagator, which is ξ = ∞. */
function possibleGauge(model: Model, gauge: Gauge): Gauge {
  if (gauge.kind === 'unitary') return gauge;
  const eaters = new Set(model.particles.map(({ goldstoneOf }) => goldstoneOf));
  const alone = model.particles.filter((particle) => isMassiveVector(particle) && !eaters.has(particle));
  return { ...gauge, xi: { ...gauge.xi, ...Object.fromEntries(alone.map(({ name }) => [name, Infinity])) } };
}

/** All tree graphs of a process. The count is 0 where there are none. */
export function findGraphs(model: Model, process: Process, gauge: Gauge = { kind: 'unitary' }): GraphSet {
  return new GraphFinder(model, process, possibleGauge(model, gauge)).find();
}
