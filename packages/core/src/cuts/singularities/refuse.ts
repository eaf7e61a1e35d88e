import type { WidthScheme } from '../../contracts/amplitude.js';
import type { Cut } from '../../contracts/cuts.js';
import type { KinematicsContext } from '../../contracts/kinematics.js';
import { propagatorsOf } from '../../graphs/index.js';
import { legsOf } from '../../process/legs.js';
import { ClosedError } from '../../support/errors/index.js';
import { areContradictory } from '../bounds.js';
import { describeCut } from '../describe.js';
import type { Scope } from '../select-legs.js';
import { Divergence, MOST_LISTED } from './divergence.js';
import { labelRemedy, usesLabels } from './label-remedies.js';
import { passes } from './misses.js';
import { openPoles } from './poles.js';
import { Reach } from './reach.js';
import { undampedResonances } from './resonances.js';
import type { Singularity } from './singularity.js';

/**
 * Refuses an integral that diverges or that the cuts leave empty. The graphs say where it would diverge, and a search
 * of each such surface says whether any of it passes the cuts, so a cut of any kind counts, also through conservation.
 *
 * @param widthScheme The card's, if it names one.
 * @param scope With it, the cuts that a refusal suggests go by the card's labels.
 */
export function refuseSingularities(context: KinematicsContext, widthScheme?: WidthScheme, scope: Scope = {}): void {
  const { process, graphs } = context;
  const reach = new Reach(context);
  refuseEmptyCuts(context, reach);
  if (process.final.length === 1) return;

  const byLabel = usesLabels(process, scope);
  const poles = openPoles(graphs, reach);
  // The cuts on single particles come first, since they close most poles of several.
  if (byLabel) poles.sort((a, b) => legsOf(a.vanishing!.legs).length - legsOf(b.vanishing!.legs).length);
  const open = new Map<string, Singularity>();
  const remedies: Cut[] = [];
  for (const found of [...poles, ...undampedResonances(context, propagatorsOf(graphs), reach, widthScheme)]) {
    if (open.has(found.remedy) || !isOpen(found, reach, remedies)) continue;
    const { remedy = found.remedy, cuts = [] } = (byLabel && labelRemedy(found, reach, process, scope)) || {};
    if (!open.has(remedy)) open.set(remedy, { ...found, remedy });
    remedies.push(...cuts);
  }
  if (open.size === 0) return;

  throw new Divergence([...open.values()].map(({ cause, remedy, kind }) => ({ process, cause, remedy, kind })));
}

/** A cut that is aimed at the pole closes it with no search. */
export function isOpen({ locus, vanishing }: Singularity, reach: Reach, more: readonly Cut[] = []): boolean {
  const closes = ({ observable, legs, min }: Cut): boolean =>
    min > 0 &&
    vanishing!.observables.includes(observable) &&
    legs.reduce((set, leg) => set | (1 << leg), 0) === vanishing!.legs;
  return !(vanishing && (reach.cuts.some(closes) || more.some(closes))) && reach.isOpen(locus, more);
}

/** Only a proof counts: a search can miss a tiny region, which the integration may yet find. */
function refuseEmptyCuts({ process, sqrtS, laboratory }: KinematicsContext, reach: Reach): void {
  const { cuts, energies } = reach;
  if (cuts.length === 0 || !areContradictory(process, cuts, energies, !laboratory)) return;
  const where = `${reach.varies ? 'up to' : 'at'} √s = ${Number(sqrtS.toPrecision(6))} GeV`;
  const nearest = process.final.length > 1 ? reach.search({ at: (surfaces) => surfaces.whole() }) : undefined;
  const reasons = cuts.flatMap((cut, k) => {
    if (!nearest) return [describeCut(cut)];
    const value = nearest.values[k];
    return passes(cut, value) ? [] : [`${describeCut(cut)} (it has ${Number(value.toPrecision(6))})`];
  });
  const failed = reasons.slice(0, MOST_LISTED).join(', ');
  throw new ClosedError(`The cuts leave nothing ${where}: the nearest point fails ${failed}.`, ['cuts']);
}
