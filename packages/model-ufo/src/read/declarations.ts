import { InputError, type Remark } from '@grace-susy/core';
import type { Vocabulary } from '../formulas/formula.js';
import { describePlace, faultAt } from '../python/fault.js';
import { Modules } from '../python/modules.js';
import type { UfoObject } from '../python/objects.js';
import { isLorentzTensor } from '../structures/lorentz.js';
import type { ModelFiles } from './files.js';

const REQUIRED = ['parameters', 'particles', 'couplings', 'lorentz', 'vertices'];
const OPTIONAL = ['coupling_orders', 'form_factors'];

/** Code, and what only loops or decays need. */
const NEVER_READ =
  /^(CT_\w+|decays|object_library|function_library|write_param_card|build_restrict|running|propagators)$/i;

/** What the files of a model declare. */
export interface Declarations {
  readonly particles: readonly UfoObject[];
  readonly parameters: ReadonlyMap<string, UfoObject>;
  readonly vertices: readonly UfoObject[];
  readonly orders: readonly UfoObject[];
  /** For parameters and couplings. */
  readonly vocabulary: Vocabulary;
  readonly structureVocabulary: Vocabulary;
  readonly remarks: readonly Remark[];
}

function byName(objects: readonly UfoObject[]): Map<string, UfoObject> {
  const named = new Map<string, UfoObject>();
  for (const object of objects) {
    const earlier = named.get(object.name);
    if (earlier && JSON.stringify(earlier.attributes.get('value')) !== JSON.stringify(object.attributes.get('value'))) {
      throw faultAt(object.place, `${object.title} already has another value, from ${describePlace(earlier.place)}`);
    }
    named.set(object.name, earlier ?? object);
  }
  return named;
}

/** __init__.py is code. It is only searched for further files of data, and for signs that it edits the model. */
function readInit(files: ModelFiles, modules: Modules): Remark[] {
  const { file, text } = files.open('__init__.py') ?? { file: '', text: '' };
  const lines = text.split('\n').map((line) => line.replace(/#.*/, ''));
  const imported = lines.filter((line) => /^\s*(import|from)\s/.test(line)).flatMap((line) => line.match(/\w+/g)!);
  for (const name of new Set(imported)) {
    if (NEVER_READ.test(name) || REQUIRED.includes(name)) continue;
    if (/\b(Vertex|Particle|Parameter)\s*\(/.test(files.open(`${name}.py`)?.text ?? '')) modules.read(name);
  }
  const edit = lines.findIndex(
    (line) =>
      /\ball_(vertices|particles|couplings|parameters|lorentz)\b|\b(Vertex|Particle)\s*\(/.test(line) &&
      !/^\s*(from\s|(all_\w+)\s*=\s*\w+\.\2\s*$)/.test(line),
  );
  if (edit < 0) return [];
  const place = describePlace({ file, line: edit + 1 });
  return [{ level: 'warning', text: `${place} may change the model, but its code is never run.` }];
}

function remarksOnLoops(files: ModelFiles, orders: readonly UfoObject[]): Remark[] {
  const isForLoops =
    files.names.some((name) => /^ct_vertices\.py$/i.test(name)) ||
    orders.some((order) => order.attributes.get('perturbative_expansion'));
  const texts = [
    isForLoops && `${files.name} is a model for NLO. It is used at tree level, without its counterterms.`,
    files.names.includes('running.py') && `${files.name}/running.py is not used: no parameter but αs runs.`,
  ];
  return texts.flatMap((text) => (text ? { level: 'note', text } : []));
}

export function declarationsOf(files: ModelFiles): Declarations {
  const modules = new Modules((name) => files.open(`${name}.py`));
  for (const name of REQUIRED) {
    if (!modules.read(name))
      throw new InputError(`${files.name} is not a whole UFO model: it has no ${name}.py.`, ['ufo']);
  }
  for (const name of OPTIONAL) modules.read(name);
  const warnings = readInit(files, modules);
  const [particles, vertices, orders] = [modules.all('Particle'), modules.all('Vertex'), modules.all('CouplingOrder')];
  if (vertices.length === 0) throw new InputError(`${files.name}/vertices.py has no vertex.`, ['ufo']);
  const parameters = byName(modules.all('Parameter'));
  const formFactors = byName(modules.all('FormFactor'));
  let functions: Map<string, UfoObject> | undefined;
  const vocabulary: Vocabulary = {
    isParameter: (name) => parameters.has(name),
    // Few models call a function of their own, and the file may hold code for loops.
    function(name) {
      if (!functions) modules.read('function_library');
      return (functions ??= new Map(modules.all('Function').map((each) => [each.name, each]))).get(name);
    },
  };
  return {
    particles,
    parameters,
    vertices,
    orders,
    vocabulary,
    structureVocabulary: { ...vocabulary, isTensor: isLorentzTensor, formFactor: (name) => formFactors.get(name) },
    remarks: [...remarksOnLoops(files, orders), ...warnings],
  };
}
