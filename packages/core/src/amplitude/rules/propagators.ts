import type { Propagator } from '../../contracts/graphs.js';
import type { CustomPropagator, Particle } from '../../contracts/particle.js';
import type { Gauge, LegSet } from '../../contracts/process.js';
import type { Vertex } from '../../contracts/vertex.js';
import { permuteVertex } from '../../model/lagrangian/vertex-algebra.js';
import { legsOf } from '../../process/legs.js';
import { append } from '../../support/numeric/lists.js';
import { Quad } from '../../support/numeric/quad.js';
import { QuadComplex, quadComplex } from '../../support/numeric/quad-complex.js';
import { opposite, type Shape } from '../kernels/blocks.js';
import { COPY, LONGITUDINAL, SCALE, slashFormula } from '../kernels/formulas.js';
import type { Assembler } from '../routine/assembler.js';
import { applyFormula, scaled, sumTerms, type Term, type Wavefunction } from '../routine/wavefunction.js';
import type { Field } from './external-legs.js';
import { numeratorTerms } from './higher-spins.js';
import type { Invariants } from './invariants.js';
import type { LineWidths } from './line-widths.js';
import { chiralParts, vertexTerms } from './vertex-rules.js';

/** M² − iMΓ */
export function complexMassSquared({ mass }: Particle, width: number): QuadComplex {
  return new QuadComplex(mass.square(), mass.mul(-width));
}

function complexRoot({ re, im }: QuadComplex): QuadComplex {
  const root = re.square().add(im.square()).sqrt().add(re).mul(0.5).sqrt();
  return new QuadComplex(root, im.div(root.mul(2)));
}

/** Solves the field equations: turns the source J of a line into its current. No factor i is needed anywhere. */
export class Propagators {
  constructor(
    private readonly assembler: Assembler,
    private readonly invariants: Invariants,
    private readonly gauge: Gauge,
    private readonly widths: LineWidths,
  ) {}

  propagate(line: Propagator, source: Field): Field {
    const { particle } = line;
    const massSquared = complexMassSquared(particle.goldstoneOf ?? particle, this.widths.of(line));
    if (particle.propagator && legsOf(line.legs).length > 1) return this.custom(line, particle.propagator, source);
    if (particle.spin === 'fermion') return this.fermion(line, source, massSquared);
    if (particle.spin === 'vectorSpinor' || particle.spin === 'tensor') {
      const terms = numeratorTerms(particle.spin, this.massOf(line, massSquared));
      const pole = this.invariants.pole(line.legs, massSquared);
      return this.general(line, { fields: [particle.anti, particle], orders: {}, terms }, [0, 1], source, pole);
    }
    const wavefunction = source.get(particle.spin)!;
    return new Map([
      [
        particle.spin,
        particle.spin === 'vector'
          ? this.vector(line, wavefunction, massSquared)
          : this.scalar(line, wavefunction, massSquared),
      ],
    ]);
  }

  /** The mass in a numerator. */
  private massOf(line: Propagator, massSquared: QuadComplex): QuadComplex {
    return this.widths.hasComplexMass(line) ? complexRoot(massSquared) : quadComplex(line.particle.mass);
  }

  private custom(line: Propagator, propagator: CustomPropagator, source: Field): Field {
    const { particle } = line;
    const terms = propagator.map(({ coupling, lorentz = [], formFactor }) => ({
      coupling: quadComplex(coupling),
      lorentz,
      colour: [],
      formFactor,
    }));
    const fields = particle.isAnti ? [particle, particle.anti] : [particle.anti, particle];
    return this.general(line, { fields, orders: {}, terms }, particle.isAnti ? [1, 0] : [0, 1], source);
  }

  /** −N J, where N is a vertex whose legs, in this order, are the current and the source. */
  private general(line: Propagator, vertex: Vertex, order: number[], source: Field, pole?: Wavefunction): Field {
    const legs = [this.invariants.others(line.legs), line.legs];
    const momentumOf = (leg: number): Wavefunction => this.invariants.momentum(legs[leg]);
    const sums = new Map<Shape, Term[]>();
    for (const { shapes, colours, formFactor } of chiralParts(permuteVertex(vertex, order))) {
      const input = source.get(shapes[1]);
      if (!input) continue;
      const factor = formFactor ? this.invariants.formFactor(formFactor, legs, this.widths.of(line)) : pole;
      for (const term of vertexTerms(colours[0].terms, shapes, [scaled(input, -1)], momentumOf, factor))
        append(sums, shapes[0], term);
    }
    return new Map([...sums].map(([shape, terms]) => [shape, sumTerms(this.assembler, shape, terms)]));
  }

  /** −J/(q² − M²), with ξM² for a Goldstone boson. */
  private scalar({ legs, particle }: Propagator, source: Wavefunction, massSquared: QuadComplex): Wavefunction {
    const pole = this.invariants.pole(
      legs,
      particle.goldstoneOf ? massSquared.mul(this.xi(particle.goldstoneOf)) : massSquared,
    );
    return scaled(applyFormula(this.assembler, 'scalar', SCALE, source, pole), -1);
  }

  /** −(q̸ + m) J/(q² − m²) */
  private fermion(line: Propagator, source: Field, massSquared: QuadComplex): Field {
    const pole = this.invariants.pole(line.legs, massSquared);
    const mass = this.massOf(line, massSquared);
    const current = (['left', 'right'] as const).flatMap((chirality) => {
      const [same, other] = [source.get(chirality), source.get(opposite(chirality))];
      const terms: Term[] = [];
      if (other)
        terms.push({
          formula: slashFormula(opposite(chirality)),
          inputs: [other, this.momentumTimes(line.legs, pole)],
          coefficient: -1,
        });
      if (same && mass.size() > 0) terms.push({ formula: SCALE, inputs: [same, pole], coefficient: mass.neg() });
      return terms.length > 0
        ? [[chirality, sumTerms(this.assembler, chirality, terms, { together: true })] as const]
        : [];
    });
    return new Map(current);
  }

  /** J/(q² − M²) − b (q·J) q */
  private vector(line: Propagator, source: Wavefunction, massSquared: QuadComplex): Wavefunction {
    const terms: Term[] = [{ formula: SCALE, inputs: [source, this.invariants.pole(line.legs, massSquared)] }];
    const b = this.longitudinalFactor(line, massSquared);
    if (b) {
      const inputs = [source, this.invariants.momentum(line.legs), this.momentumTimes(line.legs, b)];
      terms.push({ formula: LONGITUDINAL, inputs, coefficient: -0.5 });
    }
    return sumTerms(this.assembler, 'vector', terms, { together: true });
  }

  /** A massless vector is in Feynman gauge where the others are in unitary gauge. */
  private longitudinalFactor(line: Propagator, massSquared: QuadComplex): Wavefunction | undefined {
    const pole = this.invariants.pole(line.legs, massSquared);
    const overMassSquared = (): QuadComplex =>
      QuadComplex.ONE.div(this.widths.hasComplexMass(line) ? massSquared : massSquared.re);
    const xi = this.xi(line.particle);
    if (massSquared.size() > 0 && (this.gauge.kind === 'unitary' || xi === Infinity))
      return scaled(pole, overMassSquared());
    if (xi === 1) return undefined;
    const gaugePole = this.invariants.pole(line.legs, massSquared.mul(xi));
    if (massSquared.im.hi === 0)
      return scaled(applyFormula(this.assembler, 'scalar', SCALE, pole, gaugePole), Quad.ONE.sub(xi));
    // With a width, the unitary propagator less the part that the Goldstone boson makes up for.
    const terms = [pole, scaled(gaugePole, -1)].map((wavefunction) => ({
      formula: COPY,
      inputs: [wavefunction],
      coefficient: overMassSquared(),
    }));
    return sumTerms(this.assembler, 'scalar', terms, { together: true });
  }

  private momentumTimes(legs: LegSet, factor: Wavefunction): Wavefunction {
    const product = this.invariants.once(`momentum ${legs} times ${factor.values.get(0)}`, () =>
      applyFormula(this.assembler, 'vector', SCALE, this.invariants.momentum(legs), {
        ...factor,
        scale: QuadComplex.ONE,
      }),
    );
    return scaled(product, factor.scale);
  }

  private xi({ name, anti }: Particle): number {
    return (this.gauge.kind === 'covariant' ? (this.gauge.xi?.[name] ?? this.gauge.xi?.[anti.name]) : undefined) ?? 1;
  }
}
