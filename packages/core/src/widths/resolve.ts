import type { Card } from '../contracts/card.js';
import type { Widths } from '../contracts/amplitude.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Model, Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { collisionEnergy } from '../process/conservation.js';
import { representative, type WidthChoice, widthChoices } from './card-widths.js';
import { DecayCalculator, type Decays } from './decay-calculator.js';
import { canResonate, idleParticles } from './idle-lines.js';
import { computedWidthWarnings, newDecayWarnings, overruledWarnings, staleWidthWarnings } from './remarks.js';

export interface ResolvedWidths {
  /** Computes an `auto` width when it is first asked for. */
  readonly widths: Widths;
  /** Where a particle's width comes from. */
  choice(particle: Particle): WidthChoice;
  /** The computed decays, whichever width is in use. */
  decays(particle: Particle): Decays;
  /** About the widths that were asked for so far. */
  remarks(withValues?: boolean): Remark[];
  /** Zero where an `auto` width cannot matter to these graphs, at this √s or else at any. */
  widthsFor(graphs: GraphSet, sqrtS?: number): Widths;
}

/**
 * The widths of a run. Given its graphs, an `auto` width is zero where it cannot matter to them: for a particle whose
 * graphs are negligible, and for one with no two-body decay that cannot go on shell. So light fermions cost no time and
 * disturb no gauge cancellation. A width that the card asks for by name is always computed.
 */
export function resolveWidths(card: Card, model: Model, graphs?: GraphSet): ResolvedWidths {
  const choice = widthChoices(card, model);
  const calculator = new DecayCalculator(model, (particle) => choice(particle).width);
  const used = new Map<Particle, number>();
  const computed = new Set<Particle>();
  const decays = (particle: Particle): Decays => {
    computed.add(particle);
    return calculator.decaysOf(particle);
  };
  const widths: Widths = (any) => {
    const particle = representative(any);
    if (!used.has(particle)) used.set(particle, choice(particle).width ?? decays(particle).width);
    return used.get(particle)!;
  };
  const widthsFor = (set: GraphSet, sqrtS?: number): Widths => {
    let idle: Set<Particle> | undefined;
    const isNeedless = (particle: Particle): boolean =>
      (idle ??= idleParticles(sqrtS, set, choice)).has(particle) ||
      (calculator.twoBodyTotal(particle) === 0 && !canResonate(particle, set));
    return (any) => {
      const particle = representative(any);
      const { source, isByName } = choice(particle);
      return source === 'auto' && !isByName && isNeedless(particle) ? 0 : widths(particle);
    };
  };
  let ofGraphs: Widths | undefined;
  const energy = ({ process }: GraphSet): number | undefined =>
    card.momenta || process.final.length === 1 ? undefined : collisionEnergy(card, process);
  return {
    choice,
    decays,
    widthsFor,
    widths: graphs ? (particle): number => (ofGraphs ??= widthsFor(graphs, energy(graphs)))(particle) : widths,
    remarks(withValues = graphs !== undefined) {
      const from = (source: WidthChoice['source']): Particle[] =>
        [...used.keys()].filter((particle) => choice(particle).source === source && used.get(particle)! > 0);
      const list = from('auto').map((particle) => `${particle.name} ${used.get(particle)!.toPrecision(4)}`);
      const note: Remark[] =
        withValues && list.length > 0
          ? [{ level: 'note', text: `Widths computed at tree level, in GeV: ${list.join(', ')}.` }]
          : [];
      const fromFile = [...used.keys()].filter((particle) => choice(particle).source === 'file');
      return [
        ...note,
        ...[...used.keys()].flatMap((particle) => overruledWarnings(particle, choice(particle))),
        ...[...computed].flatMap((particle) => computedWidthWarnings(particle, calculator.decaysOf(particle))),
        ...staleWidthWarnings(model, fromFile),
        ...newDecayWarnings(model, from('measured')),
      ];
    },
  };
}
