// From `generate` and `add process` to the lines of a card of ours, which have no rules of their own about orders.
import type { Model, OrderBound, ParticleWord, ProcessCard, Remark } from '@grace-susy/core';
import { describeLine, LineError, parseProcessLine, quoted } from '@grace-susy/core/host';
import type { CardLabels, Labels } from './labels.js';
import { after, faultAt, remarkAt, type Statement } from './statements.js';

export interface LineSetting {
  readonly model: Model;
  readonly labels: Labels;
  readonly cardLabels: CardLabels;
  /** `default_unset_couplings`: the bound on the orders that a line with orders does not name. */
  readonly unsetOrders: number;
  readonly remarks: Remark[];
}

/** From this power on, an order is unlimited. */
export const UNLIMITED = 99;

const BRACKETS = /\[([^\]]*)\]/;

/** Of α and αs, which count in the squared amplitude. */
const STRENGTHS: Readonly<Record<string, string>> = { aEW: 'ELWK', aS: 'QCD' };

/** Says why a process in brackets is not run, if it is not. */
export function refuseLoops(statement: Statement, leadingOrder = false): void {
  const brackets = BRACKETS.exec(statement.text);
  if (!brackets) return;
  const { 0: whole, 1: inside, index } = brackets;
  if (/^\s*(LOonly|tree)\s*=|^\s*$/i.test(inside)) return;
  if (/^\s*(noborn|sqrvirt)\s*=/i.test(inside)) {
    throw faultAt(statement, `${whole} asks for a loop-induced process, and only tree graphs are computed.`, index);
  }
  if (leadingOrder) return;
  throw faultAt(
    statement,
    `${whole} asks for NLO, and only tree graphs are computed. --leading-order runs its leading order.`,
    index,
  );
}

function withOrders(line: ProcessCard, searches: boolean, { model, unsetOrders }: LineSetting): ProcessCard {
  const exact = Object.entries(line.orders ?? {}).map(([order, power]): OrderBound => ({
    order,
    relation: '==',
    power,
  }));
  const written = [...exact, ...(line.bounds ?? [])].map((bound) =>
    bound.order === 'EW' && !model.orders.includes('EW') ? { ...bound, order: 'ELWK' } : bound,
  );
  const isStrength = ({ order }: OrderBound): boolean =>
    Object.hasOwn(STRENGTHS, order) && !model.orders.includes(order);
  const squaredOrders = [
    ...(line.squaredOrders ?? []),
    ...written.filter(isStrength).map((bound) => ({ ...bound, order: STRENGTHS[bound.order], power: 2 * bound.power })),
  ];
  const own = written.filter((bound) => !isStrength(bound));
  const named = [...own, ...squaredOrders].flatMap(({ order }) => (order === 'ELWK' ? [order, 'QED'] : order));
  const atMost = (order: string, power: number): OrderBound[] =>
    power < UNLIMITED ? [{ order, relation: '<=', power }] : [];
  const bounds = [
    ...own.flatMap((bound) => (bound.relation === '<=' ? atMost(bound.order, bound.power) : bound)),
    ...model.orders.flatMap((order) => (named.length > 0 && !named.includes(order) ? atMost(order, unsetOrders) : [])),
    ...Object.entries(model.orderLimits ?? {}).flatMap(([order, power]) => (power > 0 ? atMost(order, power) : [])),
  ];
  return {
    ...line,
    orders: undefined,
    bounds: bounds.length > 0 ? bounds : undefined,
    squaredOrders: squaredOrders.length > 0 ? squaredOrders : undefined,
    lowestOrder: line.lowestOrder || (searches && named.length === 0) || undefined,
  };
}

/** The same particle on two legs needs the same helicities on both, or none in common. */
function refuseAmbiguousSpins({ initial, final, helicities = {} }: ProcessCard, statement: Statement): void {
  final.forEach((word, k) => {
    const [own, twin] = [k, final.indexOf(word)].map((position) => helicities[initial.length + position + 1]);
    const isDisjoint = own && twin && !own.some((helicity) => twin.includes(helicity));
    if (isDisjoint || `${own?.toSorted()}` === `${twin?.toSorted()}`) return;
    throw faultAt(
      statement,
      `The helicities of the two ${word} overlap, which is ambiguous. Give equal or disjoint ones.`,
    );
  });
}

function translated(line: ProcessCard, searches: boolean, statement: Statement, setting: LineSetting): ProcessCard {
  const { labels, cardLabels } = setting;
  const wordFor = (word: ParticleWord): string => {
    const codes = [...new Set(labels.membersOf(word, statement).flat())];
    if (codes.length === 0) throw faultAt(statement, `The label ${quoted(word)} matches no particle.`);
    return labels.isLabel(word) ? cardLabels.nameFor(`${word}`.toLowerCase(), codes) : labels.spelt(word);
  };
  // Between the arrows, all particles of a label are required, unless it has a `|`.
  const through = line.through?.flatMap((words) =>
    words.reduce<ParticleWord[][]>(
      (choices, word) =>
        labels
          .membersOf(word, statement)
          .flatMap((codes) =>
            choices.map((choice) => [...choice, ...(labels.isLabel(word) ? codes : [labels.spelt(word)])]),
          ),
      [[]],
    ),
  );
  const own: ProcessCard = {
    ...withOrders(line, searches, setting),
    initial: line.initial.map(wordFor),
    final: line.final.map(wordFor),
    through,
    without: line.without?.map(wordFor),
    withoutSChannel: line.withoutSChannel?.map(wordFor),
    offShell: line.offShell?.map(wordFor),
    decays: undefined,
  };
  refuseAmbiguousSpins(own, statement);
  const decays = (line.decays ?? []).map((decay) => translated(decay, searches, statement, setting));
  for (const idle of decays.filter((decay) => !hasParent(own, decay, cardLabels))) {
    const text = `The decay ${describeLine(idle)} is dropped, since ${describeLine(own)} does not make its parent.`;
    setting.remarks.push(remarkAt('warning', statement, text));
  }
  return withDecays(own, decays, cardLabels);
}

function hasParent({ final }: ProcessCard, decay: ProcessCard, labels: CardLabels): boolean {
  return final.some((word) => labels.codesOf(word).some((pdg) => labels.codesOf(decay.initial[0]).includes(pdg)));
}

/** The line with those of the decays whose parents it makes. */
export function withDecays(line: ProcessCard, decays: readonly ProcessCard[], labels: CardLabels): ProcessCard {
  const all = [...(line.decays ?? []), ...decays.filter((decay) => hasParent(line, decay, labels))];
  return all.length > 0 ? { ...line, decays: all } : line;
}

/** @param skipped How many words of the statement come before the process. */
export function processLine(statement: Statement, skipped: number, setting: LineSetting): ProcessCard {
  const { rest, offset } = after(statement, skipped);
  const blank = (text: string): string => ' '.repeat(text.length);
  let line: ProcessCard;
  try {
    line = parseProcessLine(
      rest.replace(BRACKETS, blank).replace(/(?<=\s)--(no_warning|optimize|standalone)\S*/g, blank),
    );
  } catch (error) {
    throw error instanceof LineError ? faultAt(statement, error.message, offset + error.offset) : error;
  }
  const isLoneDecay = line.initial.length === 1 && !line.decays && statement.words[0] !== 'decay';
  return translated(line, !isLoneDecay && !line.totalBounds, statement, setting);
}
