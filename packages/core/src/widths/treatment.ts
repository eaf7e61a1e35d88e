import type { AmplitudeOptions, WidthScheme, Widths } from '../contracts/amplitude.js';
import type { Card } from '../contracts/card.js';
import type { Cut } from '../contracts/cuts.js';
import type { Model, Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet } from '../contracts/process.js';
import { mass } from '../cuts/observables.js';
import { findSubprocesses, propagatorsOf } from '../graphs/index.js';
import { massOf } from '../process/conservation.js';
import type { QuadComplex } from '../support/numeric/quad-complex.js';
import { once } from '../support/once.js';
import { representative } from './card-widths.js';
import { type ClosePair, closePairs, isOfPair } from './close-states.js';
import { complexMasses, widthsOf, type WidthTable } from './complex-masses.js';
import { idleParticles, isFeeble } from './idle-lines.js';
import { canDecay, comesWithin, resonates, type TimelikeLine, timelikeLines, type WidthContext } from './lines.js';
import { cutLongLivedDecays } from './long-lived.js';
import { closedQuarkWarnings } from './remarks.js';
import { chooseScheme, type Scheme } from './scheme.js';
import { CLOSE, FAR_BELOW, NARROW, NEAR_POLE } from './thresholds.js';
import { TotalWidths } from './totals.js';

/** What was decided for one set of graphs, as plain JSON. */
export interface WidthTreatment {
  readonly scheme: WidthScheme;
  readonly widths: WidthTable;
  /** The lines that go without the width of their particle, each by its PDG code and the final legs that it makes. */
  readonly undamped?: readonly (readonly [pdg: number, legs: LegSet])[];
  /** Lower bounds in GeV on the mass of some legs, counted from 0. */
  readonly cuts: readonly { readonly legs: readonly number[]; readonly min: number }[];
  readonly remarks: readonly Remark[];
}

/** The card's own momenta may have other energies than its beams. */
function withEnergiesOf({ momenta = [] }: Card, context: WidthContext): WidthContext {
  const { process, sqrtS, energies: [lowest] = [sqrtS] } = context;
  const given = momenta.map((point) => {
    const [energy, ...vector] = [0, 1, 2, 3].map((axis) => (point[0]?.[axis] ?? NaN) + (point[1]?.[axis] ?? NaN));
    return Math.sqrt(energy ** 2 - Math.hypot(...vector) ** 2);
  });
  const beyond = given.filter((energy) => energy < lowest * (1 - 1e-6) || energy > sqrtS * (1 + 1e-6));
  if (process.initial.length === 1 || beyond.length === 0) return context;
  const energies = beyond.reduce<[number, number]>(
    ([min, max], energy) => [Math.min(min, energy), Math.max(max, energy)],
    [lowest, sqrtS],
  );
  return { ...context, sqrtS: energies[1], energies };
}

function hasPhaseSpace({ process: { initial, final }, sqrtS, masses }: WidthContext): boolean {
  const threshold = final.reduce((sum, { mass }, k) => sum + (masses?.[initial.length + k]?.[0] ?? mass.hi), 0);
  return final.length > 1 && sqrtS > Math.max(threshold, initial.length > 1 ? massOf(initial) : 0);
}

/** The one place that decides how a run treats widths. docs/widths.md has its rules. */
export class WidthPolicy {
  /** The run's total widths, each computed once, when it is first asked for. */
  readonly widths: Widths;
  private readonly totals: TotalWidths;
  private readonly complex: () => ReturnType<typeof complexMasses> | undefined;

  /** @param model With real masses. */
  constructor(
    private readonly card: Card,
    model: Model,
  ) {
    this.totals = new TotalWidths(card, model);
    this.widths = this.totals.widths;
    this.complex = once(() => {
      if (card.widthScheme !== 'complex-mass') return undefined;
      const sets = findSubprocesses(card, model).groups.map(({ graphs }) => graphs);
      return complexMasses(model, sets, this.totals);
    });
  }

  /** For `withComplexMasses`; undefined unless the card asks for that scheme. */
  complexMassWidths(): WidthTable | undefined {
    return this.complex()?.table;
  }

  /** Refuses nothing, and works below threshold too. */
  decide(given: WidthContext): WidthTreatment {
    const context = withEnergiesOf(this.card, given);
    const chosen = this.card.widthScheme === 'auto' ? undefined : this.card.widthScheme;
    const lines = timelikeLines(context);
    const table = this.complexTable(context, lines) ?? this.tableFor(context, lines);
    const widths = widthsOf(table);

    const isOpen = hasPhaseSpace(context) && lines.length > 0;
    const longLived = isOpen ? cutLongLivedDecays({ ...context, widths }) : { cuts: [], remarks: [] };
    const { scheme, undamped, remarks }: Scheme =
      isOpen && chosen !== 'complex-mass'
        ? chooseScheme({ ...context, cuts: [...context.cuts, ...longLived.cuts] }, lines, widths, chosen)
        : { scheme: chosen ?? 's-channel', undamped: [], remarks: [] };

    const { initial, final } = context.process;
    const own = initial.length === 1 ? [{ particle: initial[0], products: final }] : [];
    const decays = [...own, ...lines.filter((line) => this.isComputedPeak(line, widths))];
    const isDamped = (pdg: number): boolean =>
      lines.some((line) => line.particle.pdg === pdg && !undamped.includes(line));
    const dropped = undamped.map(({ particle }) => particle.pdg).filter((pdg) => !isDamped(pdg));
    return {
      scheme,
      widths: { ...table, ...Object.fromEntries(dropped.map((pdg) => [pdg, 0])) },
      undamped: undamped
        .filter(({ particle }) => isDamped(particle.pdg))
        .map(({ particle, legs }) => [particle.pdg, legs]),
      cuts: longLived.cuts.map(({ legs, min }) => ({ legs, min })),
      remarks: [...longLived.remarks, ...remarks, ...closedQuarkWarnings(decays)],
    };
  }

  /** Γ₁₂/√(Γ₁Γ₂) by the model's decays into two. */
  sharedWidth(pair: ClosePair): QuadComplex {
    return this.totals.calculator.sharedWidth(pair);
  }

  /** About the widths that were asked for so far. Each treatment has remarks of its own besides. */
  remarks(): Remark[] {
    return [...this.totals.remarks(true), ...(this.complex()?.remarks ?? [])];
  }

  private isComputedPeak(line: TimelikeLine, widths: Widths): boolean {
    const { particle, isEmitter } = line;
    return (
      !isEmitter &&
      comesWithin(line, 0) &&
      widths(particle) > 0 &&
      widths(particle) !== this.totals.nominal(particle).width
    );
  }

  private complexTable({ graphs }: WidthContext, lines: readonly TimelikeLine[]): WidthTable | undefined {
    const table = this.complexMassWidths();
    if (!table) return undefined;
    for (const line of lines) if (table[line.particle.pdg] && this.isNear(line)) this.totals.ofResonance(line.particle);
    const codes = propagatorsOf(graphs).map(({ particle }) => representative(particle).pdg);
    return Object.fromEntries(codes.filter((pdg) => pdg in table).map((pdg) => [pdg, table[pdg]]));
  }

  private isNear(line: TimelikeLine): boolean {
    return !line.isEmitter && comesWithin(line, NEAR_POLE);
  }

  /** Nothing is computed or verified that cannot matter, so light fermions and heavy Higgs bosons cost no time. */
  private tableFor(context: WidthContext, lines: readonly TimelikeLine[]): WidthTable {
    const { totals } = this;
    const idle = once(() => idleParticles(context, lines, totals.nominal));
    const spare = new Set<Particle>();
    const widthOf = (particle: Particle): number => {
      const own = lines.filter((line) => line.particle === particle);
      const { source, width, isByName } = totals.nominal(particle);
      if (width !== undefined) {
        const matters =
          own.some((line) => this.isNear(line)) &&
          !(source === 'measured' && isFeeble(context.graphs, particle, width));
        return matters ? totals.ofResonance(particle) : totals.offPeak(particle);
      }
      if (isByName) return totals.widths(particle);
      if (own.every(({ range }) => range[1] < FAR_BELOW * particle.mass.hi) || idle().has(particle)) {
        spare.add(particle);
        return 0;
      }
      const twoBody = totals.calculator.twoBodyTotal(particle);
      const widest = twoBody + NARROW * particle.mass.hi;
      const isNeeded = own.some(
        (line) => this.isNear(line) && resonates(line, widest) && (twoBody > 0 || canDecay(line)),
      );
      if (!isNeeded) spare.add(particle);
      return isNeeded ? totals.widths(particle) : totals.offPeak(particle);
    };
    const particles = new Set(lines.map(({ particle }) => particle));
    const table = Object.fromEntries([...particles].map((particle) => [particle.pdg, widthOf(particle)]));
    if (spare.size < 2) return table;
    // Unequal widths would only spoil the cancellation between two close states that mix and stay off shell.
    const offShell = closePairs(context.graphs, widthsOf(table)).filter(
      (pair) =>
        pair.every((state) => spare.has(representative(state))) && this.sharedWidth(pair).size() >= CLOSE.rounding,
    );
    for (const particle of spare) if (offShell.some((pair) => isOfPair(particle, pair))) table[particle.pdg] = 0;
    return table;
  }
}

/** Decides nothing and computes no width, so a worker can call it on what it was sent. */
export function applyTreatment({ scheme, widths: table, undamped = [], cuts }: WidthTreatment): {
  amplitudeOptions: Required<AmplitudeOptions>;
  cuts: Cut[];
} {
  const total = widthsOf(table);
  const widths: Widths = (particle, products) =>
    undamped.some(([pdg, legs]) => legs === products && pdg === representative(particle).pdg) ? 0 : total(particle);
  return {
    amplitudeOptions: { widths, widthScheme: scheme },
    cuts: cuts.map(({ legs, min }) => ({ observable: mass, legs, min, max: Infinity })),
  };
}
