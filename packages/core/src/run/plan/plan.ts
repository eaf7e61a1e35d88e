// A card becomes one plan: beams × hard processes. One process at a fixed energy is its simplest case.
import { checkCard, linesOf, writeProcessLine } from '../../card/index.js';
import type { Card, CardInput } from '../../contracts/card.js';
import type { GraphSet } from '../../contracts/graphs.js';
import type { Model, Remark } from '../../contracts/model.js';
import type { Registry } from '../../contracts/registry.js';
import type { RunParts } from '../../contracts/run-parts.js';
import type { Setup } from '../../contracts/setup.js';
import { checkCuts, Divergence } from '../../cuts/index.js';
import type { RunDecays } from '../../decays/index.js';
import { colliderOf } from '../../integrand/collider.js';
import { joinProportional } from '../../graphs/index.js';
import { type HardProcess, particlesLeft } from '../../integrand/hard-process.js';
import type { RateSetting, Running } from '../../integrand/rate.js';
import { spelling } from '../../model/parameters.js';
import { describeProcess, symmetryFactor } from '../../process/legs.js';
import { ClosedError, InputError } from '../../support/errors/index.js';
import type { WidthTable } from '../../widths/index.js';
import { clusteringRemarks } from './clustering-remarks.js';
import { chainCandidatesOf } from './chains/candidates.js';
import { mergingRemarks } from '../../merging/index.js';
import { chainProcessesOf } from './chains/hard-processes.js';
import { type Candidate, candidatesOf, type Decision, hardProcessOf } from './hard-processes.js';
import { withLineRules, withMergingCuts } from './line-rules.js';
import { type Outline, outlineOf } from './outline.js';
import { cardAtPoint, judgeBeams, judgePoint, type PointPlan } from './parameter-points.js';
import { setupOf } from './prepare.js';
import { isSupplied, judgeSupply } from './supply.js';

const DEFAULT_SEED = 1;
const DEFAULT_EVENTS = 10_000;
/** The remedies for so many subprocesses are enough for a refusal. Those for hundreds would take minutes to find. */
const MOST_DIVERGENT = 30;

/** All that a plan decided by search or by computing widths, as plain JSON. With it, a worker makes the same plan. */
export interface Decisions {
  readonly complexWidths?: WidthTable;
  /** For each candidate; null for one that is closed. */
  readonly processes: readonly (Decision | null)[];
  /** For each of the card's other parameter points. */
  readonly points: readonly Decisions[];
}

export interface Plan extends RateSetting {
  readonly card: Card;
  readonly registry: Registry;
  readonly parts: RunParts;
  readonly model: Model;
  /** The card's process, in words. */
  readonly name: string;
  /** Of the first hard process. */
  readonly setup: Setup;
  /** One for each distinct amplitude. */
  readonly setups: readonly Setup[];
  /** Of the beams; the mass of the decaying particle for a decay. */
  readonly sqrtS: number;
  readonly unit: 'pb' | 'GeV';
  readonly seed: number;
  readonly processes: readonly HardProcess[];
  readonly decays: RunDecays;
  readonly points: readonly PointPlan[];
  readonly decisions: Decisions;
  /** Not all of them, where the plan was made from `decisions`. */
  readonly remarks: readonly Remark[];
}

export function seedOf(card: Card): number {
  return card.seed ?? DEFAULT_SEED;
}

export function eventCountOf(card: Card): number {
  return card.events?.count ?? DEFAULT_EVENTS;
}

export function unitOf(process: { readonly initial: readonly unknown[] }): 'pb' | 'GeV' {
  return process.initial.length === 1 ? 'GeV' : 'pb';
}

/** αs is that of the densities, or else the model's. It runs only where there is a scale. */
function runningOf({ card, model, parts: { beams, scale } }: Outline): Running | undefined {
  const set = card.runningCoupling === 'model' ? undefined : beams?.beams.find((beam) => beam.set?.alphaS)?.set;
  if (!scale || !model.running || model.running.alphaS === 0) return undefined;
  return {
    at: set ? (mu): number => set.alphaS!(mu) : model.running.at,
    inModel: model.running.alphaS,
    isOfModel: !set,
  };
}

/** The card's own point, or one of its others, may set an αs that the densities overrule. */
function overruledRemarks(outline: Outline): Remark[] {
  const { card } = outline;
  const words = [card, ...(card.variations?.points ?? [])].flatMap(({ parameters = {} }) => Object.keys(parameters));
  if (runningOf(outline)?.isOfModel !== false || !words.map(spelling).includes(spelling('alphaS'))) return [];
  const text = `The hard process takes αs from the densities, not from alphaS. "runningCoupling: model" changes that.`;
  return [{ level: 'note', text }];
}

function runningRemarks(outline: Outline): Remark[] {
  const {
    model,
    parts: { beams, scale },
  } = outline;
  if (model.running || !scale) return overruledRemarks(outline);
  const text = `The model ${model.name} does not say how its couplings follow αs, so they stay fixed.`;
  return [{ level: beams?.beams.some(({ set }) => set?.alphaS) ? 'warning' : 'note', text }];
}

function symmetryRemarks({ symmetryFactor: isWanted }: Card, processes: readonly HardProcess[]): Remark[] {
  const factors = new Set(
    processes.flatMap(({ members, chain }) =>
      chain ? [1] : members.map(({ process }) => Math.round(1 / symmetryFactor(process))),
    ),
  );
  const [first, other] = factors;
  if (first === 1 && !other) return [];
  const which = other ? "each subprocess's factor" : `the factor 1/${first}`;
  return [
    {
      level: 'note',
      text: `The result ${isWanted === false ? 'leaves out' : 'includes'} ${which} for identical final particles.`,
    },
  ];
}

/** A card's process in its own words. */
export function describeLines(card: Card): string {
  return linesOf(card)
    .map(({ line }) => writeProcessLine(line).replaceAll(' > ', ' → '))
    .join(';  ');
}

function nameOf({ card, groups }: Outline): string {
  const [{ members }] = groups;
  if (groups.length === 1 && members.length === 1 && !groups[0].line.decays) return describeProcess(members[0].process);
  return describeLines(card);
}

/** The open ones among the candidates. If none is open, the run is refused as the first is. */
function judge(
  outline: Outline,
  candidates: readonly Candidate[],
  decided?: Decisions,
): { outcomes: (ReturnType<typeof chainProcessesOf> | null)[]; remarks: Remark[] } {
  const closed: ClosedError[] = [];
  const divergent: Divergence[] = [];
  const outcomes = candidates.map((candidate, k) => {
    if (divergent.length === MOST_DIVERGENT) return null;
    try {
      const decision = decided?.processes[k];
      if (decision === null) return null;
      const { chain } = candidate;
      const merged = withMergingCuts(outline, candidate);
      const outcome = chain
        ? chainProcessesOf(outline, merged, chain, decision)
        : hardProcessOf(outline, merged, decision);
      return { ...outcome, hard: withLineRules(outline, merged, [outcome.hard].flat(), outcome.decision) };
    } catch (error) {
      if (error instanceof Divergence) divergent.push(error);
      else if (error instanceof ClosedError) closed.push(error);
      else throw error;
      return null;
    }
  });
  if (divergent.length > 0) throw new Divergence(divergent.flatMap(({ reasons }) => reasons));
  if (closed.length === candidates.length) throw closed[0];
  const remarks = outcomes.flatMap((outcome) => outcome?.remarks ?? []);
  if (closed.length > 0) {
    const count = candidates.reduce((sum, { members }, k) => sum + (outcomes[k] ? 0 : members.length), 0);
    remarks.push({
      level: 'note',
      text: `${count} of the subprocesses ${count === 1 ? 'is closed, and adds' : 'are closed, and add'} nothing. ${closed[0].message}`,
    });
  }
  return { outcomes, remarks };
}

function pointsOf(
  { card, model, registry }: Outline,
  decided?: Decisions,
): (PointPlan & Pick<Plan, 'decisions' | 'remarks'>)[] {
  return (card.variations?.points ?? []).map((own, k, all) => {
    const { name } = own;
    const place = ['variations', 'points', k];
    if (all.findIndex((point) => point.name === name) < k)
      throw new InputError(`Two points are named "${name}".`, place);
    try {
      const plan = planOf(cardAtPoint(card, own, model), registry, decided?.points[k]);
      const warnings = plan.remarks.filter(({ level }) => level === 'warning');
      return { ...plan, name, remarks: warnings };
    } catch (error) {
      // Where nothing is left of the process, every weight is zero.
      if (error instanceof ClosedError)
        return {
          name,
          processes: [],
          decisions: { processes: [], points: [] },
          remarks: [{ level: 'warning', text: `Every weight is zero. ${error.message}` }],
        };
      throw error instanceof InputError ? new InputError(`At the point "${name}": ${error.message}`, place) : error;
    }
  });
}

/**
 * Refuses what cannot be integrated, before a point is sampled.
 * @param decided The `decisions` of a plan of the same card.
 */
export function planOf(input: CardInput, registry: Registry, decided?: Decisions): Plan {
  const card = checkCard(input, registry);
  const outline = outlineOf(card, registry, decided);
  const { parts, model, groups } = outline;
  const { beams } = parts;
  const ofSupply = judgeSupply(groups, beams, model);
  const candidates = joinProportional(groups).flatMap((group) =>
    (group.line.decays?.length ? chainCandidatesOf : candidatesOf)(
      outline,
      group,
      group.members.filter((member) => isSupplied(member, beams)),
    ),
  );
  const { outcomes, remarks: ofProcesses } = judge(outline, candidates, decided);
  const processes = outcomes.flatMap((outcome) => outcome?.hard ?? []);
  const members = processes.flatMap((hard) => hard.members);
  const setups = new Map<GraphSet, Setup>();
  candidates.forEach(({ group }, k) => {
    const outcome = outcomes[k];
    if (outcome && !setups.has(group.graphs))
      setups.set(
        group.graphs,
        setupOf(outline, group, () => outcome.decision.treatment),
      );
  });
  const points = pointsOf(outline, decided);
  const remarks = decided
    ? []
    : [
        ...outline.remarks(),
        ...(beams?.remarks ?? []),
        ...ofSupply,
        ...runningRemarks(outline),
        ...mergingRemarks(card),
        ...clusteringRemarks(card, processes),
        ...checkCuts(card, members, registry, model),
        ...ofProcesses,
        ...symmetryRemarks(card, processes),
        ...outline.decays.resultRemarks(particlesLeft(processes)),
      ];
  const ofPoints = points.flatMap((point, k) => [
    ...judgePoint(point, processes, ['variations', 'points', k]),
    ...judgeBeams(point, beams, processes),
    ...point.remarks
      .filter(({ text }) => !remarks.some((own) => own.text === text))
      .map(({ level, text }) => ({ level, text: `At the point "${point.name}": ${text}` })),
  ]);
  return {
    card,
    registry,
    parts,
    model,
    name: nameOf(outline),
    setup: [...setups.values()][0],
    setups: [...setups.values()],
    sqrtS: beams ? colliderOf(beams).sqrtS : processes[0].peaks.energies[1],
    unit: unitOf(members[0].process),
    seed: seedOf(card),
    kinematics: parts.kinematics.name,
    beams,
    scales: parts.scale,
    running: runningOf(outline),
    processes,
    decays: outline.decays,
    points,
    decisions: {
      complexWidths: outline.complexWidths,
      processes: outcomes.map((outcome) => outcome && outcome.decision),
      points: points.map(({ decisions }) => decisions),
    },
    remarks: [...new Map([...remarks, ...ofPoints].map((remark) => [remark.text, remark])).values()],
  };
}
