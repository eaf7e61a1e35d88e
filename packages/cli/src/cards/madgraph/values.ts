// The values of MadGraph5's cards. It hands some to Python; we read the arithmetic among them, and run nothing.
import { commaAdvice, parseNumber, quoted } from '@grace-susy/core/host';
import { faultAt, type Statement } from './statements.js';

/** A value as it was written, with the statement that gave it. */
export interface Setting {
  readonly text: string;
  readonly statement: Statement;
}

export const MAX_SCAN_POINTS = 10_000;
const MAX_FORMULA = 200;

const SUFFIXES: Readonly<Record<string, number>> = { k: 1e3, M: 1e6, '%': 0.01 };
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?|[a-z_]\w*|\*\*|\S/gi;

/** The value of a formula in + − * / ** and parentheses, or NaN. */
function evaluate(formula: string, variables: ReadonlyMap<string, number> = new Map()): number {
  if (formula.length > MAX_FORMULA) return NaN;
  const tokens = formula.match(TOKEN) ?? [];
  let next = 0;
  const take = (...signs: string[]): string | undefined => (signs.includes(tokens[next]) ? tokens[next++] : undefined);
  const atom = (): number => {
    if (!take('(')) return variables.get(tokens[next++]) ?? parseNumber(tokens[next - 1] ?? '') ?? NaN;
    const value = sum();
    return take(')') ? value : NaN;
  };
  const power = (): number => {
    const sign = take('+', '-');
    if (sign) return sign === '-' ? -power() : power();
    const base = atom();
    return take('**') ? base ** power() : base;
  };
  const product = (): number => {
    let value = power();
    for (let sign; (sign = take('*', '/'));) value = sign === '*' ? value * power() : value / power();
    return value;
  };
  const sum = (): number => {
    let value = product();
    for (let sign; (sign = take('+', '-'));) value += sign === '+' ? product() : -product();
    return value;
  };
  const value = sum();
  return next === tokens.length ? value : NaN;
}

export const unquoted = (text: string): string => text.trim().replace(/^(['"])(.*)\1$/, '$2');

export function numberIn(written: string): number | undefined {
  const [, text, suffix] = /^(.*?)([kM%]?)$/s.exec(unquoted(written))!;
  const value = (parseNumber(text) ?? evaluate(text)) * (SUFFIXES[suffix] ?? 1);
  return Number.isFinite(value) ? value : undefined;
}

/** Says what a value should have been, and how to fill it if it is a placeholder. */
function wrongValue({ text, statement }: Setting, name: string, expected: string): Error {
  const offset = Math.max(0, statement.text.lastIndexOf(text));
  if (/^[-+]?[\d.]+,[\d.,]+(e[-+]?\d+)?$/i.test(text))
    return faultAt(statement, `${name}: ${commaAdvice(text)}`, offset);
  const remedy = /[a-z]/i.test(text)
    ? ` If that is a placeholder, fill it with --fill '${text.slice(0, 60)}=VALUE'.`
    : '';
  return faultAt(statement, `${name} should be ${expected}, not ${text ? quoted(text) : 'empty'}.${remedy}`, offset);
}

export function numberOf(setting: Setting, name: string): number {
  const value = numberIn(setting.text);
  if (value === undefined) throw wrongValue(setting, name, 'a number');
  return value;
}

export function truthOf(setting: Setting, name: string): boolean {
  const text = unquoted(setting.text);
  if (/^(\.?(t|true)\.?|1|on|yes)$/i.test(text)) return true;
  if (/^(\.?(f|false)\.?|0|off|no)$/i.test(text)) return false;
  throw wrongValue(setting, name, 'True or False');
}

/** The items of `1, 2` or `[1, 2]`. */
export const itemsIn = (text: string): string[] => text.split(/[\s,[\]]+/).filter(Boolean);

/** The entries of `{6: 100, 'default': False}`. */
export function tableOf(setting: Setting, name: string): Map<string, Setting> {
  const pairs = setting.text
    .replace(/^\{|\}$/g, '')
    .split(',')
    .filter((pair) => pair.trim())
    .map((pair) => pair.trim().split(/\s*:\s*|\s+/));
  if (pairs.some(({ length }) => length !== 2)) throw wrongValue(setting, name, 'a table such as {6: 100}');
  return new Map(pairs.map(([key, text]) => [unquoted(key), { ...setting, text }]));
}

/** A list of formulas, `range(…)`, or `[FORMULA for NAME in LIST]`. */
function sequenceIn(written: string): number[] | undefined {
  const text = written.trim().replace(/^list\((.*)\)$/, '$1');
  const range = /^x?range\((.*)\)$/.exec(text)?.[1];
  if (range !== undefined) {
    const ends = range.split(',').map((part) => evaluate(part));
    const [from, to, step = 1] = ends.length === 1 ? [0, ...ends] : ends;
    const length = Math.min(Math.ceil((to - from) / step), MAX_SCAN_POINTS + 1);
    return step && length > 0 ? Array.from({ length }, (_, k) => from + k * step) : undefined;
  }
  const inside = /^[[(](.*)[\])]$/.exec(text)?.[1];
  if (inside === undefined) return undefined;
  const loop = /\sfor\s+(\w+)\s+in\s/.exec(inside);
  if (!loop)
    return inside
      .replace(/,\s*$/, '')
      .split(',')
      .map((part) => evaluate(part));
  const [formula, list] = [inside.slice(0, loop.index), inside.slice(loop.index + loop[0].length)];
  if (/\sfor\s/.test(list)) return undefined;
  return sequenceIn(list)?.map((value) => evaluate(formula, new Map([[loop[1], value]])));
}

/** The values of `scan:[1, 2]`. Those of `scan1:` move together with all others of that number. */
export function scanOf(setting: Setting, name: string): { tie: string; values: number[] } | undefined {
  const [, tie, list] = /^scan\s*(\d*)\s*:(.*)$/is.exec(setting.text) ?? [];
  if (list === undefined) return undefined;
  const values = list.length < 100 * MAX_SCAN_POINTS ? sequenceIn(list) : undefined;
  if (values?.every(Number.isFinite)) return { tie, values };
  const forms = 'a list of numbers, a range(…) or [FORMULA for x in LIST]';
  throw faultAt(setting.statement, `The scan of ${name} is not ${forms}. No other Python is run.`);
}
