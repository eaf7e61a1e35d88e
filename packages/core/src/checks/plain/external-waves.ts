import { Complex } from 'complex.js';
import type { Particle, SpinState } from '../../contracts/index.js';
import { CHARGE_CONJUGATION, GAMMA } from './dirac.js';
import { add, apply, column, type Column, conjugate, scale } from './matrices.js';

/** The wave function of a leg with the momentum [E, px, py, pz]: 1, ε or ε*, u or v = C ūᵀ. */
export function externalWave(particle: Particle, momentum: number[], state: SpinState, outgoing: boolean): Column {
  if (particle.spin === 'scalar') return [Complex.ONE];
  if (particle.spin === 'vector') {
    const vector = polarisation(momentum, particle.mass.hi, state);
    return outgoing ? conjugate(vector) : vector;
  }
  if (!('helicity' in state)) throw new Error(`${particle.name} can only be in a state of helicity.`);
  const u = spinor(momentum, particle.mass.hi, state.helicity);
  return outgoing ? apply(CHARGE_CONJUGATION, apply(GAMMA[0], conjugate(u))) : u;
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
