import { describeProcess, findGraphs, type GraphSet, InputError, type Registry, type Setup } from '@grace-susy/core';
import { listGraphs } from '@grace-susy/core/host';
import type { Progress } from '../../terminal/progress-bar.js';
import type { Cataloguer } from '../drawing/cataloguer.js';
import type { GaugeGraphs, GaugeName } from './data.js';
import { type SharePoints, sharePoints, sharesOf } from './shares.js';

const MOST_GRAPHS = 50_000;
/** Each share needs an amplitude of its own, so more graphs than this get theirs only on request. */
export const MOST_SHARES = 5000;

/** Gathers all graphs of a card's process in a gauge, whatever the card selects. */
export class Gatherer {
  private points?: SharePoints;

  constructor(
    private readonly setup: Setup,
    private readonly cataloguer: Cataloguer,
    private readonly progress: Progress,
    private readonly registry: Registry,
  ) {}

  /** Undefined for a gauge, other than the card's, with no graphs or too many. */
  gather(kind: GaugeName, shares: 'all' | 'quick' | 'none'): GaugeGraphs | undefined {
    const { model, process, graphs: selected, numbers } = this.setup;
    const own = kind === selected.gauge.kind;
    const set = own && !numbers ? selected : findGraphs(model, process, own ? selected.gauge : { kind });
    if (own && set.count > MOST_GRAPHS) {
      const excess = `has ${set.count} graphs, and at most ${MOST_GRAPHS} can be drawn`;
      throw new InputError(`${describeProcess(process)} ${excess}: fix its orders, or take fewer legs.`, ['process']);
    }
    if (set.count === 0 || set.count > MOST_GRAPHS) return undefined;
    const graphs = Array.from(listGraphs(set), (graph) => this.cataloguer.graph(graph));
    if (shares === 'none') return { graphs, aboutShares: '' };
    if (shares === 'quick' && set.count > MOST_SHARES) {
      return { graphs, aboutShares: `For the shares of more than ${MOST_SHARES} graphs, use grace draw --shares.` };
    }
    return this.withShares(set, graphs);
  }

  /** Graphs can be drawn where they cannot be evaluated, as below threshold. */
  private withShares(set: GraphSet, graphs: GaugeGraphs['graphs']): GaugeGraphs {
    try {
      this.points ??= sharePoints(this.setup, this.registry);
      const shares = sharesOf(set, this.setup, this.points, (part) =>
        this.progress.update(`Shares, ${set.gauge.kind}`, part),
      );
      if (!shares)
        return { graphs, aboutShares: 'There are no shares: at some point the graphs all vanish, or one is infinite.' };
      return {
        graphs: graphs.map((graph, k) => ({ ...graph, share: shares.values[k] })),
        aboutShares: shares.definition,
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { graphs, aboutShares: `There are no shares. ${error.message}` };
    }
  }
}
