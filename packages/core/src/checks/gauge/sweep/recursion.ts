import type { Current, Fusion, Gauge, GraphSet, LegSet, Particle } from '../../../contracts/index.js';
import { Quad, QuadComplex, quadComplex, type Random } from '../../../support/numeric/index.js';
import { incomingParticles } from '../../../process/index.js';
import { hasWardIdentity, xiOf } from '../gauge-dependence.js';
import type { Memory } from './memory.js';
import type { Rules } from './rules.js';
import { sizeOf, type Table } from './tables.js';

const { ONE } = QuadComplex;

/** What the recursion needs of a phase-space point. Both lists go by set of legs. */
export interface Point {
  /** The momentum that comes in through the legs. */
  readonly momenta: readonly (readonly Quad[])[];
  /** Any numbers: they choose the spins and colours of an external leg. */
  readonly states: readonly (readonly number[])[];
}

/** @param legs The physical momenta, by leg. */
export function sweepPoint({ process }: GraphSet, legs: readonly (readonly Quad[])[], random: Random): Point {
  const momenta = [[Quad.ZERO, Quad.ZERO, Quad.ZERO, Quad.ZERO]];
  const states: number[][] = [];
  incomingParticles(process).forEach((particle, leg) => {
    const incoming = leg < process.initial.length ? legs[leg] : legs[leg].map((component) => component.neg());
    states[momenta.length] = Array.from({ length: 2 * sizeOf(particle) }, () => 2 * random() - 1);
    momenta.push(...momenta.map((others) => others.map((component, mu) => component.add(incoming[mu]))));
  });
  return { momenta, states };
}

/** The sign of merging two sorted lists of fermion legs into one. */
function mergingSign(first: LegSet, second: LegSet): number {
  let sign = 1;
  for (let rest = first; rest; rest &= rest - 1) {
    for (let overtaken = second & ((rest & -rest) - 1); overtaken; overtaken &= overtaken - 1) sign = -sign;
  }
  return sign;
}

/** The amplitude of one process at one point, for one generic superposition of spins and colours, without widths. */
export class Recursion {
  private readonly fields = new Map<Current, number>();
  private readonly operands: number[] = [];
  private readonly fermions: LegSet;
  private readonly all: LegSet;
  /** The address of the unit vector along time; the momenta of the sets of legs are in front of it. */
  private readonly time: number;

  constructor(
    private readonly rules: Rules,
    private readonly memory: Memory,
    private readonly graphs: GraphSet,
    private readonly point: Point,
  ) {
    const particles = incomingParticles(graphs.process);
    this.fermions = particles.reduce((legs, { spin }, leg) => (spin === 'fermion' ? legs | (1 << leg) : legs), 0);
    this.all = point.momenta.length - 1;
    memory.release(0);
    memory.allocate(4 * point.momenta.length);
    point.momenta.forEach((q, legs) => q.forEach((component, mu) => memory.write(4 * legs + mu, component)));
    this.time = memory.allocate(4);
    memory.write(this.time, 1);
  }

  /**
   * In the graphs' own covariant gauge, or in unitary gauge. In the first, each external massless vector is also shifted by a multiple of
   * its momentum, so that one comparison tests the Ward identities too.
   */
  amplitude(gauge: Gauge): QuadComplex {
    const isCovariant = gauge.kind === 'covariant';
    const { memory, fields } = this;
    fields.clear();
    for (const current of this.graphs.currents) {
      const { particle, legs, fusions } = current;
      if (fusions.length === 0) fields.set(current, this.external(particle, legs, isCovariant));
      else if (isCovariant || !particle.goldstoneOf) {
        const source = this.source(particle, legs, fusions);
        fields.set(current, this.propagate(particle, legs, source, xiOf(particle, gauge)));
      }
    }
    const total = memory.allocate(1);
    for (const { current, fusions } of this.graphs.closings) {
      if (!fields.has(current)) continue;
      const rest = this.all ^ current.legs;
      const operands = [fields.get(current)!, this.source(current.particle, rest, fusions)];
      const sign = mergingSign(current.legs & this.fermions, rest & this.fermions);
      for (const table of this.rules.ofParticle(current.particle).close)
        memory.accumulate(total, table, ONE, sign, operands);
    }
    return memory.read(total);
  }

  /** Solves the field equation with any w: (p̸ + m) w for a fermion, and (n·p) w − n (p·w) for a vector. */
  private external(particle: Particle, legs: LegSet, isShifted: boolean): number {
    const { copy, slash, scaled, along } = this.rules.ofParticle(particle);
    const state = this.point.states[legs];
    const [w, field, p] = [this.memory.allocate(sizeOf(particle)), this.memory.allocate(sizeOf(particle)), 4 * legs];
    for (let k = 0; 2 * k < state.length; k++) this.memory.write(w + k, { re: state[2 * k], im: state[2 * k + 1] });
    if (particle.spin === 'scalar') return w;
    if (particle.spin === 'fermion') {
      this.apply(field, slash, ONE, [w, p]);
      this.apply(field, copy, quadComplex(particle.mass), [w]);
    } else {
      this.apply(field, scaled, ONE, [w, this.time, p]);
      this.apply(field, along, ONE.neg(), [w, this.time, p]);
      if (isShifted && hasWardIdentity(particle)) this.apply(field, along, ONE, [w, p, this.time]);
    }
    return field;
  }

  private source(particle: Particle, legs: LegSet, fusions: readonly Fusion[]): number {
    const { memory, operands } = this;
    const source = memory.allocate(sizeOf(particle));
    for (const { vertex, parts } of fusions) {
      const sign = this.gather(parts);
      if (sign === 0) continue;
      for (const { coupling, table } of this.rules.ofVertex(vertex)) {
        table.momentumLegs.forEach((leg, k) => {
          operands[parts.length + k] = 4 * (leg === 0 ? this.all ^ legs : parts[leg - 1].legs);
        });
        memory.accumulate(source, table, coupling, sign, operands);
      }
    }
    return source;
  }

  /** Makes the parts the first operands. Returns their fermion sign, or zero if this gauge lacks one of them. */
  private gather(parts: readonly Current[]): number {
    let [sign, fermions] = [1, 0];
    for (let k = 0; k < parts.length; k++) {
      const field = this.fields.get(parts[k]);
      if (field === undefined) return 0;
      this.operands[k] = field;
      sign *= mergingSign(fermions, parts[k].legs & this.fermions);
      fermions |= parts[k].legs & this.fermions;
    }
    return sign;
  }

  private propagate(particle: Particle, legs: LegSet, source: number, xi: number | undefined): number {
    const { copy, slash, along } = this.rules.ofParticle(particle);
    const [energy, x, y, z] = this.point.momenta[legs];
    const { mass } = particle.goldstoneOf ?? particle;
    const qSquared = energy.square().sub(x.square()).sub(y.square()).sub(z.square());
    const pole = (factor = 1): QuadComplex => quadComplex(Quad.ONE.div(qSquared.sub(mass.square().mul(factor))));
    const [field, q] = [this.memory.allocate(sizeOf(particle)), 4 * legs];
    const overall = pole(particle.goldstoneOf ? xi : 1);
    if (particle.spin === 'scalar') this.apply(field, copy, overall.neg(), [source]);
    else if (particle.spin === 'fermion') {
      this.apply(field, slash, overall.neg(), [source, q]);
      this.apply(field, copy, overall.neg().mul(mass), [source]);
    } else {
      this.apply(field, copy, overall, [source]);
      if (xi !== undefined) this.apply(field, along, overall.mul(pole(xi)).mul(xi - 1), [source, q, q]);
      else if (mass.hi > 0) this.apply(field, along, overall.div(mass.square()).neg(), [source, q, q]);
    }
    return field;
  }

  private apply(target: number, tables: readonly Table[], factor: QuadComplex, operands: readonly number[]): void {
    for (const table of tables) this.memory.accumulate(target, table, factor, 1, operands);
  }
}
