import type { Beams, Density } from '../contracts/beams.js';
import type { MergingCard } from '../contracts/card.js';
import type { Momenta, Process } from '../contracts/process.js';
import { type History, meanScale } from '../merging/index.js';
import { incomingParticles } from '../process/legs.js';
import { TAIL } from './layout.js';

/** How a hard process is clustered, where its scale or its merging asks for that. */
export interface Clustered {
  /** Of points in the laboratory, with the legs in the order of the process. */
  histories(momenta: Momenta, count: number): History[];
  /** Of one such point: the momenta of the legs that a shower could have made, each with the scale below which it radiates. */
  jets(momenta: Momenta): { readonly momentum: Momenta; readonly scale: number }[];
  /** Before any decays, for each member. */
  readonly productions: readonly Process[];
  /** Whether each beam has a factorisation scale of its own, of which the point holds the mean. */
  readonly hasBeamScales: boolean;
  readonly merging?: MergingCard;
}

/** The scales and the densities of the run, or of one of its variations. */
export interface ScaleChoice {
  readonly muR: number;
  readonly muF: number;
  readonly densities: readonly (Density | undefined)[];
  alphaS?(scale: number): number;
}

/** In GeV: MadGraph5 drops a point whose clustered scale is lower. */
const LEAST_SCALE = 2;
/** A density below this has not begun yet, as the b's below its mass. */
const NO_DENSITY = 1e-10;

/**
 * What a point's history makes of its weight: each beam's densities at its own scale, and under MLM merging αs and the
 * densities at the scale of each emission, as a shower has them.
 */
export class HistoryWeight {
  private readonly values: readonly Float64Array[];
  private readonly incoming: readonly (readonly number[])[];

  constructor(
    private readonly clustered: Clustered,
    private readonly beams: Beams | undefined,
  ) {
    this.values = [0, 1].map((beam) => new Float64Array(beams?.beams[beam].partons.length ?? 0));
    this.incoming = clustered.productions.map((process) => incomingParticles(process).map(({ pdg }) => pdg));
  }

  /** @param tail Where the tail of the evaluated point starts in `records`. */
  of(history: History, records: Momenta, tail: number, choice: ScaleChoice): number {
    const { scheme, reweight = 'all', emissionFactor = 1 } = this.clustered.merging ?? {};
    const kind = scheme === 'mlm' ? reweight : 'none';
    let weight = history.share;
    if (weight === 0) return 0;
    if (kind !== 'none' && choice.alphaS && history.shape.emissions.length > 0) {
      const inAmplitude = choice.alphaS(choice.muR * records[tail + TAIL.renormalisation]);
      for (const step of history.shape.emissions)
        weight *= choice.alphaS(choice.muR * emissionFactor * history.scales[step]) / inAmplitude;
    }
    for (const leg of [0, 1]) weight *= this.ofBeam(leg, history, records, tail, choice, kind === 'all');
    return weight;
  }

  private ofBeam(
    leg: number,
    history: History,
    records: Momenta,
    tail: number,
    choice: ScaleChoice,
    evolves: boolean,
  ): number {
    const beam = records[tail + TAIL.swapped] === 1 ? 1 - leg : leg;
    const density = choice.densities[beam];
    if (!density) return 1;
    const { hasBeamScales } = this.clustered;
    const own =
      records[tail + TAIL.factorisation] * (hasBeamScales ? history.factorisation[leg] / meanScale(history) : 1);
    if (hasBeamScales && own < LEAST_SCALE) return 0;
    const line = evolves ? history.shape.beamLines[leg] : [];
    if (line.length === 0 && history.factorisation[0] === history.factorisation[1]) return 1;
    const [x, incoming] = [records[tail + TAIL.x1 + beam], this.incoming[records[tail + TAIL.member]]];
    const ratio = (pdg: number, fraction: number, from: number, to: number): number => {
      if (Math.abs(to / from - 1) < 1e-12) return 1;
      const [values, parton] = [this.values[beam], this.beams!.beams[beam].partons.indexOf(pdg)];
      density(x * fraction, from, values);
      const before = values[parton];
      density(x * fraction, to, values);
      return Math.abs(before) > NO_DENSITY ? values[parton] / before : 0;
    };

    const central = choice.muF * own;
    const { scales, fractions } = history;
    const start = line[0]?.step;
    let reached = line.length > 0 ? Math.min(scales[start], central) : central;
    let weight = ratio(incoming[leg], 1, choice.muF * records[tail + TAIL.factorisation], reached);
    for (let k = 1, fraction = fractions[start]; k < line.length; k++) {
      const { step, parton } = line[k];
      fraction *= fractions[step];
      const next = k === line.length - 1 ? central : Math.min(scales[step], central);
      if (next <= reached) continue;
      weight *= ratio(typeof parton === 'number' ? incoming[parton] : parton.pdg, fraction, reached, next);
      reached = next;
    }
    return weight;
  }
}
