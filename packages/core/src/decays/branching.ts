import type { Particle } from '../contracts/particle.js';

/** One way to decay. */
export interface Branch {
  readonly products: readonly Particle[];
  readonly ratio: number;
  /** A file switches a channel off by a negative ratio. It still counts in the width. */
  readonly isOff?: boolean;
}

/** A stable particle has the width 0 and no branches. The ratios of any other add up to 1. */
export interface BranchingTable {
  /** In GeV. */
  readonly width: number;
  readonly branches: readonly Branch[];
  /** The file and the line, unless the ratios are computed. */
  readonly source?: string;
}

export const STABLE: BranchingTable = { width: 0, branches: [] };

export const sumOfRatios = (branches: readonly Branch[]): number => branches.reduce((sum, { ratio }) => sum + ratio, 0);

export function normalised(branches: readonly Branch[]): Branch[] {
  const sum = sumOfRatios(branches);
  return branches.map((branch) => ({ ...branch, ratio: branch.ratio / sum }));
}

export function conjugated(table: BranchingTable): BranchingTable {
  const branches = table.branches.map((branch) => ({ ...branch, products: branch.products.map(({ anti }) => anti) }));
  return { ...table, branches };
}

/** The same for the same particles in any order. */
export const productsKey = (products: readonly Particle[]): string =>
  products
    .map(({ pdg }) => pdg)
    .sort()
    .join();

export const describeDecay = (parent: Particle, products: readonly Particle[]): string =>
  `${parent.name} → ${products.map(({ name }) => name).join(' ')}`;
