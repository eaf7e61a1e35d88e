import { Complex } from 'complex.js';
import type { LorentzFactor, Spin, VectorSlot, VertexTerm } from '../../contracts/index.js';
import { CHARGE_CONJUGATION, dot, lower, METRIC, PROJECTOR, slash } from './dirac.js';
import { formFactorValue } from './form-factor.js';
import { apply, choices, type Column, inner, outer, range, scale, sortingSign, sum, unit } from './matrices.js';

const BASIS = range(4).map((k) => unit(4, k));
const PERMUTATIONS = choices(range(4).map(() => range(4))).filter((order) => sortingSign(order) !== 0);

/** A wave function of spin 3/2 or 2 has sixteen entries: a spinor or a vector for each upper Lorentz index. */
export const rowsOf = (wave: Column): Column[] => range(4).map((mu) => wave.slice(4 * mu, 4 * mu + 4));

/** Coupling × Lorentz factors × form factor, with a wave function and an incoming momentum on every leg. */
export function termValue(term: VertexTerm, waves: readonly Column[], momenta: readonly Column[], width = 0): Complex {
  const slots = term.lorentz.flatMap((factor) => factor.slots);
  const dummies = [...new Set(slots.filter((slot) => slot.kind === 'dummy').map((slot) => slot.index))];
  const indices = choices(waves.map((wave) => (wave.length === 16 ? range(4) : [0])));
  const products = indices.flatMap((mu) => {
    const rows = waves.map((wave, leg) => (wave.length === 16 ? rowsOf(wave)[mu[leg]] : wave));
    if (rows.some((row) => row.every((entry) => entry.isZero()))) return [];
    return choices(dummies.map(() => range(4))).map((components) => {
      const unmet = waves.map((wave) => wave.length === 16);
      const vectorIn = ({ kind, index }: VectorSlot): Column => {
        if (kind !== 'polarisation')
          return kind === 'dummy' ? BASIS[components[dummies.indexOf(index)]] : momenta[index];
        return unmet.splice(index, 1, false)[0] ? BASIS[mu[index]] : rows[index];
      };
      return term.lorentz.reduce(
        (product, factor) => product.mul(factorValue(factor, factor.slots.map(vectorIn), rows)),
        new Complex(components.reduce((sign, nu) => sign * METRIC[nu], 1)),
      );
    });
  });
  const scalars = waves.filter((wave) => wave.length === 1).flat();
  if (term.formFactor) scalars.push(formFactorValue(term.formFactor, momenta, width));
  return scalars.reduce((all, one) => all.mul(one), sum(products).mul(term.coupling.re.hi, term.coupling.im.hi));
}

function factorValue(factor: LorentzFactor, vectors: Column[], waves: readonly Column[]): Complex {
  if (factor.kind === 'metric') return dot(vectors[0], vectors[1]);
  if (factor.kind === 'epsilon') {
    const lowered = vectors.map(lower);
    return sum(
      PERMUTATIONS.map((order) =>
        order.reduce((product, mu, k) => product.mul(lowered[k][mu]), new Complex(-sortingSign(order))),
      ),
    );
  }
  const projected = apply(PROJECTOR[factor.chirality], waves[factor.ket]);
  const chain = vectors.reduceRight((spinor, vector) => slash(vector, spinor), projected);
  return inner(waves[factor.bar], apply(CHARGE_CONJUGATION, chain));
}

/** The source J of a vertex V that is linear in one leg's wave function: V = φ J, V = ε·J or V = w̄ J. */
export function sourceOf(spin: Spin, vertex: (wave: Column) => Complex): Column {
  if (spin === 'scalar') return [vertex([Complex.ONE])];
  if (spin === 'vectorSpinor' || spin === 'tensor') {
    const rows = BASIS.map((vector, mu) => {
      const row = sourceOf(spin === 'tensor' ? 'vector' : 'fermion', (wave) => vertex(outer(vector, wave)));
      return scale(row, METRIC[mu]);
    });
    return rows.flatMap((row, mu) =>
      spin === 'tensor' ? row.map((entry, nu) => entry.add(rows[nu][mu]).div(2)) : row,
    );
  }
  const components = BASIS.map(vertex);
  return spin === 'vector' ? lower(components) : scale(apply(CHARGE_CONJUGATION, components), -1);
}
