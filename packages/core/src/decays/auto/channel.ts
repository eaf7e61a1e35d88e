import { compileAmplitude } from '../../amplitude/index.js';
import type { Amplitude, Widths } from '../../contracts/amplitude.js';
import type { Card } from '../../contracts/card.js';
import type { GraphSet, Propagator } from '../../contracts/graphs.js';
import type { Kinematics } from '../../contracts/kinematics.js';
import type { Model } from '../../contracts/model.js';
import type { Particle } from '../../contracts/particle.js';
import type { Process } from '../../contracts/process.js';
import { mass as invariantMass } from '../../cuts/observables.js';
import { Scratch } from '../../integrand/layout.js';
import { findGraphs, selectGraphs } from '../../graphs/index.js';
import { massOf } from '../../process/conservation.js';
import { legsOf, timelikeLegs } from '../../process/legs.js';
import { productsKey } from '../branching.js';
import { type DecayRecorder, decayRecorder, plainRecord } from '../decay-record.js';
import { isForeign } from '../foreign.js';
import { PieceAmplitude } from '../spin/piece-amplitude.js';
import type { DecayTables } from '../tables.js';
import { amplitudeSampler, phaseSpaceSampler, type RestFrameSampler, twoBodySampler } from './rest-frame.js';

/** Nearer to its threshold than this many widths, a two-body channel leaves part of its graph to three bodies. */
const NEAR_THRESHOLD = 5;
/** A line that is heavier than this many times the parent has no use for its width. */
const FAR_FROM_POLE = 1.25;
const MOST_PRODUCTS = 5;
/** In GeV: what two constituent quarks weigh more than their current masses. */
const HADRON_MARGIN = 0.7;

export interface DecayContext {
  readonly card: Card;
  /** With real masses. */
  readonly model: Model;
  readonly tables: DecayTables;
  readonly kinematics: Kinematics;
}

/** One channel, ready to decay particles. Without an amplitude it goes by phase space, and drops the spins. */
export interface Channel {
  readonly process: Process;
  /** The legs that decay in their turn. */
  readonly open: readonly number[];
  readonly sample: RestFrameSampler;
  readonly amplitude?: PieceAmplitude;
  readonly record: DecayRecorder;
}

/** The graphs of a channel, less those that another channel of the table counts as a cascade. */
export function graphsOfChannel(process: Process, { model, tables }: DecayContext): GraphSet | undefined {
  const { initial, final } = process;
  if (final.some(isForeign) || final.length > MOST_PRODUCTS) return undefined;
  const all = findGraphs(model, process);
  if (all.count === 0 || final.length === 2) return all.count > 0 ? all : undefined;
  const listed = new Set(tables.of(initial[0]).branches.map(({ products }) => productsKey(products)));
  const isCascade = ({ legs, particle }: Propagator): boolean => {
    const inner = timelikeLegs(process, legs)!;
    const line = inner === legs ? particle.anti : particle;
    const products = [line, ...final.filter((_, k) => !legsOf(inner).includes(k + 1))];
    const canDecay = line.mass.hi >= massOf(legsOf(inner).map((leg) => final[leg - 1]));
    if (!canDecay || !listed.has(productsKey(products))) return false;
    return initial[0].mass.hi - massOf(products) >= NEAR_THRESHOLD * tables.widthOf(line);
  };
  const own = selectGraphs(all, ({ lines }) => !lines.some(isCascade));
  return own.count > 0 ? own : all;
}

/** Zero where the quarks of a colourless parent are together too light for a shower to make hadrons of them. */
function aboveHadrons(amplitude: Amplitude, { initial: [parent], final }: Process): Amplitude {
  const coloured = final.flatMap(({ colour }, k) => (colour === 1 ? [] : [k + 1]));
  if (parent.colour !== 1 || coloured.length === 0) return amplitude;
  const least =
    massOf(coloured.map((leg) => final[leg - 1])) + Math.min(HADRON_MARGIN, (parent.mass.hi - massOf(final)) / 2);
  const masses = new Scratch();
  return {
    evaluate(momenta, count, values) {
      const measured = masses.of(count);
      amplitude.evaluate(momenta, count, values);
      invariantMass.measure(momenta, count, final.length + 1, coloured, measured);
      for (let k = 0; k < count; k++) if (measured[k] < least) values[k] = 0;
    },
  };
}

export function channelOf(
  parent: Particle,
  products: readonly Particle[],
  decays: (particle: Particle) => boolean,
  context: DecayContext,
): Channel {
  const { model, tables, kinematics } = context;
  const process = { initial: [parent], final: products };
  const [mass, masses] = [parent.mass.hi, products.map((product) => product.mass.hi)];
  const open = products.flatMap((product, k) => (decays(product) ? [k + 1] : []));
  const graphs = graphsOfChannel(process, context);
  const flat = (): RestFrameSampler => (masses.length === 2 ? twoBodySampler : phaseSpaceSampler)(mass, masses);
  if (!graphs) return { process, open, sample: flat(), record: plainRecord };

  const widths: Widths = (line) => (line.mass.hi < FAR_FROM_POLE * mass ? tables.widthOf(line) : 0);
  const options = { widths, widthScheme: 's-channel' } as const;
  const sample =
    masses.length === 2
      ? flat()
      : amplitudeSampler(
          kinematics.create({ process, sqrtS: mass, graphs, widths, cuts: [] }),
          aboveHadrons(compileAmplitude(graphs, options), process),
          masses.length + 1,
        );
  const amplitude = new PieceAmplitude(graphs, options, { hasParent: true, open, withHelicities: true });
  return { process, open, sample, amplitude, record: decayRecorder(graphs, options, model) };
}
