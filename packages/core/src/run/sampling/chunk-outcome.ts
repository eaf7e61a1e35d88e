import { InputError } from '../../support/errors/index.js';

/** The result or the error of a chunk, as plain JSON, since an error loses its class between threads. */
export type ChunkOutcome<Result = unknown> =
  | { readonly result: Result }
  | { readonly refusal: string; readonly place?: InputError['place'] }
  | { readonly fault: string; readonly stack?: string };

export function outcomeOf<Result>(perform: () => Result): ChunkOutcome<Result> {
  try {
    return { result: perform() };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message, place: error.place };
    return error instanceof Error ? { fault: error.message, stack: error.stack } : { fault: String(error) };
  }
}

/** The chunk's result; or its error, thrown on this thread. */
export function resultOf<Result>(outcome: ChunkOutcome<Result>): Result {
  if ('refusal' in outcome) throw new InputError(outcome.refusal, outcome.place);
  if ('fault' in outcome) throw Object.assign(new Error(outcome.fault), { stack: outcome.stack });
  return outcome.result;
}
