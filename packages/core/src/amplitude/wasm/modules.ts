import { argumentsOf, schedule, type Kernel, type Step, type Value } from '../kernels/arithmetic.js';
import { advance, code, FIRST_LOCAL, I32, PARAMETERS, singleFunctionModule, V128 } from './encoding.js';

const { get, set, repeat, i32, f64x2 } = code;
const { entry, entriesEnd, firstWorkspace, workspacesEnd, stride } = PARAMETERS;

/** A workspace holds each number for two points side by side. */
export const LANES = 2;
export const WORKSPACE_BYTES = 8 * LANES;
export const CONSTANT_BYTES = 8;

/** A local for each step. One is used again after its last read, since a function may have only 50,000. */
function allocateLocals(
  { steps, results }: Kernel,
  order: readonly number[],
  first: number,
): { locals: Map<number, number>; count: number } {
  const lastReader = new Int32Array(steps.length);
  for (const at of order) for (const value of argumentsOf(steps[at])) lastReader[Math.abs(value)] = at;
  for (const value of results) lastReader[Math.abs(value)] = -1;
  const locals = new Map<number, number>();
  const vacant: number[] = [];
  let count = 0;
  for (const at of order) {
    for (const value of argumentsOf(steps[at]).map(Math.abs)) {
      if (lastReader[value] !== at) continue;
      vacant.push(locals.get(value)!);
      lastReader[value] = -1;
    }
    locals.set(at, vacant.pop() ?? first + count++);
  }
  return { locals, count };
}

/** Loops over its entries, each a row of operand addresses, and for each over the workspaces of a batch. */
export function kernelModule(kernel: Kernel): Uint8Array<ArrayBuffer> {
  const order = schedule(kernel);
  const workspace = FIRST_LOCAL;
  const operandLocal = (operand: number): number => workspace + 1 + operand;
  const { locals, count } = allocateLocals(kernel, order, operandLocal(kernel.operands.length));
  const value = (of: Value): number[] =>
    of < 0 ? [...get(locals.get(-of)!), ...f64x2.neg] : get(locals.get(Math.abs(of))!);
  const address = (operand: number): number[] => [...get(operandLocal(operand)), ...get(workspace), ...i32.add];
  const compute = ({ operation, a, b, c }: Step): number[] => {
    switch (operation) {
      case 'load':
        return address(a).concat(f64x2.load(b * WORKSPACE_BYTES));
      case 'constant':
        return get(operandLocal(a)).concat(f64x2.loadSplat(b * CONSTANT_BYTES));
      case 'literal':
        return f64x2.constant(a);
      case 'sqrt':
        return value(a).concat(f64x2.sqrt);
      case 'select':
        return value(b).concat(value(c), value(a), f64x2.constant(0), f64x2.notLess, f64x2.select);
      default:
        return value(a).concat(value(b), f64x2[operation]);
    }
  };
  const onePair: number[] = [];
  for (const at of order) onePair.push(...compute(kernel.steps[at]), ...set(locals.get(at)!));
  kernel.results.forEach((result, offset) =>
    onePair.push(...address(0), ...value(result), ...f64x2.store(offset * WORKSPACE_BYTES)),
  );
  const readOperands = kernel.operands.flatMap((_, operand) => [
    ...get(entry),
    ...i32.load(4 * operand),
    ...set(operandLocal(operand)),
  ]);
  const oneEntry = readOperands.concat(
    get(firstWorkspace),
    set(workspace),
    repeat(onePair.concat(advance(workspace, get(stride), workspacesEnd))),
  );
  const body = repeat(oneEntry.concat(advance(entry, i32.constant(4 * kernel.operands.length), entriesEnd)));
  return singleFunctionModule(
    [
      [1 + kernel.operands.length, I32],
      [count, V128],
    ],
    body,
  );
}

/** An entry of the driver is [first entry, end of entries, kernel]. */
export const CALL_WORDS = 3;

/** Calls the kernels of a routine in turn. */
export function driverModule(): Uint8Array<ArrayBuffer> {
  const word = (position: number): number[] => [...get(entry), ...i32.load(4 * position)];
  const call = [
    ...word(0),
    ...word(1),
    ...[firstWorkspace, workspacesEnd, stride].flatMap(get),
    ...word(2),
    ...code.callIndirect,
  ];
  return singleFunctionModule([], repeat([...call, ...advance(entry, i32.constant(4 * CALL_WORDS), entriesEnd)]));
}
