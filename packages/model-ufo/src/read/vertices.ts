import { type Formula, formulaOf, parametersIn } from '../formulas/formula.js';
import { at } from '../python/fault.js';
import { isA, isInteger, isText, type UfoObject } from '../python/objects.js';
import { type ColourTerm, colourTerms } from '../structures/colour.js';
import { type Coupling, couplingOf } from './couplings.js';
import type { Declarations } from './declarations.js';
import type { Parameters } from './parameters.js';
import { antiOf, colourOf, type Leg, type Particles } from './particles.js';

export interface Structure {
  readonly object: UfoObject;
  readonly formula: Formula;
  /** Whether it is the same at every point, and for all particles of the same spins. */
  readonly isConstant: boolean;
}

/** coupling × colour structure × Lorentz structure */
export interface Summand {
  readonly coupling: Coupling;
  readonly structure: Structure;
  readonly colourText: string;
  /** Nothing where it does not fit the legs. */
  readonly colour: readonly ColourTerm[] | undefined;
}

export interface UfoVertex {
  readonly object: UfoObject;
  /** Incoming, and so the antiparticles of those that the file lists. */
  readonly legs: readonly Leg[];
  readonly summands: readonly Summand[];
}

function remembered<Key, Result>(results: Map<Key, Result>, key: Key, make: () => Result): Result {
  if (!results.has(key)) results.set(key, make());
  return results.get(key)!;
}

const hasMassOrWidth = (formula: Formula): boolean =>
  formula.kind === 'tensor'
    ? /Mass|Width/.test(formula.name)
    : 'parts' in formula && formula.parts.some(hasMassOrWidth);

function structureOf(object: UfoObject, { structureVocabulary }: Declarations): Structure {
  if (object.attributes.get('structure') === 'external')
    object.refuse('structure', 'a formula, since Fortran routines are never run');
  const formula = formulaOf(object, 'structure', structureVocabulary);
  return { object, formula, isConstant: parametersIn(formula).size === 0 && !hasMassOrWidth(formula) };
}

/** The vertices of unitary gauge. Couplings and structures that none of them uses are never looked at. */
export function verticesOf(
  declarations: Declarations,
  particles: Particles,
  parameters: Parameters,
): { vertices: UfoVertex[]; couplings: Coupling[] } {
  const couplings = new Map<UfoObject, Coupling>();
  const structures = new Map<UfoObject, Structure>();
  const colours = new Map<string, ColourTerm[] | undefined>();
  const vertices = declarations.vertices.flatMap((object) => {
    const outgoing = object.list('particles', isA('Particle'), 'particles').map(particles.legOf);
    if (!outgoing.every((leg) => leg !== undefined)) return [];
    const legs = outgoing.map(antiOf);
    const incomingColours = legs.map(colourOf);
    const texts = object.list('color', isText, 'strings');
    const lorentz = object.list('lorentz', isA('Lorentz'), 'Lorentz structures');
    const summands = object.dictionary('couplings').flatMap(([key, value]) => {
      const [i, j] = Array.isArray(key) && key.length === 2 && key.every(isInteger) ? key : [-1, -1];
      const [colourText, objects] = [texts[i], [value].flat()];
      if (colourText === undefined || !lorentz[j] || !objects.every(isA('Coupling'))) {
        return object.refuse(
          'couplings',
          'a dictionary from (position in "color", position in "lorentz") to couplings',
        );
      }
      const colour = remembered(colours, `${incomingColours} ${colourText}`, () =>
        at(object.placeOf('color'), object.title, () => colourTerms(colourText, incomingColours)),
      );
      const structure = remembered(structures, lorentz[j], () => structureOf(lorentz[j], declarations));
      return objects.map((each) => {
        const coupling = remembered(couplings, each, () => couplingOf(each, declarations, parameters));
        return { coupling, structure, colourText, colour };
      });
    });
    return [{ object, legs, summands }];
  });
  return { vertices, couplings: [...couplings.values()] };
}
