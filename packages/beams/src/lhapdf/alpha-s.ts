import { Stencil } from '../densities/stencil.js';
import { analyticCoupling, solveCoupling, type CouplingTable, type Flavours } from './running.js';
import type { Metadata } from './metadata.js';

/** The heavy quarks as keys name them, each with the mass in GeV that LHAPDF assumes. */
const HEAVY_QUARKS = [
  ['Charm', 1.29],
  ['Bottom', 4.19],
  ['Top', 172.9],
] as const;
const Z_MASS = 91.1876;

/** A repeated knot starts a new piece. Above the table αs is constant, and below it follows a power law. */
function tabulated({ scales, values }: CouplingTable): (scale: number) => number {
  const starts = [...scales.keys()].filter((i) => i === 0 || scales[i] === scales[i - 1]);
  const pieces = starts
    .map((start, i) => ({ start, knots: scales.slice(start, starts[i + 1]) }))
    .filter(({ knots }) => knots.length > 1)
    .map(({ start, knots }) => ({ start, stencil: new Stencil(knots) }));
  const second = scales.findIndex((scale) => scale > scales[0]);
  const power = Math.log(values[second] / values[0]) / Math.log(scales[second] / scales[0]);
  const last = scales.length - 1;
  return (scale) => {
    if (scale < scales[0]) return values[0] * (scale / scales[0]) ** power;
    if (scale > scales[last]) return values[last];
    let piece = pieces.length - 1;
    while (piece > 0 && scale < scales[pieces[piece].start]) piece--;
    const { start, stencil } = pieces[piece];
    stencil.moveTo(scale);
    let value = 0;
    for (let i = 0; i < 4; i++) value += stencil.weights[i] * values[start + stencil.indices[i]];
    return value;
  };
}

function tableIn(metadata: Metadata): CouplingTable {
  const [scales, values] = [metadata.numbers('AlphaS_Qs'), metadata.numbers('AlphaS_Vals')];
  if (!(scales[0] > 0 && scales.at(-1)! > scales[0]) || scales.some((scale, i) => scale < scales[i - 1])) {
    throw metadata.fault('AlphaS_Qs', 'must be positive and rising');
  }
  if (values.length !== scales.length || values.some((value) => value <= 0)) {
    throw metadata.fault('AlphaS_Vals', `must be ${scales.length} positive numbers, one for each of AlphaS_Qs`);
  }
  return { scales, values };
}

function flavoursIn(metadata: Metadata): Flavours {
  const number = (key: string): number | undefined => metadata.number(`AlphaS_${key}`) ?? metadata.number(key);
  const most = number('NumFlavors') ?? 5;
  const scheme = metadata.text('AlphaS_FlavorScheme') ?? metadata.text('FlavorScheme');
  if (scheme?.toLowerCase() === 'fixed') return { least: most, thresholds: [] };
  const thresholds = HEAVY_QUARKS.slice(0, Math.max(most - 3, 0)).map(([name, usual]) => {
    const mass = number(`M${name}`) ?? usual;
    return { mass, scale: number(`Threshold${name}`) ?? mass };
  });
  return { least: 3, thresholds };
}

function referenceIn(metadata: Metadata): { scale: number; value: number } {
  const [scale, value] = [metadata.number('AlphaS_MassReference'), metadata.number('AlphaS_Reference')];
  if (scale && value) return { scale, value };
  const atZ = metadata.number('AlphaS_MZ');
  if (atZ) return { scale: metadata.number('MZ') ?? Z_MASS, value: atZ };
  throw metadata.fault('AlphaS_MZ', 'is missing, so αs has no value to start from');
}

function lambdasIn(metadata: Metadata): Map<number, number> {
  const given = [3, 4, 5].map((flavours) => [flavours, metadata.number(`AlphaS_Lambda${flavours}`) ?? 0] as const);
  const lambdas = new Map(given.filter(([, lambda]) => lambda > 0));
  if (lambdas.size > 0) return lambdas;
  if (metadata.text('AlphaS_Type')) throw metadata.fault('AlphaS_Lambda5', 'is missing, which an analytic αs needs');
  throw metadata.fault('AlphaS_Type', 'is missing, so the file is empty or truncated');
}

/** αs of a scale in GeV, by the rule that a set or its member names. */
export function alphaSIn(metadata: Metadata): (scale: number) => number {
  const type = metadata.text('AlphaS_Type')?.toLowerCase() ?? 'analytic';
  if (type === 'ipol') return tabulated(tableIn(metadata));
  if (type !== 'ode' && type !== 'analytic') throw metadata.fault('AlphaS_Type', 'must be ipol, ode or analytic');
  const loops = metadata.number('AlphaS_OrderQCD') ?? 5;
  if (loops === 0) {
    const { value } = referenceIn(metadata);
    return () => value;
  }
  if (type === 'analytic') return analyticCoupling(lambdasIn(metadata), flavoursIn(metadata), loops);
  return tabulated(solveCoupling(referenceIn(metadata), flavoursIn(metadata), loops));
}
