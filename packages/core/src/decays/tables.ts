import type { Card } from '../contracts/card.js';
import type { FileDecays, Model, Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { massOf } from '../process/conservation.js';
import { InputError } from '../support/errors/index.js';
import { representative } from '../widths/card-widths.js';
import { totalWidth } from '../widths/rates/channel.js';
import { TotalWidths } from '../widths/totals.js';
import {
  type Branch,
  type BranchingTable,
  conjugated,
  describeDecay,
  normalised,
  STABLE,
  sumOfRatios,
} from './branching.js';
import { foreignParticles, isForeign, isHadron } from './foreign.js';

/** In GeV: below this, the known particles are quarks that form hadrons, and leptons that a shower decays better. */
const SHOWER_MASS = 10;

/** Programs round their ratios, and leave out the smallest. */
const SUM_TOLERANCE = 0.01;

/** Whether its decay is the shower's, whatever the model says of it. */
export function isLeftToShower(particle: Particle): boolean {
  return isForeign(particle) ? isHadron(particle) : Boolean(particle.observed) && particle.mass.hi < SHOWER_MASS;
}

/** `widths: { default: 0 }` takes the widths out of propagators. It does not make everything stable. */
function withoutZeroDefault(card: Card): Card {
  if (typeof card.widths !== 'object') return card;
  const entries = Object.entries(card.widths).filter(
    ([word, width]) => word.toLowerCase() !== 'default' || width !== 0,
  );
  return { ...card, widths: Object.fromEntries(entries) };
}

/** The width and the branching ratios of each particle: the spectrum file's where it has them, and else computed. */
export class DecayTables {
  /** Whether the spectrum file switches some channel off. */
  readonly hasChannelsOff: boolean;
  private readonly tables = new Map<Particle, BranchingTable>();
  private readonly own: Remark[] = [];
  private readonly resolved: TotalWidths;
  private readonly foreign?: (pdg: number) => Particle;

  /** @param model With real masses. */
  constructor(
    private readonly card: Card,
    private readonly model: Model,
  ) {
    this.resolved = new TotalWidths(withoutZeroDefault(card), model);
    const inFile = model.fileDecays?.tables ?? [];
    this.hasChannelsOff = inFile.some(({ channels }) => channels.some(({ branchingRatio }) => branchingRatio < 0));
    this.foreign = model.fileDecays && foreignParticles(model.fileDecays);
  }

  of(particle: Particle): BranchingTable {
    let table = this.tables.get(particle);
    table ??= particle.isAnti ? conjugated(this.of(particle.anti)) : this.make(particle);
    this.tables.set(particle, table);
    return table;
  }

  /** In GeV. A width that is given needs no table, unless it is so small that the particle may have none. */
  widthOf(particle: Particle): number {
    const given = isLeftToShower(particle) ? 0 : this.givenWidth(particle);
    return given !== undefined && given > 1e-6 ? given : this.of(particle).width;
  }

  /** Whether its width is surely above this many GeV, as what is given or its decays into two show. */
  isWiderThan(particle: Particle, width: number): boolean {
    const given = this.resolved.nominal(particle).width;
    return (given ?? totalWidth(this.resolved.calculator.twoBodyChannels(representative(particle)))) > width;
  }

  /** These and all that their cascades can reach, each pair of particle and antiparticle once. */
  reachedFrom(particles: Iterable<Particle>): Particle[] {
    const reached = new Set([...particles].map(representative));
    for (const particle of reached) {
      for (const { products } of this.of(particle).branches) products.forEach((p) => reached.add(representative(p)));
    }
    return [...reached];
  }

  /** About the tables that were asked for so far. */
  remarks(): Remark[] {
    const neutralScalars = [...this.tables]
      .filter(([{ spin, anti }, { source, width }]) => spin === 'scalar' && !source && width > 0 && anti.colour === 1)
      .filter(([particle]) => particle.anti === particle)
      .map(([{ name }]) => name);
    const text =
      `The branching ratios of ${neutralScalars.join(', ')} are computed at tree level, without decays through loops ` +
      'such as those into two photons or two gluons. A DECAY table in the spectrum file would take their place.';
    const loops: Remark[] = neutralScalars.length > 0 ? [{ level: 'note', text }] : [];
    return [...this.own, ...this.resolved.remarks().filter(({ level }) => level === 'warning'), ...loops];
  }

  /** The width that is given, if any. Nothing makes a particle stable that has been seen to decay. */
  private givenWidth(particle: Particle): number | undefined {
    if (this.resolved.choice(particle).width === undefined) return undefined;
    const width = this.resolved.widths(particle);
    return width === 0 && particle.observed ? undefined : width;
  }

  private make(particle: Particle): BranchingTable {
    if (isLeftToShower(particle) || particle.mass.hi === 0) return STABLE;
    const inFile = this.model.fileDecays?.tables.findLast(
      ({ pdg, channels }) => Math.abs(pdg) === Math.abs(particle.pdg) && channels.length > 0,
    );
    if (isForeign(particle)) return (inFile && this.fromFile(particle, inFile, inFile.width)) ?? STABLE;
    const given = this.givenWidth(particle);
    if (given === 0) return STABLE;
    const fromFile = inFile && given !== undefined && this.fromFile(particle, inFile, given);
    if (fromFile) return fromFile;
    const { width, channels } = this.resolved.decays(particle);
    if (width > 0) {
      const branches = channels.map(({ products, width: partial }) => ({ products, ratio: partial / width }));
      return { width: given ?? width, branches };
    }
    if (given !== undefined) {
      const remedy = 'Give it a DECAY table with branching ratios in the spectrum file.';
      this.warn(
        `${particle.name} has a width of ${given} GeV but no decay at tree level, so it is left stable. ${remedy}`,
      );
    }
    return STABLE;
  }

  private fromFile(parent: Particle, table: FileDecays['tables'][number], width: number): BranchingTable | undefined {
    const { pdg, channels, source } = table;
    const all = channels
      .filter(({ branchingRatio }) => branchingRatio !== 0)
      .map(({ branchingRatio, products: codes }): Branch => {
        const products = codes.map(
          (code) => this.model.particle(code) ?? this.selfConjugate(code) ?? this.foreign!(code),
        );
        const own = pdg === parent.pdg ? products : products.map(({ anti }) => anti);
        return { products: own, ratio: Math.abs(branchingRatio), isOff: branchingRatio < 0 };
      });
    const sum = sumOfRatios(all);
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      const cause = `the branching ratios of ${parent.name} add up to ${Number(sum.toPrecision(4))}, not to 1.`;
      this.fault(`${source}: ${cause}`, 'They are rescaled.');
    }
    const possible = all.filter(({ products }) => {
      const flaw = this.flawOf(parent, products);
      if (flaw) this.fault(`${source}: ${describeDecay(parent, products)} ${flaw}.`, 'It is left out.');
      return !flaw;
    });
    return possible.length > 0 && width > 0 ? { width, branches: normalised(possible), source } : undefined;
  }

  /** Some programs give a Majorana particle either sign. */
  private selfConjugate(code: number): Particle | undefined {
    const particle = this.model.particle(-code);
    return particle?.anti === particle ? particle : undefined;
  }

  private flawOf(parent: Particle, products: readonly Particle[]): string | undefined {
    if (products.length < 2) return 'has fewer than two products';
    if (Math.abs(products.reduce((rest, { charge }) => rest - charge, parent.charge)) > 1e-6)
      return 'does not conserve the electric charge';
    if (!coloursFit(parent, products)) return 'does not conserve colour';
    if (products.some((product) => representative(product) === parent)) return 'would never end';
    if (massOf(products) < parent.mass.hi || this.throughOffShell(parent, products).length > 0) return undefined;
    return `is closed: it needs more than ${Number(massOf(products).toPrecision(6))} GeV`;
  }

  /**
   * What a closed channel stands for, such as H → W W for H → W f f̄: one product is off its shell and decays. The ratios
   * add up to 1. Only known particles are taken off their shells, as the programs do that write such channels.
   */
  throughOffShell(parent: Particle, products: readonly Particle[]): Branch[] {
    const open = products.flatMap((virtual, k) =>
      virtual.observed && representative(virtual) !== representative(parent)
        ? this.branchesOfVirtual(virtual)
            .map(({ products: own, ratio }) => ({ products: [...products.toSpliced(k, 1), ...own], ratio }))
            .filter((branch) => massOf(branch.products) < parent.mass.hi)
        : [],
    );
    return normalised(open);
  }

  private branchesOfVirtual(particle: Particle): Branch[] {
    if (isLeftToShower(particle)) return [];
    const { channels, width } = this.resolved.decays(particle);
    return channels.map(({ products, width: partial }) => ({ products, ratio: partial / width }));
  }

  /** A table that decays the events must be right. One that is only handed on is repaired, and the run says so. */
  private fault(text: string, remedy: string): void {
    if (this.card.decays)
      throw new InputError(`${text} Correct the table, or compute it with "widths: auto".`, ['slha']);
    this.warn(`${text} ${remedy}`);
  }

  private warn(text: string): void {
    this.own.push({ level: 'warning', text });
  }
}

/** Whether the products can make the parent's colour, as far as triality and a lone coloured particle show. */
function coloursFit(parent: Particle, products: readonly Particle[]): boolean {
  const coloured = [parent.anti, ...products].map(({ colour }) => colour).filter((colour) => colour !== 1);
  const triality = coloured.reduce((sum: number, colour) => sum + (colour === 8 ? 0 : colour / 3), 0);
  const isPair = coloured.length === 2 && Math.abs(coloured[0]) === Math.abs(coloured[1]);
  return triality % 3 === 0 && (coloured.length === 0 || coloured.length > 2 || isPair);
}
