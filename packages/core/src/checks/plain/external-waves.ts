import { Complex } from 'complex.js';
import type { Helicity, Particle, SpinState } from '../../contracts/index.js';
import { CHARGE_CONJUGATION, GAMMA, slash } from './dirac.js';
import { rowsOf } from './lorentz.js';
import { add, apply, column, type Column, conjugate, inner, outer, scale } from './matrices.js';

/** The wave function of a leg with the momentum [E, px, py, pz]: 1, ε or ε*, u or v = C ūᵀ. */
export function externalWave(particle: Particle, momentum: number[], state: SpinState, outgoing: boolean): Column {
  if (particle.spin === 'scalar') return [Complex.ONE];
  if (particle.spin === 'vector') {
    const vector = polarisation(momentum, particle.mass.hi, state);
    return outgoing ? conjugate(vector) : vector;
  }
  if (!('helicity' in state)) throw new Error(`${particle.name} can only be in a state of helicity.`);
  const { helicity } = state;
  const mass = particle.mass.hi;
  const conjugated = (u: Column): Column => apply(CHARGE_CONJUGATION, apply(GAMMA[0], conjugate(u)));
  if (particle.spin === 'fermion')
    return outgoing ? conjugated(spinor(momentum, mass, helicity)) : spinor(momentum, mass, helicity);
  if (particle.spin === 'tensor')
    return outgoing ? conjugate(tensor(momentum, mass, helicity)) : tensor(momentum, mass, helicity);
  const u = vectorSpinor(momentum, mass, helicity);
  return outgoing ? rowsOf(u).flatMap(conjugated) : u;
}

/** The relative sign in the state of helicity 0 is the one that makes it traceless. */
function tensor(momentum: number[], mass: number, helicity: number): Column {
  const sign = helicity < 0 ? -1 : 1;
  const [same, zero, other] = ([sign, 0, -sign] as Helicity[]).map((own) =>
    polarisation(momentum, mass, { helicity: own, weight: 1 }),
  );
  const symmetric = (a: Column, b: Column): Column => add(outer(a, b), outer(b, a));
  if (Math.abs(helicity) === 2) return outer(same, same);
  if (helicity !== 0) return scale(symmetric(same, zero), Math.SQRT1_2);
  return scale(add(symmetric(same, other), scale(symmetric(zero, zero), -1)), 1 / Math.sqrt(6));
}

/** The relative phase in a state of helicity ±½ is the one that makes γ·u vanish. */
function vectorSpinor(momentum: number[], mass: number, helicity: number): Column {
  const sign = Math.sign(helicity) as Helicity;
  const vector = (own: Helicity): Column => polarisation(momentum, mass, { helicity: own, weight: 1 });
  const [same, flipped] = [sign, -sign].map((own) => spinor(momentum, mass, own));
  if (Math.abs(helicity) === 3) return outer(vector(sign), same);
  const [longitudinal, transverse] = [slash(vector(0), same), slash(vector(sign), flipped)];
  const ratio = inner(conjugate(transverse), longitudinal).div(inner(conjugate(transverse), transverse));
  return scale(add(outer(vector(0), same), scale(outer(vector(sign), flipped), ratio.neg())), Math.sqrt(2 / 3));
}

function direction([, x, y, z]: number[]): { size: number; theta: number; phi: number } {
  return { size: Math.hypot(x, y, z), theta: Math.atan2(Math.hypot(x, y), z), phi: Math.atan2(y, x) };
}

function spinor(momentum: number[], mass: number, helicity: number): Column {
  const { size, theta, phi } = direction(momentum);
  const [cos, sin] = [new Complex(Math.cos(theta / 2)), new Complex({ abs: Math.sin(theta / 2), arg: phi })];
  const spin = helicity > 0 ? [cos, sin] : [sin.conjugate().neg(), cos];
  const large = Math.sqrt(momentum[0] + size);
  const [left, right] = helicity > 0 ? [mass / large, large] : [large, mass / large];
  return [...scale(spin, left), ...scale(spin, right)];
}

function polarisation(momentum: number[], mass: number, state: SpinState): Column {
  const { size, theta, phi } = direction(momentum);
  const [energy] = momentum;
  const along = [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
  const polar = column([0, Math.cos(theta) * Math.cos(phi), Math.cos(theta) * Math.sin(phi), -Math.sin(theta)]);
  const azimuthal = column([0, -Math.sin(phi), Math.cos(phi), 0]);
  if ('momentum' in state) return scale(column(momentum), 1 / energy);
  if ('linear' in state) return add(scale(polar, Math.cos(state.linear)), scale(azimuthal, Math.sin(state.linear)));
  if (state.helicity === 0) return scale(column([size, ...along.map((entry) => entry * energy)]), 1 / mass);
  return scale(add(polar, scale(azimuthal, new Complex(0, state.helicity))), Math.SQRT1_2);
}
