import { ZERO, type Value } from './arithmetic.js';
import { complexBlock, REAL_VECTOR, realBlock, type Block } from './blocks.js';
import { conjugate, negative, real, type ComplexArithmetic, type Components } from './complex.js';
import type { Formula } from './sum-kernel.js';

/** [E, px, py, pz], as the caller gives it. */
export const MOMENTUM = realBlock('momentum', 4);

/** In GeV, added where a direction would be undefined: at rest it is z, and along z the azimuth is 0. */
const [NUDGE_X, NUDGE_Z] = [1e-60, 1e-40];

/** A formula of a leg's momentum and mass that gives several blocks in a row. */
export interface LegFormula {
  readonly formula: Formula;
  readonly block: Block;
}

/** A leg on its shell has its mass as a constant, unless that is zero. Off its shell, the mass is √p². */
export type MassKind = 'massless' | 'massive' | 'offShell';

interface Motion {
  readonly energy: Value;
  readonly x: Value;
  readonly y: Value;
  readonly z: Value;
  /** |p| */
  readonly size: Value;
  /** ZERO for a massless leg. */
  readonly mass: Value;
}

function ofLeg(
  name: string,
  kind: MassKind,
  evaluate: (math: ComplexArithmetic, motion: Motion) => Components,
): Formula {
  const massive = kind !== 'massless';
  return {
    name: `${name}[${kind}]`,
    constants: kind === 'massive' ? 1 : 0,
    evaluate(math, [momentum], [given = ZERO]) {
      const [energy, px, y, pz] = momentum.map(({ re }) => re);
      const squared = math.sub(math.mul(math.add(energy, pz), math.sub(energy, pz)), math.sumOfSquares([px, y]));
      const mass = kind === 'offShell' ? math.sqrt(squared) : given;
      const x = math.add(px, math.literal(NUDGE_X));
      const z = massive ? math.add(pz, math.literal(NUDGE_Z)) : pz;
      return evaluate(math, {
        energy,
        x,
        y,
        z,
        mass,
        size: massive ? math.sqrt(math.sumOfSquares([x, y, z])) : energy,
      });
    },
  };
}

/** The momentum as a vector. The smaller of E ± pz comes from the mass shell, not from a subtraction. */
export function lightConeMomentum(kind: MassKind): Formula {
  return ofLeg('lightCone', kind, (math, { energy, x, y, z, mass }) => {
    const large = math.add(energy, math.select(z, z, -z));
    const small = math.div(math.sumOfSquares([x, y, mass]), large);
    return REAL_VECTOR.unpack([math.select(z, large, small), math.select(z, small, large), x, y]);
  });
}

/**
 * Helicity spinors, from χ± with σ·p χ± = ±|p| χ±. The Weyl blocks are √(E + |p|) χ−, √(E + |p|) χ+ and, with a mass,
 * ±√(E − |p|) χ− and ±√(E − |p|) χ+: plus for u, minus for v. The first two are left and right, the others right and left.
 */
export function spinors(kind: MassKind, incoming: boolean): LegFormula {
  const massive = kind !== 'massless';
  const formula = ofLeg(
    incoming || !massive ? 'spinorsU' : 'spinorsV',
    kind,
    (math, { energy, x, y, z, size, mass }) => {
      const along = math.add(size, math.select(z, z, -z));
      const plus = [
        { re: math.select(z, along, x), im: math.select(z, ZERO, -y) },
        { re: math.select(z, x, along), im: math.select(z, y, ZERO) },
      ];
      const both = [negative(conjugate(plus[1])), conjugate(plus[0]), ...plus];
      const sum = math.add(energy, size);
      const large = math.sqrt(math.div(sum, math.mul(math.add(size, size), along)));
      const small = math.div(math.mul(large, incoming ? mass : -mass), sum);
      return (massive ? [large, small] : [large]).flatMap((factor) => math.scaled(both, real(factor)));
    },
  );
  return { formula, block: complexBlock(massive ? 'fourSpinors' : 'twoSpinors', massive ? 8 : 4) };
}

/** Real vectors: the directions of rising θ and φ and, with a mass, the longitudinal one. */
export function polarisations(kind: MassKind): LegFormula {
  const massive = kind !== 'massless';
  const formula = ofLeg('polarisations', kind, (math, { energy, x, y, z, size, mass }) => {
    const transverse = math.sqrt(math.sumOfSquares([x, y]));
    const [overTransverse, overSize] = [transverse, size].map((value) => math.inverse(real(value)).re);
    const [cosPhi, sinPhi] = [x, y].map((value) => math.mul(value, overTransverse));
    const [cosTheta, sinTheta] = [z, transverse].map((value) => math.mul(value, overSize));
    const vectors = [
      [-sinTheta, sinTheta, math.mul(cosTheta, cosPhi), math.mul(cosTheta, sinPhi)],
      [ZERO, ZERO, -sinPhi, cosPhi],
    ];
    if (massive) {
      const overMass = math.inverse(real(mass)).re;
      const [time, space] = [math.mul(size, overMass), math.mul(math.mul(energy, overMass), overSize)];
      vectors.push([
        math.add(time, math.mul(space, z)),
        math.sub(time, math.mul(space, z)),
        math.mul(space, x),
        math.mul(space, y),
      ]);
    }
    return vectors.flat().map(real);
  });
  return { formula, block: realBlock(massive ? 'threeVectors' : 'twoVectors', massive ? 12 : 8) };
}

/** exp(±iφ), with the sign of pz: the square of the phase by which χ+ differs from a rotated spinor. */
export function spinorPhase(kind: MassKind, conjugated: boolean): Formula {
  return ofLeg(conjugated ? 'conjugatePhase' : 'phase', kind, (math, { x, y, z }) => {
    const phase = math.times(
      { re: x, im: math.select(z, y, -y) },
      math.inverse(real(math.sqrt(math.sumOfSquares([x, y])))),
    );
    return [conjugated ? conjugate(phase) : phase];
  });
}

/** 1/E, which makes p^μ a polarisation for the Ward identity. */
export const INVERSE_ENERGY: Formula = {
  name: 'inverseEnergy',
  evaluate: (math, [[energy]]) => [math.inverse(energy)],
};
