import type { Propagator } from '../../contracts/graphs.js';
import type { Process } from '../../contracts/process.js';
import { isMasslessVector, timelikeLegs } from '../../process/legs.js';
import { quad } from '../../support/numeric/quad.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';
import { ZERO } from '../kernels/arithmetic.js';
import { REAL } from '../kernels/blocks.js';
import { real } from '../kernels/complex.js';
import type { Formula } from '../kernels/sum-kernel.js';
import type { Assembler } from '../routine/assembler.js';
import type { Reference } from '../routine/link.js';
import { applyFormula, sumTerms, type Wavefunction } from '../routine/wavefunction.js';
import type { Field } from './external-legs.js';
import type { Invariants } from './invariants.js';

/** The photon must bring this many times its Q² to the other beam. Else the change of gauge would cost digits. */
const INELASTIC = 1e3;

export function isExchangedPhoton(process: Process, { legs, particle }: Propagator): boolean {
  return isMasslessVector(particle) && particle.colour === 1 && timelikeLegs(process, legs) === undefined;
}

/** The one on the side of the line's legs. It is also the position of its large light-cone component. */
const beamOf = ({ legs }: Propagator): number => (legs & 1 ? 0 : 1);

/** Of q, ±q² and the two beams: not negative where Q² is below the constant times s, and the photon is inelastic. */
function condition(along: number): Formula {
  return {
    name: `isNearlyReal[${along}]`,
    constants: 2,
    evaluate(math, [q, [{ re: square }], own, other], [limit, inelastic]) {
      const virtuality = math.select(square, square, -square);
      const [ofBeam, ofPhoton] = [own, q].map((p) => math.mul(p[along].re, other[1 - along].re));
      const isInelastic = math.sub(math.mul(ofPhoton, ofPhoton), math.sumOfSquares([math.mul(virtuality, inelastic)]));
      const isSmall = math.sub(math.mul(ofBeam, limit), virtuality);
      return [real(math.select(isSmall, isInelastic, isSmall))];
    },
  };
}

/** J − q J^±/q^± where the condition holds, and else J to the last bit. */
function subtraction(along: number): Formula {
  return {
    name: `lightConeGauge[${along}]`,
    evaluate(math, [current, q, [{ re: holds }]]) {
      const ratio = math.times(current[along], real(math.select(holds, math.inverse(q[along]).re, ZERO)));
      return current.map((component, k) =>
        k === along
          ? { re: math.select(holds, ZERO, component.re), im: math.select(holds, ZERO, component.im) }
          : math.minus(component, math.times(q[k], ratio)),
      );
    },
  };
}

/** Of ±q² and the condition: a large number where the latter holds. */
const UNLESS: Formula = {
  name: 'unless',
  evaluate: (math, [[square], [holds]]) => [real(math.select(holds.re, math.literal(1e300), square.re))],
};

/**
 * The current of a nearly real photon lies almost along its momentum, and that part cancels between the graphs. This
 * takes it out beforehand, which changes nothing else where the photon's Ward identity holds.
 */
export class LightConeGauge {
  /** @param limit The Q²/s below which it does so. From 1 on, it does so at every point; at 0, nowhere. */
  constructor(
    private readonly assembler: Assembler,
    private readonly invariants: Invariants,
    private readonly process: Process,
    private readonly limit = 0,
  ) {}

  transformed(line: Propagator, field: Field): Field {
    if (!this.appliesTo(line)) return field;
    const [current, q] = [field.get('vector')!, this.invariants.momentum(line.legs)];
    const formula = subtraction(beamOf(line));
    return new Map([['vector', applyFormula(this.assembler, current.block, formula, current, q, this.holds(line))]]);
  }

  /** ±q² of a line, or a large number at the points where this gauge has removed its cancellation. */
  virtuality(line: Propagator): Reference {
    const square = this.invariants.denominator(line.legs, QuadComplex.ZERO);
    const watched = this.appliesTo(line)
      ? applyFormula(this.assembler, REAL, UNLESS, square, this.holds(line))
      : square;
    return watched.values.get(0)!;
  }

  private appliesTo(line: Propagator): boolean {
    return this.limit > 0 && isExchangedPhoton(this.process, line);
  }

  private holds(line: Propagator): Wavefunction {
    const { invariants, limit } = this;
    return invariants.once(`nearly real ${line.legs}`, () => {
      const beam = beamOf(line);
      const square = { ...invariants.denominator(line.legs, QuadComplex.ZERO), scale: QuadComplex.ONE };
      const beams = [beam, 1 - beam].map((leg) => invariants.ownMomentum(leg));
      const constants = [quad(limit), quad(limit < 1 ? INELASTIC : 0)];
      const inputs = [invariants.momentum(line.legs), square, ...beams];
      return sumTerms(this.assembler, REAL, [{ formula: condition(beam), inputs, constants }]);
    });
  }
}
