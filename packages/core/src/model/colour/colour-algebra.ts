import type { Colour, Particle } from '../../contracts/particle.js';
import type { ColourFactor } from '../../contracts/vertex.js';
import { ColourBasis } from './basis.js';
import { flowOfLines, sinkWire, sourceWire } from './flow.js';
import {
  contract,
  contractKeepingJunctions,
  fierz,
  moveIndex,
  SINGLET,
  tensorOf,
  withoutTraces,
  type ColourTensor,
} from './tensor.js';
import { FIRST_VERTEX_INDEX, octetWires, vertexColour } from './vertex-colour.js';

/** The open index of a current, once it has left leg 0 of its vertex. */
const OPEN = FIRST_VERTEX_INDEX - 1;

/** The colour tensor of a current, in its external legs and its open index. Equal ones are one object. */
export interface CurrentColour {
  readonly id: number;
  readonly tensor: ColourTensor;
  /** Set for an external leg, which is its own open index. */
  readonly leg?: number;
}

/** Beyond this many results, the next amplitude starts afresh. */
const MOST_SHARED = 20_000;

const shared = new Map<boolean, ColourAlgebra>();

/** The amplitudes of a run have the same few colour structures, so they share their results. */
export function colourAlgebra(leadingColour: boolean): ColourAlgebra {
  const known = shared.get(leadingColour);
  if (known && known.size <= MOST_SHARED) return known;
  return shared.set(leadingColour, new ColourAlgebra(leadingColour)).get(leadingColour)!;
}

/** Joins the colours of currents at vertices, and remembers each result. */
export class ColourAlgebra {
  private readonly colours = new Map<string, CurrentColour>();
  private readonly products = new Map<string, CurrentColour>();
  private readonly bases = new Map<string, ColourBasis>();
  private readonly interned = new WeakMap<ColourTensor, CurrentColour>();
  private readonly contract: typeof contract;

  constructor(private readonly leadingColour: boolean) {
    this.contract = leadingColour ? contractKeepingJunctions : contract;
  }

  get size(): number {
    return this.products.size;
  }

  /** Of the span of some colours. */
  basis(spanning: readonly CurrentColour[]): ColourBasis {
    const distinct = [...new Set(spanning)];
    const key = String(distinct.map(({ id }) => id));
    if (!this.bases.has(key)) this.bases.set(key, new ColourBasis(distinct.map(({ tensor }) => tensor)));
    return this.bases.get(key)!;
  }

  external(leg: number, particle: Particle): CurrentColour {
    return this.colourOf(SINGLET, particle.colour === 1 ? undefined : leg);
  }

  intern(tensor: ColourTensor): CurrentColour {
    return this.interned.get(tensor) ?? this.interned.set(tensor, this.colourOf(tensor)).get(tensor)!;
  }

  private colourOf(tensor: ColourTensor, leg?: number): CurrentColour {
    // In one order, so that no rounding depends on which amplitude a thread built first.
    const flows = [...tensor].sort(([a], [b]) => (a < b ? -1 : 1));
    const key = `${leg} ${flows.map(([flow, { weight }]) => `${flow} ${weight.hi}`)}`;
    if (!this.colours.has(key)) this.colours.set(key, { id: this.colours.size, tensor: new Map(flows), leg });
    return this.colours.get(key)!;
  }

  /** The colour that leaves leg 0 of a vertex whose other legs take `parts`. */
  fuse(factors: readonly ColourFactor[], fields: readonly Particle[], parts: readonly CurrentColour[]): CurrentColour {
    const key = `${factors.map(({ kind, indices }) => kind + indices)} ${fields.map(({ colour }) => colour)} ${parts.map(({ id }) => id)}`;
    return this.remembered(key, () => {
      const vertex = moveIndex(
        vertexColour(factors, fields, this.leadingColour),
        FIRST_VERTEX_INDEX,
        2 * FIRST_VERTEX_INDEX,
      );
      const fused = parts.reduce(
        (tensor, part, k) => this.attach(tensor, FIRST_VERTEX_INDEX + k + 1, part, fields[k + 1].colour),
        vertex,
      );
      return moveIndex(fused, 2 * FIRST_VERTEX_INDEX, OPEN);
    });
  }

  /** The colour of the amplitude that a current, of the given representation, makes with the source of all other legs. */
  close(current: CurrentColour, colour: Colour, source: CurrentColour): CurrentColour {
    return this.remembered(`${current.id} ${colour} ${source.id}`, () =>
      this.attach(moveIndex(source.tensor, OPEN, FIRST_VERTEX_INDEX), FIRST_VERTEX_INDEX, current, colour),
    );
  }

  private remembered(key: string, make: () => ColourTensor): CurrentColour {
    if (!this.products.has(key)) this.products.set(key, this.intern(withoutTraces(this.contract(make(), SINGLET))));
    return this.products.get(key)!;
  }

  private attach(tensor: ColourTensor, index: number, part: CurrentColour, colour: Colour): ColourTensor {
    if (part.leg !== undefined) return moveIndex(tensor, index, part.leg);
    return this.contract(tensor, this.contract(part.tensor, this.propagator(index, colour)));
  }

  /** What carries a current's open index into the leg at `index`. */
  private propagator(index: number, colour: Colour): ColourTensor {
    if (colour === 1) return SINGLET;
    if (colour === 8) return fierz(octetWires(OPEN), octetWires(index), this.leadingColour);
    const [from, to] = colour > 0 ? [OPEN, index] : [index, OPEN];
    if (Math.abs(colour) === 3) return tensorOf([flowOfLines([sinkWire(from), sourceWire(to)]), 1]);
    return tensorOf([flowOfLines([sourceWire(from), sourceWire(to)], [sinkWire(from), sinkWire(to)]), 1]);
  }
}
