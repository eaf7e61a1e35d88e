import type { Particle } from '../../contracts/particle.js';
import type { LegSet, Process } from '../../contracts/process.js';
import { Quad } from '../../support/numeric/quad.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';
import { allLegs, externalParticles, legsOf, timelikeLegs } from '../../process/legs.js';
import { REAL, REAL_VECTOR } from '../kernels/blocks.js';
import { COPY, excessFormula, INVERSE, UNITY } from '../kernels/formulas.js';
import { lightConeMomentum, MOMENTUM } from '../kernels/wavefunctions.js';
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

  /** The constants of a formula that takes a leg's mass unless it is zero. */
  massOf(leg: number): Quad[] {
    return [this.particles[leg].mass].filter(({ hi }) => hi > 0);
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
        { formula: lightConeMomentum(constants.length > 0), inputs: [this.given(leg)], constants },
      ]);
    });
  }

  /** q² − M², as (Σ ±m)² − M² + Σ ±2(p·k − m m), in which no large terms cancel when legs are collinear. */
  denominator(legs: LegSet, massSquared: QuadComplex): Wavefunction {
    const side = this.simplerSide(legs);
    return this.once(`denominator ${side} ${massKey(massSquared)}`, () => {
      const atRest = legsOf(side).reduce(
        (sum, leg) => sum.add(this.particles[leg].mass.mul(this.sign(leg))),
        Quad.ZERO,
      );
      const offset = massSquared.neg().add(atRest.square());
      const terms: Term[] = [{ formula: COPY, inputs: [this.excess(side)] }];
      if (offset.size() > 0) terms.push({ formula: UNITY, inputs: [], coefficient: offset });
      return sumTerms(this.assembler, 'scalar', terms, { together: true });
    });
  }

  /** 1/(q² − M²) */
  pole(legs: LegSet, massSquared: QuadComplex): Wavefunction {
    return this.once(`pole ${this.simplerSide(legs)} ${massKey(massSquared)}`, () => {
      const denominator = this.denominator(legs, massSquared);
      const inverse = applyFormula(this.assembler, 'scalar', INVERSE, { ...denominator, scale: QuadComplex.ONE });
      return scaled(inverse, QuadComplex.ONE.div(denominator.scale));
    });
  }

  private excess(legs: LegSet): Wavefunction {
    return this.once(`excess ${legs}`, () => {
      const members = legsOf(legs);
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

  private sign(leg: number): number {
    return leg < this.process.initial.length ? 1 : -1;
  }
}
