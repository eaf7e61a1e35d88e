import { InputError, quadComplex, type SlhaFile, type SlhaNumbers } from '@grace-susy/core';
import { FLAVOURS } from '../spectrum/flavours.js';
import type { Inputs } from '../spectrum/inputs.js';
import { polar, type Polar } from '../spectrum/phases.js';

/** Carries what SLHA has no place for. */
export const PRIVATE_BLOCK = 'GRACESUSY';

export const isOurs = ({ blocks }: SlhaFile): boolean => blocks.some(({ name }) => name === PRIVATE_BLOCK);

/** The codes that the rows of a 6 × 6 mixing matrix belong to. */
export const rowCodes = (family: keyof typeof FLAVOURS): number[] =>
  [0, 1].flatMap((state) => FLAVOURS[family].map(({ codes }) => codes[state]));

/** Above this scale in GeV, input parameters are boundary conditions for running and say little of the spectrum. */
const HIGH_SCALE = 1e6;

/** The geometric mean of the stop masses, wherever a mass-ordered file has them. */
function stopScale(file: SlhaFile): number {
  const mixing = file.block('USQMIX');
  const stopShare = (row: number): number => (mixing?.get(row + 1, 3) ?? 0) ** 2 + (mixing?.get(row + 1, 6) ?? 0) ** 2;
  const rows = [2, 5, 0, 1, 3, 4].sort((a, b) => stopShare(b) - stopShare(a)).slice(0, 2);
  const [first, second] = rows.map((row) => file.block('MASS')?.get(rowCodes('up')[row]) ?? 0);
  return Math.sqrt(Math.abs(first * second)) || 1000;
}

/** A spectrum file at the scale of its stops, with the card's values that go over it. */
export class Source {
  readonly scale: number;
  /** An imaginary part above this share of the real one is a phase, and not noise or a trace of the CKM phase. */
  readonly phaseTolerance: number;
  /** The file's code for each state, by the state's name. A state that is not here has its own code. */
  readonly codes = new Map<string, number>();
  /** The sfermion entries and blocks that are missing, and were derived from the others. */
  readonly derived: string[] = [];

  constructor(
    readonly file: SlhaFile,
    readonly inputs: Inputs,
  ) {
    this.scale = stopScale(file);
    this.phaseTolerance = isOurs(file) ? 1e-14 : 1e-4;
  }

  block(name: string): SlhaNumbers | undefined {
    return this.file.block(name, this.scale);
  }

  /** Whether the block is there and has an entry. */
  has(name: string): boolean {
    return Boolean(this.block(name)?.entries.length);
  }

  get(name: string, ...indices: number[]): number | undefined {
    const value = this.block(name)?.get(...indices);
    if (Math.abs(value ?? 0) < 1e30) return value;
    throw this.refusal(`${name} ${indices.join(' ')} is ${value}, beyond the limit of 1e30.`);
  }

  /** An entry with its imaginary part, which block IM… has. */
  complex(name: string, ...indices: number[]): Polar | undefined {
    const [re, im = 0] = [name, `IM${name}`].map((block) => this.get(block, ...indices));
    const isPhase = Math.abs(im) > this.phaseTolerance * Math.max(Math.abs(re ?? 0), 1);
    return re === undefined && !isPhase ? undefined : polar(quadComplex({ re: re ?? 0, im: isPhase ? im : 0 }));
  }

  /** An entry of EXTPAR or another input block, unless the inputs are given at a high scale. */
  weakScaleInput(name: string, ...indices: number[]): number | undefined {
    const inputScale = this.get('EXTPAR', 0);
    const isWeakScale = inputScale === undefined ? !this.get('MODSEL', 1) : inputScale < HIGH_SCALE;
    return isWeakScale ? this.get(name, ...indices) : undefined;
  }

  refusal(text: string): InputError {
    return new InputError(`${this.file.name}: ${text}`, ['slha']);
  }

  /** The refusal for something that is needed, with what it could have been derived from. */
  lacks(what: string, alternative: string): InputError {
    return this.refusal(`${what} is missing, and cannot be derived without ${alternative}. Is the file truncated?`);
  }

  note(text: string): void {
    this.inputs.note(`${this.file.name}: ${text}`);
  }

  warn(text: string): void {
    this.inputs.warn(`${this.file.name}: ${text}`);
  }
}
