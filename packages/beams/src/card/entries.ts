import { InputError, type BeamCard, type Card, type ParticleWord, type ProcessCard } from '@grace-susy/core';
import { PROTON } from '../proton.js';

/** One beam as the card describes it. */
export interface Entry extends BeamCard {
  /** 0 for beam 1. */
  readonly side: number;
  /** What the process lines have on this side. */
  readonly initial: readonly ParticleWord[];
  /** The keys that lead to one of its own in the card. */
  place(key: keyof BeamCard): (string | number)[];
}

const PROTON_WORDS = new Map([
  ['p', PROTON],
  ['p~', -PROTON],
  [`${PROTON}`, PROTON],
  [`${-PROTON}`, -PROTON],
]);

/** The PDG code of a proton or an antiproton, if the word is one. */
export const protonCode = (word?: ParticleWord): number | undefined => PROTON_WORDS.get(`${word}`.toLowerCase());

export const linesOf = ({ process, addProcesses = [] }: Card): ProcessCard[] =>
  process ? [process, ...addProcesses] : [];

export function entriesOf(card: Card): Entry[] {
  const { beams = [] } = card;
  const collisions = linesOf(card).filter(({ initial }) => initial.length === 2);
  return [0, 1].map((side) => {
    const index = Math.min(side, beams.length - 1);
    return {
      ...beams[index],
      side,
      initial: collisions.map(({ initial }) => initial[side]),
      place: (key) => (index < 0 ? ['process'] : ['beams', index, key]),
    };
  });
}

/** The word for a beam's particle: its own, or else the one that the process implies. */
export function particleWordOf({ particle, pdf, initial }: Entry): ParticleWord | undefined {
  return particle ?? initial.find(protonCode) ?? (pdf === undefined ? initial[0] : 'p');
}

export const refusal = (entry: Entry, key: keyof BeamCard, problem: string, hint = ''): InputError =>
  new InputError(`Beam ${entry.side + 1} ${problem}.${hint}`, entry.place(key));

/** Gives the faults of a file the place in the card that names it. */
export function reading<T>(entry: Entry, key: keyof BeamCard, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError && !error.place ? new InputError(error.message, entry.place(key)) : error;
  }
}
