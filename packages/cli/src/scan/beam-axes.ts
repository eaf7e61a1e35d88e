import { InputError, type BeamCard, type Card, type ProcessCard, type Registry } from '@grace-susy/core';
import { parametersCalled } from '@grace-susy/core/host';

/** An axis over a property of the beams. */
export interface BeamAxis {
  readonly unit?: string;
  set(card: Card, value: number): Card;
}

/** A property, and the number of its beam. Without a number, it is that of both. */
const NAME = /^(polari[sz]ation|energy|spread|isr)[\s._([]*([12])?[)\]]?$/i;

function withPolarisation(card: Card, sides: readonly number[], degree: number): Card {
  const polarised = (line: ProcessCard): ProcessCard => ({
    ...line,
    polarisation: { ...line.polarisation, ...Object.fromEntries(sides.map((side) => [side + 1, degree])) },
  });
  const { process, addProcesses } = card;
  return { ...card, process: process && polarised(process), addProcesses: addProcesses?.map(polarised) };
}

function withBeams(card: Card, sides: readonly number[], change: BeamCard): Card {
  const { beams = [] } = card;
  return {
    ...card,
    beams: [0, 1].map((side) => ({ ...(beams[side] ?? beams[0]), ...(sides.includes(side) && change) })),
  };
}

function switchOf(value: number): boolean {
  if (value === 0 || value === 1) return value === 1;
  throw new InputError(`An axis over isr takes 0 and 1, not ${value}.`, ['scan']);
}

/** Nothing for any other word, nor for one that a plugin has taken for a parameter. */
export function beamAxis(over: string, registry: Registry): BeamAxis | undefined {
  const [, name, beam] = NAME.exec(over) ?? [];
  if (!name || parametersCalled(over, registry).length > 0) return undefined;
  const sides = beam ? [Number(beam) - 1] : [0, 1];
  switch (name.toLowerCase()) {
    case 'energy':
      return { unit: 'GeV', set: (card, energy) => withBeams(card, sides, { energy }) };
    case 'spread':
      return { set: (card, spread) => withBeams(card, sides, { spread }) };
    case 'isr':
      return { set: (card, value) => withBeams(card, sides, { isr: switchOf(value) }) };
    default:
      return { set: (card, degree) => withPolarisation(card, sides, degree) };
  }
}
