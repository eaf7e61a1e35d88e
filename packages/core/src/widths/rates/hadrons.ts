import type { Particle } from '../../contracts/particle.js';
import { HADRONS } from '../thresholds.js';
import { energyRelease, isColoured } from './channel.js';

/** Quarks and gluons. A top quark or a squark decays as it is. */
const makesHadrons = (particle: Particle): boolean => isColoured(particle) && particle.mass.hi < HADRONS.heaviest;

/** What a decay leaves for hadrons, and the least that they weigh, in GeV. */
export interface HadronicSystem {
  readonly energy: number;
  /** With pions alone. */
  readonly lightest: number;
  /** With the flavours and the baryon number of the quarks. */
  readonly threshold: number;
}

/** Undefined unless the partons among the products have to make hadrons among themselves. */
export function hadronicSystem(parent: Particle, products: readonly Particle[]): HadronicSystem | undefined {
  const partons = products.filter(makesHadrons);
  const others = products.filter((product) => !makesHadrons(product));
  if (partons.length === 0 || [parent, ...others].some(isColoured)) return undefined;
  const flavoured = partons.map(({ mass }) => mass.hi).filter((mass) => mass > HADRONS.flavoured);
  const isBaryon = Math.abs(partons.reduce((sum, { colour }) => sum + (Math.abs(colour) === 3 ? colour : 0), 0)) >= 9;
  // One hadron cannot take all the momentum of the parent.
  const count = others.length === 0 ? 2 : 1;
  const bound = isBaryon ? 1 : Math.min(count, flavoured.length);
  const binding = isBaryon ? HADRONS.nucleon : HADRONS.binding;
  return {
    energy: energyRelease(parent, others),
    lightest: count * HADRONS.pion,
    threshold: flavoured.reduce((sum, mass) => sum + mass, bound * binding + (count - bound) * HADRONS.pion),
  };
}

/** Whether there is energy for the products, and for the lightest hadrons that they make. */
export function isOpen(parent: Particle, products: readonly Particle[]): boolean {
  const hadrons = hadronicSystem(parent, products);
  return energyRelease(parent, products) > 0 && (!hadrons || hadrons.energy > hadrons.threshold);
}
