import {
  type FormFactor,
  isFermion,
  type LorentzFactor,
  QuadComplex,
  type Spin,
  type VectorSlot,
} from '@grace-susy/core';
import { Fault } from '../python/fault.js';
import { times } from './form-factors.js';
import { type Chain, type Monomial, readingsOf, type Slot, slotsOf } from './monomials.js';

/** A term of a vertex, as the core takes it, before its coupling and colour. */
export interface LorentzTerm {
  readonly coupling: QuadComplex;
  readonly lorentz: readonly LorentzFactor[];
  readonly formFactor?: FormFactor;
}

/** The indices by which a structure names one leg. */
export interface LegIndices {
  readonly lorentz: readonly number[];
  readonly spinor?: number;
  /** Whether it is the ψ̄ end of its bilinear. */
  readonly isBar?: boolean;
}

const lorentzIndices = (spin: Spin, first: number, both: number[]): number[] =>
  spin === 'tensor' ? both : spin === 'vector' || spin === 'vectorSpinor' ? [first] : [];

/** The first and the third fermion are ψ ends, and the second and the fourth ψ̄ ends. */
export function vertexIndices(spins: readonly Spin[]): LegIndices[] {
  let fermions = 0;
  return spins.map((spin, leg) => ({
    lorentz: lorentzIndices(spin, leg + 1, [1001 + leg, 2001 + leg]),
    ...(isFermion({ spin }) && { spinor: leg + 1, isBar: fermions++ % 2 === 1 }),
  }));
}

export const propagatorIndices = (spin: Spin): LegIndices[] =>
  [1, 2].map((end) => ({
    lorentz: lorentzIndices(spin, end, [end, 50 + end]),
    ...(isFermion({ spin }) && { spinor: end, isBar: end === 1 }),
  }));

function requireIndices(found: readonly string[], wanted: readonly string[], kind: string): void {
  const missing = wanted.find((index) => !found.includes(index));
  if (missing) throw new Fault(`a term lacks the ${kind} index ${missing}`);
  const surplus = found.find((index, k) => !wanted.includes(index) || found.indexOf(index) < k);
  if (surplus) throw new Fault(`the ${kind} index ${surplus} is neither summed nor that of a leg`);
}

/** Refuses a product whose free indices are not those of the legs. */
export function termOf(monomial: Monomial, legs: readonly LegIndices[]): LorentzTerm {
  const { coefficient, tensors, chains, formFactors } = monomial;
  requireIndices(
    slotsOf(monomial).flatMap((slot) => (slot[0] === 'i' ? slot.slice(1) : [])),
    legs.flatMap(({ lorentz }) => lorentz.map(String)),
    'Lorentz',
  );
  requireIndices(
    chains.flatMap(({ row, column }) => [row, column]),
    legs.flatMap(({ spinor }) => (spinor ? String(spinor) : [])),
    'spinor',
  );
  const slotOf = (slot: Slot): VectorSlot => {
    const index = Number(slot.slice(1));
    if (slot[0] !== 'i') return { kind: slot[0] === 'p' ? 'momentum' : 'dummy', index };
    return { kind: 'polarisation', index: legs.findIndex(({ lorentz }) => lorentz.includes(index)) };
  };
  const bilinearOf = (chain: Chain): LorentzFactor => {
    for (const { row, column, slots, chirality } of readingsOf(chain)) {
      const [bar, ket] = [row, column].map((end) => legs.findIndex(({ spinor }) => spinor === Number(end)));
      if (legs[bar].isBar && !legs[ket].isBar)
        return { kind: 'bilinear', bar, ket, slots: slots.map(slotOf), chirality };
    }
    throw new Fault(
      `γ matrices run from the spinor index ${chain.row} to ${chain.column}, against the order of the fermions`,
    );
  };
  return {
    coupling: coefficient,
    lorentz: [...chains.map(bilinearOf), ...tensors.map(({ kind, slots }) => ({ kind, slots: slots.map(slotOf) }))],
    ...(formFactors.length > 0 && { formFactor: times(...formFactors) }),
  };
}

/** The sign that sorts the fermions of a product of bilinears. A structure in a UFO model leaves it out. */
export function fermiSign(lorentz: readonly LorentzFactor[]): number {
  const legs = lorentz.flatMap((factor) => (factor.kind === 'bilinear' ? [factor.bar, factor.ket] : []));
  return legs.reduce((sign, leg, k) => sign * (-1) ** legs.slice(k).filter((later) => later < leg).length, 1);
}

/** The chirality of the spinor w that a bilinear takes from one of its ends. */
export function chiralityAt(bilinear: LorentzFactor & { kind: 'bilinear' }, leg: number): 'left' | 'right' {
  const isOpposite = leg === bilinear.bar && bilinear.slots.length % 2 === 1;
  return (bilinear.chirality === 'left') !== isOpposite ? 'left' : 'right';
}

/** ψ → iγ₅ψ makes a negative mass positive. This is what it does to a term. */
export function rephased(term: LorentzTerm, hasNegativeMass: (leg: number) => boolean): LorentzTerm {
  let { coupling } = term;
  for (const factor of term.lorentz) {
    if (factor.kind !== 'bilinear') continue;
    for (const leg of [factor.bar, factor.ket].filter(hasNegativeMass)) {
      coupling = coupling.mul(chiralityAt(factor, leg) === 'right' ? QuadComplex.I : QuadComplex.I.neg());
    }
  }
  return { ...term, coupling };
}
