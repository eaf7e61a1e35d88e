import { linesOf } from '../card/check-card.js';
import type { Card } from '../contracts/card.js';
import type { Model, Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { SubprocessGroup } from '../contracts/subprocess.js';
import { ClosedError, InputError } from '../support/errors/index.js';
import { expandLine } from './expand-line.js';
import { refuseOverlap } from './overlap.js';

export interface SubprocessOptions {
  /** What each beam supplies. Where left out, an initial word stands for all its particles. */
  readonly partons?: readonly (readonly Particle[] | undefined)[];
}

/** The subprocesses of all lines of a card, grouped by their amplitudes. It needs no densities. */
export function findSubprocesses(
  card: Card,
  model: Model,
  { partons }: SubprocessOptions = {},
): { groups: SubprocessGroup[]; remarks: Remark[] } {
  const written = linesOf(card);
  const odd = written.find(({ line }) => line.initial.length !== written[0].line.initial.length);
  if (odd) throw new InputError('A list cannot mix collisions and decays.', odd.place);
  const lines = written.map(({ line, place }, k) => ({
    ...expandLine(line, { card, model, place, partons, number: line.number ?? k + 1 }),
    place,
  }));
  const groups = lines.flatMap((line) => line.groups);
  // A line whose couplings vanish at this point adds nothing to the others.
  const faults = lines.filter((line) => line.groups.length === 0).map((line) => line.fault());
  const fatal = faults.find((fault) => !(fault instanceof ClosedError)) ?? (groups.length === 0 && faults[0]);
  if (fatal) throw fatal;
  if (lines.length > 1 && !card.allowOverlap) refuseOverlap(lines, card, model);
  const idle = faults.map(({ message }): Remark => ({ level: 'warning', text: `A process adds nothing: ${message}` }));
  return { groups, remarks: idle };
}
