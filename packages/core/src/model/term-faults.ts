import { isFermion, type Particle, type Spin } from '../contracts/particle.js';
import type { BareTerm } from '../contracts/vertex.js';
import { InputError } from '../support/errors/index.js';
import { fermionLegs } from './lagrangian/canonical-lorentz.js';
import { mapLeaves } from './lagrangian/form-factors.js';

const LORENTZ_INDICES: Record<Spin, number> = { scalar: 0, fermion: 0, vector: 1, vectorSpinor: 1, tensor: 2 };
const OCCURRENCES = ['in no term', 'once in each term', 'twice in each term'];

const countOf = (list: readonly number[], item: number): number => list.filter((each) => each === item).length;

/** Refuses a term that is no Lorentz scalar of these legs. Two legs are those of a propagator. */
export function requireScalar(term: BareTerm, fields: readonly Pick<Particle, 'name' | 'spin'>[]): void {
  const { lorentz = [], colour = [], formFactor } = term;
  const [polarisations, momenta, dummies] = ['polarisation', 'momentum', 'dummy'].map((wanted) =>
    lorentz.flatMap(({ slots }) => slots.flatMap(({ kind, index }) => (kind === wanted ? index : []))),
  );
  const ends = fermionLegs(lorentz);
  const isPropagator = fields.length === 2;
  if (isPropagator && colour.length > 0) throw new InputError('A propagator has no colour factors.');
  if (formFactor) {
    mapLeaves(formFactor, (leaf) => {
      if (leaf.kind === 'width' && !isPropagator) throw new InputError('Only a propagator has a width.');
      if (leaf.kind === 'dot') momenta.push(...leaf.legs);
      return leaf;
    });
  }
  const coloured = colour.flatMap(({ indices }) => indices.filter((index) => index >= 0));
  const stray = [...polarisations, ...momenta, ...ends, ...coloured].find((leg) => !fields[leg]);
  if (stray !== undefined) throw new InputError(`There is no leg ${stray}: legs count from 0.`);
  const open = dummies.find((dummy) => countOf(dummies, dummy) !== 2);
  if (open !== undefined) throw new InputError(`The dummy index ${open} must occur twice in its term.`);
  fields.forEach((field, leg) => {
    const wanted = LORENTZ_INDICES[field.spin];
    if (countOf(polarisations, leg) !== wanted)
      throw new InputError(`The polarisation of leg ${leg}, ${field.name}, must occur ${OCCURRENCES[wanted]}.`);
    if (countOf(ends, leg) !== Number(isFermion(field)))
      throw new InputError('Each fermion leg, and no other, must be at one end of one bilinear.');
  });
}
