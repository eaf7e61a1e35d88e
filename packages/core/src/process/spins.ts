import type { Place } from '../card/written.js';
import type { ProcessCard } from '../contracts/card.js';
import type { Helicity, Particle } from '../contracts/particle.js';
import type { Process, SpinState } from '../contracts/process.js';
import { InputError } from '../support/errors/index.js';
import { externalParticles } from './legs.js';

type Polarisation = NonNullable<ProcessCard['polarisation']>[string];

function selectedHelicities(
  particle: Particle,
  chosen: readonly Helicity[],
  initial: boolean,
  place: Place,
): SpinState[] {
  const helicities = [...new Set(chosen)];
  const missing = helicities.find((helicity) => !particle.helicities.includes(helicity));
  if (missing !== undefined || helicities.length === 0) {
    const fault = missing === undefined ? 'No helicity is selected' : `There is no helicity ${missing}`;
    throw new InputError(`${fault}: ${particle.name} has ${particle.helicities.join(', ')}.`, place);
  }
  return helicities.map((helicity) => ({ helicity, weight: initial ? 1 / helicities.length : 1 }));
}

function polarisedBeam(particle: Particle, polarisation: Polarisation, place: Place): SpinState[] {
  const degree = typeof polarisation === 'number' ? polarisation : polarisation.linear;
  if (!(Math.abs(degree) <= 1)) throw new InputError(`A polarisation lies from -1 to 1, not at ${degree}.`, place);
  if (particle.helicities.length !== 2) {
    throw new InputError(
      `A polarised beam has two helicities, which ${particle.name} has not: use "helicities".`,
      place,
    );
  }
  const [along, against] = [(1 + degree) / 2, (1 - degree) / 2];
  if (typeof polarisation === 'number') {
    return [
      { helicity: 1, weight: along },
      { helicity: -1, weight: against },
    ];
  }
  if (particle.spin !== 'vector')
    throw new InputError(`${particle.name} cannot be linearly polarised: it is no vector.`, place);
  const angle = ((polarisation.angle ?? 0) * Math.PI) / 180;
  return [
    { linear: angle, weight: along },
    { linear: angle + Math.PI / 2, weight: against },
  ];
}

/** The card's helicities and beam polarisations, by leg. */
export function resolveSpins(card: ProcessCard, process: Process, line: Place): (SpinState[] | undefined)[] {
  const particles = externalParticles(process);
  const spins = particles.map((): SpinState[] | undefined => undefined);
  const legAt = (place: Place, legs: number): number => {
    const leg = Number(place.at(-1)) - 1;
    if (!Number.isInteger(leg) || leg < 0 || leg >= legs) {
      throw new InputError(`"${place.at(-2)}" takes legs from 1 to ${legs}, not "${place.at(-1)}".`, place);
    }
    if (spins[leg]) throw new InputError(`The spin of leg ${leg + 1} is given twice.`, place);
    return leg;
  };
  for (const [key, helicities] of Object.entries(card.helicities ?? {})) {
    const place = [...line, 'helicities', key];
    const leg = legAt(place, particles.length);
    spins[leg] = selectedHelicities(particles[leg], helicities, leg < process.initial.length, place);
  }
  for (const [key, polarisation] of Object.entries(card.polarisation ?? {})) {
    const place = [...line, 'polarisation', key];
    const leg = legAt(place, process.initial.length);
    spins[leg] = polarisedBeam(particles[leg], polarisation, place).filter(({ weight }) => weight > 0);
  }
  return spins;
}
