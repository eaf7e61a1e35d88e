import type { AmplitudeOptions, TermOptions } from '../../contracts/amplitude.js';
import type { GraphSet } from '../../contracts/graphs.js';
import type { Kinematics, PhaseSpace } from '../../contracts/kinematics.js';
import type { Model } from '../../contracts/model.js';
import { offShellShares } from '../../integrand/off-shell.js';
import { once } from '../../support/once.js';
import { representative } from '../../widths/card-widths.js';
import { type DecayRecorder, decayRecorder } from '../decay-record.js';
import type { RunDecays } from '../run-decays.js';
import { PieceAmplitude } from '../spin/piece-amplitude.js';
import { windowOf } from './expansion.js';
import { type Children, type Decay, isOffShell, legsWhere, type Step } from './tree.js';

export type PieceOptions = Required<AmplitudeOptions> & TermOptions;

export interface PiecesContext {
  readonly model: Model;
  readonly decays: RunDecays;
  readonly kinematics: Kinematics;
  /** Whether a resonance off its shell has the numerator of its propagator. If one is polarised, all have helicities. */
  readonly numerators: boolean;
  /** In widths: how far `$` keeps a line from its peak. */
  readonly window: number;
  optionsOf(step: Step): PieceOptions;
}

/** A production or a decay, with some of its final legs decaying. Each part is compiled when it is first asked for. */
export interface Piece {
  readonly options: PieceOptions & { readonly offShell: readonly number[] };
  /** For the integrand: open in the legs of the chain. */
  summed(): PieceAmplitude;
  /** For events: with all helicities, and open also in the legs that `decays` decays. */
  resolved(): { readonly amplitude: PieceAmplitude; readonly open: readonly number[] };
}

export interface DecayPiece extends Piece {
  /** In the parent's rest frame. */
  phaseSpace(): PhaseSpace;
  readonly record: DecayRecorder;
  readonly shares?: ReturnType<typeof offShellShares>;
}

/** By leg, the range of each mass that a point gives. */
export function massRanges(children: Children, initialLegs: number): ([number, number] | undefined)[] | undefined {
  if (!children.some(isOffShell)) return undefined;
  return [
    ...new Array<undefined>(initialLegs),
    ...children.map((child) => (isOffShell(child) ? windowOf(child!) : undefined)),
  ];
}

/** The pieces of one line of a card. However many combinations have a piece, it is compiled once. */
export class Pieces {
  private readonly known = new Map<string, DecayPiece>();

  constructor(readonly context: PiecesContext) {}

  /** @param parent Of a decay. */
  make(graphs: GraphSet, given: PieceOptions, children: Children, parent?: Decay): Piece {
    const { process } = graphs;
    const first = process.initial.length;
    const offShell = [...(isOffShell(parent) ? [0] : []), ...legsWhere(children, first, isOffShell)];
    // A resonance that radiates can pass through its pole, whatever the piece alone would need.
    const own = [parent, ...children].filter(isOffShell) as Decay[];
    const widths: PieceOptions['widths'] = (line, products) =>
      given.widths(line, products) ||
      (own.find(({ particle }) => representative(particle) === representative(line))?.width ?? 0);
    const options = { ...given, widths, offShell, numerators: this.context.numerators };
    const [hasParent, chained] = [parent !== undefined, legsWhere(children, first, Boolean)];
    return {
      options,
      summed: once(() => new PieceAmplitude(graphs, options, { hasParent, open: chained, withHelicities: false })),
      resolved: once(() => {
        const open = [...new Set([...chained, ...this.context.decays.unstableLegs(process.final, first)])].sort(
          (a, b) => a - b,
        );
        return { amplitude: new PieceAmplitude(graphs, options, { hasParent, open, withHelicities: true }), open };
      }),
    };
  }

  of(step: Step, decay: Decay): DecayPiece {
    const key = `${step.id} ${decay.children.map((child) => Number(Boolean(child)))}`;
    if (!this.known.has(key)) this.known.set(key, this.decayPiece(step, decay));
    return this.known.get(key)!;
  }

  private decayPiece(step: Step, decay: Decay): DecayPiece {
    const { model, kinematics, window } = this.context;
    const { graphs, offShell: particles } = step.group;
    const piece = this.make(graphs, this.context.optionsOf(step), decay.children, decay);
    const energies = windowOf(decay);
    const context = {
      process: graphs.process,
      graphs,
      sqrtS: energies[1],
      energies: isOffShell(decay) ? energies : undefined,
      masses: massRanges(decay.children, 1),
      widths: piece.options.widths,
      cuts: [],
    };
    return {
      ...piece,
      phaseSpace: once(() => kinematics.create(context)),
      shares: particles && offShellShares(graphs, { particles, window, options: piece.options }),
      record: decayRecorder(graphs, piece.options, model),
    };
  }
}
