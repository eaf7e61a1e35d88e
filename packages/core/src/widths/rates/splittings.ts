import type { Model } from '../../contracts/model.js';
import type { Particle } from '../../contracts/particle.js';
import type { Vertex } from '../../contracts/vertex.js';

/** A vertex at which a particle turns into others. */
export interface Splitting {
  /** Those that were asked for, and then the one that the vertex adds. */
  readonly products: readonly Particle[];
  readonly vertex: Vertex;
}

/** Finds the vertices of decays. Deriving one is slow, so none is asked for that the conservation laws forbid. */
export class Splittings {
  private readonly numbers: readonly (readonly number[])[];
  /** One sum of all exact numbers, with weights that have no common measure, rules most candidates out at once. */
  private readonly sums: readonly number[];

  constructor(private readonly model: Model) {
    const { particles, laws } = model;
    this.numbers = particles.map((particle) => laws.map((law) => law.of(particle)));
    this.sums = this.numbers.map((numbers) =>
      numbers.reduce((sum, number, k) => sum + (laws[k].modulus ? 0 : number * Math.exp(k / 7)), 0),
    );
  }

  /** The `candidates` into which the conservation laws let `parent` turn, beside the `known` particles. */
  allowed(parent: Particle, known: readonly Particle[], candidates: readonly Particle[]): Particle[] {
    const { numbers, sums } = this;
    const sum = known.reduce((rest, { id }) => rest - sums[id], sums[parent.id]);
    const conserves = (last: Particle): boolean =>
      this.model.laws.every(({ modulus }, k) => {
        const left = known.reduce((rest, { id }) => rest - numbers[id][k], numbers[parent.id][k] - numbers[last.id][k]);
        const change = left / (modulus ?? 1);
        return Math.abs(modulus ? change - Math.round(change) : change) < 1e-9;
      });
    return candidates.filter((last) => Math.abs(sum - sums[last.id]) < 1e-6 && conserves(last));
  }

  /** In GeV: no decay sets more energy free, since some product has to carry each conserved number. */
  largestRelease(parent: Particle): number {
    const { laws, particles } = this.model;
    const has = ({ id }: Particle, k: number): boolean =>
      Math.abs(this.numbers[id][k] % (laws[k].modulus ?? Infinity)) > 1e-9;
    const lightest = laws.map((_, k) =>
      has(parent, k) ? Math.min(...particles.filter((each) => has(each, k)).map(({ mass }) => mass.hi)) : 0,
    );
    return parent.mass.hi - Math.max(0, ...lightest);
  }

  /** The ways in which `parent` turns into the `known` particles and one of the `candidates`. */
  of(parent: Particle, known: readonly Particle[], candidates: readonly Particle[]): Splitting[] {
    const allowed = this.allowed(parent, known, candidates);
    if (allowed.length === 0) return [];
    return this.model
      .fusions([parent, ...known.map(({ anti }) => anti)])
      .filter(({ fields }) => allowed.includes(fields[0].anti))
      .map((vertex) => ({ products: [...known, vertex.fields[0].anti], vertex }));
  }
}
