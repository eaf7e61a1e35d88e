/** A line of numbers: whole-number indices, then one value. */
export interface SlhaEntry {
  readonly indices: readonly number[];
  /** Text only where the line does not end in a number, as in SPINFO. */
  readonly value: number | string;
  readonly comment?: string;
}

export interface SlhaBlock {
  /** In capitals. */
  readonly name: string;
  /** Q in GeV, for running parameters. */
  readonly scale?: number;
  readonly comment?: string;
  readonly entries: readonly SlhaEntry[];
}

export interface SlhaChannel {
  readonly branchingRatio: number;
  /** PDG codes. */
  readonly products: readonly number[];
  readonly comment?: string;
}

export interface SlhaDecay {
  readonly pdg: number;
  /** In GeV. */
  readonly width: number;
  readonly comment?: string;
  readonly channels: readonly SlhaChannel[];
}

/** What a file of the SUSY Les Houches Accord holds, in its order. A block may occur at several scales. */
export interface SlhaContents {
  readonly blocks: readonly SlhaBlock[];
  readonly decays: readonly SlhaDecay[];
}

/** A file that was read. Names are in capitals. */
export interface SlhaFile extends SlhaContents {
  /** As messages name it. */
  readonly name: string;
  /** The PDG codes whose DECAY line asks for a computed width, as MadGraph5's `Auto` does. */
  readonly automaticWidths?: readonly number[];
  /** The line at which the DECAY table of a PDG code starts. */
  lineOfDecay?(pdg: number): number | undefined;
  /** Of a block at several scales, the one nearest to `scale`, or else the first. */
  block(name: string, scale?: number): SlhaNumbers | undefined;
}

/** A block that holds numbers only. Asking for it refuses any other line, and an entry given twice. */
export interface SlhaNumbers {
  readonly scale?: number;
  readonly entries: readonly { readonly indices: readonly number[]; readonly value: number }[];
  get(...indices: number[]): number | undefined;
}
