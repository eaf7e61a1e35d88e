import { compileAmplitude } from '../../amplitude/compile.js';
import type { Amplitude } from '../../contracts/amplitude.js';
import type { Propagator } from '../../contracts/graphs.js';
import type { Model } from '../../contracts/model.js';
import type { Particle } from '../../contracts/particle.js';
import { findGraphs, propagatorsOf, selectGraphs } from '../../graphs/index.js';
import { isMasslessVector, sChannelParticle, symmetryFactor, timelikeLegs } from '../../process/legs.js';
import { withoutSpoilers } from '../close-states.js';
import { NARROW } from '../thresholds.js';
import { breakupMomentum, energyRelease } from './channel.js';
import { dalitzWidth, MAX_PANELS, peakOf } from './dalitz.js';
import { goesOnShell, isNearThreshold } from './four-body-candidates.js';
import { isOpen } from './hadrons.js';
import { integrateOverPeaks, POINTS_PER_PANEL } from './quadrature.js';
import type { KnownWidths } from './three-body.js';

/** The last two products. */
const PAIR = 0b11000;
/** Of the coarse rule, which leaves the result good to about 10⁻³. */
const TOLERANCE = 3e-2;

/** The corners of an icosahedron, whose mean is exact for polynomials up to the fifth degree. */
const DIRECTIONS = [1, -1].flatMap((sign) =>
  [1, -1].flatMap((other) => {
    const corner = [0, sign * Math.sqrt(0.5 - Math.sqrt(0.05)), other * Math.sqrt(0.5 + Math.sqrt(0.05))];
    return [0, 1, 2].map((turn) => corner.map((_, axis) => corner[(axis + turn) % 3]));
  }),
);

/** An amplitude of three bodies, from one of four by the mean over the decay of the third into `first` and `second`. */
function meanOverPair(amplitude: Amplitude, mass: number, first: number, second: number, size: number): Amplitude {
  const momenta = new Float64Array(20 * DIRECTIONS.length * POINTS_PER_PANEL);
  const squares = new Float64Array(DIRECTIONS.length * POINTS_PER_PANEL);
  const setProduct = (at: number, pair: Float64Array, own: number, along: number, n: readonly number[]): void => {
    const atRest = Math.sqrt(own * own + along * along);
    const energy = (atRest * pair[0] + along * (n[0] * pair[1] + n[1] * pair[2] + n[2] * pair[3])) / mass;
    momenta[at] = energy;
    for (let axis = 0; axis < 3; axis++)
      momenta[at + 1 + axis] = along * n[axis] + ((atRest + energy) / (pair[0] + mass)) * pair[axis + 1];
  };
  return {
    evaluate(three, count, values) {
      for (let point = 0; point < count; point++) {
        const [others, pair] = [three.subarray(16 * point, 16 * point + 12), three.subarray(16 * point + 12)];
        DIRECTIONS.forEach((n, k) => {
          const at = 20 * (point * DIRECTIONS.length + k);
          momenta.set(others, at);
          setProduct(at + 12, pair, first, size, n);
          setProduct(at + 16, pair, second, -size, n);
        });
      }
      amplitude.evaluate(momenta, count * DIRECTIONS.length, squares);
      values.fill(0);
      for (let k = 0; k < count * DIRECTIONS.length; k++)
        values[Math.floor(k / DIRECTIONS.length)] += squares[k] / DIRECTIONS.length;
    },
  };
}

/**
 * A decay into four, without its cascades. Only a line that makes the last two products may go on shell, near the
 * threshold for that, and what the decay into three counts of it is subtracted.
 */
export function fourBodyWidth(
  model: Model,
  parent: Particle,
  products: readonly Particle[],
  known: KnownWidths,
): number {
  if (!isOpen(parent, products)) return 0;
  const process = { initial: [parent], final: products };
  const [real, pair] = [products.slice(0, 2), products.slice(2)];
  const isOnShell = (line: Propagator): boolean => {
    const legs = timelikeLegs(process, line.legs)!;
    const [own, others] = [true, false].map((isOwn) => products.filter((_, k) => Boolean(legs & (2 << k)) === isOwn));
    return goesOnShell(parent, line.particle, own, others);
  };
  const isPeak = (line: Propagator): boolean =>
    timelikeLegs(process, line.legs) === PAIR && isOnShell(line) && isNearThreshold(parent, line.particle, real);
  const counts = (line: Propagator): boolean => !isMasslessVector(line.particle) && (isPeak(line) || !isOnShell(line));
  const graphs = selectGraphs(findGraphs(model, process), ({ lines }) => lines.every(counts));
  if (graphs.count === 0) return 0;

  const release = energyRelease(parent, products);
  const peaks = propagatorsOf(graphs)
    .filter(isPeak)
    .map((line) => sChannelParticle(process, line)!);
  const widths = withoutSpoilers(graphs, (particle) =>
    peaks.includes(particle) || peaks.includes(particle.anti)
      ? Math.max(known.fixed(particle) || known.twoBodyTotal(particle), NARROW * release)
      : (known.fixed(particle) ?? 0),
  );
  const amplitude = compileAmplitude(graphs, { widths });
  const [a, b, first, second] = products.map(({ mass }) => mass.hi);
  // dΦ₄ = dΦ₃ dm²/2π × p/(4π m), with m over its range as sin²(πu/2).
  const density = (u: number): number => {
    const [sin, cos] = [Math.sin((Math.PI * u) / 2), Math.cos((Math.PI * u) / 2)];
    const [mass, size] = [first + second + release * sin ** 2, breakupMomentum(release * sin ** 2, first, second)];
    const decay = { masses: [a, b, mass], release: release * cos ** 2, tolerance: TOLERANCE };
    return (
      (release * sin * cos * size * dalitzWidth(decay, meanOverPair(amplitude, mass, first, second, size))) /
      (4 * Math.PI)
    );
  };
  const poles = peaks.map((line) => peakOf(energyRelease(line, pair), widths(line), release));
  const whole = symmetryFactor(process) * integrateOverPeaks(density, poles, TOLERANCE, MAX_PANELS);
  const cascadeOf = (line: Particle): number =>
    (known.threeBodyPartial(parent, [...real, line]) * known.twoBodyPartial(line, pair)) / widths(line);
  return Math.max(
    0,
    peaks.reduce((rest, line) => rest - cascadeOf(line), whole),
  );
}
