import type { Card } from '../contracts/card.js';
import type { Cut, Observable } from '../contracts/cuts.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Model } from '../contracts/model.js';
import type { Process } from '../contracts/process.js';
import { mass, pt } from '../cuts/observables.js';
import { finalLegsWhere } from '../cuts/select-legs.js';
import { InputError } from '../support/errors/index.js';
import { Histories } from './histories.js';
import { durhamKt, evolutionPt, hadronicKt, UNRESOLVED } from './resolutions.js';
import { clusteringRulesOf, partonsOf } from './rules.js';

export const DEFAULT_RADIUS = 0.4;

/** In GeV: a process whose partons are all heavier has nothing that a shower could have made. */
export const HEAVIEST_JET = 20;

const CLUSTERING_SCALE = 'clusteringScale';

/** The cut of MLM merging only tells the plan which poles are closed. In the run, each point's history decides. */
export const isLeftToHistory = ({ observable }: Cut): boolean => observable.name === CLUSTERING_SCALE;

function clusteringScale(histories: Histories): Observable {
  return {
    name: CLUSTERING_SCALE,
    unit: 'GeV',
    boostInvariant: true,
    measure(momenta, count, _legsPerPoint, _legs, values) {
      for (let k = 0; k < count; k++) values[k] = Math.min(UNRESOLVED, histories.resolution(momenta, k));
    },
  };
}

/** The cut of the card's merging on a process before its decays, last, and before it those that follow from it. */
export function mergingCuts(card: Card, model: Model, graphs: GraphSet, process: Process): Cut[] {
  if (!card.merging) return [];
  if (process.initial.length === 1) throw new InputError('Merging is for collisions, not for a decay.', ['merging']);
  const { scheme, scale, radius = DEFAULT_RADIUS } = card.merging;
  const isParton = partonsOf(card, model);
  const partons = finalLegsWhere(process, isParton);
  const light = finalLegsWhere(process, (particle) => isParton(particle) && particle.mass.hi < HEAVIEST_JET);
  if (scale === 0 || light.length === 0) return [];
  const above = (observable: Observable, legs: readonly number[], min: number): Cut => ({
    observable,
    legs,
    min,
    max: Infinity,
  });
  if (scheme === 'mlm')
    return [above(clusteringScale(Histories.of(graphs, process, clusteringRulesOf(card, model))), partons, scale)];

  const beams = [0, 1].filter((leg) => process.initial[leg].colour !== 1);
  if (beams.length === 0) return [above(scheme === 'kt' ? durhamKt : evolutionPt([]), partons, scale)];
  if (scheme === 'lund' && process.final.length === 2 && light.length === 2)
    return light.map((leg) => above(pt, [leg], scale));
  // They are never too tight, and tell the mappings where the poles end.
  const [leastPt, leastMass] =
    scheme === 'kt' ? [scale, (2 / Math.PI) * radius * scale] : [scale / Math.SQRT2, scale / 2];
  const massless = finalLegsWhere(process, (particle) => isParton(particle) && particle.mass.hi === 0);
  const implied = (scheme === 'kt' || beams.length === 2 ? massless : []).flatMap((a, k) => [
    above(pt, [a], leastPt),
    ...massless.slice(0, k).map((b) => above(mass, [b, a], leastMass)),
  ]);
  return [...implied, above(scheme === 'kt' ? hadronicKt(radius) : evolutionPt(beams), partons, scale)];
}
