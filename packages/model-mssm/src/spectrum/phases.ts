// CP phases. A complex value is kept as a real one and a phase, so that a real point has no trace of them.
import { type Quad, QuadComplex, quad, quadComplex } from '@grace-susy/core';
import type { Inputs } from './inputs.js';
import { direction } from './linear-algebra.js';

export interface Polar {
  /** With its sign, where there is no phase. */
  readonly size: Quad;
  readonly phase?: QuadComplex;
}

export const withPhase = (size: Quad, phase?: QuadComplex): QuadComplex => phase?.mul(size) ?? quadComplex(size);

export const modulus = ({ re, im }: QuadComplex): Quad => re.square().add(im.square()).sqrt();

/** The value over its modulus; 1 for zero. */
export function unit({ re, im }: QuadComplex): QuadComplex {
  const { cos, sin } = direction(re, im);
  return new QuadComplex(cos, sin);
}

export function polar(value: QuadComplex): Polar {
  return value.im.hi === 0 ? { size: value.re } : { size: modulus(value), phase: unit(value) };
}

export const argument = ({ re, im }: QuadComplex): number => Math.atan2(im.hi, re.hi);

export const phaseOf = (angle: number): QuadComplex | undefined =>
  angle === 0 ? undefined : unit(new QuadComplex(quad(Math.cos(angle)), quad(Math.sin(angle))));

/** The parameter for the phase of another, under the name that no plugin can take. */
export const phaseName = (name: string): string => `own:${name}Phase`;

/** A parameter with what the card sets of its size and its phase. */
export function overlaid(inputs: Inputs, name: string, fallback: Polar): Polar {
  const [size, angle] = [inputs.get(name), inputs.get(phaseName(name))];
  return {
    size: size === undefined ? fallback.size : quad(size),
    phase: angle === undefined ? fallback.phase : phaseOf(angle),
  };
}
