import type { Density, DensitySet, Remark } from '@grace-susy/core';
import { continuation } from './continuation.js';
import { rangeOf, type Grid } from './grid.js';
import { Stencils } from './stencil.js';

export interface Member {
  readonly grid: Grid;
  /** The least value of x f(x), to which smaller ones are raised. */
  readonly floor: number;
  alphaS(scale: number): number;
}

/** A set of densities of the proton, and the member of it that a card chose. */
export interface PartonSet {
  readonly name: string;
  /** LHAPDF's number of member 0. */
  readonly index?: number;
  readonly chosen: number;
  /** The numbers of the members that are there. */
  readonly present: readonly number[];
  readonly remarks: readonly Remark[];
  member(number: number): Member;
  /** Why `uncertainty` has no answer, if it has none. */
  readonly withoutUncertainty?: string;
  /** From a value for each member, in their order. */
  uncertainty?(values: readonly number[]): { readonly up: number; readonly down: number };
}

const GAUGE_AND_HIGGS_BOSONS = [21, 22, 23, 25];
export const conjugate = (pdg: number): number => (GAUGE_AND_HIGGS_BOSONS.includes(pdg) ? pdg : -pdg);

function densityOf({ grid, floor }: Member, flavours: readonly number[], stencils: Stencils): Density {
  const momentumDensity = continuation(grid, stencils);
  // A flavour that this member lacks reads the last place, which stays zero.
  const row = new Float64Array(grid.flavours.length + 1);
  const columns = Int32Array.from(flavours, (pdg) => (grid.flavours.indexOf(pdg) + row.length) % row.length);
  const all = columns.map((_, f) => f);
  const isInOrder = columns.every((column, f) => column === f && f < grid.flavours.length);
  return (x, scale, values, needed = all) => {
    momentumDensity(x, scale, row, isInOrder ? needed : undefined);
    const inverse = x > 0 ? 1 / x : 0;
    for (let k = 0; k < needed.length; k++) {
      const value = row[columns[needed[k]]];
      values[needed[k]] = (value < floor ? floor : value) * inverse;
    }
  };
}

/** What a beam of protons or antiprotons supplies. */
export function partonsOf(set: PartonSet, isAnti: boolean): { partons: number[]; density: Density; set: DensitySet } {
  const { chosen, present, index, uncertainty } = set;
  const central = set.member(chosen);
  const { flavours } = central.grid;
  const stencils = new Stencils();
  const others = present.filter((number) => number !== chosen);
  const idOf = (number: number): number | undefined => (index === undefined ? undefined : index + number);
  return {
    partons: flavours.map((pdg) => (isAnti ? conjugate(pdg) : pdg)),
    density: densityOf(central, flavours, stencils),
    set: {
      name: chosen === 0 ? set.name : `${set.name}/${chosen}`,
      id: idOf(chosen),
      range: rangeOf(central.grid),
      alphaS: central.alphaS,
      members: () =>
        others.map((number) => {
          const member = set.member(number);
          return { number, id: idOf(number), density: densityOf(member, flavours, stencils), alphaS: member.alphaS };
        }),
      uncertainty: (value, ofMembers) =>
        ofMembers.length === others.length ? uncertainty?.(ofMembers.toSpliced(chosen, 0, value)) : undefined,
    },
  };
}
