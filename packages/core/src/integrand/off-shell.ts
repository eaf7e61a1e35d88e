// MadGraph5's `$`: near the peak of a line, the graphs through it lose their share of |M|².
import { compileGraphSquares } from '../amplitude/index.js';
import type { AmplitudeOptions } from '../contracts/amplitude.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet, Momenta } from '../contracts/process.js';
import { channelGraphs, listGraphs, propagatorsOf } from '../graphs/index.js';
import { externalParticles, legsOf, sChannelParticle, timelikeLegs } from '../process/legs.js';
import { InputError } from '../support/errors/index.js';
import { once } from '../support/once.js';
import { Scratch } from './layout.js';

/** Each graph gets an amplitude of its own. */
const MAX_GRAPHS = 3000;
/** As a share of the mass: a broader line has no peak to take out. */
const BROADEST = 0.1;

const ofSquares = new Scratch();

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

/** For each channel of MadEvent's, the positions of the windows that it has. */
function windowsIn(channels: GraphSet, windows: readonly Window[]): number[][] {
  const { process } = channels;
  return Array.from(listGraphs(channels), ({ lines }) => {
    const has = ({ legs, particle }: Window): boolean =>
      lines.some((line) => timelikeLegs(process, line.legs) === legs && sChannelParticle(process, line) === particle);
    return [...windows.keys()].filter((k) => has(windows[k]));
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
  const channels = once(() => {
    const set = channelGraphs(graphs);
    return { squares: compileGraphSquares(graphs, set, rule.options), owned: windowsIn(set, windows) };
  });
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
    const { squares, owned } = channels();
    const values = ofSquares.of(owned.length * inside.length);
    squares(packed, inside.length, values);
    inside.forEach(({ point, isIn }, k) => {
      let [kept, total] = [0, 0];
      owned.forEach((own, channel) => {
        total += values[owned.length * k + channel];
        if (!own.some((window) => isIn[window])) kept += values[owned.length * k + channel];
      });
      shares[point] = total > 0 ? kept / total : 0;
    });
    return shares;
  };
}
