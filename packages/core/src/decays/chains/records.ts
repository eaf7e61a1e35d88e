// The record of a chain's point: the flavours of each decay, its colours, and helicities with all their correlations.
import type { EventParticle } from '../../contracts/events.js';
import type { Momenta, Process } from '../../contracts/process.js';
import type { Random } from '../../support/numeric/random.js';
import { Cascade } from '../cascade.js';
import type { Entry } from '../cascade-record.js';
import { drawIndex, drawItem } from '../draw.js';
import { massAt } from '../frames.js';
import { addProducts, applyDensities, contracted, type Density, type LegDensity } from '../spin/density.js';
import { sumLegs } from './legs.js';
import type { Piece, Pieces } from './pieces.js';
import { type Children, type Decay, spansOf } from './tree.js';

/** A decay at one point. */
interface Node {
  readonly decay: Decay;
  readonly momenta: Momenta;
  readonly children: readonly (Node | undefined)[];
  /** By term. */
  readonly tensors: readonly Float64Array[];
  readonly densities: readonly Density[];
  /** Of all terms together. */
  readonly total: LegDensity;
}

export class ChainRecorder {
  constructor(private readonly pieces: Pieces) {}

  /**
   * @param production The record of the production alone, and its point.
   * @param leaves The momenta of the final particles.
   */
  record(
    production: { piece: Piece; process: Process; particles: readonly EventParticle[]; momenta: Momenta },
    children: Children,
    leaves: Momenta,
    coupling: number,
    random: Random,
  ): EventParticle[] {
    const { piece, process, particles, momenta } = production;
    const cascade = new Cascade(particles, random);
    const nodes = this.nodesOf(children, leaves, coupling);
    const tensor = piece.resolved().amplitude.tensorAt(momenta, coupling);
    this.pass(piece, process, tensor, nodes, undefined, () => cascade.record.legs, cascade);
    return cascade.finish();
  }

  private nodesOf(children: Children, leaves: Momenta, coupling: number): (Node | undefined)[] {
    let first = 0;
    return children.map((child) => {
      const own = leaves.subarray(4 * first);
      first += child?.leaves.length ?? 1;
      return child && this.nodeOf(child, own, coupling);
    });
  }

  private nodeOf(decay: Decay, leaves: Momenta, coupling: number): Node {
    const children = this.nodesOf(decay.children, leaves, coupling);
    const range = { momenta: leaves, count: 1, legs: decay.leaves.length, first: 0 };
    const momenta = sumLegs(range, spansOf(decay.children), true, new Float64Array(4 * (children.length + 1)));
    const resolved = decay.terms.map(({ step }) => this.pieces.of(step, decay).resolved());
    const tensors = resolved.map(({ amplitude }) => amplitude.tensorAt(momenta, coupling));
    const densities = resolved.map(({ amplitude, open }, term) => {
      const { size, dimensions, parentStates, openStates } = amplitude;
      const { factor, members } = decay.terms[term];
      const weighted = applyDensities(
        tensors[term],
        size,
        dimensions,
        open.map((leg) => children[leg - 1]?.total),
      );
      const density = new Float64Array(2 * parentStates ** 2);
      for (let from = 0; from < 2 * size; from += 2 * parentStates * openStates)
        addProducts(weighted, tensors[term], from, parentStates, openStates, factor * members.length, density, 0);
      return density;
    });
    const values = densities.reduce((sum, density) => sum.map((entry, k) => entry + density[k]));
    return { decay, momenta, children, tensors, densities, total: { values, at: 0 } };
  }

  /** Draws the helicities of a piece, and goes on to its decays. */
  private pass(
    piece: Piece,
    { initial, final }: Process,
    tensor: Float64Array,
    nodes: readonly (Node | undefined)[],
    parent: Density | undefined,
    attach: () => readonly Entry[],
    cascade: Cascade,
  ): void {
    const { amplitude, open } = piece.resolved();
    const nodeAt = (leg: number): Node | undefined => nodes[leg - initial.length];
    const totals = open.map((leg) => nodeAt(leg)?.total);
    const helicities = amplitude.helicitiesOf(cascade.spins.pass(amplitude, tensor, totals, parent, cascade.random));
    const legs = attach();
    for (let leg = parent ? 1 : 0; leg < legs.length; leg++) legs[leg].helicity = helicities[leg];
    for (const leg of open.toReversed()) {
      const node = nodeAt(leg);
      if (node) this.decay(legs[leg], node, cascade);
      else this.pieces.context.decays.decayer!.finish(legs[leg], final[leg - initial.length], cascade);
    }
  }

  private decay(entry: Entry, { decay, momenta, children, tensors, densities }: Node, cascade: Cascade): void {
    const { spins, record, random } = cascade;
    const density = spins.density();
    const term = drawIndex(
      densities.map((own) => contracted(density, own)),
      random,
    );
    const { step, members } = decay.terms[term];
    const [piece, member] = [this.pieces.of(step, decay), drawItem(members, random)];
    if (decay.reach > 0) entry.mass = massAt(momenta, 0);
    const attach = (): Entry[] => record.attach(entry, piece.record(member, momenta, random));
    this.pass(piece, member, tensors[term], children, density, attach, cascade);
  }
}
