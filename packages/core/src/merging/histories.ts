import type { GraphSet } from '../contracts/graphs.js';
import type { LegSet, Momenta, Process } from '../contracts/process.js';
import type { Scale } from '../contracts/scale.js';
import { externalParticles } from '../process/legs.js';
import { once } from '../support/once.js';
import { type Channel, Channels, type Draw } from './channels.js';
import { type History, historyOf, resolutionOf } from './history.js';
import { type Clustering, KtClustering } from './kt-clustering.js';
import { onPeaks } from './resonances.js';
import type { ClusteringRules } from './rules.js';
import { type Partons, type Shape, shapeOf } from './shape.js';
import type { Topologies } from './topologies.js';

/** What is known of a point. */
interface Entry {
  readonly owner: Histories;
  /** Its last clustering by the nearest partons, and what that started from. */
  nearest?: { readonly allowed: Topologies; readonly resonant: string; readonly clustering: Clustering };
  history?: History;
}

/** The scales and the weight ask for the same points in turn, so those of the last batches are kept. */
const KEPT = 2048;
const recent = new Map<number, Entry>();

/** The histories of the points of one subprocess. */
export class Histories {
  private static readonly shared = new WeakMap<GraphSet, Map<string, Histories>>();
  private readonly channels: () => Channels;
  private readonly clustering: KtClustering;
  private readonly partons: Partons;
  private readonly size: number;
  private readonly shapes = new Map<Topologies, Map<string, Shape>>();
  private readonly ofChannels = new Map<Channel, Shape>();

  private constructor(
    graphs: GraphSet,
    process: Process,
    private readonly rules: ClusteringRules,
  ) {
    const external = externalParticles(process);
    const isHadronic = rules.hasHadrons || process.initial.some(({ colour }) => colour !== 1);
    this.channels = once(() => new Channels(graphs, rules));
    this.clustering = new KtClustering(external.length, isHadronic);
    this.partons = { ...rules, external };
    this.size = 4 * external.length;
  }

  static of(graphs: GraphSet, process: Process, rules: ClusteringRules): Histories {
    const external = externalParticles(process);
    const known = this.shared.get(graphs) ?? this.shared.set(graphs, new Map()).get(graphs)!;
    const key = JSON.stringify([rules, external.map(rules.isParton), external.map(rules.isReweighted)]);
    return known.get(key) ?? known.set(key, new Histories(graphs, process, rules)).get(key)!;
  }

  at(momenta: Momenta, count: number): History[] {
    const { size } = this;
    const entries = this.entriesOf(momenta, count);
    const missing = [...entries.keys()].filter((point) => !entries[point].history);
    if (missing.length > 0) {
      const packed = new Float64Array(size * missing.length);
      missing.forEach((point, k) => packed.set(momenta.subarray(size * point, size * (point + 1)), size * k));
      const own = missing.map((point) => entries[point]);
      this.pick(packed, own).forEach(({ channel, share }, k) => {
        const clustering = this.inChannel(channel, packed, size * k, own[k]);
        const shape = this.shapeOf(clustering);
        own[k].history = historyOf(clustering, shape, resolutionOf(clustering, shape) < this.rules.cut ? 0 : share);
      });
    }
    return entries.map(({ history }) => history!);
  }

  /**
   * By the nearest partons along the graphs with the most strong vertices. Near a pole that is what the point's channel
   * gives too, and it needs no channel.
   */
  resolution(momenta: Momenta, point: number, entry: Entry = { owner: this }): number {
    const [{ family, resonances }, at] = [this.channels().strongest, this.size * point];
    const clustering = this.byNearest(family, onPeaks(resonances, this.rules.window, momenta, at), momenta, at, entry);
    return resolutionOf(clustering, this.shapeOf(clustering));
  }

  /**
   * By leg, the scale below which it radiates: the highest at which it leads a radiated jet, or that at which a beam's
   * gluon turns into a quark. Nothing for a leg of the hard process.
   */
  jetScales(momenta: Momenta, channel = this.pick(momenta, [{ owner: this }])[0].channel): (number | undefined)[] {
    const clustering = this.inChannel(channel, momenta, 0, { owner: this });
    const shape = shapeOf(clustering, this.partons, (leg) => Math.hypot(momenta[4 * leg + 1], momenta[4 * leg + 2]));
    const { scales } = historyOf(clustering, shape);
    const ofLegs: (number | undefined)[] = [];
    for (const { step, leads } of shape.jets)
      for (const leg of leads) ofLegs[leg] = Math.max(ofLegs[leg] ?? 0, scales[step]);
    shape.beamLines.forEach((line, leg) => {
      const quark = line.findIndex(({ parton }) => typeof parton === 'number');
      if (quark > 0) ofLegs[leg] = Math.max(...line.slice(0, quark).map(({ step }) => scales[step]));
    });
    return ofLegs;
  }

  private entriesOf(momenta: Momenta, count: number): Entry[] {
    let mayClear = recent.size >= KEPT;
    return Array.from({ length: count }, (_, point) => {
      let key = 0;
      for (let k = 0; k < this.size; k++) key += momenta[this.size * point + k] * Math.sqrt(k + 2);
      const known = recent.get(key);
      if (known?.owner === this) return known;
      if (mayClear) recent.clear();
      mayClear = false;
      const entry = { owner: this };
      if (!Number.isNaN(key)) recent.set(key, entry);
      return entry;
    });
  }

  /** Where all channels lead to the same clustering, the first stands for all, and no odds are needed. */
  private pick(momenta: Momenta, entries: readonly Entry[]): Draw[] {
    const channels = this.channels();
    if (!this.channelMatters()) return entries.map(() => ({ channel: channels.list[0], share: 1 }));
    return channels.pick(momenta, entries.length, (point) => this.belowCut(momenta, point, entries[point]));
  }

  private readonly channelMatters = once((): boolean => {
    const { list, kinds } = this.channels();
    const counts = new Set(list.map((channel) => this.shapeAlong(channel).radiated));
    return kinds.length > 1 || counts.size > 1 || (this.rules.followsGraph && list.length > 1);
  });

  /**
   * The positions of channels in which a point is sure to fail the cut. They hold its pole, so that without them a point
   * has a small weight, where it would else have a large one now and then.
   */
  private belowCut(momenta: Momenta, point: number, entry: Entry): number[] {
    const [{ list, kinds }, { cut, window, followsGraph }, at] = [this.channels(), this.rules, this.size * point];
    if (!(cut > 0 && this.resolution(momenta, point, entry) < cut)) return [];
    return kinds.flatMap((kind) => {
      const { family, resonances } = list[kind[0]];
      const nearest = this.byNearest(family, onPeaks(resonances, window, momenta, at), momenta, at, entry);
      const [shape, [{ first, second, scale }]] = [this.shapeOf(nearest), nearest.steps];
      const fails = resolutionOf(nearest, shape) < cut;
      return kind.filter((k) => {
        const own = this.shapeAlong(list[k]);
        if (own.radiated === shape.radiated && !followsGraph) return fails;
        return scale < cut && (own.radiatedLegs & (first | second)) !== 0 && list[k].own.with(first | second);
      });
    });
  }

  /** As in MadGraph5, the channel's own graph decides where the nearest partons give another number of radiated legs. */
  private inChannel(channel: Channel, momenta: Momenta, at: number, entry: Entry): Clustering {
    const resonant = onPeaks(channel.resonances, this.rules.window, momenta, at);
    if (!this.rules.followsGraph) {
      const nearest = this.byNearest(channel.family, resonant, momenta, at, entry);
      const { graphs } = nearest.topologies;
      if (graphs.length > 1 && graphs.includes(channel.graph)) return { ...nearest, topologies: channel.own };
      if (this.shapeOf(nearest).radiated === this.shapeAlong(channel).radiated) return nearest;
    }
    return this.clustering.cluster(momenta, at, channel.own, resonant);
  }

  /** @param near The resonances, of which the graphs go through as many as they can. */
  private byNearest(family: Topologies, near: LegSet[], momenta: Momenta, at: number, entry: Entry): Clustering {
    let allowed = family;
    const kept = near.filter((legs) => allowed.through(legs) && (allowed = allowed.through(legs)!));
    const resonant = `${kept}`;
    if (entry.nearest?.allowed !== allowed || entry.nearest.resonant !== resonant)
      entry.nearest = { allowed, resonant, clustering: this.clustering.cluster(momenta, at, allowed, kept) };
    return entry.nearest.clustering;
  }

  /** For its radiated legs. The graph fixes those, whatever the order of its vertices, so any momenta will do. */
  private shapeAlong(channel: Channel): Shape {
    if (!this.ofChannels.has(channel)) {
      const clustering = this.clustering.cluster(new Float64Array(this.size), 0, channel.own, []);
      this.ofChannels.set(channel, shapeOf(clustering, this.partons));
    }
    return this.ofChannels.get(channel)!;
  }

  private shapeOf(clustering: Clustering): Shape {
    const { topologies, steps } = clustering;
    const known = this.shapes.get(topologies) ?? this.shapes.set(topologies, new Map()).get(topologies)!;
    let key = '';
    for (const { first, second } of steps) key += String.fromCharCode(first, second);
    return known.get(key) ?? known.set(key, shapeOf(clustering, this.partons)).get(key)!;
  }
}

/** The one factorisation scale that stands for those of both beams. */
export const meanScale = ({ factorisation: [first, second] }: History): number => Math.sqrt(first * second);

/** MadGraph5's default: the transverse mass of the 2 → 2 process that is left when the point is clustered. */
export function clusteredScale(kind: 'renormalisation' | 'factorisation', rules: () => ClusteringRules): Scale {
  return {
    name: 'clustered',
    description: 'The transverse mass that is left when the event is clustered along its graphs',
    byLegs: true,
    create({ process, graphs }) {
      if (process.initial.length === 1)
        return (_, count, values) => void values.fill(process.initial[0].mass.hi, 0, count);
      const histories = Histories.of(graphs, process, rules());
      return (momenta, count, values) =>
        histories.at(momenta, count).forEach((history, k) => {
          values[k] = kind === 'renormalisation' ? history.renormalisation : meanScale(history);
        });
    },
  };
}
