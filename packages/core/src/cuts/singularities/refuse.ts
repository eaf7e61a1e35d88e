import type { WidthScheme } from '../../contracts/amplitude.js';
import type { Cut } from '../../contracts/cuts.js';
import type { KinematicsContext } from '../../contracts/kinematics.js';
import { ClosedError, InputError } from '../../support/errors/index.js';
import { propagatorsOf } from '../../graphs/index.js';
import { describeProcess } from '../../process/legs.js';
import { OBSERVABLES } from '../observables.js';
import { describeCut } from '../resolve-observable.js';
import { passes } from './misses.js';
import { openPoles } from './poles.js';
import { undampedResonances } from './resonances.js';
import { searchSurface } from './search.js';
import type { Singularity } from './singularity.js';
import { Surfaces } from './surfaces.js';

/** More than for a pole, since this search runs once, and a miss would refuse a good card. */
const STARTS_FOR_ANY_POINT = 30;
const MOST_LISTED = 10;

/**
 * Refuses an integral that diverges or that the cuts leave empty. The graphs say where it would diverge, and a search
 * of each such surface says whether any of it passes the cuts, so a cut of any kind counts, also through conservation.
 *
 * @param widthScheme The card's, if it names one.
 */
export function refuseSingularities(context: KinematicsContext, widthScheme?: WidthScheme): void {
  const { process, sqrtS, graphs, cuts } = context;
  const surfaces = new Surfaces(process, sqrtS);
  const lines = propagatorsOf(graphs);
  refuseEmptyCuts(cuts, surfaces);

  const open = new Map<string, Singularity>();
  for (const found of [...openPoles(graphs, surfaces), ...undampedResonances(context, lines, surfaces, widthScheme)]) {
    if (open.has(found.mend)) continue;
    if (searchSurface(found.surface, surfaces.masses.length, cuts).passed) open.set(found.mend, found);
  }
  if (open.size === 0) return;

  const all = [...open.values()];
  const reasons = all.slice(0, MOST_LISTED).map(({ cause, mend }) => `\n- ${cause}: ${mend}`);
  const more = all.length > MOST_LISTED ? `\n- and ${all.length - MOST_LISTED} more` : '';
  throw new InputError(`The integral for ${describeProcess(process)} diverges:${reasons.join('')}${more}`, [
    all[0].kind === 'pole' ? 'cuts' : 'widths',
  ]);
}

/** A plugin's observable is left to the integration, which samples far more points. */
function refuseEmptyCuts(cuts: readonly Cut[], surfaces: Surfaces): void {
  const known = cuts.filter(({ observable }) => OBSERVABLES.includes(observable));
  if (known.length === 0) return;
  const { passed, values } = searchSurface(surfaces.whole(), surfaces.masses.length, known, STARTS_FOR_ANY_POINT);
  if (passed) return;
  const failed = known.map((cut, k) => ({ cut, value: values[k] })).filter(({ cut, value }) => !passes(cut, value));
  const reasons = failed
    .slice(0, MOST_LISTED)
    .map(({ cut, value }) => `${describeCut(cut)} (it has ${Number(value.toPrecision(6))})`);
  const where = `at √s = ${Number(surfaces.sqrtS.toPrecision(6))} GeV`;
  throw new ClosedError(`The cuts leave nothing ${where}: the nearest point fails ${reasons.join(', ')}.`, ['cuts']);
}
