// What all subprocesses of a line with decays have in common: its resonances, and what is decided for each decay.
import { linesOf } from '../../../card/index.js';
import type { Place } from '../../../card/written.js';
import { mixingWarnings, pairsAtRisk } from '../../../checks/mixing-check.js';
import type { Card, ProcessCard } from '../../../contracts/card.js';
import type { Cut } from '../../../contracts/cuts.js';
import type { Model, Remark } from '../../../contracts/model.js';
import type { Particle } from '../../../contracts/particle.js';
import { addPhotonCuts, cutsKey, defaultCutsOn, refuseSingularities, withCuts } from '../../../cuts/index.js';
import { mass } from '../../../cuts/observables.js';
import {
  Expansion,
  likeness,
  Pieces,
  refuseBadDecays,
  roughDecays,
  roughPartialWidth,
  type Step,
} from '../../../decays/chains/index.js';
import { resonanceOf, windowOfCard } from '../../../decays/breit-wigner.js';
import type { ChainResonance } from '../../../integrand/hard-process.js';
import { massOf } from '../../../process/conservation.js';
import { particlesOf } from '../../../process/index.js';
import { describeProcess } from '../../../process/legs.js';
import { ClosedError, InputError } from '../../../support/errors/index.js';
import { widthChoices } from '../../../widths/card-widths.js';
import { applyTreatment, type WidthTreatment } from '../../../widths/index.js';
import type { Outline } from '../outline.js';

export interface StepDecision {
  readonly softPhotons: readonly number[];
  readonly treatment: WidthTreatment;
  /** In GeV, of one member. It only shares out the points. */
  readonly partialWidth: number;
}

/** Whether a line or its decays select the helicities of a particle that decays. */
function polarisesResonance(line: ProcessCard, isDecay: boolean, card: Card, model: Model): boolean {
  const { initial, final, helicities = {}, polarisation, decays = [] } = line;
  const named = (word: string | number): readonly Particle[] => particlesOf(word, card, model, ['process']);
  const parents = decays.flatMap((decay) => named(decay.initial[0]));
  const decaysLeg = (leg: number): boolean =>
    leg <= initial.length
      ? isDecay
      : named(final[leg - initial.length - 1]).some((particle) => parents.includes(particle));
  return (
    Object.keys({ ...helicities, ...polarisation })
      .map(Number)
      .some(decaysLeg) || decays.some((decay) => polarisesResonance(decay, true, card, model))
  );
}

export class ChainLine {
  readonly place: Place;
  readonly expansion: Expansion;
  readonly pieces: Pieces;
  readonly likeness: (particle: Particle) => string;
  /** By the id of the step. */
  readonly decisions = new Map<string, StepDecision>();
  private readonly judged = new Set<string>();
  private readonly choice: ReturnType<typeof widthChoices>;

  constructor(
    private readonly outline: Outline,
    line: ProcessCard,
  ) {
    const { card, model, registry, decays } = outline;
    this.place = linesOf(card).find((own) => own.line === line)?.place ?? ['process'];
    refuseBadDecays(line, this.place, card, model);
    this.likeness = likeness(card, model);
    this.choice = widthChoices(card, model);
    this.expansion = new Expansion(line, this.place, {
      card,
      model,
      likeness: this.likeness,
      resonance: (particle, place) => this.resonance(particle, place),
      openShare: (particles) => decays.openShare(particles),
    });
    this.pieces = new Pieces({
      model,
      decays,
      kinematics: registry.get('kinematics', 'auto', this.place),
      window: windowOfCard(card),
      numerators: !polarisesResonance(line, false, card, model),
      optionsOf: (step) => ({
        ...applyTreatment(this.decisions.get(step.id)!.treatment).amplitudeOptions,
        native: card.native,
        runningOrder: this.runsIn(step) ? model.running?.order : undefined,
      }),
    });
  }

  /** A computed width has the model's αs. So have the decays that it is the sum of, or they would not add up to it. */
  runsIn({ group }: Step): boolean {
    return this.outline.parts.scale !== undefined && this.choice(group.graphs.process.initial[0]).source !== 'auto';
  }

  /** Those that a step gets by default, in its own legs. */
  defaultCuts({ id }: Step): Cut[] {
    const { softPhotons, treatment } = this.decisions.get(id)!;
    return [...defaultCutsOn(softPhotons), ...applyTreatment(treatment).cuts];
  }

  /**
   * Decides the widths within a decay, and refuses it if it diverges.
   * @param cuts Those on its products alone. They hold in the laboratory, and close the same poles in any frame.
   */
  judge(step: Step, cuts: readonly Cut[]): Remark[] {
    const { graphs } = step.group;
    const { process } = graphs;
    const key = `${step.id} ${process.final.length > 2 ? cutsKey(cuts) : ''}`;
    if (this.judged.has(key)) return [];
    this.judged.add(key);
    const given = { process, graphs, sqrtS: massOf(process.initial), cuts, widths: (): number => 0 };
    const hasPoles = process.final.length > 2 && massOf(process.final) < given.sqrtS;
    const remarks: Remark[] = [];
    if (!this.decisions.has(step.id)) {
      const photons = hasPoles ? addPhotonCuts(given) : { cuts: [], remarks: [] };
      const invariant = cuts.filter(({ observable }) => observable === mass);
      const treatment = this.outline.policy.decide({ ...given, cuts: [...invariant, ...photons.cuts] });
      const { amplitudeOptions, cuts: longLived } = applyTreatment(treatment);
      const decay = [
        graphs,
        amplitudeOptions,
        [...photons.cuts, ...longLived],
        this.pieces.context.kinematics,
      ] as const;
      this.decisions.set(step.id, {
        softPhotons: photons.cuts.map(({ legs }) => legs[0]),
        treatment: { ...treatment, remarks: [] },
        partialWidth: roughPartialWidth(...decay),
      });
      remarks.push(...photons.remarks, ...treatment.remarks);
      if (pairsAtRisk(graphs, amplitudeOptions).length > 0) {
        const warnings = mixingWarnings(graphs, amplitudeOptions, this.outline.policy, roughDecays(...decay));
        remarks.push(
          ...warnings.map(({ level, text }) => ({ level, text: `In ${describeProcess(process)}: ${text}` })),
        );
      }
    }
    if (hasPoles) this.refuseDivergent(step, cuts);
    return remarks;
  }

  private refuseDivergent(step: Step, cuts: readonly Cut[]): void {
    const { graphs } = step.group;
    const { treatment } = this.decisions.get(step.id)!;
    const { widths } = applyTreatment(treatment).amplitudeOptions;
    const context = { process: graphs.process, graphs, sqrtS: massOf(graphs.process.initial), cuts, widths };
    try {
      refuseSingularities(withCuts(context, this.defaultCuts(step)), treatment.scheme, this.outline);
    } catch (error) {
      // What no decay at rest passes, a moving one may.
      if (error instanceof ClosedError) return;
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        `${error.message}\nLegs count within this decay here, and within the whole chain in a cut.`,
        step.place,
      );
    }
  }

  private resonance(particle: Particle, place: Place): ChainResonance {
    const { card, policy } = this.outline;
    const width = policy.widths(particle);
    if (!(width > 0)) {
      const remedy = `Give it one, as in "widths: { ${particle.name}: auto }".`;
      throw new InputError(`${particle.name} decays in the chain, but has no width. ${remedy}`, place);
    }
    return resonanceOf(particle, width, card);
  }
}

const known = new WeakMap<Outline, Map<ProcessCard, ChainLine>>();

export function chainLineOf(outline: Outline, line: ProcessCard): ChainLine {
  const lines = known.get(outline) ?? known.set(outline, new Map()).get(outline)!;
  return lines.get(line) ?? lines.set(line, new ChainLine(outline, line)).get(line)!;
}
