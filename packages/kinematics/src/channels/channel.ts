import type { Channel, Momenta } from '@grace-susy/core';
import { decayMomentum, type Body } from '../blocks/body.js';
import { sineOfTurn } from '../blocks/two-body.js';
import type { Step } from '../inverse/step.js';
import type { Limits } from '../peaks/limits.js';
import type { PeakSet } from '../peaks/peak-sets.js';
import { massSteps, type MassStep } from './masses.js';
import { Transfer } from './scattering.js';
import type { Split } from './split.js';
import { splitsOf } from './splits.js';
import { groupsOf, treeOf } from './tree.js';

/** The momenta of the initial legs, one after the other, in their centre-of-mass frame. */
export function initialMomenta(masses: readonly number[], sqrtS: number): number[] {
  if (masses.length === 1) return [sqrtS, 0, 0, 0];
  const p = decayMomentum(sqrtS, masses[0], masses[1]);
  return [Math.hypot(p, masses[0]), 0, 0, p, Math.hypot(p, masses[1]), 0, 0, -p];
}

/** 2 → 1 has dΦ = 2π δ(ŝ − M²). The mapping of the beams holds the δ function. */
export function fusionChannel({ masses, sqrtS }: Limits): Channel {
  return {
    generate(_variables, count, momenta, weights, energies) {
      for (let i = 0; i < count; i++) {
        const energy = energies?.[i] ?? sqrtS;
        weights[i] = energy > masses[0] + masses[1] ? 2 * Math.PI : 0;
        if (weights[i] > 0) momenta.set([...initialMomenta(masses.slice(0, 2), energy), energy, 0, 0, 0], 12 * i);
      }
    },
  };
}

/**
 * Maps the peaks of one set. The variables are the masses, then the polar angles, then the azimuths, the angles in the
 * order of the splittings from the last to the first. So the last variable turns the event about the beam. In a decay
 * the polar angle of the first splitting comes just before it, since there it too turns the event as a whole.
 */
export class PeakChannel implements Channel {
  private readonly masses: readonly MassStep[];
  private readonly splits: readonly Split[];
  private readonly polarVariables: Int32Array;
  private readonly turnVariables: Int32Array;
  private readonly finals: readonly Body[];
  private readonly initial: Float64Array;
  private readonly whole: Body;
  private readonly beams: readonly Transfer[];
  private readonly beamMasses: readonly number[];
  private readonly varying: readonly number[];

  constructor(set: PeakSet, limits: Limits, initialLegs: number) {
    const root = treeOf(set, limits);
    const leaves = groupsOf(root).filter(({ parts }) => parts.length === 0);
    const beamMasses = limits.masses.slice(0, initialLegs);
    this.finals = leaves.sort((a, b) => a.legs - b.legs).map(({ body }) => body);
    this.initial = Float64Array.from(initialMomenta(beamMasses, limits.sqrtS));
    const beams = beamMasses.map((mass, k) => new Transfer(mass * mass, k === 0 ? 0 : limits.finalLegs));
    if (initialLegs === 2) beams[1].plus = beams[1].squared / (this.initial[4] - this.initial[7]);
    [this.whole, this.beams, this.beamMasses] = [root.body, beams, beamMasses];
    this.varying = limits.varying;
    this.masses = massSteps(root, limits);
    this.splits = splitsOf(root, limits, beams);

    const count = this.splits.length;
    const firstAngle = this.masses.length;
    this.polarVariables = Int32Array.from(this.splits, (_, k) => firstAngle + count - 1 - k);
    this.turnVariables = Int32Array.from(this.splits, (_, k) => firstAngle + 2 * count - 1 - k);
    if (initialLegs === 1) {
      for (let k = 1; k < count; k++) this.turnVariables[k]--;
      this.polarVariables[0] = this.turnVariables[0] - 1;
    }
  }

  /** By variable. */
  steps(): (Step | undefined)[] {
    const { masses, splits, polarVariables } = this;
    const steps: (Step | undefined)[] = [...masses, ...splits.flatMap(() => [undefined, undefined])];
    splits.forEach((split, k) => (steps[polarVariables[k]] = split));
    return steps;
  }

  generate(
    variables: Float64Array,
    count: number,
    momenta: Momenta,
    weights: Float64Array,
    energies?: Float64Array,
    legMasses?: Float64Array,
  ): void {
    const { masses, splits, polarVariables, turnVariables, finals, initial } = this;
    const dimensions = masses.length + 2 * splits.length;
    const stride = initial.length + 4 * finals.length;
    for (let i = 0, x = 0, at = 0; i < count; i++, x += dimensions, at += stride) {
      let weight = !energies || this.collideAt(energies[i]) ? 1 : 0;
      if (legMasses) this.takeMasses(legMasses, at / 4);
      for (let k = 0; k < masses.length && weight > 0; k++) weight *= masses[k].draw(variables[x + k]);
      const last = variables[x + dimensions - 1];
      for (let k = 0; k < splits.length && weight > 0; k++) {
        weight *= splits[k].draw(
          variables[x + polarVariables[k]],
          k > 0 ? variables[x + turnVariables[k]] : 0,
          last < 0.5,
        );
        if (!splits[k].mayPass()) weight = 0;
      }
      weights[i] = 0;
      if (!(weight > 0 && weight < Infinity)) continue;

      // The first binary digit of the last variable has picked the side, where there may be two.
      const turn = splits[0].range.mayHaveSides ? (2 * last) % 1 : last;
      const cosine = Math.cos(2 * Math.PI * turn);
      const sine = sineOfTurn(turn, cosine);
      for (let k = 0; k < initial.length; k++) momenta[at + k] = initial[k];
      let lightCone = 1;
      for (let k = 0; k < finals.length; k++) {
        finals[k].write(momenta, at + initial.length + 4 * k, cosine, sine);
        lightCone *= finals[k].plus;
      }
      // Light-cone components cannot hold a massless leg that lies exactly along −z, which has no measure.
      if (lightCone > 0) weights[i] = weight;
    }
  }

  private takeMasses(masses: Float64Array, start: number): void {
    for (const leg of this.varying) this.finals[leg - this.beams.length].mass = masses[start + leg];
  }

  /** Says whether the beams can have this √ŝ. */
  private collideAt(sqrtS: number): boolean {
    const { initial, whole, beams, beamMasses } = this;
    whole.mass = whole.plus = initial[0] = sqrtS;
    if (beams.length === 1) return sqrtS > 0;
    if (!(sqrtS > beamMasses[0] + beamMasses[1])) return false;
    const p = decayMomentum(sqrtS, beamMasses[0], beamMasses[1]);
    initial[0] = Math.sqrt(p * p + beams[0].squared);
    initial[3] = p;
    initial[4] = Math.sqrt(p * p + beams[1].squared);
    initial[7] = -p;
    beams[1].plus = beams[1].squared / (initial[4] + p);
    return true;
  }
}
