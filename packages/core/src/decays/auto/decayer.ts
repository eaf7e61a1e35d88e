import type { Particle } from '../../contracts/particle.js';
import type { Random } from '../../support/numeric/random.js';
import type { Branch } from '../branching.js';
import { resonanceOf } from '../breit-wigner.js';
import type { Cascade } from '../cascade.js';
import type { Entry } from '../cascade-record.js';
import { drawIndex, drawItem } from '../draw.js';
import { fromRestFrame, rotateAtRandom } from '../frames.js';
import { addProducts, contracted, type Density, trace } from '../spin/density.js';
import type { PieceAmplitude } from '../spin/piece-amplitude.js';
import { type Channel, channelOf, type DecayContext } from './channel.js';
import type { DecaySelection } from './selection.js';

/** One orientation in five or more is accepted, so only an amplitude that is no number gets this far. */
const MOST_ORIENTATIONS = 1000;

/** Decays particles by their branching ratios, down their cascades. */
export class Decayer {
  private readonly channels = new Map<Branch, Channel>();
  private readonly ratios = new Map<Particle, readonly number[]>();

  constructor(
    readonly selection: DecaySelection,
    private readonly context: DecayContext,
  ) {}

  /** Takes the particle that is on top of the spins off them: it decays, or it gets a helicity. */
  finish(entry: Entry, particle: Particle, cascade: Cascade): void {
    const { spins, random } = cascade;
    const branches = this.selection.decays(particle) ? this.selection.branchesOf(particle) : [];
    if (branches.length === 0) {
      entry.helicity = particle.helicities[spins.measure(random)];
      return;
    }
    const { card, tables } = this.context;
    const resonance = resonanceOf(particle, tables.of(particle).width, card);
    if (resonance.reach > 0) cascade.resonances.set(entry, resonance);
    const channel = this.channel(particle, branches, random);
    const legs = channel.amplitude
      ? this.byAmplitude(entry, channel, channel.amplitude, cascade)
      : this.byPhaseSpace(entry, channel, cascade);
    for (const leg of channel.open.toReversed()) this.finish(legs[leg], channel.process.final[leg - 1], cascade);
  }

  private channel(parent: Particle, branches: readonly Branch[], random: Random): Channel {
    if (!this.ratios.has(parent))
      this.ratios.set(
        parent,
        branches.map(({ ratio }) => ratio),
      );
    const branch = branches[drawIndex(this.ratios.get(parent)!, random)];
    if (!this.channels.has(branch)) {
      const decays = (particle: Particle): boolean => this.selection.decays(particle);
      this.channels.set(branch, channelOf(parent, branch.products, decays, this.context));
    }
    return this.channels.get(branch)!;
  }

  /**
   * The parent's spin decides only how the decay is turned as a whole, since Tr(ρ D) averages to Tr ρ Tr D / (2S + 1)
   * over rotations. It is at most Tr D times the norm of ρ.
   */
  private byAmplitude(entry: Entry, channel: Channel, amplitude: PieceAmplitude, cascade: Cascade): Entry[] {
    const { record, spins, random } = cascade;
    const density = spins.density();
    const norm = Math.hypot(...density);
    const atRest = channel.sample(random);
    for (let trial = 0; trial < MOST_ORIENTATIONS; trial++) {
      const momenta = turned(entry, atRest, random);
      const tensor = amplitude.tensorAt(momenta);
      if (amplitude.parentStates > 1) {
        const decay = decayMatrix(amplitude, tensor);
        if (!(contracted(density, decay) >= random() * norm * trace(decay, amplitude.parentStates))) continue;
      }
      const helicities = amplitude.helicitiesOf(spins.pass(amplitude, tensor, [], density, random));
      const legs = record.attach(entry, channel.record(channel.process, momenta, random));
      for (let leg = 1; leg < legs.length; leg++) legs[leg].helicity = helicities[leg];
      return legs;
    }
    throw new Error(`The decay of ${channel.process.initial[0].name} has no finite amplitude.`);
  }

  private byPhaseSpace(entry: Entry, { process, open, sample, record }: Channel, cascade: Cascade): Entry[] {
    const { spins, random } = cascade;
    spins.measure(random);
    for (const leg of open) {
      const { helicities } = process.final[leg - 1];
      spins.push(helicities.length, helicities.indexOf(drawItem(helicities, random)));
    }
    return cascade.record.attach(entry, record(process, turned(entry, sample(random), random), random));
  }
}

/** The parent and its products, which are turned at random in its rest frame. */
function turned({ momentum, mass }: Entry, atRest: Float64Array, random: Random): Float64Array {
  const momenta = new Float64Array(4 + atRest.length);
  momenta.set(momentum);
  rotateAtRandom(atRest, random);
  fromRestFrame(momentum, 0, mass, atRest, 0, atRest.length / 4, momenta, 4);
  return momenta;
}

function decayMatrix({ blocks, parentStates, openStates }: PieceAmplitude, tensor: Float64Array): Density {
  const matrix = new Float64Array(2 * parentStates * parentStates);
  for (let block = 0; block < blocks; block++)
    addProducts(tensor, tensor, 2 * block * parentStates * openStates, parentStates, openStates, 1, matrix, 0);
  return matrix;
}
