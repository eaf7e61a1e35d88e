import type { Card } from '../contracts/card.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Momenta, Process } from '../contracts/process.js';
import type { Scale } from '../contracts/scale.js';
import { particlesOf } from '../process/labels.js';
import { externalParticles } from '../process/legs.js';
import { once } from '../support/once.js';
import { type History, historyOf } from './history.js';
import { type Clustering, KtClustering } from './kt-clustering.js';
import { type Partons, type Shape, shapeOf } from './shape.js';
import type { Topologies } from './topologies.js';

export type IsParton = Partons['isParton'];

/** In GeV: between the masses of the c and the b. */
const HEAVIEST_PARTON = 3;

/** What makes a jet: the `partons` of the card's merging, or else any light, coloured particle. */
export function partonsOf(card: Card, model: Model): IsParton {
  const words = card.merging?.partons;
  if (words === undefined) return ({ colour, mass }) => colour !== 1 && mass.hi < HEAVIEST_PARTON;
  const named = new Set<Particle>(
    [words].flat().flatMap((word) => particlesOf(word, card, model, ['merging', 'partons'])),
  );
  return (particle) => named.has(particle) || named.has(particle.anti);
}

/** The cut, the scale and the weight ask for the same points in turn, so those of the last batches are kept. */
const KEPT = 2048;
const recent = new Map<number, { owner: Histories; history: History }>();

/** The histories of the points of one subprocess. */
export class Histories {
  private static readonly shared = new WeakMap<GraphSet, Map<string, Histories>>();
  private readonly clustering: () => KtClustering;
  private readonly size: number;
  private readonly hasFinalPartons: boolean;
  private readonly shapes = new Map<Topologies, Map<string, Shape>>();

  private constructor(
    graphs: GraphSet,
    private readonly partons: Partons,
  ) {
    this.clustering = once(() => new KtClustering(graphs));
    this.hasFinalPartons = partons.external.slice(2).some(partons.isParton);
    this.size = 4 * partons.external.length;
  }

  static of(graphs: GraphSet, process: Process, isParton: IsParton): Histories {
    const external = externalParticles(process);
    const known = this.shared.get(graphs) ?? this.shared.set(graphs, new Map()).get(graphs)!;
    const key = `${external.map(isParton)}`;
    return known.get(key) ?? known.set(key, new Histories(graphs, { external, isParton })).get(key)!;
  }

  at(momenta: Momenta, point: number): History {
    const start = this.size * point;
    let key = 0;
    for (let k = 0; k < this.size; k++) key += momenta[start + k] * Math.sqrt(k + 2);
    const known = recent.get(key);
    if (known?.owner === this) return known.history;
    if (recent.size >= KEPT) recent.clear();
    const free = this.clustering().cluster(momenta, start);
    const clustering = this.chosen(free, momenta, start);
    let history = historyOf(free, this.shapeOf(free));
    // The cut goes by the nearest partons alone, so that it is sharp.
    if (clustering !== free)
      history = { ...historyOf(clustering, this.shapeOf(clustering)), resolution: history.resolution };
    recent.set(key, { owner: this, history });
    return history;
  }

  /** By leg, the highest scale at which it leads a radiated jet; nothing for a leg of the hard process. */
  jetScales(momenta: Momenta): (number | undefined)[] {
    const clustering = this.chosen(this.clustering().cluster(momenta, 0), momenta, 0);
    const { jets } = shapeOf(clustering, this.partons, (leg) => Math.hypot(momenta[4 * leg + 1], momenta[4 * leg + 2]));
    const { scales } = this.at(momenta, 0);
    const ofLegs: (number | undefined)[] = [];
    for (const { step, leads } of jets) for (const leg of leads) ofLegs[leg] = Math.max(ofLegs[leg] ?? 0, scales[step]);
    return ofLegs;
  }

  /** As in MadGraph5, the graph of the point's channel decides where it has another number of radiated legs. */
  private chosen(free: Clustering, momenta: Momenta, start: number): Clustering {
    const along = this.hasFinalPartons ? this.clustering().alongChannel(momenta, start, free) : undefined;
    return along && this.shapeOf(along).radiated !== this.shapeOf(free).radiated ? along : free;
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
export function clusteredScale(kind: 'renormalisation' | 'factorisation', isParton: () => IsParton): Scale {
  return {
    name: 'clustered',
    description: 'The transverse mass that is left when the event is clustered along its graphs',
    create({ process, graphs }) {
      if (process.initial.length === 1)
        return (_, count, values) => void values.fill(process.initial[0].mass.hi, 0, count);
      const histories = Histories.of(graphs, process, isParton());
      return (momenta, count, values) => {
        for (let k = 0; k < count; k++) {
          const history = histories.at(momenta, k);
          values[k] = kind === 'renormalisation' ? history.renormalisation : meanScale(history);
        }
      };
    },
  };
}
