// MadGraph5's `$`: near the peak of a line, the graphs through it lose their share of |M|².
import { compileHelicityAmplitudes } from '../amplitude/index.js';
import type { Amplitude, AmplitudeOptions } from '../contracts/amplitude.js';
import type { Current, Fusion, GraphSet } from '../contracts/graphs.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet, Momenta } from '../contracts/process.js';
import { graphSet } from '../graphs/graph-set.js';
import { listGraphs, pickGraphs, propagatorsOf } from '../graphs/index.js';
import { externalParticles, legsOf, sChannelParticle, timelikeLegs } from '../process/legs.js';
import { InputError } from '../support/errors/index.js';
import { once } from '../support/once.js';
import { Scratch } from './layout.js';

/** Each graph gets an amplitude of its own. */
const MAX_GRAPHS = 3000;
/** As a share of the mass: a broader line has no peak to take out. */
const BROADEST = 0.1;

const ofAmplitudes = new Scratch();

/** The masses, in GeV, that some final legs are not to have. */
interface Window {
  readonly legs: LegSet;
  readonly particle: Particle;
  readonly mass: number;
  readonly reach: number;
}

export interface OffShellRule {
  readonly particles: readonly Particle[];
  /** In widths, either side of the mass. */
  readonly window: number;
  readonly options: AmplitudeOptions & { readonly offShell?: readonly number[] };
}

/** A graph as if nothing in it had colour, and the particles that its own stand for. */
function colourless(graph: GraphSet): { graph: GraphSet; originals: Map<Particle, Particle> } {
  const copies = new Map<Particle, Particle>();
  const copyOf = (particle: Particle): Particle => {
    if (particle.colour === 1 || copies.has(particle)) return copies.get(particle) ?? particle;
    const copy = { ...particle, colour: 1 as const };
    copies.set(particle, copy);
    return Object.assign(copy, { anti: copyOf(particle.anti) });
  };
  const currents = new Map<Current, Current>();
  const fusionOf = ({ vertex, parts }: Fusion): Fusion => ({
    vertex: {
      ...vertex,
      fields: vertex.fields.map(copyOf),
      terms: vertex.terms.map((term) => ({ ...term, colour: [] })),
    },
    parts: parts.map((part) => currents.get(part)!),
  });
  for (const current of graph.currents) {
    currents.set(current, { ...current, particle: copyOf(current.particle), fusions: current.fusions.map(fusionOf) });
  }
  const { process, gauge, closings } = graph;
  return {
    graph: graphSet(
      { ...process, initial: process.initial.map(copyOf), final: process.final.map(copyOf) },
      gauge,
      [...currents.values()].filter(({ fusions }) => fusions.length === 0),
      closings.map(({ current, fusions }) => ({ current: currents.get(current)!, fusions: fusions.map(fusionOf) })),
    ),
    originals: new Map([...copies].map(([original, copy]) => [copy, original])),
  };
}

function windowsOf(graphs: GraphSet, { particles, window, options }: OffShellRule): Window[] {
  const windows = propagatorsOf(graphs).flatMap((line): Window[] => {
    const particle = sChannelParticle(graphs.process, line);
    const [mass, width] =
      particle && particles.includes(particle) ? [particle.mass.hi, options.widths?.(particle) ?? 0] : [0, 0];
    if (!(width > 0 && width < BROADEST * mass)) return [];
    return [{ legs: timelikeLegs(graphs.process, line.legs)!, particle: particle!, mass, reach: window * width }];
  });
  if (windows.length === 0 || graphs.count <= MAX_GRAPHS) return windows;
  throw new InputError(
    `"$" weighs each graph, and takes at most ${MAX_GRAPHS}, not ${graphs.count}. "$$" drops graphs.`,
    ['process'],
  );
}

/** Up to a factor that all graphs of the process share. */
function squareOf(graph: GraphSet, options: OffShellRule['options']): Amplitude {
  const { choices, states, colours, powers, evaluate } = compileHelicityAmplitudes(graph, options);
  const weights = choices.map((choice) =>
    choice.reduce((product, state, leg) => product * states[leg][state].weight, 1),
  );
  const size = 2 * colours * powers.length;
  return {
    evaluate(momenta, count, values) {
      const parts = ofAmplitudes.of(size * weights.length * count);
      if (weights.length > 0) evaluate(momenta, count, parts);
      for (let point = 0, at = 0; point < count; point++) {
        values[point] = 0;
        for (const weight of weights) for (let k = 0; k < size; k++) values[point] += weight * parts[at++] ** 2;
      }
    },
  };
}

/** Each graph with the most lines, as a channel of MadEvent's: its square without colour, and the windows that it has. */
function channelsOf(
  graphs: GraphSet,
  windows: readonly Window[],
  { options }: OffShellRule,
): { square: Amplitude; windows: number[] }[] {
  const all = [...listGraphs(graphs)];
  const most = all.reduce((max, { lines }) => Math.max(max, lines.length), 0);
  return all
    .filter(({ lines }) => lines.length === most)
    .map(({ number, lines }) => {
      const { graph, originals } = colourless(pickGraphs(graphs, [number]));
      const widths = (particle: Particle, legs?: LegSet): number =>
        options.widths!(originals.get(particle) ?? particle, legs);
      const has = ({ legs, particle }: Window): boolean =>
        lines.some(
          (line) =>
            timelikeLegs(graphs.process, line.legs) === legs && sChannelParticle(graphs.process, line) === particle,
        );
      const own = { offShell: options.offShell, widths, widthScheme: 's-channel' as const };
      return { square: squareOf(graph, own), windows: [...windows.keys()].filter((k) => has(windows[k])) };
    });
}

function massOf(momenta: Momenta, point: number, legs: readonly number[]): number {
  const [e, x, y, z] = [0, 1, 2, 3].map((axis) => legs.reduce((sum, leg) => sum + momenta[point + 4 * leg + axis], 0));
  return Math.sqrt(e * e - x * x - y * y - z * z);
}

/**
 * Writes the share of |M|² that stays at each point: that of the graphs with no line in its window, where each graph
 * has a share in proportion to its own square. Nothing if no graph has such a line.
 */
export function offShellShares(
  graphs: GraphSet,
  rule: OffShellRule,
): ((momenta: Momenta, count: number) => Float64Array) | undefined {
  const windows = windowsOf(graphs, rule);
  if (windows.length === 0) return undefined;
  const channels = once(() => channelsOf(graphs, windows, rule));
  const size = 4 * externalParticles(graphs.process).length;
  const lists = windows.map(({ legs }) => legsOf(legs));
  return (momenta, count) => {
    const shares = new Float64Array(count).fill(1);
    const inside: { point: number; isIn: boolean[] }[] = [];
    for (let point = 0; point < count; point++) {
      const isIn = windows.map(
        ({ mass, reach }, k) => Math.abs(massOf(momenta, size * point, lists[k]) - mass) < reach,
      );
      if (isIn.includes(true)) inside.push({ point, isIn });
    }
    if (inside.length === 0) return shares;
    const packed = new Float64Array(size * inside.length);
    inside.forEach(({ point }, k) => packed.set(momenta.subarray(size * point, size * (point + 1)), size * k));
    const [squares, kept, total] = [0, 1, 2].map(() => new Float64Array(inside.length));
    for (const channel of channels()) {
      channel.square.evaluate(packed, inside.length, squares);
      inside.forEach(({ isIn }, k) => {
        total[k] += squares[k];
        if (!channel.windows.some((window) => isIn[window])) kept[k] += squares[k];
      });
    }
    inside.forEach(({ point }, k) => (shares[point] = total[k] > 0 ? kept[k] / total[k] : 0));
    return shares;
  };
}
