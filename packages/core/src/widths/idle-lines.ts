import { compileAmplitude } from '../amplitude/compile.js';
import type { Widths } from '../contracts/amplitude.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Particle } from '../contracts/particle.js';
import { carriesWidth, propagatorsOf, selectGraphs } from '../graphs/index.js';
import { randomStream } from '../support/numeric/random.js';
import { massOf } from '../process/conservation.js';
import { externalParticles, legsOf, timelikeLegs } from '../process/legs.js';
import { randomPoints } from '../process/random-points.js';
import { representative, type WidthChoice } from './card-widths.js';
import { isOpen } from './channel.js';

/** Graphs below this share of |M|² do not count, and their widths still less. */
const NEGLIGIBLE = 1e-5;
/** The same at energies that the run never reaches, where only an exported amplitude may be used. */
const NEGLIGIBLE_ELSEWHERE = 1e-3;
/** A line is off shell if its invariant mass stays away from the pole by this factor. */
const CLEARANCE = 1.05;
/** With more graphs, trying the amplitude costs more than computing the widths. */
const MAX_GRAPHS = 200;
const POINTS = 4;

/** A line that takes a width, with the final particles that it turns into. */
interface Line {
  readonly particle: Particle;
  readonly products: readonly Particle[];
}

function timelikeLines(graphs: GraphSet): Line[] {
  const { process } = graphs;
  const legs = externalParticles(process);
  return propagatorsOf(graphs)
    .filter((line) => carriesWidth(process, line))
    .map((line) => ({
      particle: representative(line.particle),
      products: legsOf(timelikeLegs(process, line.legs)!).map((leg) => legs[leg]),
    }));
}

/** Whether some line of the particle turns into final legs that it is heavy enough for. */
export const canResonate = (particle: Particle, graphs: GraphSet): boolean =>
  timelikeLines(graphs).some((line) => line.particle === particle && isOpen(particle, line.products));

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
  energy: number | undefined,
  graphs: GraphSet,
  choice: (particle: Particle) => WidthChoice,
): Set<Particle> {
  const { process } = graphs;
  if (process.initial.length === 1 || process.final.length === 1 || graphs.count > MAX_GRAPHS) return new Set();
  // Given momenta may have any energy.
  const sqrtS = energy ?? Infinity;
  const isFixed = ({ products }: Line): boolean => energy !== undefined && products.length === process.final.length;
  const nearsPole = (line: Line): boolean => {
    const lowest = isFixed(line) ? sqrtS : massOf(line.products);
    const highest = sqrtS - massOf(process.final) + massOf(line.products);
    return line.particle.mass.hi * CLEARANCE > lowest && line.particle.mass.hi < highest * CLEARANCE;
  };
  const lines = timelikeLines(graphs).filter(({ particle }) => choice(particle).source === 'auto');
  const linesOf = (particle: Particle): Line[] => lines.filter((line) => line.particle === particle);
  const idle = new Set(lines.map(({ particle }) => particle).filter((particle) => !linesOf(particle).some(nearsPole)));
  if (idle.size === 0) return idle;

  const threshold = Math.max(massOf(process.initial), massOf(process.final));
  const probes = [...idle].map((particle) => ({
    sqrtS: 1.1 * Math.max(particle.mass.hi, threshold),
    share: linesOf(particle).every(isFixed) ? NEGLIGIBLE_ELSEWHERE : NEGLIGIBLE,
  }));
  if (energy !== undefined) probes.push({ sqrtS, share: NEGLIGIBLE });
  return areNegligible(graphs, idle, probes, (particle) => choice(particle).width ?? 0) ? idle : new Set();
}
