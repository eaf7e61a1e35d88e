import { colourMatrix } from '../../model/colour/basis.js';
import { colourRelations } from '../../model/colour/relations.js';
import { sectorsOf } from '../../model/colour/sectors.js';
import type { ColourTensor } from '../../model/colour/tensor.js';
import type { Process } from '../../contracts/process.js';
import { Quad } from '../../support/numeric/quad.js';
import { externalParticles } from '../../process/legs.js';
import { REAL } from '../kernels/blocks.js';
import { colourFormula, COPY, NOTHING } from '../kernels/formulas.js';
import { summand } from '../kernels/sum-kernel.js';
import type { Application, Assembler } from '../routine/assembler.js';
import type { Reference } from '../routine/link.js';
import { applyFormula, sumTerms, type Wavefunction } from '../routine/wavefunction.js';
import type { SquaredTerm } from './order-split.js';
import type { PartialAmplitudes } from './partial-amplitudes.js';

/** The colour matrix is applied in tiles, whose sums for each row stay in registers. */
const TILE_ROWS = 4;
const TILE_COLUMNS = 8;

/** A part of the matrix, which still lacks the amplitudes of these colour tensors. */
interface Tile {
  readonly rows: readonly number[];
  /** None for a triangle on the diagonal. */
  readonly columns: readonly number[];
  readonly tile: Application;
}

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, k) => items.slice(k * size, (k + 1) * size));
}

/** Σ |M|² over final and averaged over initial colours, for single choices of spins. */
export class ColourSum {
  /** The choices for which the amplitude does not vanish identically. */
  readonly choices: readonly number[];
  /** By part of the amplitude, those of the independent colour tensors. */
  readonly partials: readonly (readonly Wavefunction[])[];
  readonly tensors: readonly ColourTensor[];
  /** Σ a* b of the independent tensors, up to the diagonal. */
  readonly matrix: readonly (readonly Quad[])[];
  /** The squared scale of the amplitudes over the number of initial colours. */
  private readonly factor: Quad;
  private readonly tilings = new Map<string, Tile[]>();
  private readonly assembler: Assembler;
  /** Of the matrix, for each independent tensor. */
  private readonly blocks: readonly number[];

  /** @param mayCombine Whether `tensors` may be sums of those that the amplitudes have. */
  constructor(amplitudes: PartialAmplitudes, process: Process, mayCombine = false) {
    const { assembler, scale } = amplitudes;
    const octets = externalParticles(process).flatMap(({ colour }, leg) => (colour === 8 ? [leg] : []));
    const sectors = mayCombine ? sectorsOf(amplitudes.colours, octets) : undefined;
    const colours = sectors?.tensors ?? amplitudes.colours;
    const matrix = sectors?.matrix ?? colourMatrix(colours, octets);
    const partials = amplitudes.partials.map(
      (part) =>
        sectors?.combinations.map((combination) => {
          const terms = [...combination].map(([k, sign]) => ({ formula: COPY, inputs: [part[k]], coefficient: sign }));
          return sumTerms(assembler, 'scalar', terms, { scale });
        }) ?? part,
    );
    const relations = colourRelations(matrix);
    const independent = [...colours.keys()].filter((position) => !relations.has(position));
    this.assembler = assembler;
    this.tensors = independent.map((position) => colours[position]);
    this.blocks = independent.map((position) => sectors?.blocks[position] ?? 0);
    this.partials = partials.map((part) =>
      independent.map((position) => {
        const folded = [...relations].flatMap(([dependent, expansion]) =>
          expansion.has(position)
            ? [{ formula: COPY, inputs: [part[dependent]], coefficient: expansion.get(position) }]
            : [],
        );
        return sumTerms(assembler, 'scalar', [{ formula: COPY, inputs: [part[position]] }, ...folded], { scale });
      }),
    );
    this.factor = scale.mul(scale.conj()).re.div(initialColours(process));
    this.matrix = independent.map((i, row) => independent.slice(0, row + 1).map((j) => matrix[i][j]));
    this.choices = [...new Set(this.partials.flat().flatMap(({ values }) => [...values.keys()]))].sort((a, b) => a - b);
  }

  /** One term of |M|², summed over these choices, each with its weight. */
  sum({ pairs }: SquaredTerm, choices: readonly number[], weightOf: (choice: number) => number): Reference {
    const { assembler, partials } = this;
    const applications = choices.flatMap((choice) =>
      pairs.flatMap(([a, b]) =>
        this.tiling(a, b, choice, weightOf(choice)).map(({ rows, columns, tile }) => [
          {
            summand: tile.summand,
            operands: rows
              .map((row) => partials[a][row].values.get(choice)!)
              .concat(
                columns.map((column) => partials[b][column].values.get(choice)!),
                tile.operands,
              ),
          },
        ]),
      ),
    );
    return applications.length > 0
      ? assembler.sum(REAL, applications)
      : applyFormula(assembler, REAL, NOTHING).values.get(0)!;
  }

  /** For the product of the parts a and b. Of a square, only the upper triangle is needed. */
  private tiling(a: number, b: number, choice: number, weight: number): Tile[] {
    const [first, second] = [a, b].map((part) =>
      this.partials[part].flatMap(({ values }, position) => (values.has(choice) ? [position] : [])),
    );
    const key = `${a} ${b} ${weight} ${first} ${second}`;
    if (!this.tilings.has(key)) {
      const tiles = [...new Set(this.blocks)].flatMap((block) => {
        const [down, across] = [first, second].map((list) =>
          list.filter((position) => this.blocks[position] === block),
        );
        return chunks(down, TILE_ROWS).flatMap((rows, k) => {
          const lists =
            a === b ? [[], ...chunks(down.slice((k + 1) * TILE_ROWS), TILE_COLUMNS)] : chunks(across, TILE_COLUMNS);
          return lists.map((columns) => ({ rows, columns, tile: this.tile([a, b], rows, columns, weight) }));
        });
      });
      this.tilings.set(key, tiles);
    }
    return this.tilings.get(key)!;
  }

  /** A product of two different amplitudes stands for its conjugate too, and counts twice. */
  private tile([a, b]: number[], rows: readonly number[], columns: readonly number[], weight: number): Application {
    const [once, twice] = [weight, 2 * weight].map((times) => this.factor.mul(times));
    const entries = (columns.length > 0 ? columns : rows).flatMap((j) =>
      rows.map((i) =>
        a === b && i > j
          ? Quad.ZERO
          : this.matrix[Math.max(i, j)][Math.min(i, j)].mul(a === b && i === j ? once : twice),
      ),
    );
    const blocks = [...rows.map((i) => this.partials[a][i].block), ...columns.map((j) => this.partials[b][j].block)];
    return {
      summand: summand(colourFormula(rows.length, columns.length), blocks, 'unit'),
      operands: [this.assembler.constants(entries)],
    };
  }
}

export function initialColours({ initial }: Process): number {
  return initial.reduce((product, { colour }) => product * Math.abs(colour), 1);
}
