import type { Particle } from '../../contracts/particle.js';
import type { LegSet, Process } from '../../contracts/process.js';
import type { FormFactor } from '../../contracts/vertex.js';
import { formFactorKey } from '../../model/lagrangian/form-factors.js';
import { Quad } from '../../support/numeric/quad.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';
import { allLegs, externalParticles, legsOf, timelikeLegs } from '../../process/legs.js';
import { COMPLEX, REAL, REAL_VECTOR } from '../kernels/blocks.js';
import { formFactorFormula } from '../kernels/form-factor.js';
import { COPY, DOT, excessFormula, INVERSE, NOTHING, UNITY } from '../kernels/formulas.js';
import { lightConeMomentum, MOMENTUM, type MassKind } from '../kernels/wavefunctions.js';
import type { Assembler } from '../routine/assembler.js';
import { applyFormula, spinless, scaled, sumTerms, type Term, type Wavefunction } from '../routine/wavefunction.js';

const massKey = ({ re, im }: QuadComplex): string => `${re.hi} ${re.lo} ${im.hi}`;

/** Momenta and denominators of sets of legs, each computed once, when first asked for. */
export class Invariants {
  private readonly known = new Map<string, Wavefunction>();
  private readonly particles: readonly Particle[];

  constructor(
    private readonly assembler: Assembler,
    private readonly process: Process,
    private readonly offShell: LegSet,
  ) {
    this.particles = externalParticles(process);
  }

  once(key: string, make: () => Wavefunction): Wavefunction {
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key)!;
  }

  /** [E, px, py, pz] of a leg, as given. */
  given(leg: number): Wavefunction {
    return spinless(MOMENTUM, this.assembler.momenta[leg]);
  }

  massKind(leg: number): MassKind {
    return this.offShell & (1 << leg) ? 'offShell' : this.particles[leg].mass.hi > 0 ? 'massive' : 'massless';
  }

  /** The constants of a formula of one leg. */
  massOf(leg: number): Quad[] {
    return this.massKind(leg) === 'massive' ? [this.particles[leg].mass] : [];
  }

  /** The legs on the other side of a line. */
  others(legs: LegSet): LegSet {
    return allLegs(this.process) ^ legs;
  }

  /** What flows in through these legs, with scale 1. */
  momentum(legs: LegSet): Wavefunction {
    return this.once(`momentum ${legs}`, () => {
      const side = this.simplerSide(legs);
      const terms = legsOf(side).map((leg) => ({
        formula: COPY,
        inputs: [this.ownMomentum(leg)],
        coefficient: this.sign(leg) * (side === legs ? 1 : -1),
      }));
      return sumTerms(this.assembler, REAL_VECTOR, terms, { scale: QuadComplex.ONE, together: true });
    });
  }

  /** The physical momentum of a leg. */
  ownMomentum(leg: number): Wavefunction {
    return this.once(`leg ${leg}`, () => {
      const constants = this.massOf(leg);
      return sumTerms(this.assembler, REAL_VECTOR, [
        { formula: lightConeMomentum(this.massKind(leg)), inputs: [this.given(leg)], constants },
      ]);
    });
  }

  /** q² − M², as (Σ ±m)² − M² + Σ ±2(p·k − m m), in which no large terms cancel when legs are collinear. */
  denominator(legs: LegSet, massSquared: QuadComplex): Wavefunction {
    const side = this.sideOnShell(legs);
    return this.once(`denominator ${side} ${massKey(massSquared)}`, () => {
      const isOffShell = (side & this.offShell) !== 0;
      const atRest = legsOf(isOffShell ? 0 : side).reduce(
        (sum, leg) => sum.add(this.particles[leg].mass.mul(this.sign(leg))),
        Quad.ZERO,
      );
      const offset = massSquared.neg().add(atRest.square());
      const terms: Term[] = [{ formula: COPY, inputs: [isOffShell ? this.dot(side, side) : this.excess(side)] }];
      if (offset.size() > 0) terms.push({ formula: UNITY, inputs: [], coefficient: offset });
      return sumTerms(this.assembler, 'scalar', terms, { together: true });
    });
  }

  /** 1/(q² − M²); and 1 for an external leg, which gets only the numerator of a propagator. */
  pole(legs: LegSet, massSquared: QuadComplex): Wavefunction {
    if (legsOf(legs).length === 1) return applyFormula(this.assembler, 'scalar', UNITY);
    return this.once(`pole ${this.simplerSide(legs)} ${massKey(massSquared)}`, () => {
      const denominator = this.denominator(legs, massSquared);
      const inverse = applyFormula(this.assembler, 'scalar', INVERSE, { ...denominator, scale: QuadComplex.ONE });
      return scaled(inverse, QuadComplex.ONE.div(denominator.scale));
    });
  }

  /** The value of a form factor, where these legs flow into those of its vertex. */
  formFactor(tree: FormFactor, legs: readonly LegSet[], width = 0): Wavefunction {
    return this.once(`form factor ${formFactorKey(tree)} ${legs} ${width}`, () => {
      const { formula, dots, constants } = formFactorFormula(tree, width);
      const inputs = dots.map(([a, b]) => this.product(legs[a], legs[b]));
      return sumTerms(this.assembler, COMPLEX, [{ formula, inputs, constants }]);
    });
  }

  /** p·k of two sets of legs, with scale 1. A square keeps the accuracy of a denominator. */
  private product(a: LegSet, b: LegSet): Wavefunction {
    const isSquare = a === b || ((a ^ b) === allLegs(this.process) && (a & b) === 0);
    if (!isSquare || this.offShell !== 0) return this.dot(a, b);
    const term = { formula: COPY, inputs: [this.denominator(a, QuadComplex.ZERO)], coefficient: a === b ? 1 : -1 };
    return sumTerms(this.assembler, REAL, [term], { scale: QuadComplex.ONE });
  }

  private dot(a: LegSet, b: LegSet): Wavefunction {
    return this.once(`dot ${a} ${b}`, () =>
      applyFormula(this.assembler, REAL, DOT, this.momentum(a), this.momentum(b)),
    );
  }

  private excess(legs: LegSet): Wavefunction {
    return this.once(`excess ${legs}`, () => {
      const members = legsOf(legs);
      if (members.length === 1) return applyFormula(this.assembler, REAL, NOTHING);
      if (members.length > 2) {
        const pairs = members.flatMap((a, k) => members.slice(0, k).map((b) => this.excess((1 << a) | (1 << b))));
        return sumTerms(
          this.assembler,
          REAL,
          pairs.map((pair) => ({ formula: COPY, inputs: [pair] })),
        );
      }
      const massive = members.some((leg) => this.massOf(leg).length > 0);
      const inputs = members.map((leg) => this.ownMomentum(leg));
      const constants = massive ? members.map((leg) => this.particles[leg].mass) : [];
      const coefficient = this.sign(members[0]) * this.sign(members[1]);
      return sumTerms(this.assembler, REAL, [{ formula: excessFormula(massive), inputs, constants, coefficient }]);
    });
  }

  /** Of the two sides of a line, the one whose sum cancels less: final legs alone if possible, and else the fewer. */
  private simplerSide(legs: LegSet): LegSet {
    const others = allLegs(this.process) ^ legs;
    const fewer = legsOf(legs).length <= legsOf(others).length ? legs : others;
    const isBeams = this.process.initial.length === 2 && fewer === 0b11;
    return isBeams || legsOf(fewer).length === 1 ? fewer : (timelikeLegs(this.process, legs) ?? fewer);
  }

  /** The simpler side, unless only the other has all its legs on their shells. */
  private sideOnShell(legs: LegSet): LegSet {
    const side = this.simplerSide(legs);
    const other = allLegs(this.process) ^ side;
    return side & this.offShell && !(other & this.offShell) ? other : side;
  }

  private sign(leg: number): number {
    return leg < this.process.initial.length ? 1 : -1;
  }
}
