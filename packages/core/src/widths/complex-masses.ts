// The complex-mass scheme. The real model gives the widths, and the widths give the complex model.
import type { Widths } from '../contracts/amplitude.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Model, Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { propagatorsOf } from '../graphs/index.js';
import { externalParticles } from '../process/legs.js';
import { representative } from './card-widths.js';
import { canDecay, timelikeLines } from './lines.js';
import type { TotalWidths } from './totals.js';

/** Widths in GeV, by the PDG code of the first of a particle and its antiparticle. Zero where left out. */
export type WidthTable = Readonly<Record<number, number>>;

export const widthsOf =
  (table: WidthTable): Widths =>
  (particle) =>
    table[representative(particle).pdg] ?? 0;

/** The model in which a run finds its graphs. It has the same `Particle` objects as the real one. */
export function withComplexMasses(model: Model, table: WidthTable | undefined): Model {
  if (!table) return model;
  const complexWidths = widthsOf(table);
  const limit =
    'complex masses keep gauge invariance only for particles that are no legs, and whose couplings follow them';
  return {
    ...(model.withComplexMasses?.(complexWidths) ?? model),
    complexWidths,
    gaugeViolation: model.gaugeViolation ?? limit,
  };
}

/**
 * The widths of all lines, and of the gauge bosons, whose masses are in the couplings. A leg is on its real shell, so
 * its particle keeps a real mass unless some line needs the width.
 */
export function complexMasses(
  model: Model,
  sets: readonly GraphSet[],
  totals: TotalWidths,
): { table: WidthTable; remarks: Remark[] } {
  const lines = sets.flatMap((graphs) => timelikeLines({ process: graphs.process, graphs, sqrtS: Infinity, cuts: [] }));
  const decaying = new Set(lines.filter((line) => canDecay(line) && !line.isEmitter).map(({ particle }) => particle));
  const legs = new Set(sets.flatMap(({ process }) => externalParticles(process).map(representative)));
  const exchanged = sets.flatMap(propagatorsOf).map(({ particle }) => particle);
  const bosons = model.particles.filter(({ goldstoneOf }) => goldstoneOf).map(representative);
  const all = new Set([...exchanged.map(representative), ...bosons]);
  const isUnstable = (particle: Particle): boolean =>
    (totals.nominal(particle).width ?? totals.calculator.twoBodyTotal(particle)) > 0;
  const unstable = [...all].filter(
    (particle) => particle.mass.hi > 0 && (decaying.has(particle) || isUnstable(particle)),
  );
  // One real and one complex mass would give their ratio, the weak mixing angle, a large phase.
  const hasRealBoson = bosons.some((boson) => legs.has(boson) && !decaying.has(boson));
  const staysReal = (particle: Particle): boolean => legs.has(particle) || (hasRealBoson && bosons.includes(particle));
  const real = unstable.filter((particle) => staysReal(particle) && !decaying.has(particle));
  const complex = unstable.filter((particle) => !real.includes(particle));

  const remarks = real.map((particle): Remark => {
    const why = legs.has(particle)
      ? 'is a leg and cannot resonate'
      : 'cannot resonate, and shares the mixing angle with a leg';
    return { level: 'note', text: `${particle.name} ${why}, so its mass stays real.` };
  });
  if (!model.withComplexMasses) {
    const text = `The couplings of the model ${model.name} cannot follow complex masses, so only its propagators have them. That keeps the Ward identities of photons and gluons, but not those of massive vector bosons.`;
    remarks.push({ level: 'warning', text });
  }
  return { table: Object.fromEntries(complex.map((particle) => [particle.pdg, totals.widths(particle)])), remarks };
}
