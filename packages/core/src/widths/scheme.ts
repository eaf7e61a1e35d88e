// Rule 3: where graphs cancel by a Ward identity, the widths give way.
import type { WidthScheme, Widths } from '../contracts/amplitude.js';
import type { GraphSet, Propagator } from '../contracts/graphs.js';
import type { Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet } from '../contracts/process.js';
import { propagatorsOf } from '../graphs/index.js';
import { complexMassParticles } from '../graphs/width-rules.js';
import { allLegs, externalParticles, isMassiveVector } from '../process/legs.js';
import { representative } from './card-widths.js';
import { resonates, type TimelikeLine, type WidthContext } from './lines.js';
import { isLightVector, nearRealVectors } from './near-real-vectors.js';
import { HIGH_ENERGY, WEAK_DECAY } from './thresholds.js';

export interface Scheme {
  readonly scheme: WidthScheme;
  /** The lines that go without their widths. */
  readonly undamped: readonly TimelikeLine[];
  readonly remarks: readonly Remark[];
}

/** Tells whether the graphs have a vertex at which a particle radiates a vector and stays what it is. */
export function currentsOf({ currents, closings }: GraphSet): (vector: Particle, particle: Particle) => boolean {
  const vertices = new Set([...currents, ...closings].flatMap(({ fusions }) => fusions.map(({ vertex }) => vertex)));
  const species = [...vertices].map(({ fields }) => fields.map(representative));
  return (vector, particle) =>
    species.some(
      (fields) => fields.includes(representative(vector)) && fields.filter((each) => each === particle).length >= 2,
    );
}

/** Whether two lines can be in one tree graph: a side of one then shares no leg with a side of the other. */
function fitOneGraph(all: LegSet, a: LegSet, b: LegSet): boolean {
  return [a, all ^ a].some((side) => [b, all ^ b].some((other) => (side & other) === 0));
}

/**
 * The vectors whose graphs cancel by current conservation, with the lines whose widths break that: exchanged ones near
 * Q² = 0, and light massive legs, whose longitudinal states grow as E/M.
 */
function conservedCurrents(
  context: WidthContext,
  damped: readonly TimelikeLine[],
): { vectors: Propagator[]; breaking: TimelikeLine[] } {
  const { process, graphs } = context;
  const radiates = currentsOf(graphs);
  const breaks = (vector: Propagator, { particle, legs }: TimelikeLine): boolean =>
    radiates(vector.particle, particle) && fitOneGraph(allLegs(process), vector.legs, legs);
  const isAtRisk = (vector: Propagator): boolean =>
    isLightVector(vector.particle) && damped.some((line) => breaks(vector, line));
  const legs = externalParticles(process).map((particle, leg) => ({ particle, legs: 1 << leg }));
  const vectors = [
    ...legs.filter((leg) => isMassiveVector(leg.particle) && isAtRisk(leg)),
    ...nearRealVectors(context, propagatorsOf(graphs).filter(isAtRisk)),
  ];
  return { vectors, breaking: damped.filter((line) => vectors.some((vector) => breaks(vector, line))) };
}

function schemeRemark(vectors: readonly Propagator[], scheme: WidthScheme, isKept: boolean): Remark {
  const names = [...new Set(vectors.map(({ particle }) => particle.name))].join(' or ');
  const isLeg = vectors.every(({ legs }) => (legs & (legs - 1)) === 0);
  const cause = isLeg
    ? `The ${names} is light enough to be nearly a photon`
    : `An exchanged ${names} comes near Q² = 0`;
  if (!isKept)
    return {
      level: 'warning',
      text: `${cause}, where the width scheme "${scheme}" can be wrong by orders of magnitude.`,
    };
  const used = `${cause}, so the width scheme "${scheme}" is used to keep its Ward identity.`;
  if (scheme !== 'overall-factor') return { level: 'note', text: used };
  const price =
    'Near each resonance it damps all other graphs too, so the rate can be some per cent too low, and half of the true one where two resonances overlap.';
  return { level: 'warning', text: `${used} ${price}` };
}

function undampedRemarks(undamped: readonly TimelikeLine[], damped: readonly TimelikeLine[]): Remark[] {
  const names = [...new Set(undamped.map(({ particle }) => particle))].map((particle) => {
    const isWhole = damped.every((line) => line.particle !== particle || undamped.includes(line));
    return isWhole ? particle.name : `${particle.name} (some lines)`;
  });
  const text = `Lines that cannot resonate go without the widths that would spoil gauge invariance: ${names.join(', ')}.`;
  return names.length > 0 ? [{ level: 'note', text }] : [];
}

/**
 * A conserved current stays conserved if its particle has one complex mass in all lines, or no width in any. A leg
 * cannot have a complex mass, so one that resonates too leaves only the overall factor. Beside a longitudinal leg at
 * high energy, no line has a width that does not need it.
 *
 * @param chosen The card's scheme, if it names one.
 */
export function chooseScheme(
  context: WidthContext,
  lines: readonly TimelikeLine[],
  widths: Widths,
  chosen?: WidthScheme,
): Scheme {
  const { process, graphs, sqrtS } = context;
  // The width of a muon or a τ disturbs nothing.
  const damped = lines.filter(({ particle }) => widths(particle) > WEAK_DECAY * particle.mass.hi);
  if (damped.length === 0) return { scheme: chosen ?? 's-channel', undamped: [], remarks: [] };
  const isNeeded = (line: TimelikeLine): boolean => resonates(line, widths(line.particle));
  const legs = externalParticles(process).map(representative);

  const { vectors, breaking } = conservedCurrents(context, damped);
  const complex = complexMassParticles(graphs);
  const real = new Set(breaking.map(({ particle }) => particle).filter((particle) => !complex.has(particle)));
  const ofReal = damped.filter(({ particle }) => real.has(particle));
  const canDrop = !ofReal.some(isNeeded);
  const scheme = chosen ?? (vectors.length === 0 ? 's-channel' : canDrop ? 'all-lines' : 'overall-factor');
  const isKept = scheme === 'overall-factor' || (scheme === 'all-lines' && canDrop);

  const isLongitudinal =
    !chosen &&
    scheme !== 'overall-factor' &&
    legs.some((leg) => isMassiveVector(leg) && sqrtS > HIGH_ENERGY * leg.mass.hi);
  const isSpare = (line: TimelikeLine): boolean =>
    complex.has(line.particle)
      ? !damped.some((other) => other.particle === line.particle && isNeeded(other))
      : !isNeeded(line);
  const undamped = damped.filter(
    (line) => (isLongitudinal && isSpare(line)) || (scheme === 'all-lines' && canDrop && real.has(line.particle)),
  );
  const ofScheme = vectors.length > 0 ? [schemeRemark(vectors, scheme, isKept)] : [];
  return { scheme, undamped, remarks: [...ofScheme, ...undampedRemarks(undamped, damped)] };
}
