import { schedule, type Kernel, type Step, type Value } from '../kernels/arithmetic.js';
import type { Call, Routine } from '../routine/routine.js';

const OPERATORS = { add: '+', sub: '-', mul: '*', div: '/' };

/** Seventeen digits, which read back as the same double. */
export const decimal = (value: number): string => value.toExponential(16);

export function inRows(items: readonly string[], perRow: number): string[] {
  return Array.from({ length: Math.ceil(items.length / perRow) }, (_, row) =>
    items.slice(row * perRow, (row + 1) * perRow).join(', '),
  );
}

function kernelFunction(kernel: Kernel, name: string): string {
  const operand = (position: number): string =>
    position === 0 ? 'result' : `${kernel.operands[position] === 'constants' ? 'c' : 'in'}${position}`;
  const element = (position: number, offset: number): string => `AT(${operand(position)}, ${offset})`;
  const read = (at: number): string => {
    const { operation, a, b } = kernel.steps[at];
    if (operation === 'load' && a > 0) return element(a, b);
    if (operation === 'constant') return `${operand(a)}[${b}]`;
    return operation === 'literal' ? (Number.isInteger(a) ? a.toFixed(1) : String(a)) : `t${at}`;
  };
  const value = (of: Value): string => (of < 0 ? `-${read(-of)}` : read(Math.abs(of)));
  const expression = ({ operation, a, b, c }: Step): string | undefined => {
    if (operation === 'load') return a === 0 ? element(0, b) : undefined;
    if (operation === 'constant' || operation === 'literal') return undefined;
    if (operation === 'sqrt') return `sqrt(${value(a)})`;
    return operation === 'select'
      ? `choose(${value(a)}, ${value(b)}, ${value(c)})`
      : `${value(a)} ${OPERATORS[operation]} ${value(b)}`;
  };
  const steps = schedule(kernel).flatMap((at) => {
    const right = expression(kernel.steps[at]);
    return right ? [`const double t${at} = ${right};`] : [];
  });
  const stores = kernel.results.map((result, offset) => `${element(0, offset)} = ${value(result)};`);
  const parameters = kernel.operands.map(
    (_, position) => `${position === 0 ? '' : 'const '}double *restrict ${operand(position)}`,
  );
  return `/* ${kernel.name} */
static void ${name}(${parameters.join(', ')}) {
  for (int lane = 0; lane < LANES; lane++) {
    ${[...steps, ...stores].join('\n    ')}
  }
}`;
}

function callStatement({ kernel, operands }: Call, name: string, table: string): string {
  const width = kernel.operands.length;
  const argumentsAt = (offset: (position: number) => string): string =>
    kernel.operands
      .map((kind, position) => (kind === 'constants' ? `constants + ${offset(position)}` : `SLOT(${offset(position)})`))
      .join(', ');
  if (operands.length === width) return `${name}(${argumentsAt((position) => String(operands[position]))});`;
  return `for (int k = 0; k < ${operands.length / width}; k++) ${name}(${argumentsAt((position) => `${table}[k][${position}]`)});`;
}

function entryTable({ kernel, operands }: Call, table: string): string[] {
  const width = kernel.operands.length;
  if (operands.length === width) return [];
  const entries = inRows(Array.from(operands, String), width).map((row) => `{${row}}`);
  return [`static const int ${table}[][${width}] = {\n  ${inRows(entries, Math.ceil(16 / width)).join(',\n  ')}\n};`];
}

/** The routine as one C99 file that defines `<prefix>_amplitude`. */
export function cSource(routine: Routine, prefix: string, banner: string): string {
  const names = new Map(
    [...new Set(routine.calls.map(({ kernel }) => kernel))].map((kernel, k) => [kernel, `kernel${k + 1}`]),
  );
  return `${banner}
#include <math.h>
#include <stdlib.h>

/* Each number of the workspace is stored for LANES points side by side, so every kernel is a loop that vectorises.
 * Vectors have the components (t + z, t - z, x + iy, x - iy), and fermions two Weyl spinors. In the name of a vertex,
 * leg 0 is the result; e1 is the vector at leg 1 and p1 its momentum, and <1|e2 left|0> is a spinor chain. */
#define LANES 8
#define AT(block, offset) (block)[(offset) * LANES + lane]
#define SLOT(offset) (workspace + (size_t)(offset) * LANES)

enum { INPUTS = ${routine.inputs}, RESULT = ${routine.outputs[0]}, WORKSPACE = ${routine.workspaceSize} };

static inline double choose(double test, double if_not_negative, double otherwise) {
  return test >= 0 ? if_not_negative : otherwise;
}

/* Masses, ratios of couplings and the colour matrix, at the parameter point above. */
static const double constants[] = {
  ${inRows([...routine.constants.map(({ hi }) => decimal(hi)), '0'], 4).join(',\n  ')}
};

${[...names].map(([kernel, name]) => kernelFunction(kernel, name)).join('\n\n')}

/* The operands of the kernels that run more than once: a row for each helicity, colour and current. */
${routine.calls.flatMap((call, k) => entryTable(call, `operands${k + 1}`)).join('\n')}

/* From the external wavefunctions, through ever larger currents, to the sum over colours. */
static void evaluate(double *workspace) {
  ${routine.calls.map((call, k) => callStatement(call, names.get(call.kernel)!, `operands${k + 1}`)).join('\n  ')}
}

int ${prefix}_amplitude(int count, const double *momenta, double *values) {
  double *workspace = malloc(sizeof(double) * WORKSPACE * LANES);
  if (!workspace) return 1;
  for (int first = 0; first < count; first += LANES) {
    const int used = count - first < LANES ? count - first : LANES;
    for (int lane = 0; lane < LANES; lane++) {
      const double *point = momenta + (size_t)(first + lane % used) * INPUTS;
      for (int k = 0; k < INPUTS; k++) AT(workspace, k) = point[k];
    }
    evaluate(workspace);
    for (int lane = 0; lane < used; lane++) values[first + lane] = AT(workspace, RESULT);
  }
  free(workspace);
  return 0;
}
`;
}
