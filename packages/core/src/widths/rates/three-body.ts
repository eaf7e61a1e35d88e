import { compileAmplitude } from '../../amplitude/compile.js';
import type { Propagator } from '../../contracts/graphs.js';
import type { Model } from '../../contracts/model.js';
import type { Particle } from '../../contracts/particle.js';
import type { Process } from '../../contracts/process.js';
import { findGraphs, propagatorsOf, selectGraphs } from '../../graphs/index.js';
import { isMasslessVector, legsOf, symmetryFactor, timelikeLegs } from '../../process/legs.js';
import { withoutSpoilers } from '../close-states.js';
import { NARROW, NEAR_POLE, NEAR_THRESHOLD, NEGLIGIBLE_RATE } from '../thresholds.js';
import { energyRelease, type Route } from './channel.js';
import { dalitzWidth } from './dalitz.js';
import { isOpen } from './hadrons.js';

/** What decays into three or four need to know of the particles that they exchange. Widths are in GeV. */
export interface KnownWidths {
  /** Where something other than `auto` gives one. */
  fixed(particle: Particle): number | undefined;
  twoBodyTotal(particle: Particle): number;
  /** With quarks taken as free. */
  twoBodyPartial(parent: Particle, products: readonly Particle[]): number;
  /** Without what decays into two count. */
  threeBodyPartial(parent: Particle, products: readonly Particle[]): number;
}

type Exchange = Required<Route>;

function exchangeOf(process: Process, { legs, particle }: Propagator): Exchange & { spectator: number } {
  const pair = timelikeLegs(process, legs)!;
  const members = legsOf(pair).map((leg) => process.final[leg - 1]);
  const spectator = process.final.findIndex((_, k) => !(pair & (2 << k)));
  return {
    spectator,
    products: [process.final[spectator], ...members],
    line: pair === legs ? particle.anti : particle,
  };
}

/** The decays of one particle into three: each with all its graphs, less what its decays into two already count. */
export class ThreeBodyDecays {
  constructor(
    private readonly model: Model,
    private readonly parent: Particle,
    private readonly known: KnownWidths,
  ) {}

  /**
   * For a graph whose line goes well on shell, an estimate in GeV of what its tails add to the two-body decay. That is
   * largest for a P wave, whose rate grows as the 3/2 power of the energy that a lighter line leaves. Else undefined.
   */
  cascadeTail({ products, line }: Route): number | undefined {
    if (!line) return undefined;
    if (this.isRadiation({ products, line })) return 0;
    if (!this.goesOnShell({ products, line })) return undefined;
    const release = this.release({ products, line });
    if (release < NEAR_POLE * line.mass.hi && release < NEAR_THRESHOLD * this.totalOf(line)) return undefined;
    return (this.product({ products, line }) * Math.sqrt(line.mass.hi / 3 / release)) / (Math.PI * release);
  }

  /** Whether the spectator is as unstable as the line, and both are at their threshold, as in H → W W at 161 GeV. */
  isAtDoubleThreshold(products: readonly Particle[]): boolean {
    const process = { initial: [this.parent], final: products };
    return propagatorsOf(findGraphs(this.model, process)).some((propagator) => {
      const exchange = exchangeOf(process, propagator);
      const [own, other] = [this.lineWidth(exchange), this.known.fixed(exchange.products[0]) ?? 0];
      return other > 0.1 * own && Math.abs(this.release(exchange)) < (own + other) / 2;
    });
  }

  width(products: readonly Particle[]): number {
    if (!isOpen(this.parent, products)) return 0;
    const process = { initial: [this.parent], final: products };
    const all = findGraphs(this.model, process);
    const graphs = selectGraphs(all, ({ lines }) => !lines.some((line) => this.isRadiation(exchangeOf(process, line))));
    if (graphs.count === 0) return 0;
    const exchanges = propagatorsOf(graphs).map((line) => exchangeOf(process, line));
    const widths = withoutSpoilers(graphs, (particle) => {
      const own = exchanges.filter(({ line }) => line === particle || line === particle.anti);
      return Math.max(0, ...own.map((exchange) => this.lineWidth(exchange)));
    });
    const cascades = exchanges.filter((exchange) => this.goesOnShell(exchange));
    const decay = {
      masses: products.map(({ mass }) => mass.hi),
      release: energyRelease(this.parent, products),
      resonances: cascades.map(({ spectator, line }) => ({ spectator, mass: line.mass.hi, width: widths(line) })),
    };
    const whole = symmetryFactor(process) * dalitzWidth(decay, compileAmplitude(graphs, { widths }));
    const distinct = new Map(cascades.map((cascade) => [`${cascade.line.id} ${cascade.products[0].id}`, cascade]));
    const rest = [...distinct.values()].reduce((sum, each) => sum - this.product(each) / widths(each.line), whole);
    return rest > NEGLIGIBLE_RATE * whole ? rest : 0;
  }

  /** The energy left over when the parent decays into the spectator and the line on its shell. */
  private release({ products, line }: Exchange): number {
    return energyRelease(this.parent, [products[0], line]);
  }

  /** Whether the graph is a decay into two, one of which merely splits or radiates. */
  private isRadiation({ products, line }: Exchange): boolean {
    const splits = energyRelease(line, products.slice(1)) === 0 || isMasslessVector(line);
    return splits && this.release({ products, line }) > 0;
  }

  private goesOnShell({ products, line }: Exchange): boolean {
    return energyRelease(line, products.slice(1)) > 0 && this.release({ products, line }) > 0;
  }

  /** The rate of a cascade times the width of its line. */
  private product({ products: [spectator, ...pair], line }: Exchange): number {
    const first = this.known.twoBodyPartial(this.parent, [spectator, line]) * (spectator === line ? 2 : 1);
    return first * this.known.twoBodyPartial(line, pair);
  }

  private totalOf(line: Particle): number {
    return this.known.fixed(line) || this.known.twoBodyTotal(line);
  }

  /**
   * What is left beside a narrow peak does not depend on its width, so it is widened until quadrature can tell the two
   * apart. Exactly at threshold, a line without a width would make the integral diverge.
   */
  private lineWidth(exchange: Exchange): number {
    const { line, products } = exchange;
    const [fixed, release] = [this.known.fixed(line), this.release(exchange)];
    if (this.goesOnShell(exchange)) {
      const room = Math.min(release, energyRelease(line, products.slice(1)));
      return Math.max(this.totalOf(line), NARROW * room, this.known.twoBodyPartial(line, products.slice(1)));
    }
    if (fixed || (fixed === 0 && release !== 0)) return fixed;
    return Math.abs(release) < NEAR_POLE * line.mass.hi ? this.known.twoBodyTotal(line) : 0;
  }
}
