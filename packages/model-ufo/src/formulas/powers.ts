import type { Formula } from './formula.js';

/** The powers of g_s that a quantity is a sum of; undefined where it is no such sum, as log αs is not. */
export type Powers = readonly number[] | undefined;

const MOST_POWERS = 8;
export const CONSTANT: Powers = [0];

export const isConstant = (powers: Powers): boolean => powers?.length === 1 && powers[0] === 0;

function distinct(powers: readonly number[]): Powers {
  const sorted = [...new Set(powers)].sort((a, b) => a - b);
  return sorted.length <= MOST_POWERS ? sorted : undefined;
}

const times = (a: Powers, b: Powers): Powers => a && b && distinct(a.flatMap((m) => b.map((n) => m + n)));

/** The value of an exponent that is written with numbers alone. */
function exponentOf(formula: Formula): number {
  if (formula.kind === 'number') return formula.value.im.hi === 0 ? formula.value.re.hi : NaN;
  if (formula.kind === 'product') return formula.parts.reduce((product, part) => product * exponentOf(part), 1);
  if (formula.kind !== 'function' || formula.name !== 'pow') return NaN;
  return exponentOf(formula.parts[0]) ** exponentOf(formula.parts[1]);
}

function raised(base: Powers, exponent: number): Powers {
  if (!base || !Number.isFinite(exponent)) return undefined;
  if (base.length === 1) return [base[0] * exponent + 0];
  if (!Number.isInteger(exponent) || exponent < 0 || exponent > MOST_POWERS) return undefined;
  return Array.from({ length: exponent }, () => base).reduce(times, CONSTANT);
}

/** @param ofParameters Of those that depend on g_s. */
export function powersOf(formula: Formula, ofParameters: ReadonlyMap<string, Powers>): Powers {
  if (formula.kind === 'parameter') return ofParameters.has(formula.name) ? ofParameters.get(formula.name) : CONSTANT;
  if (!('parts' in formula)) return CONSTANT;
  const parts = formula.parts.map((part) => powersOf(part, ofParameters));
  if (parts.every(isConstant)) return CONSTANT;
  if (parts.includes(undefined)) return undefined;
  switch (formula.kind) {
    case 'sum':
      return distinct(parts.flatMap((part) => part!));
    case 'product':
      return parts.reduce(times);
    case 'choice':
      return isConstant(parts[0]) && isConstant(parts[1]) ? distinct([...parts[2]!, ...parts[3]!]) : undefined;
    case 'function':
      if (formula.name === 'pow') return raised(parts[0], exponentOf(formula.parts[1]));
      if (formula.name === 'sqrt') return raised(parts[0], 0.5);
      if (formula.name === 'abs') return parts[0]!.length === 1 ? parts[0] : undefined;
      return ['conjugate', 're', 'im'].includes(formula.name) ? parts[0] : undefined;
  }
}
