import type { Particle } from '../../contracts/particle.js';

/** One way to decay, with its partial width in GeV. */
export interface DecayChannel {
  readonly products: readonly Particle[];
  readonly width: number;
}

/** One graph of a decay into three: the parent emits `products[0]`, and `line` turns into the other two. */
export interface Route {
  readonly products: readonly Particle[];
  /** None at a contact vertex. */
  readonly line?: Particle;
}

export const isColoured = ({ colour }: Particle): boolean => colour !== 1;

export const totalWidth = (channels: readonly DecayChannel[]): number =>
  channels.reduce((sum, { width }) => sum + width, 0);

/** The kinetic energy that a decay sets free. It is formed in quadruple precision, so a gap of zero is zero. */
export function energyRelease(parent: Particle, products: readonly Particle[]): number {
  const release = products.reduce((rest, { mass }) => rest.sub(mass), parent.mass).hi;
  return Math.abs(release) < 1e-15 * parent.mass.hi ? 0 : release;
}

/** The heaviest first, and a particle before its antiparticle. */
export const inOrder = (products: readonly Particle[]): Particle[] =>
  products.toSorted((a, b) => b.mass.hi - a.mass.hi || Math.abs(a.pdg) - Math.abs(b.pdg) || a.id - b.id);

export const keyOf = (products: readonly Particle[]): string =>
  inOrder(products)
    .map(({ id }) => id)
    .join();

export const conjugates = (products: readonly Particle[]): Particle[] => products.map(({ anti }) => anti);

/** The momentum of either body, where two of masses `first` and `second` share the kinetic energy `release`. */
export function breakupMomentum(release: number, first: number, second: number): number {
  const [sum, mass] = [first + second, first + second + release];
  return Math.sqrt(release * (release + 2 * sum) * (release + 2 * first) * (release + 2 * second)) / (2 * mass);
}
