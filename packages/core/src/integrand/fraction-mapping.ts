// The mapping of the momentum fractions for beams that bring none: ŝ, and then the rapidity.
import type { BeamMapping, BeamMappingContext, Beams } from '../contracts/beams.js';
import { colliderOf } from './collider.js';

/** ŝ is spread evenly in ln(ŝ + this), in GeV², which lets it reach zero. */
const SOFT_SQUARED = 1;
/** The share of the points that resonances take among them. */
const RESONANT_SHARE = 0.6;

/** A normalised density of ŝ, and the ŝ below which a share of it lies. */
interface Peak {
  readonly share: number;
  at(below: number): number;
  density(sHat: number): number;
}

function continuum(min: number, max: number, share: number): Peak {
  const span = Math.log1p((max - min) / (min + SOFT_SQUARED));
  return {
    share,
    at: (below) => min + (min + SOFT_SQUARED) * Math.expm1(below * span),
    density: (sHat) => 1 / (span * (sHat + SOFT_SQUARED)),
  };
}

function breitWigner(min: number, max: number, mass: number, width: number, share: number): Peak {
  const [pole, halfWidth] = [mass ** 2, mass * width];
  const [from, to] = [min, max].map((end) => Math.atan((end - pole) / halfWidth));
  return {
    share,
    at: (below) => pole + halfWidth * Math.tan(from + below * (to - from)),
    density: (sHat) => halfWidth / ((to - from) * ((sHat - pole) ** 2 + halfWidth ** 2)),
  };
}

function peaksOf(min: number, max: number, resonances: BeamMappingContext['resonances']): Peak[] {
  const isNear = (mass: number, width: number): boolean =>
    (mass + 10 * width) ** 2 > min && mass - 10 * width < Math.sqrt(max);
  const near = resonances.filter(({ mass, width }) => width > 0 && isNear(mass, width));
  const each = near.map(({ mass, width }) => breitWigner(min, max, mass, width, RESONANT_SHARE / near.length));
  return [continuum(min, max, near.length > 0 ? 1 - RESONANT_SHARE : 1), ...each];
}

/** Each peak takes its share of the unit interval. */
function sHatAt(peaks: readonly Peak[], variable: number): number {
  let k = 0;
  while (k < peaks.length - 1 && variable >= peaks[k].share) variable -= peaks[k++].share;
  return peaks[k].at(variable / peaks[k].share);
}

/** Maps the x of each beam that has a `density`; the x of any other is 1. The weights hold no density. */
export function fractionMapping(beams: Beams, { energies, resonances, onShell }: BeamMappingContext): BeamMapping {
  const { sqrtS, rapidity } = colliderOf(beams);
  const [first, second] = beams.beams.map(({ density }) => density !== undefined);
  const s = sqrtS ** 2;
  const peaks =
    onShell === undefined && (first || second)
      ? peaksOf(energies[0] ** 2, Math.min(s, energies[1] ** 2), resonances)
      : [];
  const dimensions = Number(peaks.length > 0) + Number(first && second);
  return {
    dimensions,
    size: 4,
    generate(variables, count, collisions, weights) {
      for (let i = 0; i < count; i++) {
        // dx₁ dx₂ = dŝ dy / s, and δ(ŝ − M²) takes dŝ.
        let energy = onShell ?? sqrtS;
        let weight = first || second ? 1 / s : 1;
        if (peaks.length > 0) {
          const sHat = sHatAt(peaks, variables[dimensions * i]);
          let density = 0;
          for (const peak of peaks) density += peak.share * peak.density(sHat);
          energy = Math.sqrt(sHat);
          weight /= density;
        }
        const root = energy / sqrtS;
        const reach = -Math.log(root);
        let y = first ? -reach : reach;
        if (first && second) {
          y = reach * (2 * variables[dimensions * i + dimensions - 1] - 1);
          weight *= 2 * reach;
        }
        const boost = Math.exp(y);
        collisions[4 * i] = energy;
        collisions[4 * i + 1] = rapidity + y;
        collisions[4 * i + 2] = first ? Math.min(1, root * boost) : 1;
        collisions[4 * i + 3] = second ? Math.min(1, root / boost) : 1;
        weights[i] = root > 0 && root <= 1 ? weight : 0;
      }
    },
  };
}
