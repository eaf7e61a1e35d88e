import type { EventParticle } from '../contracts/events.js';

/** A particle of a record that is still growing. */
export type Entry = { -readonly [Key in keyof Omit<EventParticle, 'mothers'>]: EventParticle[Key] } & {
  mothers: readonly Entry[];
};

/** The record of a hard process, to which decays are added one by one. */
export class CascadeRecord {
  /** By leg of the hard process. */
  readonly legs: readonly Entry[];
  private readonly inner: Entry[];
  private readonly final: Entry[];
  private nextTag = 501;

  constructor(production: readonly EventParticle[]) {
    const entries = linked(production);
    this.legs = entries.filter(({ status }) => status !== 'resonance');
    this.inner = entries.filter(({ status }) => status !== 'outgoing');
    this.final = entries.filter(({ status }) => status === 'outgoing');
    for (const { colour } of entries)
      this.nextTag = Math.max(this.nextTag, Math.abs(colour[0]) + 1, Math.abs(colour[1]) + 1);
  }

  /**
   * Puts a decay in the place of a final particle, and returns its legs.
   * @param decay The record of that decay alone, with colour tags of its own.
   */
  attach(parent: Entry, decay: readonly EventParticle[]): Entry[] {
    const [own, ...products] = linked(decay);
    const tags = new Map(own.colour.map((tag, side) => [Math.abs(tag), Math.abs(parent.colour[side])]));
    const retagged = (tag: number): number => {
      if (tag === 0) return 0;
      if (!tags.has(Math.abs(tag))) tags.set(Math.abs(tag), this.nextTag++);
      return Math.sign(tag) * tags.get(Math.abs(tag))!;
    };
    for (const product of products) {
      product.colour = [retagged(product.colour[0]), retagged(product.colour[1])];
      if (product.mothers[0] === own) product.mothers = [parent];
    }
    const legs = products.filter(({ status }) => status === 'outgoing');
    parent.status = 'resonance';
    parent.helicity = undefined;
    this.inner.push(parent, ...products.filter(({ status }) => status === 'resonance'));
    this.final.splice(this.final.indexOf(parent), 1, ...legs);
    return [parent, ...legs];
  }

  /** The initial particles, the resonances with each before its daughters, and the final particles. */
  get entries(): readonly Entry[] {
    return [...this.inner, ...this.final];
  }

  particles(): EventParticle[] {
    const { entries } = this;
    return entries.map((entry) => ({ ...entry, mothers: entry.mothers.map((mother) => entries.indexOf(mother)) }));
  }
}

function linked(particles: readonly EventParticle[]): Entry[] {
  const entries: Entry[] = [];
  for (const particle of particles) entries.push({ ...particle, mothers: particle.mothers.map((k) => entries[k]) });
  return entries;
}
