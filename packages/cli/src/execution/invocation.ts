import type { Card, Registry } from '@grace-susy/core';
import type { Progress } from '../terminal/progress-bar.js';

/** What every command is given. */
export interface Invocation {
  /** The command's own flags, by their camel-case names. */
  readonly flags: Readonly<Record<string, string | boolean | undefined>>;
  readonly registry: Registry;
  /** The absolute path of the folder for this card's files. It need not exist yet. */
  readonly out: string;
  readonly threads: number;
  /** A bar on a terminal, and nothing elsewhere. */
  readonly progress: Progress;
  /** The card with the flags laid over it; the flags alone where no card was named. */
  readonly card: Card;
  /** The words after the command's name, for a command that takes no cards. */
  readonly words: readonly string[];
}
