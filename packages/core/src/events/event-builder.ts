import { compileStateSampler } from '../amplitude/index.js';
import type { EventState } from '../contracts/amplitude.js';
import type { Event } from '../contracts/events.js';
import type { Points } from '../contracts/integrator.js';
import type { KinematicsContext } from '../contracts/kinematics.js';
import type { Model } from '../contracts/model.js';
import type { Process } from '../contracts/process.js';
import type { Random } from '../support/numeric/random.js';
import { externalParticles, legsOf } from '../process/legs.js';
import { canDecayInto } from './colour-tags.js';
import { type ColourFlow, fillSlot, recordLayout, type Slot } from './event-record.js';
import { memberResonances } from './members.js';
import { type Resonance, ResonanceSampler } from './resonance-sampler.js';

/** Unweighted points of one group of subprocesses, in their centre-of-mass frames. Each may have its own √ŝ. */
export interface EventPoints extends Pick<Points, 'count' | 'momenta'> {
  /** The g_s of each point over the model's; 1 where left out. */
  readonly couplings?: Float64Array;
  /** The member of the group that each point stands for; the context's process where left out. */
  readonly processes?: readonly Process[];
}

export type EventBuilder = (points: EventPoints, firstNumber: number, random: Random) => Event[];

/**
 * Turns unweighted points into events: it draws their helicities and colour flows, then their resonances.
 * @param model Needed where the points have `processes`, to name the resonances of each.
 */
export function eventBuilder(
  context: Pick<KinematicsContext, 'process' | 'graphs' | 'widths'>,
  options: Parameters<typeof compileStateSampler>[1],
  model?: Model,
): EventBuilder {
  const { process, graphs } = context;
  const states = compileStateSampler(graphs, options);
  const resonances = new ResonanceSampler(context);
  const stride = 4 * externalParticles(process).length;
  const flows = new Map<string, Flow>();
  const renamings = new Map<Process, (resonance: Resonance) => Resonance[]>();
  const layoutOf = (member: Process, flow: ColourFlow, found: readonly Resonance[]): Slot[] => {
    if (member === process || !model) return recordLayout(member, flow, found);
    const rename = remembered(renamings, member, () => memberResonances(model, graphs, member));
    return recordLayout(member, flow, found.flatMap(rename));
  };
  return ({ momenta, count, couplings, processes }, firstNumber, random) =>
    states.sample(momenta, count, random, couplings).map((state, i) => {
      const flow = remembered(flows, flowKey(state), () => new Flow(state, layoutOf));
      const found = resonances.sample(momenta, stride * i, flow.allows, random);
      const layout = flow.layout(processes?.[i] ?? process, found);
      return { number: firstNumber + i, particles: layout.map((slot) => fillSlot(slot, momenta, stride * i, state)) };
    });
}

function flowKey({ colours }: EventState): string {
  let key = '';
  for (const tags of colours) key += String.fromCharCode(tags[0], tags[1]);
  return key;
}

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, compute: () => Value): Value {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = compute()));
  return value;
}

/** What follows from a colour flow, worked out once for all its events. */
class Flow {
  private readonly verdicts = new Map<Resonance, boolean>();
  private readonly layouts = new Map<Process, Map<string, Slot[]>>();

  constructor(
    private readonly flow: ColourFlow,
    private readonly layoutOf: (member: Process, flow: ColourFlow, resonances: readonly Resonance[]) => Slot[],
  ) {}

  readonly allows = (decay: Resonance): boolean =>
    this.verdicts.get(decay) ??
    remembered(this.verdicts, decay, () => {
      const daughters = legsOf(decay.products).map((leg) => this.flow.colours[leg]);
      return canDecayInto(decay.particle.colour, daughters, this.flow.junctions);
    });

  layout(member: Process, resonances: readonly Resonance[]): Slot[] {
    let key = '';
    for (const { particle, products } of resonances) key += String.fromCharCode(particle.id, products);
    const ofMember = remembered(this.layouts, member, () => new Map<string, Slot[]>());
    return remembered(ofMember, key, () => this.layoutOf(member, this.flow, resonances));
  }
}
