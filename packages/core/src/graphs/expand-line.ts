import type { Place } from '../card/written.js';
import type { Card, OrderBound, ProcessCard } from '../contracts/card.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Gauge, Process } from '../contracts/process.js';
import type { Subprocess, SubprocessGroup } from '../contracts/subprocess.js';
import { ClosedError, InputError } from '../support/errors/index.js';
import { resolveGauge } from '../process/card-gauge.js';
import { type Combination, combinationsOf, type LegChoices } from '../process/combinations.js';
import { refuseBrokenLaws } from '../process/conservation.js';
import { particlesOf } from '../process/labels.js';
import { describeLine, describeProcess } from '../process/legs.js';
import { resolveBounds, WEIGHTED } from '../process/orders.js';
import { processOf, refuseGoldstone, refuseLegCount } from '../process/resolve.js';
import { type FinderOptions, findGraphs, GraphFinder } from './find.js';
import { lineFilter, passes } from './line-filter.js';
import { selectByNumber } from './selection.js';
import { Signatures } from './signature.js';

export interface LineContext {
  readonly card: Card;
  readonly model: Model;
  readonly place: Place;
  /** What each initial leg may be at most. */
  readonly partons?: readonly (readonly Particle[] | undefined)[];
  readonly number?: number;
}

/** A label keeps the particles that have one of the selected helicities. */
function choicesOf(line: ProcessCard, side: 'initial' | 'final', { card, model, place }: LineContext): LegChoices[] {
  return line[side].map((word, position) => {
    const leg = position + 1 + (side === 'final' ? line.initial.length : 0);
    const all = particlesOf(word, card, model, [...place, side, position]);
    for (const particle of all) refuseGoldstone(particle, [...place, side, position]);
    const [chosen, polarisation] = [line.helicities?.[leg], line.polarisation?.[leg]];
    const fitting = all.filter(({ helicities }) => chosen?.some((each) => helicities.includes(each)) ?? true);
    return {
      particles: fitting.length > 0 ? fitting : all,
      spins: `${chosen?.toSorted() ?? ''}${polarisation === undefined ? '' : 'polarised'}`,
    };
  });
}

function supplied(choices: LegChoices, beam: number, line: ProcessCard, { partons, place }: LineContext): LegChoices {
  const particles = choices.particles.filter((particle) => partons?.[beam]?.includes(particle) ?? true);
  if (particles.length > 0) return { ...choices, particles };
  const what = `${line.initial[beam]}, but only ${partons![beam]!.map(({ name }) => name).join(' ')}`;
  throw new InputError(`Beam ${beam + 1} supplies no ${what}.`, [...place, 'initial', beam]);
}

/** The line for some particles of its labels, which need not all have every helicity that it selects. */
function withOwnHelicities(line: ProcessCard, legs: readonly LegChoices[], particles: Particle[]): ProcessCard {
  const entries = Object.entries(line.helicities ?? {}).map(([key, chosen]) => {
    const leg = Number(key) - 1;
    const own =
      legs[leg]?.particles.length > 1 ? chosen.filter((each) => particles[leg].helicities.includes(each)) : [];
    return [key, own.length > 0 ? own : chosen];
  });
  return entries.length > 0 ? { ...line, helicities: Object.fromEntries(entries) } : line;
}

function describeOrders({ orders = {}, bounds = [] }: Process, squared: readonly OrderBound[]): string {
  const text = ({ order, relation, power }: OrderBound, suffix = ''): string =>
    `${order}${suffix} ${relation.replace('==', '=')} ${power}`;
  return [
    ...Object.entries(orders).map(([name, power]) => `${name} = ${power}`),
    ...bounds.map((bound) => text(bound)),
    ...squared.map((bound) => text(bound, '^2')),
  ].join(', ');
}

/** Says which limit left no graph. */
function noGraphs(
  name: string,
  processes: readonly Process[],
  gauge: Gauge,
  { filter, squaredOrders = [] }: FinderOptions,
  { model, place, card }: LineContext,
): ClosedError {
  const count = (change: Partial<Process>, options: FinderOptions): number => {
    const finder = new GraphFinder(model, { ...processes[0], ...change }, gauge, options);
    return processes.reduce((sum, process) => sum + finder.find(process).count, 0);
  };
  const unselected = filter ? count({}, { squaredOrders }) : 0;
  if (unselected > 0) {
    return new ClosedError(`The selection leaves no graphs of the ${unselected}.`, card.graphs ? ['graphs'] : place);
  }
  const orders = describeOrders(processes[0], squaredOrders);
  const atOtherOrders = orders ? count({ orders: undefined, bounds: undefined }, {}) : 0;
  return atOtherOrders > 0
    ? new ClosedError(`${name} has no graphs with ${orders}; it has ${atOtherOrders} at other orders.`, [
        ...place,
        'orders',
      ])
    : new ClosedError(`${name} has no graphs at tree level at this point of the model ${model.name}.`, place);
}

/** The subprocesses of one line in their groups. Where it has none, `fault` says why. */
export function expandLine(
  line: ProcessCard,
  context: LineContext,
): { groups: SubprocessGroup[]; fault(): InputError } {
  const { card, model, place, number = 1 } = context;
  refuseLegCount(line, place);
  const beams = choicesOf(line, 'initial', context).map((choices, beam) => supplied(choices, beam, line, context));
  const finals = choicesOf(line, 'final', context);
  const legs = [...beams, ...finals];
  const subprocessOf = ({ initial, final }: Omit<Combination, 'mirrored'>): Process =>
    processOf(withOwnHelicities(line, legs, [...initial, ...final]), initial, final, model, place);
  const [initial, final] = [beams, finals].map((side) => side.map(({ particles }) => particles[0]));
  const pattern = subprocessOf({ initial, final });
  const isPlain = legs.every(({ particles }) => particles.length === 1);
  const name = isPlain ? describeProcess(pattern) : describeLine(line);

  const gauge = resolveGauge(card, model);
  const squaredOrders = line.squaredOrders && resolveBounds(line.squaredOrders, model, [...place, 'squaredOrders']);
  if (squaredOrders?.some(({ order }) => order === WEIGHTED)) {
    throw new InputError('WEIGHTED^2 is refused. Bound the squares of the orders one by one.', [
      ...place,
      'squaredOrders',
    ]);
  }
  const filter = lineFilter(line, card, model, pattern, place);
  const options = { filter, squaredOrders, lowestOrder: line.lowestOrder };
  const offShell = line.offShell?.flatMap((word, k) => particlesOf(word, card, model, [...place, 'offShell', k]));
  const combinations = combinationsOf(beams, finals, model, place);
  const only = card.graphs?.only;
  if (only && (!isPlain || card.addProcesses)) {
    throw new InputError('Graphs have numbers only within one subprocess. Select them by particle.', [
      'graphs',
      'only',
    ]);
  }

  const finder = new GraphFinder(model, pattern, gauge, options);
  const signatures = new Signatures();
  const found = new Map<string, { graphs: GraphSet; members: Subprocess[] }>();
  for (const combination of combinations) {
    const [process, lowest] = [subprocessOf(combination), finder.lowest];
    const graphs = finder.find(process);
    if (finder.lowest < lowest) found.clear();
    if (graphs.count === 0) continue;
    const key = isPlain ? '' : signatures.of(graphs);
    if (!found.has(key)) found.set(key, { graphs, members: [] });
    found
      .get(key)!
      .members.push({ process, swapped: false }, ...(combination.mirrored ? [{ process, swapped: true }] : []));
  }

  // The lowest order becomes a bound, so that each process tells which of its graphs count.
  const bounded = (process: Process): Process =>
    line.lowestOrder
      ? { ...process, bounds: [...(process.bounds ?? []), { order: WEIGHTED, relation: '<=', power: finder.lowest }] }
      : process;
  const groups = [...found.values()].map(({ graphs, members: own }): SubprocessGroup => {
    const members = own.map(({ process, swapped }) => ({ process: bounded(process), swapped }));
    const { process } = members[0];
    const selection =
      filter || only
        ? ({ keeps: (graph) => !filter || passes(filter, graph), only } satisfies SubprocessGroup['selection'])
        : undefined;
    const selected = only ? selectByNumber(findGraphs(model, process, gauge), selection!) : { ...graphs, process };
    return { line, number, graphs: selected, members, squaredOrders, offShell, selection };
  });
  const fault = (): InputError => {
    if (isPlain) refuseBrokenLaws(pattern, model, place);
    if (combinations.length > 0) return noGraphs(name, combinations.map(subprocessOf), gauge, options, context);
    const laws = model.laws.map((law) => law.name).join(', ');
    return new InputError(`No subprocess of ${name} conserves all of ${laws}.`, place);
  };
  return { groups, fault };
}

/**
 * The ways in which a line of a chain decays one parent. There are none if its initial word does not stand for it, or
 * if it has no graphs.
 */
export function expandDecay(
  line: ProcessCard,
  parent: Particle,
  card: Card,
  model: Model,
  place: Place,
): SubprocessGroup[] {
  if (!particlesOf(line.initial[0], card, model, [...place, 'initial', 0]).includes(parent)) return [];
  return expandLine(line, { card: { ...card, graphs: undefined }, model, place, partons: [[parent]] }).groups;
}
