import type { Cut } from '../../../contracts/cuts.js';
import type { Process } from '../../../contracts/process.js';
import type { Subprocess, SubprocessGroup } from '../../../contracts/subprocess.js';
import { cutsKey, resolveCuts } from '../../../cuts/index.js';
import { isolation } from '../../../cuts/isolation.js';
import {
  type Assignment,
  type Children,
  cutsWithin,
  leavesOf,
  powersOfDecays,
  productionMap,
  shapeOf,
  withinTotalBounds,
} from '../../../decays/chains/index.js';
import { describeProcess } from '../../../process/legs.js';
import { resolveBounds } from '../../../process/orders.js';
import { ClosedError, InputError } from '../../../support/errors/index.js';
import { append } from '../../../support/numeric/lists.js';
import type { Candidate } from '../hard-processes.js';
import type { Outline } from '../outline.js';
import { type ChainLine, chainLineOf } from './line.js';

/** A set of legs has this many bits. */
const MOST_LEGS = 31;

/** One choice of decays, with the card's cuts on what it leaves. */
export interface Combination extends Assignment {
  readonly cuts: readonly Cut[];
}

/** The decays of a candidate, whose own `cuts` are those on the production alone. All have one shape. */
export interface ChainCandidate {
  readonly line: ChainLine;
  readonly combinations: readonly Combination[];
  /** Why it has none. */
  readonly closed?: ClosedError;
}

export function afterDecays(
  { initial, final }: Process,
  children: Children,
): { process: Process; decayProducts: number } {
  const map = productionMap(initial.length, children).slice(initial.length);
  const made = map.flatMap((legs, k) => (children[k] ? legs : [])).filter((leg) => leg < MOST_LEGS);
  const process = { initial, final: leavesOf(final, children) };
  return { process, decayProducts: made.reduce((set, leg) => set | (1 << leg), 0) };
}

/** Those that hold for the undecayed legs of the production in every combination. */
function productionCuts(
  { card, registry, model }: Outline,
  process: Process,
  combinations: readonly Combination[],
): Cut[] {
  const map = productionMap(process.initial.length, combinations[0].children);
  const [first, ...others] = combinations.map(({ cuts }) => cutsWithin(cuts, map));
  const keys = first.length > 0 ? others.map((cuts) => new Set(cuts.map((cut) => cutsKey([cut])))) : [];
  const cones = (card.cuts ?? []).filter(({ on, legs }) => on.toLowerCase() === isolation.name && !legs?.length);
  return [
    ...first.filter((cut) => keys.every((own) => own.has(cutsKey([cut])))),
    ...resolveCuts({ ...card, cuts: cones }, process, registry, model).cuts,
  ];
}

function candidatesOfAlike(
  outline: Outline,
  group: SubprocessGroup,
  members: readonly Subprocess[],
  line: ChainLine,
): Candidate[] {
  const { card, registry, model } = outline;
  const [{ process }] = members;
  const bounds = resolveBounds(group.line.totalBounds, model, [...line.place, 'totalBounds']);
  const byShape = new Map<string, Assignment[]>();
  for (const assignment of line.expansion.assignments(process))
    append(
      byShape,
      `${shapeOf(assignment.children)} ${powersOfDecays(assignment.children, bounds, model)}`,
      assignment,
    );
  return [...byShape.values()].map((assignments): Candidate => {
    const powers = powersOfDecays(assignments[0].children, bounds, model);
    const graphs = withinTotalBounds(group.graphs, bounds, powers, model, line.place);
    const resolved = assignments.map(({ children }) => {
      const { process: whole, decayProducts } = afterDecays(process, children);
      if (whole.initial.length + whole.final.length > MOST_LEGS && card.cuts?.length)
        throw new InputError(`A chain with cuts has at most ${MOST_LEGS} legs in all.`, line.place);
      return resolveCuts(card, whole, registry, model, decayProducts);
    });
    const combinations = assignments.map((assignment, k) => ({ ...assignment, cuts: resolved[k].cuts }));
    const none = `${describeProcess(process)} has no graphs within the bounds on the whole chain.`;
    return {
      group: graphs === group.graphs ? group : { ...group, graphs },
      members,
      cuts: productionCuts(outline, process, combinations),
      remarks: resolved[0].remarks,
      chain: { line, combinations, closed: graphs.count === 0 ? new ClosedError(none, line.place) : undefined },
    };
  });
}

/** The members of a group of a line with decays, sorted by what the cuts make of them and by the shape of their decays. */
export function chainCandidatesOf(
  outline: Outline,
  group: SubprocessGroup,
  members: readonly Subprocess[],
): Candidate[] {
  const line = chainLineOf(outline, group.line);
  const alike = new Map<string, Subprocess[]>();
  for (const member of members) append(alike, member.process.final.map(line.likeness).join(), member);
  return [...alike.values()].flatMap((own) => {
    try {
      return candidatesOfAlike(outline, group, own, line);
    } catch (closed) {
      if (!(closed instanceof ClosedError)) throw closed;
      return { group, members: own, cuts: [], remarks: [], chain: { line, combinations: [], closed } };
    }
  });
}
