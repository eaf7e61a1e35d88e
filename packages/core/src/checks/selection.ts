import type { GraphSet } from '../contracts/graphs.js';
import type { Model, Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { SubprocessGroup } from '../contracts/subprocess.js';
import { GAUGE_FAILURES } from './gauge-warnings.js';
import { checkGauge } from './gauge/check-gauge.js';
import { findGraphs, pickGraphs } from '../graphs/index.js';
import { MAX_NUMBERED, selectedNumbers } from '../graphs/selection.js';
import { describeProcess, externalParticles, isMassiveVector } from '../process/legs.js';

/** Of a sum, the gauge invariance of this many different amplitudes is tried. */
const MOST_TRIED = 6;

/** The numbers of a group's graphs among all those of its gauge, if it selects some. */
export function numbersOf({ graphs, selection }: SubprocessGroup, model: Model): number[] | undefined {
  return selection && selectedNumbers(findGraphs(model, graphs.process, graphs.gauge), selection);
}

/** @param all Of the same orders. */
function remarkOn({ selection }: SubprocessGroup, all: GraphSet, model: Model): Remark & { dropsSome: boolean } {
  if (all.count > MAX_NUMBERED) {
    const text = `The selection among ${all.count} graphs is not checked for gauge invariance.`;
    return { level: 'warning', text, dropsSome: true };
  }
  const numbers = selectedNumbers(all, selection!);
  const kept = `${numbers.length} of the ${all.count} graphs are selected`;
  if (numbers.length === all.count) return { level: 'note', text: `All ${kept}.`, dropsSome: false };
  const { process } = all;
  const legs = externalParticles(process);
  const sqrtS = process.initial.length === 1 ? legs[0].mass.hi : 2 * legs.reduce((sum, { mass }) => sum + mass.hi, 100);
  const { verdict } = checkGauge(model, process, { sqrtS, points: 1, graphs: pickGraphs(all, numbers) });
  const isUntested = (leg: Particle): boolean =>
    isMassiveVector(leg) && (verdict === 'excused' || !model.particles.some(({ goldstoneOf }) => goldstoneOf === leg));
  const [level, text]: [Remark['level'], string] =
    verdict === 'failed'
      ? ['warning', `${kept}, ${GAUGE_FAILURES.selection}: the result is not physical.`]
      : legs.some(isUntested)
        ? ['warning', `${kept}, which may undo the gauge cancellations of the external massive vector bosons.`]
        : [
            'note',
            `${kept}. They are ${verdict === 'excused' ? 'as gauge invariant as all of them' : 'gauge invariant by themselves'}.`,
          ];
  return { level, text, dropsSome: true };
}

/** Says whether the selection of graphs breaks gauge invariance. Of a sum, it gives the first warning or else a note. */
export function selectionRemarks(groups: readonly SubprocessGroup[], model: Model): Remark[] {
  const tried: Remark[] = [];
  for (const group of groups.filter(({ selection }) => selection)) {
    const { process, gauge, count } = group.graphs;
    const all = findGraphs(model, process, gauge);
    if (groups.length > 1 && all.count === count) continue;
    const { level, text, dropsSome } = remarkOn(group, all, model);
    if (groups.length === 1) return [{ level, text }];
    if (dropsSome)
      tried.push({ level, text: `In ${describeProcess(process)}, ${text[0].toLowerCase()}${text.slice(1)}` });
    if (level === 'warning') return tried.slice(-1);
    if (tried.length === MOST_TRIED) break;
  }
  return tried.slice(0, 1);
}
