import { InputError } from '../support/errors/index.js';
import { parseNumber } from '../support/text/index.js';
import { type Place, quoted } from './written.js';

/** Moves the decimal point, since 1.005 × 1000 is not 1005. */
const timesTenTo =
  (power: number) =>
  (value: number): number => {
    const [mantissa, exponent] = value.toExponential().split('e');
    return Number(`${mantissa}e${Number(exponent) + power}`);
  };
const radians = (value: number): number => (value / 180) * Math.PI;
const degrees = (value: number): number => (value / Math.PI) * 180;

/** By the unit that a key is in: the units that its value may be written in. */
const UNITS: Readonly<Record<string, Readonly<Record<string, (value: number) => number>>>> = {
  GeV: { eV: timesTenTo(-9), keV: timesTenTo(-6), MeV: timesTenTo(-3), GeV: Number, TeV: timesTenTo(3) },
  MeV: { eV: timesTenTo(-6), keV: timesTenTo(-3), MeV: Number, GeV: timesTenTo(3), TeV: timesTenTo(6) },
  TeV: { eV: timesTenTo(-12), keV: timesTenTo(-9), MeV: timesTenTo(-6), GeV: timesTenTo(-3), TeV: Number },
  rad: { rad: Number, mrad: timesTenTo(-3), deg: radians, '°': radians },
  deg: { deg: Number, '°': Number, rad: degrees, mrad: (value) => degrees(value) / 1000 },
  fraction: { '%': timesTenTo(-2) },
  '%': { '%': Number },
};

export const commaAdvice = (word: string): string =>
  `${quoted(word)} is ambiguous. Write a decimal point for a decimal comma, and no comma between thousands.`;

/**
 * The number that a word such as `1.d3` or `1 TeV` stands for, or `undefined` if it is no number at all.
 * @param units The units of the key. It takes no unit if there are none.
 */
export function readQuantity(word: string, units: readonly string[], place: Place): number | undefined {
  const [, digits, unit] = /^(.{0,400}[\d.])\s*([a-z%°]{0,4})$/i.exec(word.trim()) ?? [];
  if (digits === undefined) return undefined;
  const value = parseNumber(digits);
  if (value === undefined && digits.includes(',') && parseNumber(digits.replace(/[.,]/g, '')) !== undefined) {
    throw new InputError(commaAdvice(word), place);
  }
  if (value === undefined || unit === '') return value;
  const known = units.flatMap((base) => Object.entries(UNITS[base] ?? {}));
  // meV and MeV differ by nine orders of magnitude.
  const convert = unit === 'meV' ? undefined : known.find(([name]) => name.toLowerCase() === unit.toLowerCase())?.[1];
  if (convert) return convert(value);
  const advice = known.length > 0 ? `one of ${known.map(([name]) => name).join(', ')}, or none` : 'no unit';
  throw new InputError(`${quoted(word)} has the unit "${unit}", but this key takes ${advice}.`, place);
}
