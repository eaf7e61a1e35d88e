import type { Card, ProcessCard } from '../../contracts/card.js';
import type { Model, Remark } from '../../contracts/model.js';
import type { Particle } from '../../contracts/particle.js';
import { massOf } from '../../process/conservation.js';
import { describeLine, particlesOf } from '../../process/index.js';
import { InputError } from '../../support/errors/index.js';
import { combinations } from '../../support/numeric/lists.js';
import { representative } from '../../widths/card-widths.js';
import { type Branch, productsKey, sumOfRatios } from '../branching.js';
import { isForeign } from '../foreign.js';
import { type DecayTables, isLeftToShower } from '../tables.js';

/** A line of `decays.only`, for one parent. */
interface Restriction {
  readonly line: ProcessCard;
  readonly position: number;
  readonly keys: ReadonlySet<string>;
}

/** Which particles `decays` decays, by which channels, and what share of the rate those channels leave. */
export class DecaySelection {
  private readonly kept = new Set<Particle>();
  private readonly restrictions = new Map<Particle, Restriction[]>();
  private readonly open = new Map<Particle, readonly Branch[]>();
  private readonly underway = new Set<Particle>();

  constructor(
    card: Card,
    model: Model,
    private readonly tables: DecayTables,
  ) {
    const { keep = [], only = [] } = typeof card.decays === 'object' ? card.decays : {};
    keep.forEach((word, k) => {
      for (const particle of particlesOf(word, card, model, ['decays', 'keep', k]))
        this.kept.add(representative(particle));
    });
    only.forEach((line, position) => {
      const place = ['decays', 'only', position];
      const { initial, final, ...more } = line;
      if (initial.length !== 1 || final.length < 2 || Object.keys(more).length > 0) {
        throw new InputError(
          'A channel is one particle and its products, such as "W+ > l+ vl", and nothing else.',
          place,
        );
      }
      const finals = combinations(final.map((word, k) => particlesOf(word, card, model, [...place, 'final', k])));
      const restriction = { line, position, keys: new Set(finals.map(productsKey)) };
      const parents = particlesOf(initial[0], card, model, [...place, 'initial', 0]);
      for (const parent of parents)
        this.restrictions.set(parent, [...(this.restrictions.get(parent) ?? []), restriction]);
      this.refuseIdle(restriction, parents);
    });
  }

  decays(particle: Particle): boolean {
    return !isForeign(particle) && !this.kept.has(representative(particle)) && this.tables.widthOf(particle) > 0;
  }

  /** The channels that are left, each with its ratio times the open shares of its products. */
  branchesOf(parent: Particle): readonly Branch[] {
    let branches = this.open.get(parent);
    if (branches) return branches;
    if (this.underway.has(parent)) throw new InputError(`The decays of ${parent.name} never end.`, ['slha']);
    this.underway.add(parent);
    branches = this.allowed(parent)
      .flatMap((branch) => this.onShell(parent, branch))
      .map(({ products, ratio }) => ({ products, ratio: ratio * this.openShare(products) }));
    this.underway.delete(parent);
    this.open.set(parent, branches);
    return branches;
  }

  /** The share of the decays of these particles that the card and the file allow. */
  openShare(particles: readonly Particle[]): number {
    if (!this.restricts()) return 1;
    const shareOf = (particle: Particle): number => {
      const share =
        this.decays(particle) && this.tables.of(particle).width > 0 ? sumOfRatios(this.branchesOf(particle)) : 1;
      return Math.abs(share - 1) < 1e-12 ? 1 : share;
    };
    return particles.reduce((product, particle) => product * shareOf(particle), 1);
  }

  /** All that decays in the cascades of these particles, each pair of particle and antiparticle once. */
  decayingFrom(particles: readonly Particle[]): Particle[] {
    const met = new Set(particles.filter((particle) => this.decays(particle)));
    for (const parent of met) {
      for (const { products } of this.branchesOf(parent)) for (const p of products) if (this.decays(p)) met.add(p);
    }
    return [...new Set([...met].map(representative))];
  }

  /** For the particles that the hard processes leave. */
  remarks(left: readonly Particle[]): Remark[] {
    const restricted = [...new Set(left)].filter((particle) => this.openShare([particle]) !== 1);
    const shares = restricted.map((particle) => `${particle.name} ${this.openShare([particle]).toPrecision(4)}`);
    const text = `The result includes the branching ratios of the channels that are left: ${shares.join(', ')}.`;
    const met = new Set(this.restrictions.size > 0 ? this.decayingFrom(left) : []);
    const idle = [...new Set([...this.restrictions.keys()].map(representative))].filter((parent) => !met.has(parent));
    const unused = `No decay of ${idle.map(({ name }) => name).join(' or ')} occurs, so "decays.only" does nothing there.`;
    return [
      ...(shares.length > 0 ? [{ level: 'note', text } as const] : []),
      ...(idle.length > 0 ? [{ level: 'warning', text: unused } as const] : []),
    ];
  }

  private restricts(): boolean {
    return this.restrictions.size > 0 || this.tables.hasChannelsOff;
  }

  /** A particle without lines of its own takes the conjugates of its antiparticle's. */
  private allowed(parent: Particle): readonly Branch[] {
    const { branches } = this.tables.of(parent);
    const [own, mirrored] = [this.restrictions.get(parent), this.restrictions.get(parent.anti)];
    if (!own && !mirrored) return branches.filter(({ isOff }) => !isOff);
    return branches.filter(({ products }) => {
      const key = productsKey(own ? products : products.map(({ anti }) => anti));
      return (own ?? mirrored)!.some(({ keys }) => keys.has(key));
    });
  }

  private onShell(parent: Particle, branch: Branch): Branch[] {
    if (massOf(branch.products) < parent.mass.hi) return [branch];
    const parts = this.tables.throughOffShell(parent, branch.products);
    return parts.map(({ products, ratio }) => ({ products, ratio: ratio * branch.ratio }));
  }

  private refuseIdle({ line, position, keys }: Restriction, parents: readonly Particle[]): void {
    const place = ['decays', 'only', position];
    const [first] = parents;
    if (parents.every(isLeftToShower)) throw new InputError(`The decays of ${first.name} are the shower's.`, place);
    if (parents.every((parent) => this.kept.has(representative(parent))))
      throw new InputError(`${first.name} is kept undecayed, and so has no channels.`, place);
    const matches = ({ products }: Branch): boolean => keys.has(productsKey(products));
    if (parents.some((parent) => this.tables.of(parent).branches.some(matches))) return;
    const { branches } = this.tables.of(first);
    const largest = branches.toSorted((a, b) => b.ratio - a.ratio).slice(0, 5);
    const known = largest.map(({ products }) => products.map(({ name }) => name).join(' ')).join(', ');
    const hint = known ? `Its largest are ${known}.` : 'It is stable.';
    const cause = 'it is closed, breaks a conservation law, or is counted as a cascade';
    throw new InputError(`${describeLine(line)} is no channel of ${first.name}: ${cause}. ${hint}`, place);
  }
}
