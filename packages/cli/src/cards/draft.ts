import { InputError, type Remark } from '@grace-susy/core';
import type { Place } from '@grace-susy/core/host';

/** A card as it was written, before its words are read as numbers and its keys are checked. */
export interface Draft {
  /** Empty where no card was named. */
  readonly file: string;
  /** For messages: the file, and which of its cards this is. */
  readonly label: string;
  /** For the output folder. */
  readonly name: string;
  readonly content: unknown;
  /** Of the reading of another program's cards. */
  readonly remarks?: readonly Remark[];
  /** Why it has no parton densities, for the commands that need them. */
  readonly lack?: InputError;
  /** The file and the line of a place, where the card is a translation. */
  whereIs?(place: Place): string | undefined;
  /** The line of a place, or of the nearest key above it that the file has. */
  lineOf(place: Place): Promise<number | undefined> | number | undefined;
}

/** What a parser makes of a file, for each card in it. */
export type Parsed = Pick<Draft, 'content' | 'lineOf'>;

export const errorAt = (file: string, line: number, cause: string): InputError =>
  new InputError(`${file}:${line}: ${cause}`);
