import type { OrderBound } from '../contracts/card.js';
import type { Closing, Current, Fusion, GraphSet, Propagator } from '../contracts/graphs.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Gauge, LegSet, Process } from '../contracts/process.js';
import type { Vertex } from '../contracts/vertex.js';
import { InputError } from '../support/errors/index.js';
import { allLegs, describeProcess, incomingParticles, legsOf, isMassiveVector } from '../process/legs.js';
import { obeys, powerOf, WEIGHTED } from '../process/orders.js';
import { countFusions, graphSet } from './graph-set.js';

/** Ten legs of Higgs bosons in the MSSM need 165,000. */
const MAX_FUSIONS = 1_500_000;

/** Selects graphs by their internal lines. */
export interface LineFilter {
  /** −1 for a line that no graph may have; else bits that stand for what the line is wanted for. */
  marksOf(line: Propagator): number;
  /** Whether a graph stays whose lines have these bits between them. */
  accepts(marks: number): boolean;
}

export interface FinderOptions {
  readonly filter?: LineFilter;
  /** A graph stays if its product with some graph that stays obeys these. */
  readonly squaredOrders?: readonly OrderBound[];
  /** Whether a process keeps only its graphs of the lowest WEIGHTED order, and none above an earlier process's. */
  readonly lowestOrder?: boolean;
}

/** The fusions of one set of legs that give the same particle, at the same powers of the orders and marks. */
interface Source {
  readonly particle: Particle;
  readonly powers: readonly number[];
  readonly marks: number;
  readonly fusions: Fusion[];
}

type Branch = Current & Source;

/** Graphs that end in one central vertex, with the powers that they have in all. */
interface Ending extends Closing {
  readonly powers: readonly number[];
}

/** A massive vector that has no Goldstone boson keeps its unitary propagator, which is ξ = ∞. */
function possibleGauge(model: Model, gauge: Gauge): Gauge {
  if (gauge.kind === 'unitary') return gauge;
  const eaters = new Set(model.particles.map(({ goldstoneOf }) => goldstoneOf));
  const alone = model.particles.filter((particle) => isMassiveVector(particle) && !eaters.has(particle));
  return { ...gauge, xi: { ...gauge.xi, ...Object.fromEntries(alone.map(({ name }) => [name, Infinity])) } };
}

/**
 * Finds the graphs of processes that differ from `pattern` only in their particles, and shares their currents.
 *
 * Sets of legs are ranked by size, then by their bits. A line is described by the lower-ranked of its two sides, so
 * each graph has one central vertex towards which all its currents flow, and is found exactly once.
 */
export class GraphFinder {
  /** The least WEIGHTED order so far, with `lowestOrder`. */
  lowest = Infinity;
  private readonly gauge: Gauge;
  private readonly bounds: readonly OrderBound[];
  /** The orders that are counted, and the power of each that a part of a graph may reach. */
  private readonly orders: readonly string[];
  private readonly ceilings: number[];
  private readonly vertexPowers = new Map<Vertex, readonly number[]>();
  private readonly all: LegSet;
  private readonly ranks: number[];
  /** The lower-ranked sides, by rank. */
  private readonly sides: { readonly legs: LegSet; readonly list: number[]; readonly known: Map<string, Branch[]> }[];
  private readonly currents: (Branch[] | undefined)[];
  private process: Process;
  private fusions = 0;

  constructor(
    private readonly model: Model,
    pattern: Process,
    gauge: Gauge,
    private readonly options: FinderOptions = {},
  ) {
    this.process = pattern;
    this.gauge = possibleGauge(model, gauge);
    const exact = Object.entries(pattern.orders ?? {}).map(
      ([order, power]) => ({ order, relation: '==', power }) as const,
    );
    this.bounds = [...exact, ...(pattern.bounds ?? [])];
    const limits = [...this.bounds, ...(options.squaredOrders ?? [])];
    this.orders = [...new Set([...limits.map(({ order }) => order), ...(options.lowestOrder ? [WEIGHTED] : [])])];
    this.ceilings = this.orders.map((name) => {
      const upper = limits.filter(({ order, relation }) => order === name && relation !== '>');
      return this.onlyGrows(name) ? Math.min(...upper.map(({ power }) => power)) : Infinity;
    });
    const all = (this.all = allLegs(pattern));
    const ranks = (this.ranks = Array.from({ length: all + 1 }, (_, legs) => legsOf(legs).length * (all + 1) + legs));
    this.currents = ranks.map(() => undefined);
    this.sides = [...ranks.keys()]
      .filter((legs) => legs && ranks[legs] < ranks[all ^ legs])
      .sort((a, b) => ranks[a] - ranks[b])
      .map((legs) => ({ legs, list: legsOf(legs), known: new Map() }));
  }

  find(process: Process): GraphSet {
    [this.process, this.fusions] = [process, 0];
    const incoming = incomingParticles(process);
    for (const { legs, list, known } of this.sides) {
      const key = String.fromCharCode(...list.map((leg) => incoming[leg].id));
      let currents = known.get(key);
      if (!currents)
        known.set(key, (currents = list.length > 1 ? this.lines(legs) : [this.leg(legs, incoming[list[0]])]));
      this.currents[legs] = currents.length > 0 ? currents : undefined;
    }
    const endings = this.passing(this.sides.toReversed().flatMap(({ legs }) => this.endings(legs)));
    const closings: Closing[] = [];
    for (const { current, fusions } of endings) {
      const earlier = closings.at(-1)?.current === current ? closings.pop()!.fusions : [];
      closings.push({ current, fusions: [...earlier, ...fusions] });
    }
    const external = incoming.map((_, leg) => this.currents[1 << leg]![0]);
    return graphSet(process, this.gauge, external, closings);
  }

  /** Whether no vertex lowers the power of an order, so that a part with too high a power can be dropped at once. */
  private onlyGrows(order: string): boolean {
    const negative = this.model.negativeOrders ?? [];
    return order === WEIGHTED ? negative.length === 0 : !negative.includes(order);
  }

  private leg(legs: LegSet, particle: Particle): Branch {
    return { legs, particle, fusions: [], count: 1, powers: this.orders.map(() => 0), marks: 0 };
  }

  private lines(legs: LegSet): Branch[] {
    return this.sources(legs, Infinity).flatMap(({ particle, fusions, powers, marks }) => {
      const own = this.options.filter?.marksOf({ legs, particle }) ?? 0;
      if (own < 0 || (this.gauge.kind === 'unitary' && particle.goldstoneOf)) return [];
      return [{ legs, particle, fusions, count: countFusions(fusions), powers, marks: marks | own }];
    });
  }

  /** The graphs in which `legs` is the highest-ranked branch of the central vertex. */
  private endings(legs: LegSet): Ending[] {
    const currents = this.currents[legs];
    if (!currents) return [];
    const sources = this.sources(this.all ^ legs, this.ranks[legs], currents);
    const endings: Ending[] = [];
    for (const current of currents) {
      for (const { particle, fusions, powers: others, marks } of sources) {
        if (particle !== current.particle.anti || this.options.filter?.accepts(marks | current.marks) === false)
          continue;
        const powers = others.map((power, k) => power + current.powers[k]);
        if (this.bounds.every((bound) => obeys(bound, powers[this.orders.indexOf(bound.order)]))) {
          endings.push({ current, fusions, powers });
        }
      }
    }
    return endings;
  }

  /** Applies the limits that compare graphs with one another. */
  private passing(endings: Ending[]): Ending[] {
    const { squaredOrders, lowestOrder } = this.options;
    if (lowestOrder) {
      const weighted = this.orders.indexOf(WEIGHTED);
      this.lowest = endings.reduce((least, { powers }) => Math.min(least, powers[weighted]), this.lowest);
      if (this.onlyGrows(WEIGHTED)) this.ceilings[weighted] = Math.min(this.ceilings[weighted], this.lowest);
      endings = endings.filter(({ powers }) => powers[weighted] === this.lowest);
    }
    if (!squaredOrders?.length) return endings;
    const classes = new Map(endings.map(({ powers }) => [`${powers}`, powers]));
    const interfere = (a: readonly number[], b: readonly number[]): boolean =>
      squaredOrders.every((bound) => {
        const k = this.orders.indexOf(bound.order);
        return obeys(bound, a[k] + b[k]);
      });
    const all = [...classes.values()];
    const kept = new Set(all.filter((a) => all.some((b) => interfere(a, b))).map(String));
    return endings.filter(({ powers }) => kept.has(`${powers}`));
  }

  private powersOf(vertex: Vertex): readonly number[] {
    let powers = this.vertexPowers.get(vertex);
    if (!powers)
      this.vertexPowers.set(vertex, (powers = this.orders.map((name) => powerOf(name, vertex.orders, this.model))));
    return powers;
  }

  /** @param meeting Where given, only the sources count that can end in one of these. */
  private sources(legs: LegSet, belowRank: number, meeting?: readonly Branch[]): Source[] {
    const sources: Source[] = [];
    this.eachPartition(legs, [], [], belowRank, (chosen, particles) => {
      let parts: Branch[] | undefined;
      for (const vertex of this.model.fusions(particles)) {
        if (meeting && !meeting.some(({ particle }) => particle === vertex.fields[0])) continue;
        const powers = this.powersOf(vertex).map((own, k) => chosen.reduce((sum, part) => sum + part.powers[k], own));
        if (powers.some((power, k) => power > this.ceilings[k])) continue;
        const [particle, marks] = [vertex.fields[0].anti, chosen.reduce((bits, part) => bits | part.marks, 0)];
        let source = sources.find(
          (other) =>
            other.particle === particle &&
            other.marks === marks &&
            other.powers.every((power, k) => power === powers[k]),
        );
        if (!source) sources.push((source = { particle, powers, marks, fusions: [] }));
        source.fusions.push({ vertex, parts: (parts ??= [...chosen]) });
        if (++this.fusions > MAX_FUSIONS) {
          const limit = `more than ${MAX_FUSIONS} ways to join its currents`;
          throw new InputError(`${describeProcess(this.process)} is too large: it has ${limit}.`, ['process']);
        }
      }
    });
    return sources;
  }

  /** Visits each choice of two or more currents that share out `rest`, in the order of their lowest legs. */
  private eachPartition(
    rest: LegSet,
    chosen: Branch[],
    particles: Particle[],
    belowRank: number,
    visit: (parts: readonly Branch[], particles: readonly Particle[]) => void,
  ): void {
    const lowest = rest & -rest;
    const others = rest ^ lowest;
    const isLast = chosen.length === this.model.maxVertexLegs - 2;
    for (let more = others; more >= 0; more = isLast || more === 0 ? -1 : (more - 1) & others) {
      const legs = lowest | more;
      const currents = this.currents[legs];
      if (!currents || this.ranks[legs] >= belowRank || (legs === rest && chosen.length === 0)) continue;
      for (const part of currents) {
        chosen.push(part);
        particles.push(part.particle);
        if (legs === rest) visit(chosen, particles);
        else this.eachPartition(rest ^ legs, chosen, particles, belowRank, visit);
        chosen.pop();
        particles.pop();
      }
    }
  }
}

/** All tree graphs of a process. The count is 0 where there are none. */
export function findGraphs(model: Model, process: Process, gauge: Gauge = { kind: 'unitary' }): GraphSet {
  return new GraphFinder(model, process, gauge).find(process);
}
