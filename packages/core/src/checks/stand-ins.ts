// A file of a simplified model lacks inputs. A process may run if it comes out the same whatever stands in for them.
import { compileAmplitude } from '../amplitude/index.js';
import { linesOf, writeProcessLine } from '../card/index.js';
import type { Card, ProcessCard } from '../contracts/card.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Model, Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { findSubprocesses, propagatorsOf } from '../graphs/index.js';
import { massOf } from '../process/conservation.js';
import { externalParticles, legsOf, timelikeLegs } from '../process/legs.js';
import { randomPoints } from '../process/random-points.js';
import { ClosedError, InputError } from '../support/errors/index.js';
import { randomStream } from '../support/numeric/random.js';
import { WidthPolicy } from '../widths/index.js';

/** A change by less than this share, as decoupled particles make, is none. */
const NEGLIGIBLE = 1e-3;
const POINTS = 6;
/** In GeV: what beams are taken to reach, where the card gives no √s; and how far above threshold they collide. */
const [HIGHEST_ENERGY, ABOVE_THRESHOLD] = [14_000, 300];

/** The masses of the legs, |M|² at some points, and the widths of the lines that can resonate. */
function numbersOf(graphs: GraphSet, card: Card, widths: (particle: Particle) => number, isChain: boolean): number[] {
  const { process } = graphs;
  const [before, after] = [massOf(process.initial), massOf(process.final)];
  const isDecay = process.initial.length === 1;
  const highest = isDecay ? before : (card.sqrtS ?? HIGHEST_ENERGY);
  const masses = externalParticles(process).map(({ mass }) => mass.hi);
  if (highest <= after) return masses;
  const usual = isDecay ? before : Math.min(highest, Math.max(before, after) * 1.3 + ABOVE_THRESHOLD);
  const amplitude = compileAmplitude(graphs, { widths: ({ mass }) => 0.01 * mass.hi });
  const squares = (process.final.length === 1 ? [after] : [...new Set([usual, card.beams ? usual : highest])]).flatMap(
    (sqrtS) => {
      const values = new Float64Array(POINTS);
      amplitude.evaluate(randomPoints(process, sqrtS, POINTS, randomStream(0, 'stand-ins')), POINTS, values);
      return [...values];
    },
  );
  const resonant = propagatorsOf(graphs).filter(({ legs, particle }) => {
    const products = legsOf(timelikeLegs(process, legs) ?? 0).reduce((sum, leg) => sum + masses[leg], 0);
    const isOpen = products < particle.mass.hi && particle.mass.hi + after - products < highest;
    return timelikeLegs(process, legs) !== undefined && isOpen && !particle.goldstoneOf;
  });
  const unstable = [...resonant.map(({ particle }) => particle), ...(isChain ? process.initial : [])];
  return [...masses, ...squares, ...unstable.map(widths)];
}

/** Of every line and of each of its decays. */
function fingerprint(card: Card, model: Model): number[] {
  const { widths } = new WidthPolicy(card, model);
  const ofCard = (part: Card, isChain: boolean): number[] => {
    try {
      return findSubprocesses(part, model).groups.flatMap(({ graphs }) => numbersOf(graphs, card, widths, isChain));
    } catch (error) {
      if (error instanceof ClosedError) return [];
      throw error;
    }
  };
  const decaysOf = ({ decays = [] }: ProcessCard): ProcessCard[] => decays.flatMap((line) => [line, ...decaysOf(line)]);
  const decays = linesOf(card).flatMap(({ line }) => decaysOf(line));
  return [...ofCard(card, false), ...decays.flatMap((process) => ofCard({ labels: card.labels, process }, true))];
}

/** Refuses a card whose result depends on an input that its spectrum file lacks, and names those inputs. */
export function judgeStandIns(card: Card, model: Model): Remark[] {
  if (!model.standIns) return [];
  const { inputs, varied } = model.standIns;
  const own = fingerprint(card, model);
  const matter = (names: readonly string[]): boolean => {
    const other = fingerprint(card, varied(names));
    return (
      other.length !== own.length || other.some((value, k) => Math.abs(value - own[k]) > NEGLIGIBLE * Math.abs(own[k]))
    );
  };
  const culprits = (names: readonly string[]): readonly string[] => {
    if (!matter(names)) return [];
    const half = names.length >> 1;
    const found = half > 0 ? [names.slice(0, half), names.slice(half)].flatMap(culprits) : [];
    // Some matter only together.
    return found.length > 0 ? found : names;
  };
  const needed = culprits(inputs.map(({ name }) => name));
  if (needed.length > 0) {
    const process = linesOf(card)
      .map(({ line }) => writeProcessLine(line))
      .join('; ');
    throw new InputError(
      `${process} needs what the spectrum file lacks: ${needed.join('; ')}. Add that to the file or set it in ` +
        '"parameters". It may also do to limit the orders, or to give the widths.',
      ['slha'],
    );
  }
  const text = 'The decays of "decays: auto" may depend on the values that stand in for what the spectrum file lacks.';
  return card.decays ? [{ level: 'warning', text }] : [];
}
