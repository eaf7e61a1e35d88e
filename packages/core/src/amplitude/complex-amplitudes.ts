import { Complex } from 'complex.js';
import type { CompileOptions, ComplexAmplitudes } from '../contracts/amplitude.js';
import type { GraphSet } from '../contracts/graphs.js';
import { colourTags, junctionTags } from '../model/colour/tags.js';
import { InputError } from '../support/errors/index.js';
import { compileHelicityAmplitudes } from './helicity-amplitudes.js';

/** M by helicities and colour tensors, as numbers of complex.js. */
export function compileComplexAmplitudes(graphs: GraphSet, options: CompileOptions = {}): ComplexAmplitudes {
  const { widths, widthScheme, native } = options;
  const compiled = compileHelicityAmplitudes(graphs, { widths, widthScheme, native, partials: true });
  const { states, choices, colours, factor, tensors, matrix } = compiled;
  const legs = states.length;
  return {
    colourBasis: tensors.map((tensor) =>
      [...tensor.values()].map(({ flow, weight }) => ({
        coefficient: weight.hi,
        colours: colourTags(flow, legs, graphs.process.initial.length),
        junctions: junctionTags(flow),
      })),
    ),
    colourMatrix: matrix.map((_, i) => matrix.map((_, j) => matrix[Math.max(i, j)][Math.min(i, j)].hi)),
    at(point) {
      if (point.length !== 4 * legs)
        throw new InputError(`A point of ${legs} legs has ${4 * legs} numbers, not ${point.length}.`);
      const values = new Float64Array(2 * choices.length * colours);
      compiled.evaluate(point, 1, values);
      return choices.map((choice, k) => {
        const own = choice.map((position, leg) => states[leg][position]);
        return {
          helicities: own.map((state) => ('helicity' in state ? state.helicity : undefined)),
          weight: own.reduce((product, { weight }) => product * weight, factor),
          partials: tensors.map(
            (_, c) => new Complex(values[2 * (k * colours + c)], values[2 * (k * colours + c) + 1]),
          ),
        };
      });
    },
  };
}
