import { QuadComplex } from '@grace-susy/core';
import { faultAt, type Place } from './fault.js';

/** The classes of the format, with the arguments that they take by position. */
export const CLASSES = {
  Particle: ['pdg_code', 'name', 'antiname', 'spin', 'color', 'mass', 'width', 'texname', 'antitexname', 'charge'],
  Parameter: ['name', 'nature', 'type', 'value', 'texname', 'lhablock', 'lhacode'],
  Coupling: ['name', 'value', 'order'],
  Lorentz: ['name', 'spins', 'structure'],
  Vertex: ['name', 'particles', 'color', 'lorentz', 'couplings'],
  CouplingOrder: ['name', 'expansion_order', 'hierarchy', 'perturbative_expansion'],
  Function: ['name', 'arguments', 'expression'],
  Propagator: ['name', 'numerator', 'denominator'],
  FormFactor: ['name', 'type', 'value'],
} as const;

export type ClassName = keyof typeof CLASSES;

/** A module, or a member of one, that is looked up only when it is used. */
export class Imported {
  constructor(
    readonly module: string,
    readonly member?: string,
  ) {}
}

export class Dictionary {
  constructor(readonly entries: readonly (readonly [Value, Value])[]) {}
}

/** A tuple is a list, and a complex number is one with an imaginary part. */
export type Value = string | number | boolean | null | QuadComplex | Value[] | Dictionary | UfoObject | Imported;

/** What a call such as `Particle(...)` made. Each way to read an attribute refuses a value of another kind. */
export class UfoObject {
  readonly attributes = new Map<string, Value>();
  readonly lines = new Map<string, number>();
  /** The particle whose `anti()` this is. */
  antiOf?: UfoObject;

  constructor(
    readonly className: ClassName,
    readonly place: Place,
  ) {}

  get name(): string {
    return this.text('name');
  }

  /** Such as `the coupling GC_1`. */
  get title(): string {
    const noun = { Lorentz: 'structure', CouplingOrder: 'order', FormFactor: 'form factor' }[this.className as string];
    const name = this.attributes.get('name');
    return `the ${noun ?? this.className.toLowerCase()}${typeof name === 'string' ? ` ${name.slice(0, 60)}` : ''}`;
  }

  placeOf(key: string): Place {
    return { file: this.place.file, line: this.lines.get(key) ?? this.place.line };
  }

  /** None counts as missing. */
  has(key: string): boolean {
    return (this.attributes.get(key) ?? null) !== null;
  }

  get(key: string): Value {
    if (!this.has(key)) throw faultAt(this.place, `${this.title} has no "${key}"`);
    return this.attributes.get(key)!;
  }

  refuse(key: string, wanted: string): never {
    throw faultAt(this.placeOf(key), `"${key}" of ${this.title} must be ${wanted}`);
  }

  text(key: string): string {
    const value = this.get(key);
    return typeof value === 'string' && value.trim() !== '' ? value : this.refuse(key, 'a string that is not empty');
  }

  number(key: string): number {
    const value = this.get(key);
    return typeof value === 'number' && Number.isFinite(value) ? value : this.refuse(key, 'a finite real number');
  }

  integer(key: string): number {
    const value = this.get(key);
    return isInteger(value) ? value : this.refuse(key, 'a whole number');
  }

  list<Item extends Value>(key: string, fits: (item: Value) => item is Item, items: string): Item[] {
    const value = this.get(key);
    return Array.isArray(value) && value.every(fits) ? value : this.refuse(key, `a list of ${items}`);
  }

  dictionary(key: string): Dictionary['entries'] {
    const value = this.get(key);
    return value instanceof Dictionary ? value.entries : this.refuse(key, 'a dictionary');
  }
}

export const isInteger = (value: Value): value is number => Number.isSafeInteger(value);
export const isText = (value: Value): value is string => typeof value === 'string';
export const isNumeric = (value: Value): value is number | QuadComplex =>
  typeof value === 'number' || value instanceof QuadComplex;
export const isA =
  (className: ClassName) =>
  (value: Value | undefined): value is UfoObject =>
    value instanceof UfoObject && value.className === className;
