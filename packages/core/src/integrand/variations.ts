// Further weights of a point: the same factors again, at other scales, with other densities or at other parameters.
import type { AmplitudeTerms } from '../contracts/amplitude.js';
import type { Beams, DensityMember, DensitySet } from '../contracts/beams.js';
import type { VariationsCard } from '../contracts/card.js';
import type { Variation } from '../contracts/events.js';
import type { Momenta } from '../contracts/process.js';
import { InputError } from '../support/errors/index.js';
import type { Member } from './hard-process.js';
import { type PointLayout, Scratch, TAIL } from './layout.js';
import { PartonValues } from './luminosity.js';
import { atCoupling, type Rate, type RateSetting, type Running } from './rate.js';

/** μR and μF, halved and doubled but never a factor of four apart. */
const SEVEN_POINTS = [
  [1, 1],
  [2, 1],
  [0.5, 1],
  [1, 2],
  [2, 2],
  [1, 0.5],
  [0.5, 0.5],
] as const;

/** A subprocess's amplitude at another parameter point. Its leg k is our leg `legs[k]`. */
export interface Counterpart {
  readonly terms: AmplitudeTerms;
  readonly legs: readonly number[];
  /** Its `Member.factor` over ours. */
  readonly factor: number;
}

export interface ParameterPoint {
  readonly name: string;
  readonly running?: Running;
  /** Nothing for a subprocess that has no graphs there. Equal amplitudes get the same object. */
  counterpart(member: Member): Counterpart | undefined;
}

/** A change of the scales or of the densities. */
interface BeamVariation extends Omit<Variation, 'value'> {
  readonly values: PartonValues;
  readonly alphaS?: (scale: number) => number;
}

/** The set that `variations.pdf` varies. */
export function variedSet(beams: Beams | undefined): DensitySet {
  const sets = beams?.beams.flatMap(({ set }) => set ?? []) ?? [];
  const place = ['variations', 'pdf'];
  if (!sets[0]?.members) {
    throw new InputError('Only an LHAPDF set has members to vary. Name one under beams.pdf, or drop this key.', place);
  }
  if (sets.some(({ name }) => name !== sets[0].name))
    throw new InputError('The members can be varied only if both beams have one set.', place);
  return sets[0];
}

function scaleVariations({ beams, scales }: RateSetting): BeamVariation[] {
  if (!scales)
    throw new InputError('Nothing in this run depends on a scale. Give "scale", and αs runs.', ['variations', 'scale']);
  const set = beams?.beams.find((beam) => beam.set)?.set?.id;
  const values = new PartonValues(beams);
  return SEVEN_POINTS.map(([muR, muF]) => ({ name: `muR=${muR} muF=${muF}`, kind: 'scale', muR, muF, set, values }));
}

function memberVariation(beams: Beams, { number, id, density, alphaS }: DensityMember): BeamVariation {
  const values = new PartonValues(
    beams,
    beams.beams.map((beam) =>
      beam.set ? (beam.set.members?.().find((member) => member.number === number)?.density ?? density) : beam.density,
    ),
  );
  return { name: `pdf=${number}`, kind: 'pdf', muR: 1, muF: 1, set: id, values, alphaS };
}

const [ofRatios, permuted, elsewhere] = [new Scratch(), new Scratch(), new Scratch()];

export class Variations {
  /** Those of the scales come first. */
  readonly list: readonly Omit<Variation, 'value'>[];
  private readonly ofBeams: readonly BeamVariation[];
  private readonly central: PartonValues;

  constructor(
    card: VariationsCard,
    private readonly setting: RateSetting,
    private readonly points: readonly ParameterPoint[],
    private readonly layout: PointLayout,
  ) {
    const { beams } = setting;
    this.central = new PartonValues(beams);
    this.ofBeams = [
      ...(card.scale ? scaleVariations(setting) : []),
      ...(card.pdf
        ? variedSet(beams).members!().map((member) =>
            memberVariation(beams!, setting.running?.isOfModel ? { ...member, alphaS: undefined } : member),
          )
        : []),
    ];
    this.list = [
      ...this.ofBeams.map(({ name, kind, muR, muF, set }) => ({ name, kind, muR, muF, set })),
      ...points.map(({ name }) => ({ name, kind: 'point' as const, muR: 1, muF: 1 })),
    ];
  }

  /** Each varied weight over the central one, point after point, for evaluated points of one hard process. */
  ratios(rate: Rate, records: Momenta, points: Int32Array): Float64Array {
    const ratios = ofRatios.of(this.list.length * points.length);
    const { powers } = rate.hard.terms();
    // With one power of g_s, the amplitude drops out of the ratios of the beams.
    const needsTerms = powers.length > 1 || this.points.length > 0;
    const terms = needsTerms ? rate.terms(records, points) : new Float64Array(points.length).fill(1);
    const central = Float64Array.from(points, (point, k) =>
      atCoupling(powers, terms, k, this.alphaSRatio(records, point, this.setting.running)),
    );
    if (this.ofBeams.length > 0)
      points.forEach((point, k) => this.varyBeams(rate, records, point, k, terms, central[k], ratios));
    if (this.ofBeams.length > 0 && rate.history) this.varyHistories(rate, records, points, ratios);
    this.points.forEach((there, k) =>
      this.varyParameters(there, this.ofBeams.length + k, rate, records, points, central, ratios),
    );
    return ratios;
  }

  private alphaSRatio(records: Momenta, point: number, running: Running | undefined): number {
    return running ? running.at(records[this.layout.tailOf(point) + TAIL.renormalisation]) / running.inModel : 1;
  }

  private varyBeams(
    rate: Rate,
    records: Momenta,
    point: number,
    k: number,
    terms: Float64Array,
    squared: number,
    ratios: Float64Array,
  ): void {
    const { running } = this.setting;
    const { powers } = rate.hard.terms();
    const tail = this.layout.tailOf(point);
    const [member, x1, x2] = [records[tail + TAIL.member], records[tail + TAIL.x1], records[tail + TAIL.x2]];
    const [renormalisation, factorisation] = [records[tail + TAIL.renormalisation], records[tail + TAIL.factorisation]];
    this.central.at(x1, x2, factorisation);
    const weight = squared * rate.luminosity.of(member, this.central);
    this.ofBeams.forEach(({ muR, muF, values, alphaS }, v) => {
      const before = this.ofBeams[v - 1];
      if (before?.values !== values || before.muF !== muF) values.at(x1, x2, muF * factorisation);
      const scale = muR * renormalisation;
      const ratio = running ? (alphaS?.(scale) ?? running.at(scale)) / running.inModel : 1;
      ratios[this.list.length * k + v] =
        (atCoupling(powers, terms, k, ratio) * rate.luminosity.of(member, values)) / weight;
    });
  }

  /** A change of μR moves the scale of each emission too. */
  private varyHistories(rate: Rate, records: Momenta, points: Int32Array, ratios: Float64Array): void {
    const central = { muR: 1, muF: 1, densities: this.central.densities, alphaS: this.setting.running?.at };
    const choices = this.ofBeams.map(({ muR, muF, values, alphaS }) => ({
      muR,
      muF,
      densities: values.densities,
      alphaS: central.alphaS && (alphaS ?? central.alphaS),
    }));
    rate.historiesAt(records, points).forEach((history, k) => {
      const tail = this.layout.tailOf(points[k]);
      const weight = rate.history!.of(history, records, tail, central);
      choices.forEach(
        (choice, v) => (ratios[this.list.length * k + v] *= rate.history!.of(history, records, tail, choice) / weight),
      );
    });
  }

  private varyParameters(
    there: ParameterPoint,
    column: number,
    rate: Rate,
    records: Momenta,
    points: Int32Array,
    central: Float64Array,
    ratios: Float64Array,
  ): void {
    const { layout } = this;
    const batches = new Map<Counterpart, number[]>();
    points.forEach((point, k) => {
      const counterpart = there.counterpart(
        rate.hard.members[layout.hasTail ? records[layout.tailOf(point) + TAIL.member] : 0],
      );
      ratios[this.list.length * k + column] = 0;
      if (counterpart) (batches.get(counterpart) ?? batches.set(counterpart, []).get(counterpart)!).push(k);
    });
    for (const [{ terms, legs, factor }, batch] of batches) {
      const momenta = permuted.of(4 * legs.length * batch.length);
      // Where the initial legs change places, a turn by π about x keeps leg 1 along +z.
      const turn = legs[0] === 0 ? 1 : -1;
      let to = 0;
      for (const k of batch) {
        for (const leg of legs) {
          for (let axis = 0; axis < 4; axis++)
            momenta[to++] = (axis < 2 ? 1 : turn) * records[layout.size * points[k] + 4 * leg + axis];
        }
      }
      const values = elsewhere.of(terms.powers.length * batch.length);
      terms.evaluate(momenta, batch.length, values);
      batch.forEach((k, i) => {
        const squared = atCoupling(terms.powers, values, i, this.alphaSRatio(records, points[k], there.running));
        ratios[this.list.length * k + column] = (factor * squared) / central[k];
      });
    }
  }
}
