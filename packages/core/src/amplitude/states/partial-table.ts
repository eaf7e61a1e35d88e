import type { Reference } from '../routine/link.js';
import type { Wavefunction } from '../routine/wavefunction.js';

/** Complex numbers in rows of equal length: re and im, entry after entry. */
export type Rows = Float64Array;

/** The outputs of a routine, each of which is there once. */
export class Outputs {
  readonly references: Reference[] = [];
  private readonly positions = new Map<Reference, number>();

  positionOf(reference: Reference): number {
    if (!this.positions.has(reference)) this.positions.set(reference, this.references.push(reference) - 1);
    return this.positions.get(reference)!;
  }
}

/** Where a routine puts some partial amplitudes, which are given by part and colour. */
export class PartialTable {
  readonly colours: number;
  /** By choice of spins: [part, place in a row, position among the outputs], one triple after another. */
  private readonly entries = new Map<number, number[]>();

  constructor(partials: readonly (readonly Wavefunction[])[], outputs: Outputs) {
    this.colours = partials[0]?.length ?? 0;
    partials.forEach((ofPart, part) =>
      ofPart.forEach(({ block, values }, colour) => {
        for (const [choice, first] of values) {
          if (!this.entries.has(choice)) this.entries.set(choice, []);
          for (let k = 0; k < block.size; k++)
            this.entries.get(choice)!.push(part, 2 * colour + k, outputs.positionOf(first + k));
        }
      }),
    );
  }

  /** Writes a row of colours for each choice, with the parts added, each times its factor. */
  read(values: Float64Array, choices: readonly number[], factors: Float64Array, rows: Rows): void {
    const length = 2 * this.colours;
    rows.fill(0, 0, choices.length * length);
    for (let row = 0; row < choices.length; row++) {
      const entries = this.entries.get(choices[row]) ?? [];
      for (let at = 0; at < entries.length; at += 3)
        rows[row * length + entries[at + 1]] += factors[entries[at]] * values[entries[at + 2]];
    }
  }
}
