import type { AmplitudeOptions } from '../contracts/amplitude.js';
import type { EventParticle } from '../contracts/events.js';
import type { GraphSet } from '../contracts/graphs.js';
import type { Model } from '../contracts/model.js';
import type { Momenta, Process } from '../contracts/process.js';
import { eventBuilder, type EventBuilder } from '../events/event-builder.js';
import { externalParticles } from '../process/legs.js';
import type { Random } from '../support/numeric/random.js';
import { evenColourFlow } from './colour-flow.js';

export type DecayRecorder = (process: Process, momenta: Momenta, random: Random) => readonly EventParticle[];

/** For a decay that has no resonance within it, and no amplitude to choose among its colour flows. */
export const plainRecord: DecayRecorder = (process, momenta, random) => {
  const particles = externalParticles(process);
  const isColoured = particles.some(({ colour }) => colour !== 1);
  const tags = isColoured ? evenColourFlow(particles[0], process.final, random) : undefined;
  return particles.map(({ pdg, mass }, leg) => ({
    pdg,
    status: leg === 0 ? 'incoming' : 'outgoing',
    mothers: leg === 0 ? [] : [0],
    colour: tags?.[leg] ?? [0, 0],
    momentum: [momenta[4 * leg], momenta[4 * leg + 1], momenta[4 * leg + 2], momenta[4 * leg + 3]],
    mass: mass.hi,
  }));
};

/** Gives the record of one decay, with its colour flow and its own resonances. The caller draws the helicities. */
export function decayRecorder(
  graphs: GraphSet,
  options: Required<AmplitudeOptions> & { readonly offShell?: readonly number[] },
  model: Model,
): DecayRecorder {
  if (graphs.process.final.length === 2) return plainRecord;
  let build: EventBuilder | undefined;
  return (process, momenta, random) => {
    build ??= eventBuilder({ process: graphs.process, graphs, widths: options.widths }, options, model);
    return build({ count: 1, momenta, processes: [process] }, 1, random)[0].particles;
  };
}
