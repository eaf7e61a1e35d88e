import { compileAmplitude } from '../amplitude/compile.js';
import type { Widths } from '../contracts/amplitude.js';
import type { Current, Fusion, GraphSet } from '../contracts/graphs.js';
import type { Particle } from '../contracts/particle.js';
import { selectGraphs } from '../graphs/index.js';
import { massOf } from '../process/conservation.js';
import { randomPoints } from '../process/random-points.js';
import { randomStream } from '../support/numeric/random.js';
import { representative, type WidthChoice } from './card-widths.js';
import { comesWithin, type TimelikeLine, type WidthContext } from './lines.js';
import { IDLE } from './thresholds.js';

const POINTS = 4;

/** An energy at which some graphs must be below a share of |M|². */
interface Probe {
  readonly sqrtS: number;
  readonly share: number;
}

function areNegligible(
  graphs: GraphSet,
  particles: ReadonlySet<Particle>,
  probes: readonly Probe[],
  widths: Widths,
): boolean {
  const others = selectGraphs(
    graphs,
    ({ lines }) => !lines.some(({ particle }) => particles.has(representative(particle))),
  );
  if (others.count === 0) return false;
  const random = randomStream(0, 'idle lines');
  const momenta = Float64Array.from(
    probes.flatMap(({ sqrtS }) => [...randomPoints(graphs.process, sqrtS, POINTS, random)]),
  );
  const [whole, rest] = [graphs, others].map((set) => {
    const values = new Float64Array(POINTS * probes.length);
    compileAmplitude(set, { widths }).evaluate(momenta, values.length, values);
    return values;
  });
  const changes = whole.map((value, k) => Math.abs(value - rest[k]));
  const sum = (values: Float64Array, probe: number): number =>
    values.subarray(POINTS * probe, POINTS * (probe + 1)).reduce((a, b) => a + b);
  return probes.every(({ share }, k) => sum(changes, k) < share * sum(whole, k));
}

/**
 * The particles whose `auto` widths cannot matter to a collision, because they stay off shell and their graphs are
 * negligible, even near their poles. Heavy Higgs bosons coupled to electron beams are the usual case: their widths
 * would take most of the time of a scan.
 */
export function idleParticles(
  { process, graphs, sqrtS, energies }: WidthContext,
  lines: readonly TimelikeLine[],
  choice: (particle: Particle) => WidthChoice,
): Set<Particle> {
  // Beams bring many subprocesses, each of which would need a trial of its own.
  if (energies || process.initial.length === 1 || process.final.length === 1 || graphs.count > IDLE.graphs)
    return new Set();
  const linesOf = (particle: Particle): TimelikeLine[] => lines.filter((line) => line.particle === particle);
  const computed = lines.map(({ particle }) => particle).filter((particle) => choice(particle).source === 'auto');
  const idle = new Set(
    computed.filter((particle) => !linesOf(particle).some((line) => comesWithin(line, IDLE.offShell))),
  );
  if (idle.size === 0) return idle;

  const threshold = Math.max(massOf(process.initial), massOf(process.final));
  const isFixed = ({ products }: TimelikeLine): boolean => products.length === process.final.length;
  const probes = [...idle].map((particle) => ({
    sqrtS: 1.1 * Math.max(particle.mass.hi, threshold),
    share: linesOf(particle).every(isFixed) ? IDLE.elsewhere : IDLE.inRun,
  }));
  if (sqrtS > threshold) probes.push({ sqrtS, share: IDLE.inRun });
  return areNegligible(graphs, idle, probes, (particle) => choice(particle).width ?? 0) ? idle : new Set();
}

/**
 * Whether a resonance is negligible even on its peak, by the products of the couplings in the graphs with it and
 * without. So the Higgs boson's decays need not be computed where only an electron's mass couples it.
 */
export function isFeeble({ currents, closings }: GraphSet, particle: Particle, width: number): boolean {
  type Best = readonly [without: number, withIt: number];
  const best = new Map<Current, Best>();
  const times = (a: Best, b: Best): Best => [a[0] * b[0], Math.max(a[1] * Math.max(...b), a[0] * b[1])];
  const largest = (all: readonly Best[]): Best => all.reduce((a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])]);
  const ofFusion = ({ vertex, parts }: Fusion): Best => {
    const coupling = Math.min(1, Math.max(...vertex.terms.map((term) => term.coupling.size())));
    return parts.map((part) => best.get(part)!).reduce(times, [coupling, 0]);
  };
  for (const current of currents) {
    const own: Best = current.fusions.length > 0 ? largest(current.fusions.map(ofFusion)) : [1, 0];
    const isLine = current.fusions.length > 0 && representative(current.particle) === particle;
    best.set(current, isLine ? [0, Math.max(...own)] : own);
  }
  const [without, withIt] = largest(
    closings.map(({ current, fusions }) => times(best.get(current)!, largest(fusions.map(ofFusion)))),
  );
  return (withIt * particle.mass.hi) ** 2 < IDLE.elsewhere * (without * width) ** 2;
}
