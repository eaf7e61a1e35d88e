import type { Card, ProcessCard } from './card.js';
import type { AmplitudeOptions, Widths } from './amplitude.js';
import type { GraphSet } from './graphs.js';
import type { Model, Remark } from './model.js';
import type { Process } from './process.js';

/** A card's process, with the graphs that the card selects in the gauge that it asks for. */
export interface Setup {
  readonly card: Card;
  readonly model: Model;
  readonly process: Process;
  readonly graphs: GraphSet;
  /** The line of the card that it comes from. */
  readonly line?: ProcessCard;
  /** All that have this amplitude, each with its initial legs in the order of the beams. */
  readonly subprocesses?: readonly Process[];
  /** Where the card selects graphs, their numbers among all graphs of its gauge. */
  readonly numbers?: readonly number[];
  readonly widths: Widths;
  /** Of the model, the selection of graphs and the widths asked for so far. */
  remarks(): Remark[];
  /** The widths, and the card's scheme for them: `s-channel` unless it names another. */
  readonly amplitudeOptions: Required<AmplitudeOptions>;
}
