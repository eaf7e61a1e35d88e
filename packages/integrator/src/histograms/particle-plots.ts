// The default plots of the final particles.
import {
  type AxisCard,
  type Card,
  observablesPlugin,
  type ParticleWord,
  type PlotContext,
  type ProcessCard,
  Registry,
} from '@grace-susy/core';
import type { Axis } from './axis.js';
import { hasPartons, observableAxis, subprocessesOf, usualEnergy } from './observable-axis.js';

/** Some final particles, as a card would pick them. */
interface Subject {
  readonly name: string;
  readonly legs: Pick<AxisCard, 'legs' | 'each' | 'hardest'>;
  /** Where it is one particle of one process: its least and its most energy. */
  readonly energies?: { readonly min: number; readonly max: number };
}

const MOST_SUBJECTS = 12;
const PLACES = ['hardest', '2nd hardest', '3rd hardest', '4th hardest'];

/** The energy and cos θ of each, as in the paper; pT and rapidity where the collisions move fast. */
export function particlePlots(card: Card, context: PlotContext): { title: string; x: Axis }[] {
  const registry = new Registry([observablesPlugin]);
  const plot = (title: string, axis: AxisCard): { title: string; x: Axis }[] => {
    const x = observableAxis(axis, card, context, registry, []);
    return x.isEmpty ? [] : [{ title, x }];
  };
  const finals = subprocessesOf(context).map(({ final }) => final);
  const isAlone = finals.some(({ length }) => length === 1);
  const isBoosted = hasPartons(context) || Math.abs(context.rapidity ?? 0) > 1e-6;
  const words = finalWords(card, context);
  const plots = (words ? byWord(words, context) : byLeg(context)).flatMap(({ name, legs, energies }) => {
    if (isAlone) return plot(`Rapidity of ${name}`, { on: 'rapidity', ...legs });
    return isBoosted
      ? [...plot(`pT of ${name}`, { on: 'pt', ...legs }), ...plot(`Rapidity of ${name}`, { on: 'rapidity', ...legs })]
      : [
          ...plot(`Energy of ${name}`, { on: 'energy', ...legs, ...energies }),
          ...plot(`cos θ of ${name}`, { on: 'cosTheta', ...legs }),
        ];
  });
  const isFixed = !context.hasBeams || context.leastEnergy === context.sqrtS;
  if (isFixed || isAlone || !context.model) return plots;
  const all = [...new Set(finals.flat())].map(({ name }) => name);
  const [{ title, x }] = plot('Mass of the final state', { on: 'mass', legs: [], all, ...massRange(context) });
  return [...plots, { title, x: { ...x, label: 'mass(all)' } }];
}

function massRange(context: PlotContext): Pick<AxisCard, 'min' | 'max' | 'log'> {
  // A spread takes √ŝ a little beyond √s.
  if (!hasPartons(context)) return { max: Number((1.02 * context.sqrtS).toPrecision(4)) };
  const max = Math.min(context.sqrtS, 10 * usualEnergy(context));
  return { min: Math.min(context.leastEnergy || max / 1000, max / 2), max, log: true };
}

function byLeg({ process, sqrtS, hasBeams }: PlotContext): Subject[] {
  const allMasses = process.final.reduce((sum, { mass }) => sum + mass.hi, 0);
  return process.final.map(({ name, mass }, k) => {
    const leg = process.initial.length + k + 1;
    const largest = (sqrtS ** 2 + mass.hi ** 2 - (allMasses - mass.hi) ** 2) / (2 * sqrtS);
    const max = Math.max(largest, mass.hi * (1 + 1e-9)) * (hasBeams ? 1.02 : 1);
    return { name: `${name} (leg ${leg})`, legs: { legs: [leg] }, energies: { min: mass.hi, max } };
  });
}

/** The final words of each line with those of its decays, unless all subprocesses have the same final legs. */
function finalWords(card: Card, { model }: PlotContext): ParticleWord[][] | undefined {
  const wordsOf = ({ final, decays = [] }: ProcessCard): ParticleWord[] => [...final, ...decays.flatMap(wordsOf)];
  const lines = card.process ? [card.process, ...(card.addProcesses ?? [])].map(wordsOf) : [];
  const isLabel = (word: ParticleWord): boolean => !model?.particle(word) || Object.hasOwn(card.labels ?? {}, word);
  const differ = lines.length > 1 || card.process?.decays?.length || lines.flat().some(isLabel);
  return model && differ ? lines : undefined;
}

/** Particles of one word are told apart by their pT, unless they are the only two. */
function byWord(lines: readonly ParticleWord[][], context: PlotContext): Subject[] {
  const areBalanced = subprocessesOf(context).every(({ final }) => final.length <= 2);
  return [...new Set(lines.flat())]
    .flatMap((each): Subject[] => {
      const copies = Math.max(...lines.map((words) => words.filter((word) => word === each).length));
      if (copies === 1 || areBalanced)
        return [{ name: `${copies > 1 ? 'each ' : ''}${each}`, legs: { legs: [], each } }];
      return PLACES.slice(0, copies).map((place, k) => ({
        name: `the ${place} ${each}`,
        legs: { legs: [], each, hardest: k + 1 },
      }));
    })
    .slice(0, MOST_SUBJECTS);
}
