import { decayMomentum, type Body } from './body.js';

/** The sine of the angle 2π·turn from its cosine, which is cheaper than a second call of a trigonometric function. */
export function sineOfTurn(turn: number, cosine: number): number {
  const sine = Math.sqrt((1 - cosine) * (1 + cosine));
  return turn < 0.5 ? sine : -sine;
}

/** Splits a body into two of given masses, at angles about an axis in its rest frame. The axis starts along +z. */
export class TwoBody {
  private axisSine = 0;
  private axisCosine = 1;
  private axisX = 1;
  private axisY = 0;

  constructor(
    readonly parent: Body,
    readonly first: Body,
    readonly second: Body,
  ) {}

  /** Of either daughter, in the rest frame; NaN below threshold. */
  momentum(): number {
    const { parent, first, second } = this;
    return parent.mass >= first.mass + second.mass ? decayMomentum(parent.mass, first.mass, second.mass) : NaN;
  }

  /**
   * Turns the axis against a momentum, which may be spacelike.
   *
   * @param energy Of that momentum, in the rest frame.
   */
  turnAgainst(other: Pick<Body, 'plus' | 'x' | 'y'>, energy: number): void {
    const { parent } = this;
    const fraction = other.plus / parent.plus;
    const x = fraction * parent.x - other.x;
    const y = fraction * parent.y - other.y;
    const z = energy - fraction * parent.mass;
    const transverse = Math.sqrt(x * x + y * y);
    const length = Math.sqrt(x * x + y * y + z * z);
    this.axisSine = length > 0 ? transverse / length : 0;
    this.axisCosine = length > 0 ? z / length : 1;
    this.axisX = transverse > 0 ? x / transverse : 1;
    this.axisY = transverse > 0 ? y / transverse : 0;
  }

  /**
   * Sets the daughters' momenta, and returns dΦ₂ / (d`polar` d`turn`).
   *
   * @param polar (1 − cos θ)/2, for the angle θ of the first daughter to the axis.
   * @param turn Its azimuth over 2π.
   */
  split(polar: number, turn: number, momentum = this.momentum()): number {
    const { parent, first, second, axisSine, axisCosine, axisX, axisY } = this;
    const cosine = Math.cos(2 * Math.PI * turn);
    const across = 2 * momentum * Math.sqrt(polar * (1 - polar));
    const along = momentum * (1 - 2 * polar);
    const outward = across * cosine * axisCosine + along * axisSine;
    const sideways = across * sineOfTurn(turn, cosine);
    const x = outward * axisX - sideways * axisY;
    const y = outward * axisY + sideways * axisX;
    const z = along * axisCosine - across * cosine * axisSine;
    this.place(first, x, y, z);
    this.place(second, -x, -y, -z);
    return momentum / (4 * Math.PI * parent.mass);
  }

  /** Boosts a daughter out of the rest frame. */
  private place(daughter: Body, x: number, y: number, z: number): void {
    const { parent } = this;
    const transverseMass = daughter.mass * daughter.mass + x * x + y * y;
    const larger = Math.sqrt(transverseMass + z * z) + Math.abs(z);
    const fraction = (z >= 0 ? larger : transverseMass / larger) / parent.mass;
    daughter.plus = fraction * parent.plus;
    daughter.x = x + fraction * parent.x;
    daughter.y = y + fraction * parent.y;
  }
}
