import type { Process } from '../../contracts/process.js';
import type { Helicity } from '../../contracts/particle.js';
import type { SpinChoices } from '../rules/external-legs.js';
import type { Rows } from './partial-table.js';

/**
 * The vectors that one choice of spins has in a linear state in place of a helicity. With each of them in either of its
 * two states, the choices are the corners of a cube: bit k of a corner stands for the second state of `legs[k]`, or
 * for its helicity +1. ε(±) is ε₁ ± i ε₂ for an incoming vector, and the conjugate for an outgoing one.
 */
export class TransverseLegs {
  readonly legs: readonly number[];
  /** By corner. */
  readonly choices: readonly number[];
  /** The corner of the choice that was given. */
  readonly corner: number;
  private readonly helicities: readonly (Helicity | undefined)[];
  /** By bit: 1 for an incoming leg, and −1 for an outgoing one. */
  private readonly signs: readonly number[];

  constructor(choice: number, spins: SpinChoices, process: Process) {
    const [states, positions] = [spins.statesOf(choice), spins.positionsOf(choice)];
    this.legs = states.flatMap((state, leg) => ('linear' in state && !process.spins?.[leg] ? leg : []));
    const first = this.legs.reduce((rest, leg) => rest - positions[leg] * spins.strides[leg], choice);
    this.choices = this.legs.reduce(
      (corners, leg) => corners.concat(corners.map((own) => own + (spins.states[leg].length - 1) * spins.strides[leg])),
      [first],
    );
    this.corner = this.choices.indexOf(choice);
    this.helicities = states.map((state) => ('helicity' in state ? state.helicity : undefined));
    this.signs = this.legs.map((leg) => (leg < process.initial.length ? 1 : -1));
  }

  /** Of all legs, with each one reversed where `flipped`. */
  helicitiesAt(corner: number, flipped: boolean): (Helicity | undefined)[] {
    return this.helicities.map((own, leg) => {
      const bit = this.legs.indexOf(leg);
      const helicity = bit < 0 ? own : (corner >> bit) & 1 ? 1 : -1;
      return helicity && flipped ? (-helicity as Helicity) : helicity;
    });
  }

  /** Turns one number for each corner from linear states to helicities, but for a common factor. */
  toHelicities(numbers: Rows): void {
    const size = 2 * this.choices.length;
    for (let bit = 0, span = 2; span < size; bit++, span *= 2) {
      const sign = this.signs[bit];
      for (let at = 0; at < size; at += 2) {
        if (at & span) continue;
        const re = -sign * numbers[at + span + 1];
        const im = sign * numbers[at + span];
        numbers[at + span] = numbers[at] + re;
        numbers[at + span + 1] = numbers[at + 1] + im;
        numbers[at] -= re;
        numbers[at + 1] -= im;
      }
    }
  }

  /** Leaves in the first row what belongs to the helicities of one corner. */
  project(rows: Rows, length: number, corner: number): void {
    for (let bit = this.legs.length - 1; bit >= 0; bit--) {
      const sign = (corner >> bit) & 1 ? this.signs[bit] : -this.signs[bit];
      const span = length << bit;
      for (let at = 0; at < span; at += 2) {
        rows[at] -= sign * rows[at + span + 1];
        rows[at + 1] += sign * rows[at + span];
      }
    }
  }
}
