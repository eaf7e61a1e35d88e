import type { Flag } from '../../cards/flags.js';
import type { Invocation } from '../../execution/invocation.js';
import type { Outcome } from '../../terminal/output.js';

export type { Flag, Invocation, Outcome };

/** The default export of a file in `commands/`, which gives the command its name. It runs once a card. */
export interface Command {
  readonly description: string;
  /** `CARD...`, `CARD`, `[CARD...]`, or the syntax of other words, such as `<kind> <name>`. */
  readonly takes: string;
  readonly flags?: readonly Flag[];
  /** Whether it works without parton densities. */
  readonly needsNoBeams?: boolean;
  /** Whether it takes MadGraph5's `scan:` as the card's `scan`. Otherwise it runs once a point. */
  readonly keepsScans?: boolean;
  run(invocation: Invocation): Outcome | Promise<Outcome>;
}
