/** A fault that the user can fix. The command prints its message alone, with no stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** @param place The keys that lead to the cause in the card, such as `['process', 'final', 1]`. */
  constructor(
    message: string,
    readonly place?: readonly (string | number)[],
  ) {
    super(message);
  }
}

/** The rate is zero at this point: the process is below threshold, has no graphs, or its cuts leave nothing. */
export class ClosedError extends InputError {}
