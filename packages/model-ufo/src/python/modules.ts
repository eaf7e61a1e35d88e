import { QuadComplex, quadComplex } from '@grace-susy/core';
import { power } from '../formulas/functions.js';
import type { Node } from './expressions.js';
import { Fault, faultAt, type Place } from './fault.js';
import {
  CLASSES,
  type ClassName,
  Dictionary,
  Imported,
  isA,
  isNumeric,
  isText,
  UfoObject,
  type Value,
} from './objects.js';
import { type Statement, statementsOf } from './statements.js';

/** Of a string that `+` makes. */
const MAX_CHARACTERS = 10_000_000;
const MAX_IMPORT_DEPTH = 10;

/** These attributes refer to counterterms, whose files are never read. */
const FOR_LOOPS = new Set(['counterterm', 'loop_particles']);

const CONSTANTS = new Map<string, Value>([
  ['True', true],
  ['False', false],
  ['None', null],
]);

interface Module {
  readonly names: Map<string, Value>;
  /** The modules of its `from … import *`. */
  readonly wholes: string[];
}

const simplest = (z: QuadComplex): Value => (z.im.hi === 0 ? z.re.hi : z);

function numeric(value: Value): QuadComplex {
  if (!isNumeric(value)) throw new Fault('this arithmetic is understood for numbers only');
  return quadComplex(value);
}

function added(a: Value, b: Value): Value {
  if (!isText(a) || !isText(b)) return simplest(numeric(a).add(numeric(b)));
  if (a.length + b.length > MAX_CHARACTERS) throw new Fault(`a string has more than ${MAX_CHARACTERS} characters`);
  return a + b;
}

/** Reads the data that a model's files declare. It knows their classes by name, and calls nothing that they define. */
export class Modules {
  private readonly modules = new Map<string, Module>();
  private readonly objects: UfoObject[] = [];
  private depth = 0;

  /** @param open The text of a module, and the name of its file for messages. */
  constructor(private readonly open: (module: string) => { file: string; text: string } | undefined) {}

  /** What the modules that were read so far have made, in order. */
  all(className: ClassName): UfoObject[] {
    return this.objects.filter(isA(className));
  }

  /** Nothing if the model has no such file. */
  read(name: string): Module | undefined {
    if (this.modules.has(name)) return this.modules.get(name);
    const source = name === 'object_library' ? undefined : this.open(name);
    if (!source) return undefined;
    if (++this.depth > MAX_IMPORT_DEPTH) throw new Fault(`imports are nested more than ${MAX_IMPORT_DEPTH} deep`);
    const module: Module = { names: new Map(), wholes: [] };
    this.modules.set(name, module);
    for (const statement of statementsOf(source.text, source.file)) {
      const place = { file: source.file, line: statement.line };
      this.placing(place, () => this.declare(statement, module, place));
    }
    this.depth--;
    return module;
  }

  private placing<Result>(place: Place, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw error instanceof Fault ? faultAt(place, error.message) : error;
    }
  }

  private declare(statement: Statement, module: Module, place: Place): void {
    if (statement.kind === 'import') {
      if (statement.member === '*') module.wholes.push(statement.module);
      else module.names.set(statement.as, new Imported(statement.module, statement.member));
      return;
    }
    const { targets } = statement;
    if (targets.some((target) => target.kind === 'attribute' && FOR_LOOPS.has(target.name))) return;
    const value = this.valueOf(statement.value, module, place);
    for (const target of targets) {
      if (target.kind === 'name') module.names.set(target.name, value);
      else {
        const owner = target.kind === 'attribute' && this.valueOf(target.owner, module, place);
        if (target.kind !== 'attribute' || !(owner instanceof UfoObject))
          throw new Fault('this assignment is not understood');
        owner.attributes.set(target.name, value);
      }
    }
  }

  private member(moduleName: string, name: string): Value {
    if (name === 'pi' && (moduleName === 'cmath' || moduleName === 'math')) return Math.PI;
    const module = this.read(moduleName);
    if (!module) throw new Fault(`"${name}" is taken from ${moduleName}.py, which is not a file of data in the model`);
    const value = module.names.get(name);
    if (value === undefined || value instanceof Imported)
      throw new Fault(`"${name}" is not defined in ${moduleName}.py`);
    return value;
  }

  private named(name: string, { names, wholes }: Module): Value {
    let value = names.has(name) ? names.get(name) : CONSTANTS.get(name);
    if (value === undefined) value = wholes.map((whole) => this.read(whole)?.names.get(name)).findLast(Boolean);
    if (value === undefined) throw new Fault(`"${name}" is not defined`);
    return value instanceof Imported && value.member ? this.member(value.module, value.member) : value;
  }

  private valueOf(node: Node, module: Module, place: Place): Value {
    const of = (part: Node): Value => this.valueOf(part, module, place);
    switch (node.kind) {
      case 'number':
      case 'string':
        return node.value;
      case 'imaginary':
        return simplest(quadComplex({ re: 0, im: node.value }));
      case 'name':
        return this.named(node.name, module);
      case 'attribute': {
        const owner = of(node.owner);
        if (owner instanceof Imported) return this.member(owner.module, node.name);
        if (owner instanceof UfoObject && owner.has(node.name)) return owner.get(node.name);
        throw new Fault(`the attribute "${node.name}" is not defined`);
      }
      case 'list':
        return node.parts.map(of);
      case 'dictionary':
        return new Dictionary(node.entries.map(([key, value]) => [of(key), of(value)]));
      case 'sum':
        return node.parts.map(of).reduce(added);
      case 'product':
        return simplest(
          node.parts.reduce(
            (z, part) => (part.kind === 'reciprocal' ? z.div(numeric(of(part.operand))) : z.mul(numeric(of(part)))),
            QuadComplex.ONE,
          ),
        );
      case 'negative':
        return simplest(numeric(of(node.operand)).neg());
      case 'power':
        return simplest(power(numeric(of(node.base)), numeric(of(node.exponent))));
      case 'call':
        return this.called(node, module, place);
      default:
        throw new Fault('a condition is understood only within the string of a formula');
    }
  }

  private called({ callee, args, keywords }: Node & { kind: 'call' }, module: Module, place: Place): Value {
    const name = 'name' in callee ? callee.name : '';
    const of = (part: Node): Value => this.valueOf(part, module, place);
    if (name === 'anti' && callee.kind === 'attribute') return this.anti(of(callee.owner), place);
    if ((name === 'complex' || name === 'float') && args.length > 0) {
      const [re, im = QuadComplex.ZERO] = args.map(of).map(numeric);
      return simplest(re.add(im.mul(QuadComplex.I)));
    }
    if (!Object.hasOwn(CLASSES, name)) {
      throw new Fault(`the call of "${name}" is not understood: a model's files are read as data, and never run`);
    }
    const object = new UfoObject(name as ClassName, place);
    const keys: readonly string[] = CLASSES[object.className];
    if (args.length > keys.length) throw new Fault(`${name} takes at most ${keys.length} arguments without names`);
    args.forEach((arg, k) => object.attributes.set(keys[k], of(arg)));
    for (const { name: key, value, line } of keywords) {
      if (FOR_LOOPS.has(key)) continue;
      this.placing({ file: place.file, line }, () => {
        if (object.attributes.has(key)) throw new Fault(`"${key}" is given twice`);
        object.attributes.set(key, of(value));
      });
      object.lines.set(key, line);
    }
    this.objects.push(object);
    return object;
  }

  /** It has only its names; the rest is read from the particle. */
  private anti(particle: Value, place: Place): UfoObject {
    if (!isA('Particle')(particle)) throw new Fault('only a particle has anti()');
    if (particle.antiOf) return particle.antiOf;
    const anti = new UfoObject('Particle', place);
    anti.attributes.set('name', particle.text('antiname')).set('antiname', particle.name);
    anti.antiOf = particle;
    return anti;
  }
}
