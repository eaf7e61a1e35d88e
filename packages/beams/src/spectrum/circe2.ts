// The format of CIRCE2 (T. Ohl): lines of labels, each followed by its numbers.
import { InputError, parseNumber, readText } from '@grace-susy/core';
import { FileCache } from '../file-cache.js';

/** The joint density of x₁ and x₂ for one pair of particles. */
export interface SpectrumChannel {
  readonly particles: readonly number[];
  readonly isPolarised: boolean;
  /** Why it cannot be used, if it cannot. */
  readonly unsupported?: string;
  /** Of the bins in x₁ and in x₂. */
  readonly edges: readonly (readonly number[])[];
  /** The probability of each cell, x₁ running fastest. */
  readonly weights: readonly number[];
}

export interface Design {
  readonly name: string;
  /** In GeV. */
  readonly sqrtS: number;
  readonly channels: readonly SpectrumChannel[];
}

const [START, END] = [/^CIRCE2 FORMAT#1\b/i, /^ECRIC2\b/i];
/** Real files miss 1 by some tenths of a per cent. */
const NORM_TOLERANCE = 0.05;

class Reader {
  private at = -1;
  private readonly lines: readonly string[];

  constructor(private readonly path: string) {
    this.lines = readText(path).trimEnd().split('\n');
  }

  fault(problem: string): InputError {
    return new InputError(`The spectrum ${this.path}, line ${Math.min(this.at + 1, this.lines.length)}: ${problem}.`);
  }

  /** The next line that is neither empty nor a comment. */
  next(): string | undefined {
    while (++this.at < this.lines.length) {
      const line = this.lines[this.at].trim();
      if (line !== '' && line[0] !== '!') return line;
    }
    return undefined;
  }

  line(what: string): string {
    const line = this.next();
    if (line === undefined) throw this.fault(`the file is truncated, and ends in place of ${what}`);
    return line;
  }

  /** The line after a label. */
  labelled(what: string): string {
    this.label(what);
    return this.line(what);
  }

  label(what: string): void {
    if (!/^[#a-z]/i.test(this.line(what))) throw this.fault(`the label of ${what} should stand here`);
  }

  numbers(line: string, count: number, what: string): number[] {
    const words = line.split(/[\s,]+/);
    const numbers = Array.from({ length: count }, (_, i) => parseNumber(words[i] ?? '') ?? NaN);
    if (!numbers.some(Number.isNaN)) return numbers;
    throw this.fault(`the file is truncated or damaged: "${line.slice(0, 40)}" stands in place of ${what}`);
  }
}

function readAxis(reader: Reader, bins: number, name: string): { edges: number[]; isMapped: boolean } {
  reader.label(`the edges in ${name}`);
  const edges: number[] = [];
  let isMapped = false;
  while (edges.length <= bins) {
    const what = `edge ${edges.length + 1} of ${bins + 1} in ${name}`;
    const [edge, map] = reader.numbers(reader.line(what), 2, what);
    if (edge < (edges.at(-1) ?? 0)) throw reader.fault(`the edges in ${name} must rise from 0 or more`);
    edges.push(edge);
    isMapped ||= map !== 0;
  }
  return { edges, isMapped };
}

function readWeights(reader: Reader, cells: number): number[] {
  reader.label('the weights');
  const weights: number[] = [];
  while (weights.length < cells) {
    const what = `weight ${weights.length + 1} of ${cells}`;
    const [weight] = reader.numbers(reader.line(what), 1, what);
    if (weight < 0) throw reader.fault('a weight is negative');
    weights.push(weight);
  }
  const sum = weights.reduce((total, weight) => total + weight);
  if (Math.abs(sum - 1) > NORM_TOLERANCE) {
    throw reader.fault(
      `the file is truncated or damaged: the weights up to here add up to ${sum.toPrecision(4)}, not 1`,
    );
  }
  return weights.map((weight) => weight / sum);
}

function readChannel(reader: Reader): SpectrumChannel {
  const [pdg1, polarisation1, pdg2, polarisation2] = reader.numbers(reader.labelled('a channel'), 5, 'a channel');
  const shape = reader.labelled('the numbers of bins');
  const bins = reader.numbers(shape, 2, 'the numbers of bins');
  if (!bins.every((count) => Number.isInteger(count) && count > 0))
    throw reader.fault('the numbers of bins must be whole and positive');
  const axes = bins.map((count, side) => readAxis(reader, count, `x${side + 1}`));
  const [isTriangle, isMapped] = [/\s\.?T\S*$/i.test(shape), axes.some((axis) => axis.isMapped)];
  return {
    particles: [pdg1, pdg2],
    isPolarised: polarisation1 !== 0 || polarisation2 !== 0,
    unsupported: isTriangle
      ? 'is stored as a triangle'
      : isMapped
        ? 'has bins with a power or resonance map'
        : undefined,
    edges: axes.map(({ edges }) => edges),
    weights: readWeights(reader, bins[0] * bins[1]),
  };
}

function readDesign(reader: Reader): Design {
  const [, quoted, bare, energy = ''] = /^(?:['"](.*)['"]|(\S+))[\s,]+(.*)/.exec(reader.labelled('the design')) ?? [];
  const [sqrtS] = reader.numbers(energy, 1, 'the energy of the design');
  const [count] = reader.numbers(reader.labelled('the number of channels'), 1, 'the number of channels');
  const channels: SpectrumChannel[] = [];
  while (channels.length < count) channels.push(readChannel(reader));
  if (!END.test(reader.line('the closing ECRIC2'))) throw reader.fault('the closing ECRIC2 should stand here');
  return { name: quoted ?? bare, sqrtS, channels };
}

function parse(path: string): Design[] {
  const reader = new Reader(path);
  const designs: Design[] = [];
  for (let line = reader.next(); line !== undefined || designs.length === 0; line = reader.next()) {
    if (!START.test(line ?? '')) throw reader.fault('this is no CIRCE2 spectrum, which starts with "CIRCE2 FORMAT#1"');
    designs.push(readDesign(reader));
  }
  return designs;
}

const files = new FileCache<Design[]>();

/** The colliders that a file describes. */
export const readSpectra = (path: string): readonly Design[] => files.get(path, [path], () => parse(path));
