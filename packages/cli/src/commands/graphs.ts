import { describeProcess, findGraphs, legsOf, prepare, type FeynmanGraph, type Setup } from '@grace-susy/core';
import { listGraphs } from '@grace-susy/core/host';
import type { Command } from './frame/command.js';

/** Longer lists are cut, unless `--all` is given. */
const LISTED_GRAPHS = 200;

interface Listed {
  readonly number: number;
  readonly orders: Readonly<Record<string, number>>;
  /** `particle` runs away from `legs`, which count from 1. */
  readonly lines: readonly { readonly particle: string; readonly legs: readonly number[] }[];
}

function listed({ number, vertices, lines }: FeynmanGraph): Listed {
  const orders: Record<string, number> = {};
  for (const [name, power] of vertices.flatMap((vertex) => Object.entries(vertex.orders)))
    orders[name] = (orders[name] ?? 0) + power;
  return {
    number,
    orders,
    lines: lines.map(({ particle, legs }) => ({ particle: particle.name, legs: legsOf(legs).map((leg) => leg + 1) })),
  };
}

/** A selection keeps the numbers that its graphs have among all. */
function list({ model, process, graphs, numbers }: Setup, limit: number): Listed[] {
  const selected = numbers && new Set(numbers);
  const rows: Listed[] = [];
  for (const graph of listGraphs(selected ? findGraphs(model, process, graphs.gauge) : graphs)) {
    if (rows.length === limit) break;
    if (selected?.has(graph.number) ?? true) rows.push(listed(graph));
  }
  return rows;
}

function row({ number, orders, lines }: Listed): string {
  const powers = Object.entries(orders)
    .map(([name, power]) => `${name}=${power}`)
    .sort();
  const exchanged = lines.map(({ particle, legs }) => `(${legs.join(',')}) → ${particle}`);
  return `${String(number).padStart(5)}  ${powers.join(' ')}   ${exchanged.join('   ') || 'one vertex'}`;
}

const graphs: Command = {
  description: 'count and list the Feynman graphs',
  takes: '[CARD...]',
  flags: [{ syntax: '--all', description: `list every graph, not only the first ${LISTED_GRAPHS}` }],
  run({ card, registry, flags }) {
    const setup = prepare(card, registry);
    const { count, gauge } = setup.graphs;
    const rows = list(setup, flags.all ? Infinity : LISTED_GRAPHS);
    const rest = rows.length < count ? [`  ... and ${count - rows.length} more, which --all lists`] : [];
    const total = `${describeProcess(setup.process)}: ${count} graph${count === 1 ? '' : 's'} in ${gauge.kind} gauge`;
    return {
      json: { count, gauge: gauge.kind, graphs: rows },
      text: [...rows.map(row), ...rest, total].join('\n'),
      remarks: setup.remarks(),
    };
  },
};

export default graphs;
