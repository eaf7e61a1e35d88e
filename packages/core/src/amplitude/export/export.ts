import type { AmplitudeOptions } from '../../contracts/amplitude.js';
import type { GraphSet } from '../../contracts/graphs.js';
import type { Momenta } from '../../contracts/process.js';
import { InputError } from '../../support/errors/index.js';
import { wholeRoutine } from '../compile.js';
import { Evaluator } from '../wasm/evaluator.js';
import { cSource } from './c-source.js';
import { cCheck, cHeader, fortranCheck, fortranModule, MAKEFILE } from './interfaces.js';

export interface ExportOptions extends AmplitudeOptions {
  /** Starts the names of the C function and the Fortran module. */
  readonly prefix: string;
  /** Lines of any text, for the comment at the top. */
  readonly description: readonly string[];
  /** The points that the check programs try. */
  readonly momenta: Momenta;
}

/** Whatever the lines hold, the comment ends where we end it. */
function comment(lines: readonly string[]): string {
  const harmless = (line: string): string =>
    line.replace(/[\p{Cc}\\]/gu, ' ').replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ');
  return `/*\n${lines.map((line) => ` * ${harmless(line)}`.trimEnd()).join('\n')}\n */`;
}

/** The amplitude routine as C, with what calls, builds and checks it: the text of each file, by its name. */
export function exportAmplitude(graphs: GraphSet, options: ExportOptions): Record<string, string> {
  const { prefix, description, momenta } = options;
  if (!/^[a-z]\w{0,39}$/i.test(prefix)) {
    throw new InputError(
      `"${prefix}" cannot start a name in C and Fortran: use up to 40 letters, digits and underscores, a letter first.`,
    );
  }
  const routine = wholeRoutine(graphs, options);
  const values = new Float64Array(momenta.length / routine.inputs);
  new Evaluator(routine, 'double').run(momenta, values.length, values);
  const samples = { legs: routine.inputs / 4, momenta: [...momenta], values: [...values] };
  return {
    'amplitude.c': cSource(routine, prefix, comment(description)),
    'amplitude.h': cHeader(prefix, samples.legs, comment(description.slice(0, 1))),
    'amplitude_module.f90': fortranModule(prefix, samples.legs),
    'check.c': cCheck(prefix, samples),
    'check.f90': fortranCheck(prefix, samples),
    Makefile: MAKEFILE,
  };
}
