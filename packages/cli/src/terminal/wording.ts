import type { Band, Result } from '@grace-susy/core';

export const withUnit = (label: string, unit?: string): string => (unit ? `${label} [${unit}]` : label);

export const quantityIn = (unit: 'pb' | 'GeV'): string => (unit === 'pb' ? 'σ' : 'Γ');

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function powerOfTen(exponent: number): string {
  return `10${String(exponent).replace(/./g, (digit) => SUPERSCRIPTS[Number(digit)] ?? '⁻')}`;
}

const withMinus = (digits: string): string => digits.replace('-', '−');
const isHandy = (exponent: number): boolean => exponent >= -3 && exponent < 6;

/** A number as it is printed in a table: 0.12, −300 or 5.1 × 10⁻⁴. */
export function printed(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return '–';
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  if (isHandy(Number(exponent))) return withMinus(String(Number(value.toPrecision(digits))));
  return `${withMinus(String(Number(mantissa)))} × ${powerOfTen(Number(exponent))}`;
}

/** Whether there is more to the uncertainty than rounding. */
export const isUncertain = (value: number, uncertainty: number): boolean => uncertainty > 1e-9 * Math.abs(value);

/** A value to the second digit of its uncertainty. */
export function measured(value: number, uncertainty: number): string {
  if (!isUncertain(value, uncertainty)) return printed(value, 9);
  const magnitude = Math.floor(Math.log10(Math.max(Math.abs(value), uncertainty)));
  const exponent = isHandy(magnitude) ? 0 : magnitude;
  const decimals = Math.max(0, 1 + exponent - Math.floor(Math.log10(uncertainty)));
  const pair = [value, uncertainty].map((part) => withMinus((part / 10 ** exponent).toFixed(decimals))).join(' ± ');
  return exponent ? `(${pair}) × ${powerOfTen(exponent)}` : pair;
}

export const causeOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** What follows a value as physicists quote it: its scale envelope and its density error, in per cent. */
export function bandsText(
  value: number,
  { scaleBand, densityBand }: Pick<Result, 'scaleBand' | 'densityBand'>,
): string {
  const percent = (part: number): string => `${Number(((100 * part) / Math.abs(value)).toPrecision(2))} %`;
  const text = (of: string, band?: Band): string =>
    band && value !== 0 ? `  +${percent(band.up)} −${percent(band.down)} (${of})` : '';
  return text('scale', scaleBand) + text('densities', densityBand);
}
