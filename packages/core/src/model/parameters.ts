import type { Card } from '../contracts/card.js';
import type { ParameterDefinition } from '../contracts/model.js';
import { didYouMean, InputError } from '../support/errors/index.js';
import { quad, type Real } from '../support/numeric/quad.js';
import type { SlhaFile } from '../contracts/slha.js';
import type { ModelExtension, ModelInputs, ModelPoint } from '../contracts/model-definition.js';
import { massInFile, massParameters } from './file-masses.js';
import { blaming, type ModelPart } from './parts.js';

export const spelling = (name: string): string => name.toLowerCase().replaceAll(' ', '');

/** A parameter that no `solve` looks after gets a block named after its part, so that an SLHA file can carry it. */
function parametersOf({ name, parameters = [], solve }: ModelExtension): readonly ParameterDefinition[] {
  if (solve) return parameters;
  const block = `GRACE_${name.toUpperCase().replace(/[^A-Z0-9]/g, '_')}`;
  return parameters.map((parameter, k) => (parameter.widthOf ? parameter : { slha: [block, k + 1], ...parameter }));
}

/** A parameter or a derived value, with the part that has it. */
interface Named {
  readonly part: ModelPart;
  readonly name: string;
  readonly parameter?: ParameterDefinition;
  derived?: Real;
  /** What block MASS has for the particle whose mass it is. */
  massInFile?: number;
}

/** Before the name of a parameter that yields, it gives a name that no other part can have. */
const OWN = 'own:';
/** A suggestion may differ from the word in this share of its letters. */
const MOST_WRONG = 0.5;

/** By each of their names. What is written exactly goes first. */
class Names {
  private readonly asWritten = new Map<string, Named>();
  private readonly inAnyCase = new Map<string, Named>();

  get(name: string): Named | undefined {
    return this.asWritten.get(name) ?? this.inAnyCase.get(spelling(name));
  }

  /** What a name of this part would stand for already. */
  rival(name: string, part: ModelPart): Named | undefined {
    const known = this.get(name);
    return known?.part === part && part.definition.caseSensitive ? this.asWritten.get(name) : known;
  }

  set(name: string, named: Named): void {
    if (this.get(name)?.parameter?.yields) {
      for (const word of this.asWritten.keys()) if (spelling(word) === spelling(name)) this.asWritten.delete(word);
      this.inAnyCase.delete(spelling(name));
    }
    this.asWritten.set(name, named);
    if (!this.inAnyCase.has(spelling(name))) this.inAnyCase.set(spelling(name), named);
  }

  values(): Iterable<Named> {
    return this.asWritten.values();
  }
}

function taken({ title }: ModelPart, name: string, rival: Named): InputError {
  return new InputError(`${title}: The name "${name}" is taken by "${rival.name}" of "${rival.part.definition.name}".`);
}

function declaredNames(parts: readonly ModelPart[]): Names {
  const names = new Names();
  for (const part of parts) {
    for (const parameter of parametersOf(part.definition)) {
      const named = { part, name: parameter.name, parameter };
      if (parameter.yields) names.set(OWN + parameter.name, named);
      for (const name of [parameter.name, ...(parameter.aliases ?? [])]) {
        const rival = names.rival(name, part) ?? named;
        if (rival === named || rival.parameter?.yields) names.set(name, named);
        else if (!parameter.yields) throw taken(part, name, rival);
      }
    }
  }
  return names;
}

/** A part may derive its own parameters and new values. It never changes those of another part. */
function addDerived(names: Names, part: ModelPart, { values = {} }: ModelPoint): void {
  for (const [name, derived] of Object.entries(values)) {
    const known = names.rival(name, part);
    const isOwn = name.startsWith(OWN);
    if (!known && isOwn) continue;
    if (!known || (known.parameter?.yields && !isOwn)) names.set(name, { part, name, derived });
    else if (known.part === part) known.derived = derived;
    // A built-in model is never the one to blame.
    else throw part.definition.verified ? taken(known.part, name, { part, name }) : taken(part, name, known);
  }
}

function requireRange(parameter: ParameterDefinition, value: number, subject: string, place: readonly string[]): void {
  const { min = parameter.widthOf ? 0 : -Infinity, max = Infinity } = parameter;
  if (Number.isFinite(value) && value >= min && value <= max) return;
  const limit = value < min ? `at least ${min}` : value > max ? `at most ${max}` : 'a finite number';
  throw new InputError(`${subject} is ${value}, and must be ${limit}.`, place);
}

type Given = Map<Named | undefined, { word: string; value: number }>;

function cardValues(card: Card, names: Names): Given {
  const given: Given = new Map();
  for (const [word, value] of Object.entries(card.parameters ?? {})) {
    const [named, place] = [names.get(word), ['parameters', word]];
    if (!named?.parameter) {
      const words = [...new Set(names.values())].flatMap(({ name, parameter }) => [
        name,
        ...(parameter?.aliases ?? []),
      ]);
      // Short names that differ in one letter are different quantities, as MZ and MA are.
      const advice = word.length > 2 ? didYouMean(word, words, MOST_WRONG) : '';
      throw new InputError(`Unknown parameter "${word}".${advice || ' "grace model" lists them.'}`, place);
    }
    const earlier = given.get(named);
    if (earlier && earlier.value !== value) {
      const both = `"${earlier.word}" and "${word}" are one parameter`;
      throw new InputError(`${both}, which is set to both ${earlier.value} and ${value}.`, place);
    }
    requireRange(named.parameter, value, word, place);
    given.set(named, { word, value });
  }
  return given;
}

export interface SolvedPoint {
  readonly inputs: ModelInputs;
  /** One for each part that has a `solve`. */
  readonly points: readonly ModelPoint[];
  readonly parameters: readonly ParameterDefinition[];
  /** Every parameter that has a value, and every derived value, by readable name. */
  readonly values: Readonly<Record<string, number>>;
}

/** Checks the card's parameters, and lets each part in turn derive what it needs from them. */
export function solvePoint(
  card: Card,
  parts: readonly ModelPart[],
  slha: SlhaFile | undefined,
  varied: readonly string[] = [],
): SolvedPoint {
  const names = declaredNames(parts);
  const given = cardValues(card, names);
  const points = new Map<string, ModelPoint>();
  const named = (name: string): Named | undefined => names.get(name);

  function inFile(parameter: ParameterDefinition | undefined): number | undefined {
    if (!slha || !parameter?.slha) return undefined;
    const [block, ...indices] = parameter.slha;
    const scale = [...points.values()].findLast((point) => point.scale !== undefined)?.scale;
    const value = slha.block(block.toUpperCase(), scale)?.get(...indices);
    if (value !== undefined) requireRange(parameter, value, `${parameter.slha.join(' ')} in ${slha.name}`, ['slha']);
    return value;
  }

  const valueOf = (known: Named): Real | undefined =>
    known.derived ?? given.get(known)?.value ?? inFile(known.parameter) ?? known.massInFile ?? known.parameter?.default;

  const inputs: ModelInputs = {
    slha,
    given: (name) => given.get(named(name))?.value,
    value(name) {
      const known = named(name);
      const value = known && valueOf(known);
      if (value !== undefined) return quad(value);
      if (known) throw new InputError(`Set the parameter "${name}", which has no default.`, ['parameters']);
      const words = [...names.values()].map((each) => each.name);
      throw new InputError(`The model has no parameter "${name}".${didYouMean(name, words)}`);
    },
    place(name) {
      const word = given.get(named(name))?.word;
      return word !== undefined ? ['parameters', word] : [slha ? 'slha' : 'parameters'];
    },
    reads: (block, ...indices) =>
      parts.some(({ definition: { slhaBlocks, parameters } }) => {
        const isThere = ({ slha }: ParameterDefinition): boolean =>
          slha?.join().toUpperCase() === [block, ...indices].join();
        return slhaBlocks?.includes(block) || (indices.length > 0 && parameters?.some(isThere));
      }),
    isBroken: (law) => parts.some(({ definition }) => !definition.verified && definition.breaks?.includes(law)),
    isVaried: (name) => varied.includes(name),
    point<Point extends ModelPoint>({ name }: ModelExtension<Point>) {
      if (!points.has(name)) throw new InputError(`It needs "${name}", which the card's model is not built on.`);
      return points.get(name) as Point;
    },
  };

  for (const part of parts) {
    if (slha && !part.definition.verified && !part.definition.feynmanRules) {
      for (const [name, pdg] of massParameters(part, inputs)) {
        const known = named(name);
        if (known?.part === part) known.massInFile ??= massInFile(slha, pdg);
      }
    }
    const solve = (): ModelPoint | undefined => part.definition.solve?.(inputs);
    const point = part.definition.verified ? solve() : blaming(part, solve);
    if (!point) continue;
    points.set(part.definition.name, point);
    addDerived(names, part, point);
  }

  const values: Record<string, number> = {};
  const parameters: ParameterDefinition[] = [];
  for (const known of new Set(names.values())) {
    const { parameter } = known;
    const isKept = (word: string): boolean => named(word) === known;
    const name = isKept(known.name) ? known.name : OWN + known.name;
    const value = valueOf(known);
    if (value !== undefined) values[name] = quad(value).hi;
    if (parameter)
      parameters.push(
        parameter.yields ? { ...parameter, name, aliases: parameter.aliases?.filter(isKept) } : parameter,
      );
  }
  return { inputs, points: [...points.values()], parameters, values };
}
