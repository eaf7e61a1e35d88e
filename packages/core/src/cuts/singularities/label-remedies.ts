import type { ParticleWord } from '../../contracts/card.js';
import type { Cut } from '../../contracts/cuts.js';
import type { Particle } from '../../contracts/particle.js';
import type { Process } from '../../contracts/process.js';
import { externalParticles, legsOf } from '../../process/legs.js';
import { linesOf } from '../ambiguous-legs.js';
import { deltaR, mass, pt } from '../observables.js';
import { particlesNamed, type Scope, selectLegs } from '../select-legs.js';
import type { Reach } from './reach.js';
import type { Singularity } from './singularity.js';

/** What the LHC's generators take by default. */
const USUAL = { pt: 20, deltaR: 0.4 };

/** Whether the card may stand for several subprocesses, whose legs have no common numbers. */
export function usesLabels(process: Process, scope: Scope): boolean {
  if (!scope.model) return false;
  const lines = linesOf(scope);
  const isLabel = (word: ParticleWord): boolean => particlesNamed(word, process, scope, []).length > 1;
  return lines.length > 1 || lines.some(({ initial, final }) => [...initial, ...final].some(isLabel));
}

/** The cut that closes a pole of one or two legs in the card's own words, and all that it does in this subprocess. */
export function labelRemedy(
  { vanishing, isSoft }: Singularity,
  { surfaces }: Reach,
  process: Process,
  scope: Scope,
): { remedy: string; cuts: Cut[] } | undefined {
  if (!vanishing) return undefined;
  // A pair is not soft if one of the two is hard.
  const legs = legsOf(vanishing.legs).slice(0, isSoft ? 1 : undefined);
  const words = legs.map((leg) => wordFor(externalParticles(process)[leg], process, scope));
  const isCollinear = vanishing.observables.includes(deltaR);
  const observable = words.length === 1 ? pt : isCollinear ? deltaR : vanishing.observables[0];
  if (words.length > 1 && observable === pt) return undefined;
  const room = surfaces.sqrtS - surfaces.threshold(surfaces.finalLegs);
  const min = observable === deltaR ? USUAL.deltaR : Math.min(USUAL.pt, 10 ** Math.floor(Math.log10(room / 20)));
  const [selector, text] =
    words.length === 1
      ? [{ each: words[0] }, `each: ${words[0]}`]
      : words.length === 2 || observable !== mass
        ? [{ pairs: words.slice(0, 2) }, `pairs: [${words.slice(0, 2).join(', ')}]`]
        : [{ all: words }, `all: [${[...new Set(words)].join(', ')}]`];
  const selections = selectLegs({ on: observable.name, legs: [], ...selector }, process, scope, []);
  return {
    remedy: `add the cut { on: ${observable.name}, ${text}, min: ${min} }`,
    cuts: selections.flatMap((chosen) => ('legs' in chosen ? [{ observable, ...chosen, min, max: Infinity }] : [])),
  };
}

function wordFor(particle: Particle, process: Process, scope: Scope): ParticleWord {
  const words = linesOf(scope).flatMap(({ final }) => final);
  return words.find((word) => particlesNamed(word, process, scope, []).includes(particle)) ?? particle.name;
}
