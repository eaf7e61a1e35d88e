import type { TermOptions } from '../contracts/amplitude.js';
import type { Card } from '../contracts/card.js';
import type { EventParticle } from '../contracts/events.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Kinematics } from '../contracts/kinematics.js';
import type { Model, Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { HardPoints } from '../integrand/hard-process.js';
import { externalParticles } from '../process/legs.js';
import type { Random } from '../support/numeric/random.js';
import { once } from '../support/once.js';
import { type DecayContext, graphsOfChannel } from './auto/channel.js';
import { Decayer } from './auto/decayer.js';
import { DecaySelection } from './auto/selection.js';
import { describeDecay } from './branching.js';
import { Cascade } from './cascade.js';
import { lifetimeDrawer } from './lifetimes.js';
import { PieceAmplitude } from './spin/piece-amplitude.js';
import { DecayTables } from './tables.js';

export type Records = (points: HardPoints, random: Random) => (readonly EventParticle[])[];

/** Beyond this share of its mass, a particle's width makes the narrow-width approximation a poor one. */
const BROAD = 0.1;
const MOST_NAMED = 5;

export function broadWarnings(particles: Iterable<readonly [Particle, width: number]>): Remark[] {
  return [...particles]
    .filter(([{ mass }, width]) => width > BROAD * mass.hi)
    .map(([{ name, mass }, width]) => ({
      level: 'warning',
      text:
        `${name} has a width of ${Number(((100 * width) / mass.hi).toPrecision(2))} % of its mass: too broad to be ` +
        `taken apart into production and decay. Write its products into the process, which then has all graphs.`,
    }));
}

/** What a run knows of decays outside its process line. It computes nothing before it is asked. */
export class RunDecays {
  readonly tables: DecayTables;
  /** Where the card has `decays`. */
  readonly decayer?: Decayer;
  readonly withLifetimes: ReturnType<typeof lifetimeDrawer>;
  private readonly context?: DecayContext;

  /** @param model With real masses. */
  constructor(
    private readonly card: Card,
    model: Model,
    kinematics: () => Kinematics,
  ) {
    this.tables = new DecayTables(card, model);
    this.withLifetimes = lifetimeDrawer(model, this.tables);
    if (!card.decays) return;
    this.context = { card, model, tables: this.tables, kinematics: kinematics() };
    this.decayer = new Decayer(new DecaySelection(card, model, this.tables), this.context);
  }

  /** The factor on a rate, where the card restricts the channels of these particles or of their products. */
  openShare(particles: readonly Particle[]): number {
    return this.decayer?.selection.openShare(particles) ?? 1;
  }

  /** The positions of those that decay, counted from `first`. */
  unstableLegs(particles: readonly Particle[], first: number): number[] {
    return particles.flatMap((particle, k) => (this.decayer?.selection.decays(particle) ? [first + k] : []));
  }

  /** The records of a process without a chain, with all that is unstable decayed. Its members differ in no massive leg. */
  decayed(records: Records, graphs: GraphSet, options: TermOptions): Records {
    const { decayer } = this;
    if (!decayer) return records;
    const particles = externalParticles(graphs.process);
    const open = once(() => this.unstableLegs(graphs.process.final, graphs.process.initial.length));
    const amplitude = once(() =>
      open().some((leg) => particles[leg].helicities.length > 1)
        ? new PieceAmplitude(graphs, options, { hasParent: false, open: open(), withHelicities: true })
        : undefined,
    );
    return (points, random) =>
      records(points, random).map((production, point) => {
        if (open().length === 0) return production;
        const [cascade, piece] = [new Cascade(production, random), amplitude()];
        const { record, spins } = cascade;
        if (piece) {
          const tensor = piece.tensorAt(
            points.momenta.subarray(4 * particles.length * point),
            points.couplings?.[point],
          );
          const helicities = piece.helicitiesOf(spins.pass(piece, tensor, [], undefined, random));
          record.legs.forEach((entry, leg) => (entry.helicity = helicities[leg]));
        } else open().forEach(() => spins.push(1, 0));
        for (const leg of open().toReversed()) decayer.finish(record.legs[leg], particles[leg], cascade);
        return cascade.finish();
      });
  }

  /** About the result, whose hard processes leave these particles. */
  resultRemarks(left: readonly Particle[]): Remark[] {
    if (!this.decayer) return [];
    const { variations, process, addProcesses = [] } = this.card;
    const ofPoints =
      'The weights of other parameter points are those of the process line. What "decays" decays keeps the branching ' +
      "ratios and spin correlations of the card's own point: write a decay into the line to have it reweighted.";
    const ofInterference = 'With squared orders, "decays" takes its spin correlations from the whole amplitude.';
    const texts = [
      ...(variations?.points?.length ? [ofPoints] : []),
      ...([process, ...addProcesses].some((line) => line?.squaredOrders?.length) ? [ofInterference] : []),
    ];
    return [...this.decayer.selection.remarks(left), ...texts.map((text): Remark => ({ level: 'warning', text }))];
  }

  /** About the events, whose hard processes leave these particles. It computes all their tables. */
  eventRemarks(left: readonly Particle[]): Remark[] {
    const { tables, decayer, context } = this;
    const reached = tables.reachedFrom(left);
    if (!decayer || !context) return tables.remarks();
    const decaying = decayer.selection.decayingFrom(left);
    const flat = decaying
      .filter((parent) => tables.of(parent).source !== undefined)
      .flatMap((parent) =>
        decayer.selection
          .branchesOf(parent)
          .filter(({ products }) => !graphsOfChannel({ initial: [parent], final: products }, context))
          .map(({ products }) => describeDecay(parent, products)),
      );
    const more = flat.length > MOST_NAMED ? `, and ${flat.length - MOST_NAMED} more` : '';
    const text = `These channels have no tree graph, so they decay by phase space and pass on no spin: ${flat.slice(0, MOST_NAMED).join('; ')}${more}.`;
    const widths = reached
      .filter((particle) => decaying.includes(particle))
      .map((p) => [p, tables.of(p).width] as const);
    return [
      ...tables.remarks(),
      ...(flat.length > 0 ? [{ level: 'note', text } as const] : []),
      ...broadWarnings(widths),
    ];
  }
}
