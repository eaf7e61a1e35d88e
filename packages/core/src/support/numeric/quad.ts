/** Dekker's constant: multiplying by it splits a double into two halves whose products are exact. */
export const SPLITTER = 2 ** 27 + 1;

export type Real = Quad | number;

function normalised(hi: number, lo: number): Quad {
  const sum = hi + lo;
  return new Quad(sum, lo - (sum - hi));
}

function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** A real number in quadruple (double-double) precision, `hi + lo`. `hi` is the nearest double. */
export class Quad {
  static readonly ZERO = new Quad(0);
  static readonly ONE = new Quad(1);
  static readonly PI = new Quad(Math.PI, 1.2246467991473532e-16);

  constructor(
    readonly hi: number,
    readonly lo: number = 0,
  ) {}

  /** For plugins in JavaScript, where `2 * x` would otherwise be NaN, and `x > 0` false. */
  [Symbol.toPrimitive](): number {
    return this.hi;
  }

  add(other: Real): Quad {
    const { hi, lo } = quad(other);
    const high = this.hi + hi;
    const low = this.lo + lo;
    const rough = normalised(high, sumError(this.hi, hi, high) + low);
    return normalised(rough.hi, rough.lo + sumError(this.lo, lo, low));
  }

  sub(other: Real): Quad {
    return this.add(quad(other).neg());
  }

  mul(other: Real): Quad {
    const { hi, lo } = quad(other);
    const product = this.hi * hi;
    return normalised(product, productError(this.hi, hi, product) + (this.hi * lo + this.lo * hi));
  }

  div(other: Real): Quad {
    const divisor = quad(other);
    const first = this.hi / divisor.hi;
    const remainder = this.sub(divisor.mul(first));
    const second = remainder.hi / divisor.hi;
    return normalised(first, second).add(remainder.sub(divisor.mul(second)).hi / divisor.hi);
  }

  neg(): Quad {
    return new Quad(-this.hi, -this.lo);
  }

  abs(): Quad {
    return this.hi < 0 ? this.neg() : this;
  }

  square(): Quad {
    return this.mul(this);
  }

  sqrt(): Quad {
    if (this.hi === 0) return Quad.ZERO;
    const root = new Quad(Math.sqrt(this.hi));
    return root.add(this.sub(root.square()).hi / (2 * root.hi));
  }

  sin(): Quad {
    const angle = this.sub(Quad.PI.mul(2 * Math.round(this.hi / (2 * Math.PI))));
    let term = angle;
    let sum = angle;
    for (let power = 3; Math.abs(term.hi) > 1e-36 * Math.abs(angle.hi); power += 2) {
      term = term.mul(angle.square()).div(-power * (power - 1));
      sum = sum.add(term);
    }
    return sum;
  }

  cos(): Quad {
    return Quad.ONE.sub(this.mul(0.5).sin().square().mul(2));
  }
}

/** A double is taken as exact: write `quad(1).div(3)`, not `quad(1 / 3)`. */
export function quad(value: Real): Quad {
  return typeof value === 'number' ? new Quad(value) : value;
}
