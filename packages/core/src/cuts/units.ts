import type { Observable } from '../contracts/cuts.js';
import { InputError } from '../support/errors/index.js';

const DEGREE = Math.PI / 180;

/** For each kind of quantity, the size of its units. */
const SIZES: readonly ReadonlyMap<string, number>[] = [
  { eV: 1e-9, keV: 1e-6, MeV: 1e-3, GeV: 1, TeV: 1e3 },
  { rad: 1, radians: 1, mrad: 1e-3, deg: DEGREE, degree: DEGREE, degrees: DEGREE, '°': DEGREE },
].map((sizes) => new Map(Object.entries(sizes)));

/** A value in the unit of an observable. */
export function inOwnUnit(
  value: number,
  unit: string | undefined,
  observable: Observable,
  place: readonly (string | number)[],
): number {
  if (unit === undefined || unit === observable.unit) return value;
  const sizes = SIZES.find((kind) => kind.has(unit) && kind.has(observable.unit));
  if (sizes) return Number(((value * sizes.get(unit)!) / sizes.get(observable.unit)!).toPrecision(15));
  const own = observable.unit ? `is in ${observable.unit}` : 'has no unit';
  throw new InputError(
    `"${observable.name}" ${own}, so a value in ${unit} does not convert. Give a plain number.`,
    place,
  );
}
