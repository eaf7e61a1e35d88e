import { compileHelicityAmplitudes } from '../../amplitude/index.js';
import type { GraphSet } from '../../contracts/graphs.js';
import type { Helicity } from '../../contracts/particle.js';
import type { Momenta } from '../../contracts/process.js';
import { externalParticles } from '../../process/legs.js';

type Options = NonNullable<Parameters<typeof compileHelicityAmplitudes>[1]>;

export interface PieceLegs {
  /** Whether the initial leg is the product of an earlier piece. */
  readonly hasParent: boolean;
  /** The final legs that may decay further. */
  readonly open: readonly number[];
  /** Whether the helicities of the other legs are wanted, or only their sum. */
  readonly withHelicities: boolean;
}

/**
 * The amplitudes of one piece of a cascade, a production or a decay, as a tensor [block][parent's state][open legs'
 * states]. A block is one choice of the other legs' spins and of an orthonormal colour, so blocks do not interfere.
 */
export class PieceAmplitude {
  /** The numbers of states of the open legs, and of the parent: 1 without one. */
  readonly dimensions: readonly number[];
  readonly parentStates: number;
  readonly openStates: number;
  readonly blocks: number;
  /** The number of complex entries of a tensor. */
  readonly size: number;
  /** How many numbers `evaluate` writes for a point. */
  readonly stride: number;
  readonly compiled: ReturnType<typeof compileHelicityAmplitudes>;
  private readonly helicities: (Helicity | undefined)[][] = [];
  private readonly offsets: Int32Array;
  private readonly scales: Float64Array;

  constructor(graphs: GraphSet, options: Options, { hasParent, open, withHelicities }: PieceLegs) {
    const linked = hasParent ? [0, ...open] : open;
    this.compiled = compileHelicityAmplitudes(graphs, { ...options, resolved: withHelicities ? undefined : linked });
    const { states, choices, colours, factor, powers } = this.compiled;
    const particles = externalParticles(graphs.process);
    // A polarised leg has only some of the states that its decay has.
    const sizeOf = (leg: number): number =>
      'component' in states[leg][0] ? states[leg].length : particles[leg].helicities.length;
    const indexOf = (leg: number, position: number): number => {
      const state = states[leg][position];
      return 'helicity' in state ? particles[leg].helicities.indexOf(state.helicity) : position;
    };
    this.dimensions = open.map(sizeOf);
    this.parentStates = hasParent ? sizeOf(0) : 1;
    this.openStates = this.dimensions.reduce((product, size) => product * size, 1);
    const length = this.parentStates * this.openStates;
    const groups = new Map<string, number>();
    this.offsets = Int32Array.from(choices, (choice) => {
      const key = choice.map((position, leg) => (linked.includes(leg) ? '' : position)).join();
      if (!groups.has(key)) {
        groups.set(key, groups.size);
        const own = choice.map((position, leg) => states[leg][position]);
        this.helicities.push(own.map((state) => ('helicity' in state ? state.helicity : undefined)));
      }
      const within = linked.reduce((index, leg) => index * sizeOf(leg) + indexOf(leg, choice[leg]), 0);
      return 2 * (groups.get(key)! * colours * length + within);
    });
    const weightOf = (position: number, leg: number): number =>
      hasParent && leg === 0 ? 1 : states[leg][position].weight;
    this.scales = Float64Array.from(choices, (choice) =>
      Math.sqrt(choice.reduce((product, position, leg) => product * weightOf(position, leg), factor)),
    );
    this.blocks = groups.size * colours;
    this.size = this.blocks * length;
    this.stride = 2 * choices.length * colours * powers.length;
  }

  evaluate(momenta: Momenta, count: number, values: Float64Array): void {
    if (this.stride > 0) this.compiled.evaluate(momenta, count, values);
  }

  /** By leg. Those of the parent and of the open legs mean nothing. */
  helicitiesOf(block: number): readonly (Helicity | undefined)[] {
    return this.helicities[Math.floor(block / this.compiled.colours)];
  }

  /** Adds one part of a point's values to a tensor, times a factor. */
  addPart(values: Float64Array, point: number, part: number, factor: number, tensor: Float64Array): void {
    const { offsets, scales } = this;
    const { colours } = this.compiled;
    const step = 2 * this.compiled.powers.length;
    const length = 2 * this.parentStates * this.openStates;
    for (let choice = 0, from = this.stride * point + 2 * part; choice < offsets.length; choice++) {
      const scale = factor * scales[choice];
      for (let colour = 0, to = offsets[choice]; colour < colours; colour++, from += step, to += length) {
        tensor[to] += scale * values[from];
        tensor[to + 1] += scale * values[from + 1];
      }
    }
  }

  /** The tensor of one point, with g_s this many times the model's. */
  tensorAt(momenta: Momenta, coupling = 1): Float64Array {
    const [values, tensor] = [new Float64Array(this.stride), new Float64Array(2 * this.size)];
    this.evaluate(momenta, 1, values);
    this.compiled.powers.forEach((power, part) => this.addPart(values, 0, part, coupling ** power, tensor));
    return tensor;
  }
}
