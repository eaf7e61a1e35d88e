import type { Colour, FieldDefinition, ParticleNames, Spin } from '@grace-susy/core';
import { type Formula, formulaOf, resolveFormula } from '../formulas/formula.js';
import { describePlace, faultAt } from '../python/fault.js';
import { Dictionary, isA, isText, type UfoObject } from '../python/objects.js';
import type { Declarations } from './declarations.js';
import { isObserved, standardName, symbolOf } from './names.js';

/** By 2s + 1. */
export const SPINS: readonly (Spin | undefined)[] = [
  undefined,
  'scalar',
  'fermion',
  'vector',
  'vectorSpinor',
  'tensor',
];
const COLOURS: readonly Colour[] = [1, 3, -3, 6, -6, 8];

const USUAL_DENOMINATOR = 'P(-1,id)**2 - Mass(id)**2 + 1j*Mass(id)*Width(id)';

const NOT_QUANTUM_NUMBERS =
  /^(pdg_code|spin|color|mass|width|charge|ghostnumber|goldstone(boson)?|propagating|selfconjugate|chirality)$/i;

/** A particle with its antiparticle. The particle is the one with the positive PDG code. */
export interface Species {
  readonly object: UfoObject;
  readonly field: FieldDefinition & { readonly charge: number; readonly colour: Colour };
  readonly mass: Formula;
  readonly width: Formula;
  readonly propagator?: { readonly object: UfoObject; readonly numerator: Formula; readonly denominator: Formula };
}

export interface Leg {
  readonly species: Species;
  /** −1 for the antiparticle, unless that is the particle. */
  readonly sign: 1 | -1;
}

export const nameOf = ({ species: { field }, sign }: Leg): string => (sign > 0 ? field : field.anti!).name;
export const antiOf = ({ species, sign }: Leg): Leg => ({ species, sign: species.field.anti && sign > 0 ? -1 : 1 });

const signed = (colour: Colour, sign: number): Colour =>
  colour === 1 || colour === 8 ? colour : ((sign * colour) as Colour);
export const colourOf = ({ species, sign }: Leg): Colour => signed(species.field.colour, sign);

/** Unitary gauge has no use for them. */
function isGhostOrGoldstone(particle: UfoObject): boolean {
  const marks = ['goldstone', 'goldstoneboson', 'GoldstoneBoson', 'GhostNumber'];
  return particle.integer('spin') < 0 || marks.some((key) => particle.attributes.get(key));
}

/** Some models write 0.6666667 for ⅔. */
function inThirds(charge: number): number {
  const thirds = Math.round(3 * charge);
  return thirds !== 0 && Math.abs(3 * charge - thirds) < 0.003 ? thirds / 3 : charge + 0;
}

function quantityOf(particle: UfoObject, key: 'mass' | 'width', { vocabulary }: Declarations): Formula {
  const value = particle.get(key);
  return isA('Parameter')(value) ? { kind: 'parameter', name: value.name } : formulaOf(particle, key, vocabulary);
}

function propagatorOf(particle: UfoObject, { structureVocabulary }: Declarations): Species['propagator'] {
  const given = particle.attributes.get('propagator');
  if (!given) return undefined;
  // Of two, the first is for unitary gauge.
  const object = Array.isArray(given)
    ? given[0]
    : given instanceof Dictionary
      ? given.entries.find(([key]) => key === 0)?.[1]
      : given;
  if (!isA('Propagator')(object)) return particle.refuse('propagator', 'a Propagator');
  const denominator = object.has('denominator')
    ? formulaOf(object, 'denominator', structureVocabulary)
    : resolveFormula(USUAL_DENOMINATOR, structureVocabulary);
  return { object, numerator: formulaOf(object, 'numerator', structureVocabulary), denominator };
}

function speciesOf(object: UfoObject, declarations: Declarations, isFree: (alias: string) => boolean): Species {
  const code = object.integer('pdg_code') || object.refuse('pdg_code', 'other than 0');
  const [pdg, sign] = [Math.abs(code), Math.sign(code)];
  const spin = SPINS[object.integer('spin')] ?? object.refuse('spin', '2s + 1, from 1 to 5');
  const colour = COLOURS.find((each) => each === object.integer('color')) ?? object.refuse('color', '1, ±3, ±6 or 8');
  const charge = inThirds(sign * object.number('charge'));
  const isSelfConjugate = object.name === object.text('antiname');
  if (isSelfConjugate && (charge !== 0 || signed(colour, -1) !== colour)) {
    throw faultAt(
      object.place,
      `${object.title} has a charge or a colour, so its "antiname" must differ from its name`,
    );
  }
  const tex = (key: string): string | undefined => [object.attributes.get(key) ?? null].find(isText);
  const namesOf = (side: 1 | -1): ParticleNames => {
    const [own, other] = side === sign ? ['', 'anti'] : ['anti', ''];
    const [name, alias] = [object.text(`${own}name`), standardName(side * pdg)];
    if (/\s/.test(name) || name.length > 100) object.refuse(`${own}name`, 'one word');
    const antiTex = isSelfConjugate ? undefined : tex(`${other}texname`);
    const symbol = symbolOf({ pdg: side * pdg, name, charge: side * charge, tex: tex(`${own}texname`), antiTex });
    return { name, aliases: alias && isFree(alias) ? [alias] : [], symbol };
  };
  const numbers = [...object.attributes].flatMap(([key, value]) =>
    typeof value === 'number' && value !== 0 && !NOT_QUANTUM_NUMBERS.test(key) ? [[key, sign * value] as const] : [],
  );
  return {
    object,
    field: {
      ...namesOf(1),
      pdg,
      spin,
      anti: isSelfConjugate ? undefined : namesOf(-1),
      colour: signed(colour, sign),
      charge,
      observed: isObserved(pdg),
      numbers: Object.fromEntries(numbers),
    },
    mass: quantityOf(object, 'mass', declarations),
    width: quantityOf(object, 'width', declarations),
    propagator: propagatorOf(object, declarations),
  };
}

export interface Particles {
  readonly species: readonly Species[];
  /** Nothing for a ghost or a Goldstone boson. */
  legOf(particle: UfoObject): Leg | undefined;
}

export function particlesOf(declarations: Declarations): Particles {
  const physical = declarations.particles.filter((particle) => !isGhostOrGoldstone(particle));
  const taken = new Set(
    physical.flatMap((particle) => ['name', 'antiname'].map((key) => particle.text(key).toLowerCase())),
  );
  const byName = new Map<string, Leg>();
  const byCode = new Map<number, Species>();
  for (const object of physical) {
    const known = byName.get(object.name);
    // An antiparticle may be declared in full, and not by anti().
    if (known && known.sign * known.species.field.pdg === object.integer('pdg_code')) continue;
    const species = speciesOf(object, declarations, (alias) => !taken.has(alias));
    const { name, anti, pdg } = species.field;
    const rival = byCode.get(pdg) ?? (byName.get(name) ?? byName.get(anti?.name ?? name))?.species;
    if (rival) {
      const other = `${rival.object.title}, in ${describePlace(rival.object.place)}`;
      throw faultAt(object.place, `${object.title} has the name or the PDG code of ${other}`);
    }
    byCode.set(pdg, species);
    byName.set(name, { species, sign: 1 });
    if (anti) byName.set(anti.name, { species, sign: -1 });
  }
  return {
    species: [...byCode.values()],
    legOf: (particle) => (isGhostOrGoldstone(particle.antiOf ?? particle) ? undefined : byName.get(particle.name)),
  };
}
