import { faultAt } from './statements.js';
import { MAX_SCAN_POINTS, scanOf, type Setting } from './values.js';

type Settings = Map<string, Setting>;

/** A value that is scanned: the position of its card, its key there, and its values. */
export interface Scanned {
  readonly card: number;
  readonly key: string;
  readonly setting: Setting;
  readonly values: readonly number[];
}

/** Each axis with the values that move together along it. */
export function axesIn(cards: readonly Settings[]): Scanned[][] {
  const axes = new Map<string, Scanned[]>();
  cards.forEach((settings, card) => {
    for (const [key, setting] of settings) {
      const scan = scanOf(setting, key);
      if (!scan) continue;
      const name = scan.tie || `${card} ${setting.statement.where(0)}`;
      const axis = axes.get(name) ?? axes.set(name, []).get(name)!;
      if (axis.length > 0 && axis[0].values.length !== scan.values.length) {
        throw faultAt(setting.statement, `The lists of scan${scan.tie} differ in length.`);
      }
      axis.push({ card, key, setting, values: scan.values });
    }
  });
  const all = [...axes.values()];
  if (all.reduce((points, [{ values }]) => points * values.length, 1) > MAX_SCAN_POINTS) {
    throw faultAt(all[0][0].setting.statement, `The scan has more than the limit of ${MAX_SCAN_POINTS} points.`);
  }
  return all;
}

/** For each point, a function that writes its values into such cards and describes them. One where nothing is scanned. */
export function scanPoints(cards: readonly Settings[]): ((into: readonly Settings[]) => string)[] {
  const points = axesIn(cards).reduce<{ scanned: Scanned; value: number }[][]>(
    (earlier, axis) =>
      earlier.flatMap((point) =>
        axis[0].values.map((_, k) => [...point, ...axis.map((scanned) => ({ scanned, value: scanned.values[k] }))]),
      ),
    [[]],
  );
  return points.map((point) => (into) => {
    for (const { scanned, value } of point)
      into[scanned.card].set(scanned.key, { ...scanned.setting, text: `${value}` });
    return point.map(({ scanned, value }) => `${scanned.key} = ${value}`).join(', ');
  });
}
