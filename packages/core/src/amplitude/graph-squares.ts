// The square of each graph by itself, by which MadEvent shares |M|² among its channels. It depends on the gauge and the frame.
import type { Current, Fusion, GraphSet } from '../contracts/graphs.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet, Momenta } from '../contracts/process.js';
import type { Vertex } from '../contracts/vertex.js';
import { graphSet } from '../graphs/graph-set.js';
import { externalParticles } from '../process/legs.js';
import { randomPoints } from '../process/random-points.js';
import { randomStream } from '../support/numeric/random.js';
import { compileHelicityAmplitudes, legSetOf, type OffShellOptions } from './helicity-amplitudes.js';
import { ColourSum } from './rules/colour-sum.js';
import { SpinChoices, spinStates } from './rules/external-legs.js';
import { lineWidths } from './rules/line-widths.js';
import { halvedByParity } from './rules/parity.js';
import { partialAmplitudes } from './rules/partial-amplitudes.js';
import { Evaluator } from './wasm/evaluator.js';

/** With more legs, the helicities that cancel are too few to matter. */
const MOST_LEGS_THAT_CANCEL = 5;
/** They are sought at some points this many GeV above twice the masses, and have less than this share of the mean. */
const [TRIALS, TRIAL_ENERGY, NEGLIGIBLE] = [4, 100, 1e-14];

/** Writes at [point][graph], for points in their centre-of-mass frame. */
export type GraphSquares = (momenta: Momenta, count: number, values: Float64Array) => void;

/** The graphs as if nothing in them had colour, and the particles that their own stand for. */
function colourless(graphs: GraphSet): { graphs: GraphSet; originals: Map<Particle, Particle> } {
  const copies = new Map<Particle, Particle>();
  const copyOf = (particle: Particle): Particle => {
    if (particle.colour === 1 || copies.has(particle)) return copies.get(particle) ?? particle;
    const copy = { ...particle, colour: 1 as const };
    copies.set(particle, copy);
    return Object.assign(copy, { anti: copyOf(particle.anti) });
  };
  const currents = new Map<Current, Current>();
  const vertices = new Map<Vertex, Vertex>();
  const fusionOf = ({ vertex, parts }: Fusion): Fusion => {
    if (!vertices.has(vertex)) {
      const terms = vertex.terms.map((term) => ({ ...term, colour: [] }));
      vertices.set(vertex, { ...vertex, fields: vertex.fields.map(copyOf), terms });
    }
    return { vertex: vertices.get(vertex)!, parts: parts.map((part) => currents.get(part)!) };
  };
  for (const current of graphs.currents) {
    currents.set(current, { ...current, particle: copyOf(current.particle), fusions: current.fusions.map(fusionOf) });
  }
  const { process, gauge, closings } = graphs;
  return {
    graphs: graphSet(
      { ...process, initial: process.initial.map(copyOf), final: process.final.map(copyOf) },
      gauge,
      [...currents.values()].filter(({ fusions }) => fusions.length === 0),
      closings.map(({ current, fusions }) => ({ current: currents.get(current)!, fusions: fusions.map(fusionOf) })),
    ),
    originals: new Map([...copies].map(([original, copy]) => [copy, original])),
  };
}

/**
 * MadEvent leaves out the helicities whose graphs cancel, as some do for a vector in the frame of a 2 → 2 collision.
 * Those that are left, each as the positions of its legs' states; nothing if none cancel.
 */
function survivingHelicities(graphs: GraphSet, options: OffShellOptions): Set<string> | undefined {
  const { process } = graphs;
  const external = externalParticles(process);
  // It sees the products of a chain's decays, which mix the helicities of their parent.
  if (options.offShell?.length || external.length > MOST_LEGS_THAT_CANCEL) return undefined;
  if (!external.some(({ spin }) => spin === 'vector')) return undefined;
  const { choices, colours, evaluate } = compileHelicityAmplitudes(graphs, { widths: options.widths });
  const masses = external.reduce((sum, { mass }) => sum + mass.hi, 0);
  const sqrtS = process.initial.length === 1 ? external[0].mass.hi : 2 * masses + TRIAL_ENERGY;
  const parts = new Float64Array(2 * colours * choices.length * TRIALS);
  evaluate(randomPoints(process, sqrtS, TRIALS, randomStream(0, 'helicities')), TRIALS, parts);
  const squares = choices.map(() => 0);
  parts.forEach((part, k) => (squares[Math.floor(k / (2 * colours)) % choices.length] += part * part));
  const least = (NEGLIGIBLE * squares.reduce((sum, square) => sum + square, 0)) / choices.length;
  const left = choices.filter((_, k) => squares[k] > least);
  return left.length > 0 && left.length < choices.length ? new Set(left.map(String)) : undefined;
}

/**
 * Summed over spins and without colour, up to a factor that all share. One routine gives them all, so that the graphs
 * share their subgraphs.
 * @param channels Those of `whole`, with one closing for each graph, as from `channelGraphs`.
 */
export function compileGraphSquares(whole: GraphSet, channels: GraphSet, options: OffShellOptions): GraphSquares {
  const { graphs, originals } = colourless(channels);
  const widths = lineWidths(graphs, {
    offShell: options.offShell,
    widths: (particle: Particle, legs?: LegSet) => options.widths?.(originals.get(particle) ?? particle, legs) ?? 0,
  });
  const surviving = survivingHelicities(whole, options);
  const states = spinStates(graphs.process, surviving ? 'helicity' : 'any');
  const spins = new SpinChoices(surviving ? states : halvedByParity(graphs, states, widths));
  const partOf = new Map(graphs.closings.map((closing, k) => [closing, k]));
  const split = { graphs, partOf, powers: graphs.closings.map(() => 0), terms: [] };
  const amplitudes = partialAmplitudes(split, { spins, widths, offShell: legSetOf(options.offShell) });
  const colourSum = new ColourSum(amplitudes, graphs.process);
  const counted = colourSum.choices.filter((choice) => surviving?.has(`${spins.positionsOf(choice)}`) ?? true);
  const weights = new Map(counted.map((choice) => [choice, spins.weightOf(choice)]));
  const outputs = colourSum.partials.map(([partial], k) => {
    const own = counted.filter((choice) => partial?.values.has(choice));
    return colourSum.sum({ power: 0, pairs: [[k, k]] }, own, (choice) => weights.get(choice)!);
  });
  const evaluator = new Evaluator(amplitudes.assembler.routine(outputs), 'double');
  return (momenta, count, values) => evaluator.run(momenta, count, values);
}
