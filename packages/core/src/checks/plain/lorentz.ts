import { Complex } from 'complex.js';
import type { LorentzFactor, Spin, VectorSlot, VertexTerm } from '../../contracts/index.js';
import { CHARGE_CONJUGATION, dot, lower, METRIC, PROJECTOR, slash } from './dirac.js';
import { apply, choices, type Column, inner, range, scale, sortingSign, sum, unit } from './matrices.js';

const BASIS = range(4).map((k) => unit(4, k));
const PERMUTATIONS = choices(range(4).map(() => range(4))).filter((order) => sortingSign(order) !== 0);

/** Coupling × Lorentz factors, with a wave function and an incoming momentum on every leg. */
export function termValue(term: VertexTerm, waves: readonly Column[], momenta: readonly Column[]): Complex {
  const slots = term.lorentz.flatMap((factor) => factor.slots);
  const dummies = [...new Set(slots.filter((slot) => slot.kind === 'dummy').map((slot) => slot.index))];
  const products = choices(dummies.map(() => range(4))).map((components) => {
    const vectorIn = ({ kind, index }: VectorSlot): Column =>
      kind === 'dummy' ? BASIS[components[dummies.indexOf(index)]] : (kind === 'momentum' ? momenta : waves)[index];
    return term.lorentz.reduce(
      (product, factor) => product.mul(factorValue(factor, factor.slots.map(vectorIn), waves)),
      new Complex(components.reduce((sign, mu) => sign * METRIC[mu], 1)),
    );
  });
  const scalars = waves.filter((wave) => wave.length === 1).flat();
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
  const components = BASIS.map(vertex);
  return spin === 'vector' ? lower(components) : scale(apply(CHARGE_CONJUGATION, components), -1);
}
