import { InputError, parseNumber } from '@grace-susy/core';
import type { Grid, Subgrid } from '../densities/grid.js';
import { Metadata } from './metadata.js';

const GLUON = 21;
const SEPARATOR = '---';
/** Edges that were printed with other digits still count as one. */
const EDGE_TOLERANCE = 1e-5;

/** The lines of a grid file that hold something, one after the other. */
class Lines {
  private at = -1;

  constructor(
    private readonly lines: readonly string[],
    private readonly file: string,
  ) {}

  fault(problem: string): InputError {
    const line = Math.min(this.at + 1, this.lines.length);
    return new InputError(`${this.file}, line ${line}: ${problem}. Download the set again.`);
  }

  next(): string | undefined {
    while (++this.at < this.lines.length) {
      const line = this.lines[this.at].trim();
      if (line !== '' && line[0] !== '#') return line;
    }
    return undefined;
  }

  numbers(what: string, line = this.next()): number[] {
    if (line === undefined) throw this.fault(`the file is truncated, and ends in place of ${what}`);
    if (line === SEPARATOR) throw this.fault(`the block ends in place of ${what}`);
    return line.split(/\s+/).map((word) => {
      const value = Number.isFinite(+word) ? +word : parseNumber(word);
      if (value === undefined) throw this.fault(`"${word.slice(0, 40)}" is not a number`);
      return value;
    });
  }

  knots(name: string, line?: string): number[] {
    const knots = this.numbers(`the knots in ${name}`, line);
    if (knots.length > 1 && knots.every((knot, i) => knot > (knots[i - 1] ?? 0))) return knots;
    throw this.fault(`the knots in ${name} must be at least two, positive and rising`);
  }
}

/** @param flavours Those of the first block, which this fills. Later blocks may have them in another order. */
function readSubgrid(lines: Lines, first: string, flavours: number[], below?: Subgrid): Subgrid {
  const xs = lines.knots('x', first);
  if (xs.at(-1)! > 1 + EDGE_TOLERANCE) throw lines.fault('a knot in x is above 1');
  const scales = lines.knots('Q');
  if (below && Math.abs(scales[0] / below.scales.at(-1)! - 1) > EDGE_TOLERANCE) {
    throw lines.fault(`this block starts at Q = ${scales[0]} GeV, but the last ends at ${below.scales.at(-1)} GeV`);
  }
  const codes = lines.numbers('the PDG codes').map((code) => code || GLUON);
  if (!below) flavours.push(...new Set(codes.filter(Number.isInteger)));
  if (codes.length !== flavours.length || !flavours.every((code) => codes.includes(code))) {
    throw lines.fault('the PDG codes must be distinct whole numbers, and the same in every block');
  }
  const columns = codes.map((code) => flavours.indexOf(code));
  const rows = xs.length * scales.length;
  const values = new Float64Array(rows * codes.length);
  for (let row = 0; row < rows; row++) {
    const numbers = lines.numbers(`row ${row + 1} of ${rows}`);
    if (numbers.length !== codes.length) {
      throw lines.fault(`this row is truncated or damaged: it has ${numbers.length} numbers, not ${codes.length}`);
    }
    for (let i = 0; i < numbers.length; i++) values[row * codes.length + columns[i]] = numbers[i];
  }
  const end = lines.next();
  if (end === undefined) throw lines.fault(`the file is truncated: it has no closing "${SEPARATOR}"`);
  if (end !== SEPARATOR) throw lines.fault(`the block should end after its ${rows} rows`);
  return { xs, scales, values };
}

/** A member's file in the format lhagrid1: a header, and a block for each subgrid. */
export function parseMember(text: string, file: string, info: Metadata): { grid: Grid; metadata: Metadata } {
  const all = text.trimEnd().split('\n');
  const lines = new Lines(all, file);
  for (let line = lines.next(); line !== SEPARATOR; line = lines.next()) {
    if (line === undefined) throw lines.fault(`the file is truncated or is no grid: it has no line "${SEPARATOR}"`);
  }
  const header = all.slice(
    0,
    all.findIndex((line) => line.trim() === SEPARATOR),
  );
  const metadata = new Metadata(header.join('\n'), file, info);
  const format = metadata.text('Format') ?? 'lhagrid1';
  if (format !== 'lhagrid1') throw metadata.fault('Format', `is ${format}, and only lhagrid1 can be read`);

  const flavours: number[] = [];
  const subgrids: Subgrid[] = [];
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    subgrids.push(readSubgrid(lines, line, flavours, subgrids.at(-1)));
  }
  if (subgrids.length === 0) throw lines.fault('the file is truncated, and ends after its header');
  return { grid: { flavours, subgrids }, metadata };
}
