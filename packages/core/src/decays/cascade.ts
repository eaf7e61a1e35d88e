import type { EventParticle } from '../contracts/events.js';
import type { ChainResonance } from '../integrand/hard-process.js';
import type { Random } from '../support/numeric/random.js';
import { LineShapes } from './auto/line-shapes.js';
import { CascadeRecord, type Entry } from './cascade-record.js';
import { SpinState } from './spin/spin-state.js';

/** An event while it decays. */
export class Cascade {
  readonly record: CascadeRecord;
  readonly spins = new SpinState();
  /** The particles that have decayed on their shells, and are to leave them at the end. */
  readonly resonances = new Map<Entry, ChainResonance>();

  constructor(
    production: readonly EventParticle[],
    readonly random: Random,
  ) {
    this.record = new CascadeRecord(production);
  }

  finish(): EventParticle[] {
    const { record, resonances, random } = this;
    if (resonances.size > 0) new LineShapes(record.entries, resonances, random).apply(record.legs[0]);
    return record.particles();
  }
}
