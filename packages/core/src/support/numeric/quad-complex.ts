import { Quad, quad, type Real } from './quad.js';

/** A real number, or anything with real and imaginary parts, such as a value of complex.js. */
export type Scalar = Real | { readonly re: Real; readonly im: Real };

/** A complex number in quadruple precision. Couplings are kept so, and rounded where double precision is asked for. */
export class QuadComplex {
  static readonly ZERO = new QuadComplex(Quad.ZERO);
  static readonly ONE = new QuadComplex(Quad.ONE);
  static readonly I = new QuadComplex(Quad.ZERO, Quad.ONE);

  constructor(
    readonly re: Quad,
    readonly im: Quad = Quad.ZERO,
  ) {}

  add(other: Scalar): QuadComplex {
    const { re, im } = quadComplex(other);
    return new QuadComplex(this.re.add(re), this.im.add(im));
  }

  sub(other: Scalar): QuadComplex {
    return this.add(quadComplex(other).neg());
  }

  mul(other: Scalar): QuadComplex {
    const { re, im } = quadComplex(other);
    if (im.hi === 0) return new QuadComplex(this.re.mul(re), this.im.hi === 0 ? Quad.ZERO : this.im.mul(re));
    return new QuadComplex(this.re.mul(re).sub(this.im.mul(im)), this.re.mul(im).add(this.im.mul(re)));
  }

  div(other: Scalar): QuadComplex {
    const divisor = quadComplex(other);
    if (divisor.im.hi === 0) return new QuadComplex(this.re.div(divisor.re), this.im.div(divisor.re));
    return this.mul(divisor.conj()).div(divisor.re.square().add(divisor.im.square()));
  }

  neg(): QuadComplex {
    return new QuadComplex(this.re.neg(), this.im.neg());
  }

  conj(): QuadComplex {
    return new QuadComplex(this.re, this.im.neg());
  }

  /** The root whose real part is positive. */
  sqrt(): QuadComplex {
    if (this.im.hi === 0 && this.re.hi >= 0) return new QuadComplex(this.re.sqrt());
    const larger = this.re.square().add(this.im.square()).sqrt().add(this.re.abs()).mul(0.5).sqrt();
    const smaller = this.im.div(larger.mul(2));
    if (this.re.hi >= 0) return new QuadComplex(larger, smaller);
    return new QuadComplex(smaller.abs(), this.im.hi < 0 ? larger.neg() : larger);
  }

  /** The modulus, in double precision. */
  size(): number {
    return Math.sqrt(this.re.hi * this.re.hi + this.im.hi * this.im.hi);
  }
}

export function quadComplex(value: Scalar): QuadComplex {
  if (value instanceof QuadComplex) return value;
  if (typeof value === 'number' || value instanceof Quad) return new QuadComplex(quad(value));
  return new QuadComplex(quad(value.re), quad(value.im));
}
