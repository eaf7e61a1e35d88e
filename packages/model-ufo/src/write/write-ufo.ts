import type { Model, Orders, Widths } from '@grace-susy/core';
import { FUNCTION_LIBRARY, INIT, OBJECT_LIBRARY } from './library.js';
import { particleFiles } from './particles.js';
import { comment, declaration, identifier, literal, Names } from './python.js';
import { vertexFiles } from './vertices.js';

export interface UfoExport {
  /** For its folder: a name that Python can import, and in which MadGraph5 sees no restriction. */
  readonly name: string;
  /** The texts, by the names of their files. */
  readonly files: Readonly<Record<string, string>>;
  /** The parameters that a parameter card can still set. */
  readonly free: readonly string[];
  /** The same, in a sentence or two. */
  readonly summary: string;
}

export interface UfoExportOptions {
  /** Where left out: the widths that the model has, and else zero. */
  readonly widths?: Widths;
  /** Lines for the head of each file. */
  readonly description?: readonly string[];
}

const UNLIMITED = 99;

/** By the model's names. ELWK is QED to other programs. One that was added only to count g_s is left out, since G now stands in the couplings. */
function ordersOf({ orders, orderWeights, orderLimits, running }: Model): Map<string, { name: string; text: string }> {
  const names = new Names();
  const entries = orders.flatMap((order) => {
    const hierarchy = orderWeights?.[order] ?? (order === (running?.order ?? 'QCD') ? 1 : 2);
    if (hierarchy === 0 && order === running?.order) return [];
    const name = names.take(order === 'ELWK' && !orders.includes('QED') ? 'QED' : identifier(order));
    const args = { name: literal(name), expansion_order: orderLimits?.[order] ?? UNLIMITED, hierarchy };
    return [[order, { name, text: declaration(`order_${name}`, 'CouplingOrder', args) }] as const];
  });
  return new Map(entries);
}

/** A model at its parameter point, in unitary gauge, as the files of a UFO model. */
export function writeUfo(model: Model, options: UfoExportOptions = {}): UfoExport {
  const { widths = ({ width = 0 }) => width, description = [] } = options;
  const orders = ordersOf(model);
  const written = (powers: Orders): Orders =>
    Object.fromEntries([...orders].flatMap(([order, { name }]) => (powers[order] ? [[name, powers[order]]] : [])));
  const { particles, parameters, propagators, free, variableOf } = particleFiles(model, widths);
  const { vertices, couplings, lorentz, formFactors } = vertexFiles(model, variableOf, written);
  const summary =
    `Only ${free.includes('aS') ? 'aS, which the couplings follow, and ' : ''}the widths stay free in it. ` +
    'The masses and all other parameters are fixed at this point: for another, export again.';
  const head = [...description, summary].map(comment).join('\n');
  const file = (all: string, className: string, imports: readonly string[], declarations: readonly string[]): string =>
    [[`from object_library import all_${all}, ${className}`, ...imports].join('\n'), ...declarations].join('\n\n') +
    '\n';
  const point = Object.entries(model.parameters).map(([name, value]) => comment(`${name} = ${value}`));
  const texts = {
    '__init__.py': INIT,
    'object_library.py': OBJECT_LIBRARY,
    'function_library.py': FUNCTION_LIBRARY,
    'parameters.py': file(
      'parameters',
      'Parameter',
      [],
      [...parameters, ['# The point at which the model was written:', ...point].join('\n')],
    ),
    'propagators.py': file('propagators', 'Propagator', [], propagators),
    'particles.py': file(
      'particles',
      'Particle',
      ['import parameters as Param', 'import propagators as Prop'],
      particles,
    ),
    'form_factors.py': file('form_factors', 'FormFactor', [], formFactors),
    'lorentz.py': file('lorentz', 'Lorentz', ['import form_factors as ForFac'], lorentz),
    'coupling_orders.py': file(
      'orders',
      'CouplingOrder',
      [],
      [...orders.values()].map(({ text }) => text),
    ),
    'couplings.py': file('couplings', 'Coupling', [], couplings),
    'vertices.py': file(
      'vertices',
      'Vertex',
      ['import particles as P', 'import couplings as C', 'import lorentz as L'],
      vertices,
    ),
  };
  // Python looks for the name of an encoding in the comments of the first two lines.
  const files = Object.entries(texts).map(([name, text]) => [
    name,
    `# A model in the UFO format.\n#\n${head}\n\n${text}`,
  ]);
  return {
    name: `${identifier(model.name).replace(/_UFO$/i, '')}_UFO`,
    files: Object.fromEntries(files),
    free,
    summary,
  };
}
