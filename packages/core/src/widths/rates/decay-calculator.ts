import type { Model } from '../../contracts/model.js';
import type { Particle } from '../../contracts/particle.js';
import { type QuadComplex, quadComplex } from '../../support/numeric/quad-complex.js';
import { type ClosePair, sharedWidth } from '../close-states.js';
import { LOOP_SHARE, NEGLIGIBLE_CHANNELS, NEGLIGIBLE_RATE, VERY_NARROW } from '../thresholds.js';
import { type Candidate, threeBodyCandidates } from './candidates.js';
import { conjugates, type DecayChannel, energyRelease, inOrder, keyOf, totalWidth } from './channel.js';
import { fourBodyCandidates } from './four-body-candidates.js';
import { fourBodyWidth } from './four-body.js';
import { hadronicSystem, isOpen } from './hadrons.js';
import { loopDecay } from './loop-decays.js';
import { Splittings } from './splittings.js';
import { type KnownWidths, ThreeBodyDecays } from './three-body.js';
import { twoBodyWidth } from './two-body.js';

/** The tree-level decays of one particle. */
export interface Decays {
  /** In GeV; exactly zero if no channel is open. */
  readonly width: number;
  /** The widest first. */
  readonly channels: readonly DecayChannel[];
}

/** With what tells where tree level is not enough. */
export interface JudgedDecays extends Decays {
  /** In GeV: the most that any decay leaves for hadrons, of those that can make pions. */
  readonly hadronicEnergy?: number;
  readonly isAtDoubleThreshold: boolean;
  /** With a rough estimate of its width. */
  readonly loop?: DecayChannel;
}

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key)!;
}

/** Computes the decays of a model at one point, each when it is first asked for. */
export class DecayCalculator implements KnownWidths {
  private readonly partialWidths = new Map<string, number>();
  private readonly twoBody = new Map<Particle, DecayChannel[]>();
  private readonly decays = new Map<Particle, JudgedDecays>();
  private readonly shared = new Map<string, QuadComplex>();
  private readonly splittings: Splittings;

  constructor(
    private readonly model: Model,
    readonly fixed: KnownWidths['fixed'],
  ) {
    this.splittings = new Splittings(model);
  }

  decaysOf(parent: Particle): JudgedDecays {
    return remembered(this.decays, parent, () => this.compute(parent));
  }

  twoBodyTotal(parent: Particle): number {
    return totalWidth(this.twoBodyChannels(parent));
  }

  twoBodyPartial(parent: Particle, products: readonly Particle[]): number {
    return this.partialWidth(parent, products, () => twoBodyWidth(this.model, parent, products));
  }

  threeBodyPartial(parent: Particle, products: readonly Particle[]): number {
    return this.partialWidth(parent, products, () => new ThreeBodyDecays(this.model, parent, this).width(products));
  }

  /** Γ₁₂/√(Γ₁Γ₂) of the decays into two. */
  sharedWidth(pair: ClosePair): QuadComplex {
    return remembered(this.shared, String(pair.map(({ id }) => id)), () => {
      const parts = this.twoBodyChannels(pair[0]).map(({ products }) => sharedWidth(this.model, pair, products));
      const sum = parts.reduce((total, part) => total.add(part), quadComplex(0));
      const most = Math.sqrt(this.twoBodyTotal(pair[0]) * this.twoBodyTotal(pair[1]));
      return sum.size() > 0 ? sum.div(Math.max(most, Math.hypot(sum.re.hi, sum.im.hi))) : sum;
    });
  }

  /** A decay and its conjugate have one rate at tree level. */
  private partialWidth(parent: Particle, products: readonly Particle[], compute: () => number): number {
    const [key] = [`${parent.id} ${keyOf(products)}`, `${parent.anti.id} ${keyOf(conjugates(products))}`].sort();
    return remembered(this.partialWidths, key, compute);
  }

  twoBodyChannels(parent: Particle): readonly DecayChannel[] {
    return remembered(this.twoBody, parent, () =>
      this.pairsOf(parent)
        .filter((products) => isOpen(parent, products))
        .map((products) => ({ products, width: this.twoBodyPartial(parent, products) }))
        .filter(({ width }) => width > 0)
        .sort((a, b) => b.width - a.width),
    );
  }

  /** Those that have a vertex, and that are light enough with free quarks. */
  private pairsOf(parent: Particle): Particle[][] {
    const physical = this.model.particles.filter(({ goldstoneOf }) => !goldstoneOf);
    const pairs = physical.flatMap((light) => {
      const room = parent.mass.hi - light.mass.hi;
      const partners = physical.filter(({ mass }) => light.mass.hi <= mass.hi && mass.hi <= room);
      return this.splittings.of(parent, [light], partners).map(({ products }) => inOrder(products));
    });
    return [...new Map(pairs.map((pair) => [keyOf(pair), pair])).values()];
  }

  /** Takes the candidates in turn, until the rest is negligible beside what is `counted` or what they have given. */
  private channelsOf(
    parent: Particle,
    candidates: readonly Candidate[],
    counted: number,
    widthOf: (products: readonly Particle[]) => number,
  ): DecayChannel[] {
    const channels = new Map<string, DecayChannel>();
    for (const [k, { products }] of candidates.entries()) {
      const rest = candidates.slice(k).reduce((sum, { estimate }) => sum + estimate, 0);
      if (rest <= NEGLIGIBLE_CHANNELS * counted + NEGLIGIBLE_RATE * totalWidth([...channels.values()])) break;
      const width = this.partialWidth(parent, products, () => widthOf(products));
      for (const each of parent.anti === parent ? [products, conjugates(products)] : [products]) {
        if (width > 0) channels.set(keyOf(each), { products: inOrder(each), width });
      }
    }
    return [...channels.values()];
  }

  /** They cannot compete with a wide decay, nor with one into three that sets about as much energy free. */
  private fourBodyChannels(parent: Particle, threeBody: readonly DecayChannel[]): DecayChannel[] {
    const counted = this.twoBodyTotal(parent) + totalWidth(threeBody);
    if (parent.observed || counted >= VERY_NARROW * parent.mass.hi) return [];
    const most = this.splittings.largestRelease(parent);
    if (most <= 0 || threeBody.some(({ products }) => energyRelease(parent, products) > most / 2)) return [];
    const candidates = fourBodyCandidates(parent, this.model.particles, this.splittings);
    return this.channelsOf(parent, candidates, counted, (products) =>
      fourBodyWidth(this.model, parent, products, this),
    );
  }

  private compute(parent: Particle): JudgedDecays {
    const twoBody = this.twoBodyChannels(parent);
    const decays = new ThreeBodyDecays(this.model, parent, this);
    const candidates = threeBodyCandidates(parent, this.model.particles, this.splittings, (route) =>
      decays.cascadeTail(route),
    );
    const threeBody = this.channelsOf(parent, candidates, this.twoBodyTotal(parent), (products) =>
      decays.width(products),
    );
    const channels = [...twoBody, ...threeBody, ...this.fourBodyChannels(parent, threeBody)].sort(
      (a, b) => b.width - a.width,
    );
    const width = totalWidth(channels);
    const hadronic = [...this.pairsOf(parent), ...candidates.map(({ products }) => products)]
      .flatMap((products) => hadronicSystem(parent, products) ?? [])
      .flatMap(({ energy, lightest }) => (energy > lightest ? [energy] : []));
    return {
      width,
      channels,
      hadronicEnergy: hadronic.length > 0 && width > 0 ? Math.max(...hadronic) : undefined,
      loop:
        parent.observed && width === 0 ? undefined : loopDecay(this.model, this.splittings, parent, LOOP_SHARE * width),
      isAtDoubleThreshold: totalWidth(threeBody) > 0.05 * width && decays.isAtDoubleThreshold(threeBody[0].products),
    };
  }
}
