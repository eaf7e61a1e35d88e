import type { BeamMapping, Beams } from '../contracts/beams.js';
import type { Channel, Inverse, Partition, PhaseSpace } from '../contracts/kinematics.js';
import { once } from '../support/once.js';
import { colliderOf, energyVaries } from './collider.js';
import { fractionMapping } from './fraction-mapping.js';
import { type HardProcess, legCountOf } from './hard-process.js';
import { type PointLayout, Scratch, TAIL } from './layout.js';

/** Multiples of the variables by powers of this have fractional parts that owe nothing to the point's place. */
const SCRAMBLE = 2 ** 20 * Math.SQRT2;

const [ofBeams, ofHard, collisions, beamWeights, energies, momenta] = Array.from({ length: 6 }, () => new Scratch());

/** A decay has no beams, and one energy. */
const atRest = (energy: number): BeamMapping => ({
  dimensions: 0,
  size: 4,
  generate(_, count, out, weights) {
    for (let i = 0; i < count; i++) out.set([energy, 0, 1, 1], 4 * i);
    weights.fill(1, 0, count);
  },
});

function columns(
  variables: Float64Array,
  count: number,
  stride: number,
  from: number,
  width: number,
  scratch: Scratch,
): Float64Array {
  const out = scratch.of(count * width);
  for (let i = 0, to = 0; i < count; i++) for (let k = 0; k < width; k++) out[to++] = variables[stride * i + from + k];
  return out;
}

/**
 * The phase space of one hard process under the beams. Its variables are those of the beams' mapping; one that says
 * from which beam leg 1 comes, if that can be either; and those of the hard process.
 */
export class BeamPhaseSpace {
  readonly mapping: BeamMapping;
  readonly dimensions: number;
  readonly wildDimensions: number;
  readonly inverse?: () => Inverse;
  private readonly inner: PhaseSpace;
  private readonly legs: number;
  private readonly eitherWay: boolean;
  private readonly passesEnergies: boolean;
  /** Where x₁ and x₂ may change places, about this rapidity. A grid then learns the x of each leg, not of each beam. */
  private readonly mirrorRapidity?: number;

  constructor(
    private readonly hard: HardProcess,
    private readonly position: number,
    beams: Beams | undefined,
  ) {
    const { peaks, members } = hard;
    this.mapping = beams ? (beams.mapping?.(peaks) ?? fractionMapping(beams, peaks)) : atRest(peaks.energies[1]);
    this.inner = hard.phaseSpace();
    this.legs = legCountOf(hard);
    this.eitherWay = members.some(({ swapped }) => swapped !== members[0].swapped);
    this.passesEnergies = beams !== undefined && energyVaries(colliderOf(beams));
    if (beams && !beams.mapping && beams.beams.every(({ density }) => density))
      this.mirrorRapidity = colliderOf(beams).rapidity;
    const outer = this.mapping.dimensions + Number(this.eitherWay);
    this.dimensions = outer + this.inner.dimensions;
    this.wildDimensions = outer + (this.inner.wildDimensions ?? this.inner.dimensions);
    if (this.inner.inverse) {
      this.inverse = once(() => {
        const inner = this.inner.inverse!(0);
        return { ...inner, common: outer + inner.common };
      });
    }
  }

  /** @param stride The number of variables that a point has in the run, of which the later ones may go unused. */
  channels(layout: PointLayout, stride: number): Channel[] {
    const { mapping, inner, legs, eitherWay, mirrorRapidity, position } = this;
    const { chain } = this.hard;
    const { size } = mapping;
    const [least, most] = this.hard.peaks.energies;
    const outer = this.dimensions - inner.dimensions;
    const alwaysSwapped = this.hard.members[0].swapped;
    return inner.channels.map((channel) => ({
      generate: (variables, count, records, weights) => {
        const [drawn, factors, sqrtShat] = [collisions.of(size * count), beamWeights.of(count), energies.of(count)];
        mapping.generate(columns(variables, count, stride, 0, mapping.dimensions, ofBeams), count, drawn, factors);
        for (let i = 0; i < count; i++) {
          const energy = drawn[size * i];
          sqrtShat[i] = factors[i] !== 0 && energy >= least && energy <= most ? energy : 0;
        }
        const packed = momenta.of(4 * legs * count);
        const own = columns(variables, count, stride, outer, inner.dimensions, ofHard);
        channel.generate(own, count, packed, weights, this.passesEnergies ? sqrtShat : undefined);

        for (let i = 0; i < count; i++) {
          const tail = layout.tailOf(i);
          records[tail + TAIL.process] = chain ? position + chain.combinationAt(own[inner.dimensions * i]) : position;
          weights[i] = sqrtShat[i] === 0 ? 0 : weights[i] * factors[i] * (eitherWay ? 2 : 1);
          if (weights[i] === 0) continue;
          for (let k = 0, from = 4 * legs * i, to = layout.size * i; k < 4 * legs; k++)
            records[to + k] = packed[from + k];
          for (let k = 0; k < size; k++) records[tail + TAIL.energy + k] = drawn[size * i + k];
          const swapped = eitherWay ? variables[stride * i + outer - 1] >= 0.5 : alwaysSwapped;
          if (swapped && mirrorRapidity !== undefined) {
            records[tail + TAIL.rapidity] = 2 * mirrorRapidity - drawn[size * i + 1];
            records[tail + TAIL.x1] = drawn[size * i + 3];
            records[tail + TAIL.x2] = drawn[size * i + 2];
          }
          let pick = 0;
          for (let k = 0; k < stride; k++) pick += variables[stride * i + k] * (k + 1) * SCRAMBLE;
          records[tail + TAIL.swapped] = Number(swapped);
          records[tail + TAIL.pick] = pick - Math.floor(pick);
        }
      },
    }));
  }

  partition(strengths: readonly number[], layout: PointLayout): Partition {
    const { inner, legs } = this;
    const share = inner.partition?.(strengths);
    const sum = strengths.reduce((total, strength) => total + strength, 0);
    return (records, count, channels, own, total) => {
      if (share) return share(columns(records, count, layout.size, 0, 4 * legs, momenta), count, channels, own, total);
      own.fill(1, 0, count);
      total.fill(sum, 0, count);
    };
  }
}
