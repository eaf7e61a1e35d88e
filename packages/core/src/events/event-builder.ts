import { compileStateSampler } from '../amplitude/index.js';
import type { AmplitudeOptions } from '../contracts/amplitude.js';
import type { Event } from '../contracts/events.js';
import type { Points } from '../contracts/integrator.js';
import type { KinematicsContext } from '../contracts/kinematics.js';
import type { Process } from '../contracts/process.js';
import type { Random } from '../support/numeric/random.js';
import { externalParticles, legsOf } from '../process/legs.js';
import { canDecayInto } from './colour-tags.js';
import { type ColourFlow, fillSlot, recordLayout, type Slot } from './event-record.js';
import { type Resonance, ResonanceSampler } from './resonance-sampler.js';

/** Turns unweighted points into events: it draws their helicities and colour flows, then their resonances. */
export function eventBuilder(
  context: KinematicsContext,
  options: AmplitudeOptions,
): (points: Pick<Points, 'count' | 'momenta'>, firstNumber: number, random: Random) => Event[] {
  const { process, graphs } = context;
  const states = compileStateSampler(graphs, options);
  const resonances = new ResonanceSampler(context);
  const stride = 4 * externalParticles(process).length;
  const flows = new Map<string, Flow>();
  return ({ momenta, count }, firstNumber, random) =>
    states.sample(momenta, count, random).map((state, i) => {
      const key = state.colours.reduce((text, tags) => text + String.fromCharCode(tags[0], tags[1]), '');
      const flow = remembered(flows, key, () => new Flow(process, state));
      const layout = flow.layout(resonances.sample(momenta, stride * i, flow.allows, random));
      return { number: firstNumber + i, particles: layout.map((slot) => fillSlot(slot, momenta, stride * i, state)) };
    });
}

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key)!;
}

/** What follows from a colour flow, worked out once for all its events. */
class Flow {
  private readonly verdicts = new Map<Resonance, boolean>();
  private readonly layouts = new Map<string, Slot[]>();

  constructor(
    private readonly process: Process,
    private readonly flow: ColourFlow,
  ) {}

  readonly allows = (decay: Resonance): boolean =>
    this.verdicts.get(decay) ??
    remembered(this.verdicts, decay, () => {
      const daughters = legsOf(decay.products).map((leg) => this.flow.colours[leg]);
      return canDecayInto(decay.particle.colour, daughters, this.flow.junctions);
    });

  layout(resonances: readonly Resonance[]): Slot[] {
    const key = resonances.reduce(
      (text, { particle, products }) => text + String.fromCharCode(particle.id, products),
      '',
    );
    return remembered(this.layouts, key, () => recordLayout(this.process, this.flow, resonances));
  }
}
