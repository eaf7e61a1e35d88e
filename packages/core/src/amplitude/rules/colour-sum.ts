import { colourMatrix } from '../../model/colour/basis.js';
import { colourRelations } from '../../model/colour/relations.js';
import type { Process } from '../../contracts/process.js';
import { Quad } from '../../support/numeric/quad.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';
import { externalParticles } from '../../process/legs.js';
import { REAL } from '../kernels/blocks.js';
import { colourFormula, COPY } from '../kernels/formulas.js';
import { summand } from '../kernels/sum-kernel.js';
import type { Application, Assembler } from '../routine/assembler.js';
import type { Reference } from '../routine/link.js';
import { sumTerms, type Wavefunction } from '../routine/wavefunction.js';
import type { PartialAmplitudes } from './partial-amplitudes.js';

/** The colour matrix is applied in tiles, whose sums for each row stay in registers. */
const TILE_ROWS = 4;
const TILE_COLUMNS = 8;

/** A part of the matrix, which still lacks the amplitudes at the positions `members`. */
interface Tile {
  readonly members: readonly number[];
  readonly tile: Application;
}

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, k) => items.slice(k * size, (k + 1) * size));
}

/** Σ |M|² over final and averaged over initial colours, for single choices of spins. */
export class ColourSum {
  /** The choices for which the amplitude does not vanish identically. */
  readonly choices: readonly number[];
  private readonly matrix: Quad[][];
  private readonly tilings = new Map<string, Tile[]>();
  private readonly assembler: Assembler;
  /** Those of the independent colour tensors. */
  private readonly partials: readonly Wavefunction[];

  constructor({ assembler, colours, partials }: PartialAmplitudes, process: Process) {
    const octets = externalParticles(process).flatMap(({ colour }, leg) => (colour === 8 ? [leg] : []));
    const matrix = colourMatrix(colours, octets);
    const relations = colourRelations(matrix);
    const independent = [...partials.keys()].filter((position) => !relations.has(position));
    const scale = partials[0]?.scale ?? QuadComplex.ONE;
    this.assembler = assembler;
    this.partials = independent.map((position) => {
      const folded = [...relations].flatMap(([dependent, expansion]) =>
        expansion.has(position)
          ? [{ formula: COPY, inputs: [partials[dependent]], coefficient: expansion.get(position) }]
          : [],
      );
      return sumTerms(assembler, 'scalar', [{ formula: COPY, inputs: [partials[position]] }, ...folded], { scale });
    });
    const initialColours = process.initial.reduce((product, { colour }) => product * Math.abs(colour), 1);
    const factor = scale.mul(scale.conj()).re.div(initialColours);
    this.matrix = independent.map((i, row) => independent.slice(0, row + 1).map((j) => matrix[i][j].mul(factor)));
    this.choices = [...new Set(this.partials.flatMap(({ values }) => [...values.keys()]))].sort((a, b) => a - b);
  }

  /** The sum over these choices, each with its weight. */
  sum(choices: readonly number[], weightOf: (choice: number) => number): Reference {
    const { assembler, partials } = this;
    const applications = choices.flatMap((choice) => {
      const present = [...partials.keys()].filter((position) => partials[position].values.has(choice));
      return this.tiling(present, weightOf(choice)).map(({ members, tile }) => ({
        summand: tile.summand,
        operands: members.map((position) => partials[position].values.get(choice)!).concat(tile.operands),
      }));
    });
    return assembler.sum(
      REAL,
      applications.map((tile) => [tile]),
    );
  }

  private tiling(present: readonly number[], weight: number): Tile[] {
    const key = `${weight} ${present}`;
    if (!this.tilings.has(key)) {
      const tiles = chunks(present, TILE_ROWS).flatMap((rows, k) =>
        [[], ...chunks(present.slice((k + 1) * TILE_ROWS), TILE_COLUMNS)].map((columns) =>
          this.tile(rows, columns, weight),
        ),
      );
      this.tilings.set(key, tiles);
    }
    return this.tilings.get(key)!;
  }

  /** Only the upper triangle is used, so entries off the diagonal count twice. */
  private tile(rows: readonly number[], columns: readonly number[], weight: number): Tile {
    const { assembler, partials } = this;
    const entries = (columns.length > 0 ? columns : rows).flatMap((j) =>
      rows.map((i) => (i > j ? Quad.ZERO : this.matrix[j][i].mul(i < j ? 2 * weight : weight))),
    );
    const members = [...rows, ...columns];
    const blocks = members.map((position) => partials[position].block);
    return {
      members,
      tile: {
        summand: summand(colourFormula(rows.length, columns.length), blocks, 'unit'),
        operands: [assembler.constants(entries)],
      },
    };
  }
}
