// A cascade is drawn on shell. Its particles then get their Breit–Wigner masses, and momenta are stretched to fit.
import type { ChainResonance } from '../../integrand/hard-process.js';
import type { Random } from '../../support/numeric/random.js';
import { append } from '../../support/numeric/lists.js';
import { drawMass } from '../breit-wigner.js';
import type { Entry } from '../cascade-record.js';
import { massAt } from '../frames.js';

type Momentum = Entry['momentum'];

const NEWTON_STEPS = 50;

/** A pure boost out of the rest frame of `frame`, or with the sign −1 into it. */
function boosted(p: Momentum, frame: Momentum, mass: number, sign: number): Momentum {
  const energy = (p[0] * frame[0] + sign * (p[1] * frame[1] + p[2] * frame[2] + p[3] * frame[3])) / mass;
  const shift = (sign * (p[0] + energy)) / (frame[0] + mass);
  return [energy, p[1] + shift * frame[1], p[2] + shift * frame[2], p[3] + shift * frame[3]];
}

/** The factor on all three-momenta with which the energies add up to `total`. From above, Newton's steps cannot overshoot. */
function stretchFor(squares: readonly number[], masses: ArrayLike<number>, total: number): number {
  let factor = total / squares.reduce((sum, square) => sum + Math.sqrt(square), 0);
  for (let step = 0; step < NEWTON_STEPS; step++) {
    let [excess, slope] = [-total, 0];
    squares.forEach((square, k) => {
      const energy = Math.sqrt(masses[k] ** 2 + factor * factor * square);
      excess += energy;
      if (energy > 0) slope += (factor * square) / energy;
    });
    factor -= excess / slope;
    if (excess < 1e-15 * total) break;
  }
  return factor;
}

export class LineShapes {
  private readonly daughters = new Map<Entry, Entry[]>();

  /** @param resonances Of the entries that are to leave their shells. */
  constructor(
    entries: readonly Entry[],
    private readonly resonances: ReadonlyMap<Entry, ChainResonance>,
    private readonly random: Random,
  ) {
    for (const entry of entries) if (entry.mothers.length > 0) append(this.daughters, entry.mothers[0], entry);
  }

  /** Two or more resonances of the hard process recoil against each other, so that its other particles stay as they were cut. */
  apply(initial: Entry): void {
    const all = this.daughters.get(initial)!;
    const loose = all.filter((entry) => this.resonances.has(entry));
    const moved = loose.length > 1 ? loose : loose.length === 1 && all.length > 1 ? all : [];
    for (const entry of all) if (!moved.includes(entry)) this.descend(entry, entry.momentum, entry.mass);
    if (moved.length === 0) return;
    const total = [0, 1, 2, 3].map((axis) =>
      moved.reduce((sum, { momentum }) => sum + momentum[axis], 0),
    ) as unknown as Momentum;
    this.refit(moved, total, massAt(total, 0), total, massAt(total, 0));
  }

  private descend(entry: Entry, momentum: Momentum, mass: number): void {
    const daughters = this.daughters.get(entry) ?? [];
    const [before, massBefore] = [entry.momentum, entry.mass];
    Object.assign(entry, { momentum, mass });
    const changes = momentum !== before || daughters.some((daughter) => this.resonances.has(daughter));
    if (daughters.length > 0 && changes) this.refit(daughters, before, massBefore, momentum, mass);
    else for (const daughter of daughters) this.descend(daughter, daughter.momentum, daughter.mass);
  }

  /** In the rest frame of their mother, the particles keep their directions. */
  private refit(entries: readonly Entry[], before: Momentum, massBefore: number, after: Momentum, mass: number): void {
    const masses = this.drawMasses(entries, mass);
    const atRest = entries.map(({ momentum }) => boosted(momentum, before, massBefore, -1));
    const squares = atRest.map(([, x, y, z]) => x * x + y * y + z * z);
    const factor = stretchFor(squares, masses, mass);
    atRest.forEach(([, x, y, z], k) => {
      const energy = Math.sqrt(masses[k] ** 2 + factor * factor * squares[k]);
      this.descend(entries[k], boosted([energy, factor * x, factor * y, factor * z], after, mass, 1), masses[k]);
    });
  }

  /** No particle gets so light that its daughters could not be at their poles. The order is random, so that none is favoured. */
  private drawMasses(entries: readonly Entry[], total: number): Float64Array {
    const masses = Float64Array.from(entries, ({ mass }) => mass);
    const order = entries.flatMap((entry, k) => (this.resonances.has(entry) ? [{ k, place: this.random() }] : []));
    for (const { k } of order.sort((a, b) => a.place - b.place)) {
      const [resonance, pole] = [this.resonances.get(entries[k])!, masses[k]];
      const threshold = this.daughters.get(entries[k])!.reduce((sum, { mass }) => sum + mass, 0);
      const room = masses.reduce((rest, own) => rest - own, total);
      const low = Math.max(pole - resonance.reach, threshold + 1e-3 * (pole - threshold));
      drawMass(resonance, low, pole + Math.min(resonance.reach, room), this.random(), masses, k);
    }
    return masses;
  }
}
