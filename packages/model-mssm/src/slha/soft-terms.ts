import { Quad, quad } from '@grace-susy/core';
import type { Electroweak } from '../spectrum/electroweak.js';
import type { Flavour } from '../spectrum/flavours.js';
import type { Polar } from '../spectrum/phases.js';
import { type ChiralMatrix, fermionMass, signedSquare } from '../spectrum/sfermion-mass-matrix.js';
import { otherModel } from './other-models.js';
import { privateTrilinear } from './private-block.js';
import type { Source } from './source.js';

/** The letter in the names of a family's blocks, its entry of EXTPAR for the third A, and its mixing blocks. */
export const FAMILY_BLOCKS = {
  up: { letter: 'U', extpar: 11, pair: 'STOPMIX', all: 'USQMIX' },
  down: { letter: 'D', extpar: 12, pair: 'SBOTMIX', all: 'DSQMIX' },
  lepton: { letter: 'E', extpar: 13, pair: 'STAUMIX', all: 'SELMIX' },
};

const FIRST_ENTRIES: Readonly<Record<string, number>> = { L: 31, E: 34, Q: 41, U: 44, D: 47 };

/** The entry of MSOFT and EXTPAR for a soft mass such as `softQ3`. */
export const softEntry = (name: string): number => FIRST_ENTRIES[name[4]] + Number(name[5]) - 1;

/** Two degenerate states mix fully however small the entry between them, so only rounding is let through. */
function refuseFlavourMixing(source: Source, block: string): void {
  for (const { indices, value } of source.block(block)?.entries ?? []) {
    const [i, j] = indices;
    const gap = Math.abs((source.get(block, i, i) ?? 0) - (source.get(block, j, j) ?? 0));
    // A state is 90 % one generation where tan 2θ = 3/4.
    if (i !== j && 2 * Math.abs(value) > 0.75 * gap + 1e-6) {
      throw otherModel(source, 'flavour violation', `${block} ${i} ${j} = ${value}`);
    }
  }
}

/** The square of a soft mass such as `softQ3`, from SLHA1's or SLHA2's blocks. */
export function softSquare(source: Source, name: string): Quad | undefined {
  const [block, generation] = [`MS${name[4]}2`, Number(name[5])];
  refuseFlavourMixing(source, source.has(block) ? block : `${block}IN`);
  const mass = source.get('MSOFT', softEntry(name));
  const square =
    source.get(block, generation, generation) ?? source.weakScaleInput(`${block}IN`, generation, generation);
  const root = mass ?? (square === undefined ? source.weakScaleInput('EXTPAR', softEntry(name)) : undefined);
  return root !== undefined ? signedSquare(root) : square === undefined ? undefined : quad(square);
}

/** m A, or nothing if the file has no A for the family. An entry that a block leaves out is zero. */
export function trilinearInFile(source: Source, flavour: Flavour, electroweak: Electroweak): Polar | undefined {
  const kept = privateTrilinear(source, flavour);
  if (kept !== undefined) return kept;
  const { letter, extpar } = FAMILY_BLOCKS[flavour.family];
  const mass = fermionMass(flavour, electroweak);
  const index = flavour.generation + 1;
  const times = (factor: Quad, value?: Polar): Polar => ({ ...value, size: factor.mul(value?.size ?? 0) });
  if (source.has(`A${letter}`)) return times(mass, source.complex(`A${letter}`, index, index));
  if (source.has(`T${letter}`)) {
    const [coupling, yukawa] = [source.complex(`T${letter}`, index, index), source.get(`Y${letter}`, index, index)];
    const { sm, beta } = electroweak;
    const vev = sm.vev.mul(flavour.family === 'up' ? beta.sin : beta.cos);
    return times(yukawa ? mass.div(yukawa) : vev.div(quad(2).sqrt()), coupling);
  }
  const input = source.complex('EXTPAR', extpar);
  return input && (flavour.generation === 2 ? times(mass, input) : { size: Quad.ZERO });
}

/** The tree-level mass matrix, where the file has its soft masses. */
export function softMatrix(
  source: Source,
  flavour: Flavour,
  terms: ChiralMatrix,
  mixed: Quad,
): ChiralMatrix | undefined {
  const [left, right] = [softSquare(source, flavour.softLeft), softSquare(source, flavour.softRight)];
  return left && right && { left: left.add(terms.left), right: right.add(terms.right), mixed };
}
