import type { FileDecays } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { quad } from '../support/numeric/quad.js';
import HADRONS from './hadrons.json' with { type: 'json' };

const NO_ID = -1;

/** Whether a file's table names it although the model lacks it, as a pion or a gravitino. It has no spin here. */
export const isForeign = ({ id }: Particle): boolean => id === NO_ID;

export const isHadron = ({ pdg }: Particle): boolean => HADRONS.some((hadron) => hadron.pdg === Math.abs(pdg));

/** Makes each foreign particle once. Its charge is NaN if it is no hadron, and it is massless if the file gives no mass. */
export function foreignParticles(file: FileDecays): (pdg: number) => Particle {
  const known = new Map<number, Particle>();
  const make = (code: number): Particle => {
    const hadron = HADRONS.find(({ pdg }) => pdg === code);
    const { name = String(code), charge = NaN } = hadron ?? {};
    const mass = quad(Math.abs(hadron?.mass ?? file.massOf(code) ?? 0));
    const common = { id: NO_ID, aliases: [], symbol: name, spin: 'scalar', colour: 1, mass, helicities: [0] } as const;
    const particle = { ...common, name, pdg: code, charge, isAnti: false } as unknown as Particle;
    const hasAnti = hadron
      ? !hadron.isOwnAnti
      : file.tables.some(({ channels }) => channels.some(({ products }) => products.includes(-code)));
    const anti = { ...common, name: `anti-${name}`, pdg: -code, charge: 0 - charge, isAnti: true, anti: particle };
    return Object.assign(particle, { anti: hasAnti ? anti : particle });
  };
  return (pdg) => {
    const code = Math.abs(pdg);
    if (!known.has(code)) known.set(code, make(code));
    return pdg < 0 ? known.get(code)!.anti : known.get(code)!;
  };
}
