import { InputError } from '@grace-susy/core';

/** A line of one of the model's files. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

/** What is wrong with a formula, raised where its place is not known. `at` adds that. */
export class Fault extends Error {}

export const describePlace = ({ file, line }: Place): string => `${file}, line ${line}`;

export const faultAt = (place: Place, cause: string): InputError =>
  new InputError(`${describePlace(place)}: ${cause}${cause.endsWith('?') ? '' : '.'}`, ['ufo']);

/** @param subject What the work is about, such as `the coupling GC_1`. */
export function at<Result>(place: Place, subject: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Fault ? faultAt(place, `in ${subject}, ${error.message}`) : error;
  }
}

/** A piece of a file, fit for a message. */
export const quoted = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
