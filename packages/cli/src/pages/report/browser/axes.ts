import * as Plot from '@observablehq/plot';
import type { Axis } from '../chart.js';
import { powerOfTen, printed } from '../../../terminal/wording.js';

export interface Scale extends Axis {
  readonly domain: readonly [number, number];
}

const MOST_NAMES = 20;

export const extent = (values: readonly number[]): [number, number] => [
  values.reduce((least, value) => Math.min(least, value), Infinity),
  values.reduce((most, value) => Math.max(most, value), -Infinity),
];

/** Writes all ticks of an axis alike: with as many decimals, or all with powers of ten. */
export function tickWriter(ticks: readonly number[], log?: boolean): (tick: number) => string {
  const plain = ticks.map((tick) => printed(tick, 10));
  const withPower = (tick: number): string => {
    const [mantissa, exponent] = tick.toExponential(9).split('e').map(Number);
    return tick === 0 ? '0' : (mantissa === 1 ? '' : `${printed(mantissa, 10)}×`) + powerOfTen(exponent);
  };
  if (plain.some((text) => text.includes('×'))) return withPower;
  const decimals = Math.max(0, ...plain.map((text) => text.split('.')[1]?.length ?? 0));
  return (tick) => (log ? printed(tick, 10) : tick.toFixed(decimals).replace('-', '−'));
}

/** The densest of these that fits: some digits in every so many decades. */
const LOG_STEPS = [
  { digits: [1, 2, 5], stride: 1 },
  { digits: [1, 3], stride: 1 },
  ...[1, 2, 3, 5, 10, 50].map((stride) => ({ digits: [1], stride })),
];
const FEWEST_TICKS = 4;

function logTicks([low, high]: readonly number[], count: number): number[] {
  const ticksBy = ({ digits, stride }: (typeof LOG_STEPS)[number]): number[] => {
    const ticks: number[] = [];
    for (let power = stride * Math.floor(Math.log10(low) / stride); power <= Math.log10(high); power += stride) {
      ticks.push(...digits.map((digit) => Number(`${digit}e${power}`)));
    }
    return ticks.filter((tick) => tick >= low && tick <= high);
  };
  const fitting = LOG_STEPS.map(ticksBy).find(({ length }) => length <= 2 * count) ?? [];
  if (fitting.length >= FEWEST_TICKS || high > 100 * low) return fitting;
  const finer = ticksBy({ digits: [1, 2, 3, 5, 7], stride: 1 });
  return finer.length >= FEWEST_TICKS ? finer : roundTicks([low, high], count);
}

export function ticksOf({ domain, log, names, whole }: Scale, count: number): number[] {
  if (names) return [...names.keys()].filter((k) => k % Math.ceil(names.length / MOST_NAMES) === 0);
  const ticks = log ? logTicks(domain, count) : roundTicks(domain, count);
  return whole ? ticks.filter(Number.isInteger) : ticks;
}

function roundTicks([low, high]: readonly number[], count: number): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = [1, 2, 5, 10].map((digit) => digit * power).find((size) => (high - low) / size <= count + 1)!;
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, k) => (first + k) * step);
}

/** A boxed plot with ticks inside and labelled axes, as journals print them. */
export function framed(x: Scale, y: Scale, width: number, marks: Plot.Markish[], tallness = 0.6): Plot.PlotOptions {
  const [xTicks, yTicks] = [ticksOf(x, width / 80), ticksOf(y, Math.max(3, Math.round(tallness / 0.12)))];
  const writer = ({ names, log }: Scale, ticks: number[]): ((tick: number) => string) =>
    names ? (tick): string => names[tick] : tickWriter(ticks, log);
  const [xText, yText] = [writer(x, xTicks), writer(y, yTicks)];
  const longest = (ticks: number[], text: (tick: number) => string): number =>
    Math.min(30, extent(ticks.map((tick) => text(tick).length))[1]);
  const slanted = x.names !== undefined;
  const marginBottom = 42 + (slanted ? 3.5 * longest(xTicks, xText) : 0);
  const style = { labelAnchor: 'center', labelArrow: 'none', tickSize: -5, tickPadding: 11 } as const;
  return {
    width,
    height: tallness * width + marginBottom,
    marginLeft: 30 + 7 * Math.max(3, longest(yTicks, yText)),
    marginRight: 20,
    marginTop: 24,
    marginBottom,
    style: { fontSize: '12px', background: 'white' },
    x: { type: x.log ? 'log' : 'linear', domain: x.domain },
    y: { type: y.log ? 'log' : 'linear', domain: y.domain },
    marks: [
      ...marks,
      Plot.frame(),
      Plot.axisX(xTicks, {
        ...style,
        label: x.label,
        labelOffset: marginBottom - 6,
        tickFormat: xText,
        ...(slanted && { tickRotate: -30 }),
      }),
      Plot.axisY(yTicks, { ...style, label: y.label, tickFormat: yText }),
    ],
  };
}
