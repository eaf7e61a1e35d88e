// Rule 1: which total width a particle has, and that it is consistent with the model.
import type { Widths } from '../contracts/amplitude.js';
import type { Card } from '../contracts/card.js';
import type { Model, Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { once } from '../support/once.js';
import { representative, type WidthChoice, widthChoices } from './card-widths.js';
import { type DecayChannel, totalWidth } from './rates/channel.js';
import { DecayCalculator, type Decays } from './rates/decay-calculator.js';
import {
  computedWidthWarnings,
  overruledWarnings,
  replacedRemark,
  staleWidthWarnings,
  tooSmallWarning,
} from './remarks.js';
import { CONSISTENCY, NARROW } from './thresholds.js';

export interface ResolvedWidths {
  /** Computes a width when it is first asked for. */
  readonly widths: Widths;
  /** Where a particle's width comes from. It is `auto` too where a given one does not hold. */
  choice(particle: Particle): WidthChoice;
  /** The computed decays, whichever width is in use. */
  decays(particle: Particle): Decays;
  /** About the widths that were asked for so far. */
  remarks(withValues?: boolean): Remark[];
}

/** A width in use. */
interface Settled {
  readonly choice: WidthChoice;
  readonly width: number;
  readonly remarks: readonly Remark[];
}

const exceeds = (sum: number, width: number): boolean => sum > (1 + CONSISTENCY) * width;
const channelKey = ({ products }: DecayChannel): string => String(products.map(({ id }) => id).sort());

/** The channels that can matter beside a width of this size. */
function channelsBeside(calculator: DecayCalculator, particle: Particle, width: number): readonly DecayChannel[] {
  return width < NARROW * particle.mass.hi
    ? calculator.decaysOf(particle).channels
    : calculator.twoBodyChannels(particle);
}

export class TotalWidths implements ResolvedWidths {
  /** What the card, the file or the model says, before it is held against the model's decays. */
  readonly nominal: (particle: Particle) => WidthChoice;
  readonly calculator: DecayCalculator;
  private readonly settled = new Map<Particle, Settled>();
  private readonly computed = new Set<Particle>();
  private readonly seen = new Map<Particle, number>();
  private readonly tooSmall = new Map<Particle, Remark[]>();
  private readonly atFilePoint: () => { model: Model; calculator: DecayCalculator } | undefined;

  constructor(
    card: Card,
    private readonly model: Model,
  ) {
    this.nominal = widthChoices(card, model);
    this.calculator = new DecayCalculator(model, (particle) => this.nominal(particle).width);
    this.atFilePoint = once(() => {
      const other = Object.keys(card.parameters ?? {}).length > 0 ? model.atFilePoint?.() : undefined;
      if (other?.particles.length !== model.particles.length) return undefined;
      return { model: other, calculator: new DecayCalculator(other, (particle) => representative(particle).width) };
    });
  }

  readonly widths: Widths = (particle) => this.settle(representative(particle)).width;

  readonly choice = (particle: Particle): WidthChoice =>
    this.nominal(particle).source === 'auto' ? this.nominal(particle) : this.settle(representative(particle)).choice;

  readonly decays = (particle: Particle): Decays => {
    const own = representative(particle);
    const decays = this.calculator.decaysOf(particle);
    this.computed.add(particle);
    this.compare(own, () => decays.channels);
    return decays;
  };

  /** For a line that does not feel an error in its width: what is given goes unverified, and else decays into two do. */
  offPeak(particle: Particle): number {
    const width = this.nominal(particle).width ?? this.calculator.twoBodyTotal(particle);
    this.seen.set(particle, width);
    return width;
  }

  /** For a resonance: one that is given gets a warning if the model's decays exceed it. */
  ofResonance(particle: Particle): number {
    this.compare(particle, (width) => {
      const twoBody = this.calculator.twoBodyChannels(particle);
      return exceeds(totalWidth(twoBody), width) ? twoBody : channelsBeside(this.calculator, particle, width);
    });
    return this.widths(particle);
  }

  readonly remarks = (withValues = false): Remark[] => {
    const settled = [...this.settled];
    const values = new Map([...this.seen, ...settled.map(([particle, { width }]) => [particle, width] as const)]);
    const list = [...values]
      .filter(([particle, width]) => this.nominal(particle).source === 'auto' && width > 0)
      .map(([{ name }, width]) => `${name} ${width.toPrecision(4)}`);
    const text = `Widths computed at tree level, in GeV: ${list.join(', ')}.`;
    const used = [...values.keys()];
    const fromFile = used.filter((each) => (this.settled.get(each)?.choice ?? this.nominal(each)).source === 'file');
    return [
      ...(withValues && list.length > 0 ? [{ level: 'note', text } as const] : []),
      ...settled.flatMap(([, { remarks }]) => remarks),
      ...used.flatMap((particle) => overruledWarnings(particle, this.nominal(particle))),
      ...[...this.tooSmall.values()].flat(),
      ...[...this.computed].flatMap((particle) => computedWidthWarnings(particle, this.calculator.decaysOf(particle))),
      ...staleWidthWarnings(this.model, fromFile),
    ];
  };

  /** A width of zero makes no resonance: the run is refused, or the cuts leave the pole out. */
  private compare(particle: Particle, channelsFor: (width: number) => readonly DecayChannel[]): void {
    if (this.tooSmall.has(particle) || ['auto', 'measured'].includes(this.nominal(particle).source)) return;
    const { source, width } = this.choice(particle);
    const sum = width ? totalWidth(channelsFor(width)) : 0;
    this.tooSmall.set(particle, width && exceeds(sum, width) ? [tooSmallWarning(particle, source, width, sum)] : []);
  }

  private settle(particle: Particle): Settled {
    if (!this.settled.has(particle)) this.settled.set(particle, this.find(particle));
    return this.settled.get(particle)!;
  }

  private find(particle: Particle): Settled {
    const choice = this.nominal(particle);
    const { source, width: given } = choice;
    const compute = (): number => {
      this.computed.add(particle);
      return this.calculator.decaysOf(particle).width;
    };
    if (given === undefined) return { choice, width: compute(), remarks: [] };
    const kept = { choice, width: given, remarks: [] };
    if (source !== 'file' && source !== 'measured') return kept;
    if (source === 'file' && !this.atFilePoint() && !this.hasStrangers(particle)) return kept;

    const channels = channelsBeside(this.calculator, particle, given);
    const opened = channels.filter(this.isUnknownTo(source, particle, given));
    const isOpened = totalWidth(opened) > CONSISTENCY * given;
    if (!isOpened && !(source === 'measured' && exceeds(totalWidth(channels), given))) return kept;
    // What was given may hold decays through loops, which still count at the same mass.
    const { mass, massInFile = mass.hi } = particle;
    const width = Math.max(compute(), Math.abs(mass.hi / massInFile - 1) < NARROW ? given + totalWidth(opened) : 0);
    const widest = isOpened ? opened.reduce((a, b) => (b.width > a.width ? b : a)) : undefined;
    const remarks = [replacedRemark(particle, source, given, width, widest)];
    return { choice: { source: 'auto', replaces: source }, width, remarks };
  }

  /** A particle that a plugin may have added: it is not known to exist, and the spectrum file does not list it. */
  private isStranger(particle: Particle): boolean {
    const { observed, massInFile, widthSource } = representative(particle);
    return !this.model.verified && !observed && massInFile === undefined && widthSource !== 'file';
  }

  private hasStrangers(parent: Particle): boolean {
    return this.model.particles.some((other) => other.mass.hi < parent.mass.hi && this.isStranger(other));
  }

  /** The decays that a measurement or a spectrum file cannot have counted. */
  private isUnknownTo(
    source: WidthChoice['source'],
    parent: Particle,
    width: number,
  ): (channel: DecayChannel) => boolean {
    if (source === 'measured') return ({ products }) => products.some(({ observed }) => !observed);
    const file = this.atFilePoint();
    const before = file && channelsBeside(file.calculator, file.model.particles[parent.id], width);
    const widths = new Map(before?.map((channel) => [channelKey(channel), channel.width]));
    return (channel) =>
      channel.products.some((product) => this.isStranger(product)) ||
      (before !== undefined && (widths.get(channelKey(channel)) ?? 0) < CONSISTENCY * channel.width);
  }
}

/** The widths of a card's particles, apart from any process. */
export const resolveWidths = (card: Card, model: Model): ResolvedWidths => new TotalWidths(card, model);
