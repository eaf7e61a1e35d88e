// dΦ of a chain is that of its production, times dm²/2π and the dΦ of the decay for each resonance.
import type { Channel, Inverse, Partition, PhaseSpace } from '../../contracts/kinematics.js';
import type { Momenta, Process } from '../../contracts/process.js';
import { append } from '../../support/numeric/lists.js';
import { channelShares, type ChannelShares } from '../channel-shares.js';
import { fromRestFrame } from '../frames.js';
import { Arena } from './arena.js';
import { drawMass } from '../breit-wigner.js';
import { sumLegs } from './legs.js';
import type { Pieces } from './pieces.js';
import { type Children, type Decay, spansOf } from './tree.js';

const [arena, ofReaders] = [new Arena(), new Arena()];

/** The points of one call, as all pieces see them. */
interface Batch {
  readonly variables: Float64Array;
  readonly dimensions: number;
  readonly momenta: Momenta;
  readonly legs: number;
  readonly weights: Float64Array;
}

/** The points of one piece. The k-th is the point `points[k]` of the batch. */
interface PiecePoints {
  readonly points: readonly number[];
  readonly legs: number;
  readonly momenta: Momenta;
  readonly masses: Float64Array;
}

const shares = new WeakMap<PhaseSpace, ChannelShares>();

/**
 * Lays out the variables of the decays, and turns them into momenta. Those of a resonance are its mass, unless all are on
 * shell; one that picks a channel, if it has three products or more; those of its own phase space; and its products'.
 */
class DecayMapping {
  constructor(
    private readonly pieces: Pieces,
    private readonly hasMasses: boolean,
  ) {}

  dimensionsOf(children: Children): number {
    return children.reduce(
      (sum, child) => sum + (child ? this.ownDimensions(child) + this.dimensionsOf(child.children) : 0),
      0,
    );
  }

  /** For each final leg, its first variable, counted from that of the first. */
  offsetsOf(children: Children): number[] {
    return children.map((_, k) => this.dimensionsOf(children.slice(0, k)));
  }

  /** Each takes what room the others leave it. It returns the Jacobian, or 0 if they do not fit. */
  drawMasses(
    { final }: Process,
    children: Children,
    energy: number,
    variables: Float64Array,
    from: number,
    offsets: readonly number[],
    masses: Float64Array,
    at: number,
  ): number {
    let room = energy;
    for (let k = 0; k < final.length; k++) room -= masses[at + k] = children[k]?.masses[0] ?? final[k].mass.hi;
    let jacobian = room > 0 ? 1 : 0;
    for (let k = 0; k < final.length && jacobian > 0; k++) {
      const child = children[k];
      if (!child || child.reach === 0) continue;
      const low = child.masses[0];
      jacobian *= drawMass(
        child,
        low,
        Math.min(child.masses[1], low + room),
        variables[from + offsets[k]],
        masses,
        at + k,
      );
      room -= masses[at + k] - low;
    }
    return jacobian;
  }

  /** Decays one leg of a piece, or copies it to its place if it has no decay. */
  place(
    batch: Batch,
    piece: PiecePoints,
    among: readonly number[],
    leg: number,
    decay: Decay | undefined,
    firstLeg: number,
    firstVariable: number,
  ): void {
    const alive = among.filter((k) => batch.weights[piece.points[k]] > 0);
    if (decay)
      return alive.length > 0 ? this.decay(batch, piece, alive, leg, decay, firstLeg, firstVariable) : undefined;
    for (const k of alive) {
      const from = 4 * (piece.legs * k + leg);
      const to = 4 * (batch.legs * piece.points[k] + firstLeg);
      for (let axis = 0; axis < 4; axis++) batch.momenta[to + axis] = piece.momenta[from + axis];
    }
  }

  private ownDimensions({ children: { length } }: Decay): number {
    return Number(this.hasMasses) + Number(length > 2) + 3 * length - 4;
  }

  private decay(
    batch: Batch,
    outer: PiecePoints,
    among: readonly number[],
    leg: number,
    decay: Decay,
    firstLeg: number,
    firstVariable: number,
  ): void {
    const space = this.pieces.of(decay.terms[0].step, decay).phaseSpace();
    const { channels } = space;
    const picker = firstVariable + Number(this.hasMasses);
    const byChannel = new Map<number, number[]>();
    if (channels.length === 1 || decay.children.length === 2) byChannel.set(0, [...among]);
    else {
      for (const k of among) {
        const x = batch.variables[batch.dimensions * outer.points[k] + picker];
        append(byChannel, Math.min(Math.floor(x * channels.length), channels.length - 1), k);
      }
    }
    const firstInner = firstVariable + this.ownDimensions(decay);
    const [offsets, spans] = [this.offsetsOf(decay.children), spansOf(decay.children)];
    for (const [channel, own] of byChannel) {
      const piece = this.products(batch, outer, own, leg, decay, space, channel, firstInner, offsets);
      const all = own.map((_, k) => k);
      for (let k = 0, at = firstLeg; k < spans.length; at += spans[k++])
        this.place(batch, piece, all, k + 1, decay.children[k], at, firstInner + offsets[k]);
    }
  }

  /** The momenta of one decay, in the frame of the batch. */
  private products(
    { variables, dimensions, weights }: Batch,
    outer: PiecePoints,
    among: readonly number[],
    leg: number,
    { children, terms, reach }: Decay,
    space: PhaseSpace,
    channel: number,
    firstInner: number,
    offsets: readonly number[],
  ): PiecePoints {
    const [count, legs, size] = [among.length, children.length + 1, space.dimensions];
    const points = among.map((k) => outer.points[k]);
    const [own, energies, masses, jacobians] = [size, 1, legs, 1].map((numbers) => arena.take(numbers * count));
    const [atRest, momenta] = [arena.take(4 * legs * count), arena.take(4 * legs * count)];
    for (let k = 0; k < count; k++) {
      const from = dimensions * points[k] + firstInner;
      for (let d = 0; d < size; d++) own[size * k + d] = variables[from - size + d];
      energies[k] = masses[legs * k] = outer.masses[outer.legs * among[k] + leg];
      weights[points[k]] *= this.drawMasses(
        terms[0].members[0],
        children,
        energies[k],
        variables,
        from,
        offsets,
        masses,
        legs * k + 1,
      );
      if (weights[points[k]] === 0) energies[k] = 0;
    }
    space.channels[channel].generate(own, count, atRest, jacobians, reach > 0 ? energies : undefined, masses);
    if (children.length > 2 && space.channels.length > 1)
      shareAmongChannels(space, channel, atRest, count, legs, jacobians);
    for (let k = 0; k < count; k++) {
      weights[points[k]] = jacobians[k] > 0 ? weights[points[k]] * jacobians[k] : 0;
      if (weights[points[k]] === 0) continue;
      const parent = 4 * (outer.legs * among[k] + leg);
      fromRestFrame(
        outer.momenta,
        parent,
        energies[k],
        atRest,
        4 * (legs * k + 1),
        legs - 1,
        momenta,
        4 * (legs * k + 1),
      );
    }
    return { points, legs, momenta, masses };
  }
}

/** A variable picks the channels of a decay evenly, so that the channels of several decays do not multiply. */
function shareAmongChannels(
  space: PhaseSpace,
  channel: number,
  momenta: Momenta,
  count: number,
  legs: number,
  jacobians: Float64Array,
): void {
  if (!shares.has(space)) shares.set(space, channelShares(space));
  shares.get(space)!(channel, momenta, count, legs, jacobians);
  for (let k = 0; k < count; k++) jacobians[k] *= space.channels.length;
}

export interface ChainSpace {
  readonly process: Process;
  /** The least and the most √ŝ. */
  readonly energies: readonly [number, number];
  /** Nothing for 2 → 1 off shell, where the resonance is the collision. */
  readonly production?: PhaseSpace;
  /** All of one shape. */
  readonly combinations: readonly Children[];
  readonly probabilities: readonly number[];
  combinationAt(variable: number): number;
}

/** dΦ dm²/2π = 1 for one final particle whose mass is √ŝ. */
function wholeCollision({ initial }: Process, fixedEnergy: number): PhaseSpace {
  const [first, second] = initial.map(({ mass }) => mass.hi);
  const generate: Channel['generate'] = (_, count, momenta, weights, energies) => {
    for (let i = 0; i < count; i++) {
      const energy = energies?.[i] ?? fixedEnergy;
      const p = Math.sqrt((energy ** 2 - (first + second) ** 2) * (energy ** 2 - (first - second) ** 2)) / (2 * energy);
      momenta.set([Math.hypot(p, first), 0, 0, p, Math.hypot(p, second), 0, 0, -p, energy, 0, 0, 0], 12 * i);
      weights[i] = p > 0 ? 1 : 0;
    }
  };
  return { dimensions: 0, channels: [{ generate }] };
}

/**
 * Its variables are one that picks the combination, if there are several; those of the decays; and those of the
 * production, whose channels are its own.
 */
export function chainPhaseSpace(chain: ChainSpace, pieces: Pieces, hasMasses: boolean): PhaseSpace {
  const { process, combinations, probabilities } = chain;
  const production = chain.production ?? wholeCollision(process, chain.energies[1]);
  const mapping = new DecayMapping(pieces, hasMasses);
  const [shape] = combinations;
  const [first, beams] = [Number(combinations.length > 1), process.initial.length];
  const leading = first + mapping.dimensionsOf(shape);
  const dimensions = leading + production.dimensions;
  const spans = [...process.initial.map(() => 1), ...spansOf(shape)];
  const legs = spans.reduce((sum, span) => sum + span);
  const offsets = mapping.offsetsOf(shape);

  const channelOf = (channel: Channel): Channel => ({
    generate(variables, count, momenta, weights, given) {
      arena.clear();
      const size = production.dimensions;
      const [own, energies, masses, jacobians] = [size, 1, spans.length, 1].map((numbers) =>
        arena.take(numbers * count),
      );
      const points = Array.from({ length: count }, (_, point) => point);
      const chosen = points.map((point) => chain.combinationAt(variables[dimensions * point]));
      for (let i = 0; i < count; i++) {
        const [children, at] = [combinations[chosen[i]], spans.length * i + beams];
        energies[i] = given ? given[i] : chain.energies[1];
        for (let d = 0; d < size; d++) own[size * i + d] = variables[dimensions * i + leading + d];
        if (process.final.length > 1)
          weights[i] = mapping.drawMasses(
            process,
            children,
            energies[i],
            variables,
            dimensions * i + first,
            offsets,
            masses,
            at,
          );
        else {
          const [low, high] = children[0]!.masses;
          masses[at] = chain.production ? low : energies[i];
          weights[i] = energies[i] > 0 && masses[at] >= low && masses[at] <= high ? 1 : 0;
        }
        if (weights[i] === 0) energies[i] = 0;
      }
      const piece = { points, legs: spans.length, momenta: arena.take(4 * spans.length * count), masses };
      channel.generate(own, count, piece.momenta, jacobians, given && energies, masses);
      for (let i = 0; i < count; i++)
        weights[i] = jacobians[i] > 0 ? (weights[i] * jacobians[i]) / probabilities[chosen[i]] : 0;

      const batch = { variables, dimensions, momenta, legs, weights };
      for (let leg = 0, at = 0; leg < spans.length; at += spans[leg++]) {
        const byDecay = new Map<Decay | undefined, number[]>();
        if (!shape[leg - beams] || combinations.length === 1) byDecay.set(shape[leg - beams], points);
        else for (const point of points) append(byDecay, combinations[chosen[point]][leg - beams], point);
        for (const [decay, among] of byDecay)
          mapping.place(batch, piece, among, leg, decay, at, first + offsets[leg - beams]);
      }
    },
  });

  const ofProduction = (momenta: Momenta, count: number, stride: number): Momenta => {
    ofReaders.clear();
    return sumLegs({ momenta, count, legs: stride, first: 0 }, spans, false, ofReaders.take(4 * spans.length * count));
  };
  const partition = (strengths: readonly number[]): Partition => {
    const inner = production.partition!(strengths);
    return (momenta, count, channels, own, total) =>
      inner(ofProduction(momenta, count, legs), count, channels, own, total);
  };
  const inverse = (): Inverse => {
    const inner = production.inverse!(0);
    return {
      ...inner,
      common: leading + inner.common,
      locator(coordinates) {
        const locate = inner.locator(coordinates);
        return (momenta, count, stride, positions, densities) =>
          locate(ofProduction(momenta, count, stride), count, spans.length, positions, densities);
      },
    };
  };
  const idle = Math.min(1, production.dimensions - (production.wildDimensions ?? production.dimensions));
  return {
    dimensions,
    wildDimensions: dimensions - idle,
    channels: production.channels.map(channelOf),
    ...(production.partition && { partition }),
    ...(production.inverse && { inverse }),
  };
}
