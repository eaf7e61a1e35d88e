import type { Complex } from 'complex.js';
import type { ColourFactor, Particle } from '../../contracts/index.js';
import { type ColourTensor, contract, factorTensor, identity, overlap } from './colour.js';

/** The index of a current that is still to meet a vertex. */
const OPEN = 'open';

/** The colour tensors of one process, by number, so that equal ones are made and stored once. */
export class ColourAlgebra {
  private readonly tensors: ColourTensor[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly joined = new Map<string, number>();
  private readonly overlaps = new Map<string, Complex>();

  external(leg: number, particle: Particle): number {
    return this.store(identity(Math.abs(particle.colour), [`external ${leg}`, OPEN]));
  }

  /** A vertex's colour factors with a tensor on each leg; leg 0 stays open where it has none. */
  join(factors: readonly ColourFactor[], legs: readonly (number | undefined)[]): number {
    const key = JSON.stringify([factors, legs]);
    if (!this.joined.has(key)) {
      const name = (index: number): string => (index === 0 && legs[0] === undefined ? OPEN : `vertex ${index}`);
      const parts = legs.flatMap((number, leg) => {
        if (number === undefined) return [];
        const { indices, entries } = this.tensors[number];
        return [{ indices: indices.map((index) => (index === OPEN ? name(leg) : index)), entries }];
      });
      const vertex = factors.map(({ kind, indices }) => factorTensor(kind, indices.map(name)));
      this.joined.set(key, this.store([...vertex, ...parts].reduce(contract, identity(1, []))));
    }
    return this.joined.get(key)!;
  }

  overlap(a: number, b: number): Complex {
    const key = `${a} ${b}`;
    if (!this.overlaps.has(key)) this.overlaps.set(key, overlap(this.tensors[a], this.tensors[b]));
    return this.overlaps.get(key)!;
  }

  private store(tensor: ColourTensor): number {
    const entries = tensor.entries.map(({ at, value }) => `${at} ${value.re} ${value.im}`);
    const key = `${tensor.indices};${entries.sort()}`;
    if (!this.numbers.has(key)) this.numbers.set(key, this.tensors.push(tensor) - 1);
    return this.numbers.get(key)!;
  }
}
