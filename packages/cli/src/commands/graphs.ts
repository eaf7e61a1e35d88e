import { describeProcess, findGraphs, legsOf, type FeynmanGraph, type Setup } from '@grace-susy/core';
import { describeLine, listGraphs } from '@grace-susy/core/host';
import type { Command, Outcome } from './frame/command.js';
import { chainRemarks, setupsOf, SUBPROCESS_FLAG } from './frame/subprocesses.js';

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

const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** The amplitudes of a sum, each with the subprocesses that have it. */
function ofSum(setups: readonly Setup[], limit: number): Omit<Outcome, 'remarks'> {
  const amplitudes = setups.map(({ process, graphs: { count }, subprocesses = [process] }) => ({
    process: describeProcess(process),
    count,
    subprocesses: subprocesses.map(describeProcess),
  }));
  const subprocesses = amplitudes.reduce((sum, each) => sum + each.subprocesses.length, 0);
  const count = amplitudes.reduce((sum, each) => sum + each.count * each.subprocesses.length, 0);
  const width = amplitudes.reduce((most, { process }) => Math.max(most, process.length), 0);
  const rows = amplitudes.slice(0, limit).map((each, k) => {
    const alike = each.subprocesses.length > 1 ? `, and ${each.subprocesses.length - 1} alike` : '';
    return `${String(k + 1).padStart(5)}  ${each.process.padEnd(width)}  ${counted(each.count, 'graph')}${alike}`;
  });
  const rest = amplitudes.length > limit ? [`  ... and ${amplitudes.length - limit} more, which --all lists`] : [];
  const name = [...new Set(setups.map(({ line }) => line!))].map(describeLine).join('; ');
  const gauge = setups[0].graphs.gauge.kind;
  const sizes = `${counted(subprocesses, 'subprocess', 'subprocesses')} with ${counted(count, 'graph')} in ${gauge} gauge`;
  const advice = `They have ${counted(amplitudes.length, 'different amplitude')}. --subprocess N lists the graphs of one.`;
  return {
    json: { count, subprocesses, gauge, amplitudes },
    text: [...rows, ...rest, `${name}: ${sizes}`, advice].join('\n'),
  };
}

function ofOne(setup: Setup, limit: number): Omit<Outcome, 'remarks'> {
  const { count, gauge } = setup.graphs;
  const rows = list(setup, limit);
  const rest = rows.length < count ? [`  ... and ${count - rows.length} more, which --all lists`] : [];
  const total = `${describeProcess(setup.process)}: ${counted(count, 'graph')} in ${gauge.kind} gauge`;
  return {
    json: { count, subprocesses: 1, gauge: gauge.kind, graphs: rows },
    text: [...rows.map(row), ...rest, total].join('\n'),
  };
}

const graphs: Command = {
  description: 'count and list the subprocesses and their Feynman graphs',
  takes: '[CARD...]',
  needsNoBeams: true,
  flags: [{ syntax: '--all', description: `list everything, not only the first ${LISTED_GRAPHS}` }, SUBPROCESS_FLAG],
  run(invocation) {
    const { flags } = invocation;
    const setups = setupsOf(invocation);
    const limit = flags.all ? Infinity : LISTED_GRAPHS;
    const isSum = setups.length > 1 || (setups[0].subprocesses!.length > 1 && flags.subprocess === undefined);
    return {
      ...(isSum ? ofSum(setups, limit) : ofOne(setups[0], limit)),
      remarks: [...setups[0].remarks(), ...chainRemarks(setups)],
    };
  },
};

export default graphs;
