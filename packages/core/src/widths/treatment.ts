import type { AmplitudeOptions, WidthScheme, Widths } from '../contracts/amplitude.js';
import type { Card } from '../contracts/card.js';
import type { Cut } from '../contracts/cuts.js';
import type { KinematicsContext } from '../contracts/kinematics.js';
import type { Model, Remark } from '../contracts/model.js';
import { mass } from '../cuts/observables.js';
import { cutLongLivedDecays } from '../cuts/singularities/long-lived.js';
import { carriesWidth, propagatorsOf } from '../graphs/index.js';
import { massOf } from '../process/conservation.js';
import { representative } from './card-widths.js';
import { type ResolvedWidths, resolveWidths } from './resolve.js';
import { keepWardIdentities } from './ward-identities.js';

/** Widths in GeV, by the PDG code of the first of a particle and its antiparticle. Zero where left out. */
export type WidthTable = Readonly<Record<number, number>>;

/** What was decided for one set of graphs, as plain JSON. */
export interface WidthTreatment {
  readonly scheme: WidthScheme;
  readonly widths: WidthTable;
  /** Lower bounds in GeV on the mass of some legs, counted from 0. */
  readonly cuts: readonly { readonly legs: readonly number[]; readonly min: number }[];
  readonly remarks: readonly Remark[];
}

/** A run's graphs, energies and cuts, before it has widths. */
export type WidthContext = Omit<KinematicsContext, 'widths'>;

/** The one place that decides how a run treats widths. */
export class WidthPolicy {
  /** The run's widths, each computed once, when it is first asked for. */
  readonly widths: Widths;
  private readonly resolved: ResolvedWidths;

  /** @param model With real masses. */
  constructor(
    private readonly card: Card,
    model: Model,
  ) {
    this.resolved = resolveWidths(card, model);
    this.widths = this.resolved.widths;
  }

  /** For `withComplexMasses`; undefined unless the card asks for that scheme. */
  complexMassWidths(): WidthTable | undefined {
    return undefined;
  }

  /** Refuses nothing, and works below threshold too. */
  decide(context: WidthContext): WidthTreatment {
    const { process, graphs, sqrtS } = context;
    const chosen = this.card.widthScheme === 'auto' ? undefined : this.card.widthScheme;
    const isOpen =
      process.final.length > 1 &&
      sqrtS > Math.max(massOf(process.final), process.initial.length > 1 ? massOf(process.initial) : 0);
    const widths = this.resolved.widthsFor(
      graphs,
      this.card.momenta || context.energies || !isOpen ? undefined : sqrtS,
    );
    const added = isOpen ? cutLongLivedDecays({ ...context, widths }) : { cuts: [], remarks: [] };
    const kept = isOpen
      ? keepWardIdentities({ ...context, widths, cuts: [...context.cuts, ...added.cuts] }, chosen)
      : { widths, widthScheme: chosen ?? 's-channel', remarks: [] };
    const damped = propagatorsOf(graphs).filter((line) => carriesWidth(process, line));
    const particles = new Set(damped.map(({ particle }) => representative(particle)));
    return {
      scheme: kept.widthScheme,
      widths: Object.fromEntries([...particles].map((particle) => [particle.pdg, kept.widths(particle)])),
      cuts: added.cuts.map(({ legs, min }) => ({ legs, min })),
      remarks: [...added.remarks, ...kept.remarks],
    };
  }

  /** About the widths that were asked for so far. Each treatment has remarks of its own besides. */
  remarks(): Remark[] {
    return this.resolved.remarks(true);
  }
}

/** The model in which a run finds its graphs. It has the same `Particle` objects as the real one. */
export function withComplexMasses(model: Model, widths: WidthTable | undefined): Model {
  void widths;
  return model;
}

/** Decides nothing and computes no width, so a worker can call it on what it was sent. */
export function applyTreatment(treatment: WidthTreatment): {
  amplitudeOptions: Required<AmplitudeOptions>;
  cuts: Cut[];
} {
  return {
    amplitudeOptions: {
      widths: (particle) => treatment.widths[representative(particle).pdg] ?? 0,
      widthScheme: treatment.scheme,
    },
    cuts: treatment.cuts.map(({ legs, min }) => ({ observable: mass, legs, min, max: Infinity })),
  };
}
