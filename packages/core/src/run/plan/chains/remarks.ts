import type { Card } from '../../../contracts/card.js';
import type { Model, Remark } from '../../../contracts/model.js';
import { type Children, type Decay, decaysIn } from '../../../decays/chains/index.js';
import { windowOfCard } from '../../../decays/breit-wigner.js';
import { broadWarnings } from '../../../decays/run-decays.js';
import { listGraphs } from '../../../graphs/index.js';
import { describeProcess } from '../../../process/legs.js';
import type { ChainLine } from './line.js';

/** A branching ratio may exceed 1 by this much: a measured width is not that of tree level. */
const MOST_RATIO = 1.1;

/** Of one decay alone. It is exact for two products, and else a rough guess. */
export function branchingRatio({ terms, width }: Decay, line: ChainLine): number {
  const partial = ({ step, members, factor }: Decay['terms'][number]): number =>
    line.decisions.get(step.id)!.partialWidth * members.length * factor;
  return terms.reduce((sum, term) => sum + partial(term), 0) / width;
}

function ratioWarnings(decay: Decay, line: ChainLine): Remark[] {
  const ratio = branchingRatio(decay, line);
  const [{ members }] = decay.terms;
  if (ratio < MOST_RATIO * (decay.children.length > 2 ? 2 : 1)) return [];
  const text =
    `${describeProcess(members[0])} has a branching ratio of ${ratio.toPrecision(2)}: the width of ${decay.particle.name}, ` +
    `${decay.width} GeV, is less than this partial width. Use "widths: { ${decay.particle.name}: auto }".`;
  return [{ level: 'warning', text }];
}

function runningNotes({ terms, particle }: Decay, line: ChainLine, { running }: Model): Remark[] {
  const isStrong = terms.some(
    ({ step }) =>
      running &&
      line.runsIn(step) &&
      [...listGraphs(step.group.graphs)].some(({ vertices }) => vertices.some(({ orders }) => orders[running.order])),
  );
  const text =
    `The decay of ${particle.name} takes αs at the event's scale, as in MadGraph5, while its width is the given one. ` +
    'With a computed width, the decay keeps its branching ratio.';
  return isStrong ? [{ level: 'note', text }] : [];
}

export function chainRemarks(combinations: readonly Children[], line: ChainLine, card: Card, model: Model): Remark[] {
  const decays = [...new Set(combinations.flatMap(decaysIn))];
  const window = windowOfCard(card);
  const share = Number(((200 / Math.PI) * Math.atan(2 * window)).toPrecision(3));
  const text =
    `Each resonance of the chain is kept within ${window} widths of its mass, which hold ${share} % of a narrow one. ` +
    '"resonances: on-shell" gives the cross section times the branching ratios.';
  const widths = new Map(decays.map(({ particle, width }) => [particle, width]));
  return [
    ...line.expansion.remarks,
    ...(card.resonances !== 'on-shell' && decays.length > 0 && share < 100 ? [{ level: 'note', text } as const] : []),
    ...broadWarnings(widths),
    ...decays.flatMap((decay) => [...ratioWarnings(decay, line), ...runningNotes(decay, line, model)]),
  ];
}
