import type { Quad } from '@grace-susy/core';
import type { FlavourInputs } from '@grace-susy/model-sm';
import type { Rotation } from './linear-algebra.js';

/** What electroweak symmetry breaking puts into every mass matrix. */
export interface Electroweak {
  readonly sm: FlavourInputs;
  readonly beta: Rotation;
}

export const cosTwice = ({ cos, sin }: Rotation): Quad => cos.sub(sin).mul(cos.add(sin));
