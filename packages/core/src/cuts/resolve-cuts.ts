import type { Card, CutCard } from '../contracts/card.js';
import type { Cut } from '../contracts/cuts.js';
import type { Model, Remark } from '../contracts/model.js';
import type { LegSet, Process } from '../contracts/process.js';
import type { Registry } from '../contracts/registry.js';
import { describeProcess, externalParticles, spinOverlap } from '../process/legs.js';
import { InputError } from '../support/errors/index.js';
import { areSymmetric, refuseAmbiguousLegs } from './ambiguous-legs.js';
import { passesCut } from './apply-cuts.js';
import { ht, missingEt, mtMissing } from './collider-observables.js';
import { describeRange, describeSelection } from './describe.js';
import { OfHardest } from './hardest.js';
import { mass, pt } from './observables.js';
import { invisibleLegs, resolveObservables, resolveRange } from './resolve-observable.js';
import type { Scope } from './select-legs.js';

/** A subprocess with the legs that are left after its chain's decays. */
export interface CutTarget {
  readonly process: Process;
  readonly decayProducts?: LegSet;
}

/** The card's cuts, leg by leg, in one subprocess. One whose words match nothing there is void. */
export function resolveCuts(
  card: Card,
  process: Process,
  registry: Registry,
  model?: Model,
  decayProducts?: LegSet,
): { cuts: Cut[]; remarks: Remark[] } {
  const scope = { card, model, decayProducts };
  const resolved = (card.cuts ?? []).map((cut, k) => resolveCut(cut, k, process, registry, scope));
  const byNumber = resolved.filter((_, k) => card.cuts![k].legs?.length > 0).flat();
  refuseAmbiguousLegs(byNumber, process, scope, ['cuts']);
  const cuts = resolved.flat().flatMap((cut) => plainForm(cut, process));
  return { cuts, remarks: twinRemarks(byNumber, process) };
}

function resolveCut(cut: CutCard, k: number, process: Process, registry: Registry, scope: Scope): Cut[] {
  if (cut.min === undefined && cut.max === undefined) throw new InputError('A cut needs min or max.', ['cuts', k]);
  return resolveObservables(cut, process, registry, ['cuts', k], scope);
}

/** The same condition in the observables that mappings can narrow to. */
function plainForm(cut: Cut, process: Process): Cut[] {
  const { observable, legs, min, max } = cut;
  if (observable === missingEt || (observable === ht && legs.length === 1)) return [{ ...cut, observable: pt }];
  // A light particle's own mass cannot be had from its momentum.
  if (observable === mass && legs.length === 1 && passesCut(cut, externalParticles(process)[legs[0]].mass.hi))
    return [];
  if (!(observable instanceof OfHardest) || observable.base !== pt || observable.ranks.length > 1) return [cut];
  const { place } = observable.ranks[0];
  const holdsForAll = (place === legs.length || min === -Infinity) && (place === 1 || max === Infinity);
  return holdsForAll ? legs.map((leg) => ({ observable: pt, legs: [leg], min, max })) : [cut];
}

/** A cut by leg that singles out one of two identical particles does not mean "either" or "the harder". */
function twinRemarks(byNumber: readonly Cut[], process: Process): Remark[] {
  const { initial, final } = process;
  return final.flatMap((particle, k): Remark[] => {
    const [a, b] = [initial.length + final.indexOf(particle), initial.length + k];
    const overlap = a === b ? 'none' : spinOverlap(process, a, b);
    const twins = `Legs ${a + 1} and ${b + 1} are both ${particle.name}`;
    if (overlap === 'partial') {
      const text =
        `${twins}, and their helicities overlap without being the same. They count as identical, so a state that ` +
        'fits them in one order only counts half. Give them equal or disjoint helicities, and add the results.';
      return [{ level: 'warning', text }];
    }
    if (overlap === 'none' || final.length === 2 || areSymmetric(byNumber, a, b, process)) return [];
    const text = `${twins} but have different cuts. A cut acts on the leg that it names, and identical legs are in no order.`;
    return [{ level: 'note', text }];
  });
}

/** What only all subprocesses together can show: a cut that acts on none of them, or a demand that some escape. */
export function checkCuts(card: Card, targets: readonly CutTarget[], registry: Registry, model?: Model): Remark[] {
  const remarks = (card.cuts ?? []).flatMap((cut, k): Remark[] => {
    const idle = targets.filter(
      ({ process, decayProducts }) =>
        resolveCut(cut, k, process, registry, { card, model, decayProducts }).length === 0,
    );
    if (idle.length === 0) return [];
    const range = resolveRange(cut, registry, ['cuts', k]);
    const what = `The cut ${describeRange(describeSelection(cut, range.observable.name), range)}`;
    const why = 'matches no final particles';
    if (idle.length === targets.length) {
      return [{ level: cut.decayProducts === false ? 'note' : 'warning', text: `${what} ${why}, and does nothing.` }];
    }
    const demandsParticles = cut.hardest !== undefined || (cut.each === undefined && !cut.pairs);
    if (!demandsParticles || !(range.min > 0)) return [];
    const where = `${idle.length} of ${targets.length} subprocesses, such as ${describeProcess(idle[0].process)}`;
    return [{ level: 'warning', text: `${what} ${why} in ${where}. They pass it.` }];
  });
  return [...remarks, ...invisibleRemarks(card, targets, registry, model)];
}

function invisibleRemarks(card: Card, targets: readonly CutTarget[], registry: Registry, model?: Model): Remark[] {
  const axes = (card.scatterPlots ?? []).flatMap(({ x, y }) => [x, y]);
  const isAsked = [...(card.cuts ?? []), ...(card.histograms ?? []), ...axes].some(({ on, legs, all }) => {
    const observable = registry.all('observables').find(({ entry }) => entry.name.toLowerCase() === on.toLowerCase());
    return observable?.entry === mtMissing || (observable?.entry === missingEt && !legs?.length && all === undefined);
  });
  if (!isAsked || card.labels?.invisible) return [];
  const names = targets.flatMap(({ process }) =>
    invisibleLegs(process, { card, model }).map((leg) => externalParticles(process)[leg].name),
  );
  const examples = names.length > 0 ? `, such as ${[...new Set(names)].join(', ')}` : '';
  return [
    {
      level: 'note',
      text: `The missing momentum is that of the neutral, colourless particles that do not decay${examples}. The label "invisible" can name others.`,
    },
  ];
}
