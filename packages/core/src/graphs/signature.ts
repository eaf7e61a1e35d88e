import type { Current, Fusion, GraphSet } from '../contracts/graphs.js';
import type { Particle } from '../contracts/particle.js';
import type { Vertex } from '../contracts/vertex.js';

/** Only massless fermions are alike whatever their flavour. All else may have a width, a ξ or a decay of its own. */
export function kindOf({ id, spin, mass, colour, helicities, propagator }: Particle): string {
  return spin === 'fermion' && mass.hi === 0 && !propagator ? `${colour}(${helicities})` : `#${id}`;
}

/**
 * Numbers sets of graphs so that two get one number only if their amplitudes are equal leg by leg: they have the same
 * trees of the same vertices and propagators, and the same identical final particles.
 */
export class Signatures {
  private readonly numbers = new Map<string, number>();
  private readonly known = new WeakMap<Vertex | Current, number>();

  of({ process: { final }, closings }: GraphSet): string {
    const centres = closings.map(({ current, fusions }) => `${this.ofCurrent(current)}:${this.ofFusions(fusions)}`);
    return `${final.map((particle) => final.indexOf(particle))} ${centres.sort().join(';')}`;
  }

  private numbered(part: Vertex | Current, text: string): number {
    if (!this.numbers.has(text)) this.numbers.set(text, this.numbers.size);
    this.known.set(part, this.numbers.get(text)!);
    return this.numbers.get(text)!;
  }

  private ofVertex(vertex: Vertex): number {
    const known = this.known.get(vertex);
    if (known !== undefined) return known;
    const terms = vertex.terms.map(({ coupling: { re, im }, lorentz, colour, formFactor }) =>
      JSON.stringify([re.hi, im.hi, lorentz, colour, formFactor]),
    );
    return this.numbered(vertex, `${Object.entries(vertex.orders).sort()} ${terms.sort()}`);
  }

  private ofCurrent(current: Current): number {
    const { legs, particle, fusions } = current;
    return this.known.get(current) ?? this.numbered(current, `${legs} ${kindOf(particle)} ${this.ofFusions(fusions)}`);
  }

  private ofFusions(fusions: readonly Fusion[]): string {
    const texts = fusions.map(({ vertex, parts }) =>
      parts.reduce((text, part) => `${text}.${this.ofCurrent(part)}`, `${this.ofVertex(vertex)}`),
    );
    return texts.sort().join();
  }
}
