import type { Current, Fusion } from '../contracts/graphs.js';
import type { KinematicsContext } from '../contracts/kinematics.js';
import type { Particle } from '../contracts/particle.js';
import type { LegSet, Momenta } from '../contracts/process.js';
import { operatorDimension } from '../cuts/singularities/operator-dimension.js';
import { carriesWidth } from '../graphs/index.js';
import type { Random } from '../support/numeric/random.js';
import { legsOf, timelikeLegs } from '../process/legs.js';

/** A particle that decays into some final legs. */
export interface Resonance {
  readonly particle: Particle;
  readonly products: LegSet;
}

/** A line is written as a resonance if it is within this many widths of its mass. */
const WIDTHS_FROM_PEAK = 15;

/** The square of the momentum that a set of legs brings in, at the current point. */
interface Invariant {
  readonly legs: readonly number[];
  value: number;
  energy: number;
}

interface Line {
  readonly invariant: Invariant;
  readonly mass: number;
  readonly width: number;
  /** Set for an internal s-channel line. */
  readonly decay?: Resonance;
  readonly isExchangedVector: boolean;
  readonly branches: readonly Branch[];
  weight: number;
}

interface Branch {
  /** The lines that lead away from the centre of the graph. */
  readonly parts: readonly Line[];
  readonly around: readonly Line[];
  readonly coupling: number;
  /** |vertex|² is `coupling` times its scale to this power. */
  readonly power: number;
  weight: number;
}

/**
 * Draws one graph for an event, and gives its resonances. A graph weighs as its squared couplings and propagators do,
 * with its numerators estimated by their dimension. The sum over graphs runs on the shared currents.
 */
export class ResonanceSampler {
  private readonly invariants = new Map<LegSet, Invariant>();
  private readonly lines = new Map<Current, Line>();
  private readonly centres: readonly Branch[];
  private readonly internal: readonly Line[];
  private readonly unstable: readonly Line[];

  constructor(private readonly context: Pick<KinematicsContext, 'process' | 'graphs' | 'widths'>) {
    for (const current of context.graphs.currents) this.addLine(current);
    this.centres = context.graphs.closings.flatMap(({ current, fusions }) =>
      fusions.map(({ vertex, parts }) => this.branch({ vertex, parts: [current, ...parts] }, [])),
    );
    // A Goldstone boson keeps the weight zero: its vector stands for it.
    this.internal = [...this.lines]
      .filter(([{ fusions, particle }]) => fusions.length > 0 && !particle.goldstoneOf)
      .map(([, line]) => line);
    this.unstable = this.internal.filter(({ width }) => width > 0);
  }

  /**
   * The resonances of the point that starts at `at`, inner ones first.
   * @param fitsColours Whether the event's colour flow allows a line.
   */
  sample(momenta: Momenta, at: number, fitsColours: (decay: Resonance) => boolean, random: Random): Resonance[] {
    if (this.unstable.length === 0) return [];
    this.measure(momenta, at);
    if (!this.unstable.some(isNearPeak)) return [];
    const floor = (1e-14 * this.energy(momenta, at) ** 2) ** 2;
    for (const line of this.internal) {
      const { invariant, mass, width, decay, branches } = line;
      const denominator = (invariant.value - mass * mass) ** 2 + (mass * width) ** 2 + floor;
      line.weight = decay && !fitsColours(decay) ? 0 : this.weigh(branches) / denominator;
    }
    const found: Resonance[] = [];
    const descend = (branches: readonly Branch[]): void => {
      for (const line of draw(branches, random)?.parts ?? []) {
        descend(line.branches);
        if (isNearPeak(line)) found.push(line.decay!);
      }
    };
    if (this.weigh(this.centres) > 0) descend(this.centres);
    return found.sort((a, b) => a.products - b.products);
  }

  private addLine(current: Current): void {
    const { process, widths } = this.context;
    const { legs, particle, fusions } = current;
    const isInternal = fusions.length > 0;
    const products = isInternal ? timelikeLegs(process, legs) : undefined;
    if (!this.invariants.has(legs)) this.invariants.set(legs, { legs: legsOf(legs), value: 0, energy: 0 });
    const branches: Branch[] = [];
    const line: Line = {
      invariant: this.invariants.get(legs)!,
      mass: particle.mass.hi,
      width: isInternal && !particle.goldstoneOf && carriesWidth(process, current) ? widths(particle) : 0,
      decay: products ? { particle: products === legs ? particle.anti : particle, products } : undefined,
      isExchangedVector: isInternal && !products && particle.spin === 'vector',
      branches,
      weight: isInternal ? 0 : 1,
    };
    for (const fusion of fusions) branches.push(this.branch(fusion, [line]));
    this.lines.set(current, line);
  }

  private branch({ vertex, parts }: Fusion, outer: readonly Line[]): Branch {
    const lines = parts.map((part) => this.lines.get(part)!);
    const dimension = Math.min(...vertex.terms.map((term) => operatorDimension(vertex, term)));
    const couplings = vertex.terms
      .filter((term) => operatorDimension(vertex, term) === dimension)
      .map(({ coupling: { re, im } }) => re.hi ** 2 + im.hi ** 2);
    const power = dimension - vertex.fields.length;
    return { parts: lines, around: [...lines, ...outer], coupling: Math.max(...couplings), power, weight: 0 };
  }

  private energy(momenta: Momenta, at: number): number {
    return momenta[at] + (this.context.process.initial.length === 2 ? momenta[at + 4] : 0);
  }

  private measure(momenta: Momenta, at: number): void {
    const beams = this.context.process.initial.length;
    for (const invariant of this.invariants.values()) {
      let square = 0;
      for (let axis = 0; axis < 4; axis++) {
        let sum = 0;
        for (const leg of invariant.legs) sum += (leg < beams ? 1 : -1) * momenta[at + 4 * leg + axis];
        square += axis === 0 ? sum * sum : -sum * sum;
        if (axis === 0) invariant.energy = Math.abs(sum);
      }
      invariant.value = square;
    }
  }

  private weigh(branches: readonly Branch[]): number {
    let total = 0;
    for (const branch of branches) {
      const scale = scaleOf(branch.around);
      let weight = branch.coupling;
      for (let k = 0; k < branch.power; k++) weight *= scale;
      for (const part of branch.parts) weight *= part.weight;
      total += branch.weight = weight;
    }
    return total;
  }
}

/**
 * The size in GeV² of the numerators at a vertex: its largest invariant. But a current that a vector couples to the far
 * side of the collision grows with its energies, however small the virtualities are.
 */
function scaleOf(around: readonly Line[]): number {
  let invariant = 0;
  let energies = 4;
  let exchanged = 0;
  for (const line of around) {
    invariant = Math.max(invariant, Math.abs(line.invariant.value));
    if (line.isExchangedVector) exchanged++;
    else energies *= line.invariant.energy;
  }
  if (exchanged === 0 || around.length > 3) return invariant;
  return Math.max(invariant, exchanged === 1 ? energies : (energies * energies) / 4);
}

function isNearPeak({ invariant, mass, width }: Line): boolean {
  return Math.abs(Math.sqrt(invariant.value) - mass) < WIDTHS_FROM_PEAK * width;
}

function draw(branches: readonly Branch[], random: Random): Branch | undefined {
  if (branches.length < 2) return branches[0];
  let rest = random() * branches.reduce((sum, { weight }) => sum + weight, 0);
  return branches.find(({ weight }) => (rest -= weight) < 0);
}
