// Subprocesses that differ by a constant factor, as by an element of the CKM matrix or by a quark's charge, need one
// amplitude and one phase space between them.
import type { Current, Fusion, GraphSet } from '../contracts/graphs.js';
import type { SubprocessGroup } from '../contracts/subprocess.js';
import type { Vertex } from '../contracts/vertex.js';
import { kindOf } from './signature.js';

/** Factors count as equal if this many digits agree. */
const DIGITS = 11;

/** The value of a form, which is known by its key, times size × e^(i phase). */
interface Multiple {
  readonly form: string;
  readonly size: number;
  readonly phase: number;
}

const rounded = (value: number): number => Math.round(value * 10 ** DIGITS) + 0;

/** As `Signatures`, but each sum of terms is taken in units of its first. */
class Forms {
  private readonly keys = new Map<string, string>();
  private readonly known = new WeakMap<Vertex | Current, Multiple>();

  of({ process: { final }, closings }: GraphSet): Multiple {
    const centres = closings.map(({ current, fusions }) =>
      this.product([this.ofCurrent(current), this.sum('', this.ofFusions(fusions))]),
    );
    return this.sum(`${final.map((particle) => final.indexOf(particle))}`, centres);
  }

  private product(factors: readonly Multiple[]): Multiple {
    return factors.reduce((a, b) => ({ form: `${a.form}.${b.form}`, size: a.size * b.size, phase: a.phase + b.phase }));
  }

  private sum(head: string, terms: readonly Multiple[]): Multiple {
    const sorted = terms.toSorted((a, b) => (a.form === b.form ? b.size - a.size : a.form < b.form ? -1 : 1));
    const unit = sorted.find(({ size }) => size > 0) ?? { size: 1, phase: 0 };
    const texts = sorted.map(({ form, size, phase }) => {
      const turn = phase - unit.phase;
      return `${form}*${(size / unit.size).toPrecision(DIGITS)}*${rounded(Math.cos(turn))}*${rounded(Math.sin(turn))}`;
    });
    const text = `${head} ${texts}`;
    if (!this.keys.has(text)) this.keys.set(text, `${this.keys.size}`);
    return { form: this.keys.get(text)!, size: unit.size, phase: unit.phase };
  }

  private ofVertex(vertex: Vertex): Multiple {
    if (!this.known.has(vertex)) {
      const terms = vertex.terms.map(({ coupling: { re, im }, lorentz, colour, formFactor }) => ({
        form: JSON.stringify([lorentz, colour, formFactor]),
        size: Math.hypot(re.hi, im.hi),
        phase: Math.atan2(im.hi, re.hi),
      }));
      this.known.set(vertex, this.sum(`${Object.entries(vertex.orders).sort()}`, terms));
    }
    return this.known.get(vertex)!;
  }

  private ofCurrent(current: Current): Multiple {
    const { legs, particle, fusions } = current;
    if (!this.known.has(current))
      this.known.set(current, this.sum(`${legs} ${kindOf(particle)}`, this.ofFusions(fusions)));
    return this.known.get(current)!;
  }

  private ofFusions(fusions: readonly Fusion[]): Multiple[] {
    return fusions.map(({ vertex, parts }) =>
      this.product([this.ofVertex(vertex), ...parts.map((part) => this.ofCurrent(part))]),
    );
  }
}

/** Joins the groups of a line whose amplitudes are proportional. Each member gets its `strength`. */
export function joinProportional(groups: readonly SubprocessGroup[]): readonly SubprocessGroup[] {
  if (groups.length === 1) return groups;
  const forms = new Forms();
  const lines = [...new Set(groups.map(({ line }) => line))];
  const joined = new Map<string, { group: SubprocessGroup; size: number }>();
  for (const group of groups) {
    const { form, size } = forms.of(group.graphs);
    const key = `${lines.indexOf(group.line)} ${form}`;
    const first = joined.get(key);
    if (!first) joined.set(key, { group, size });
    else {
      const members = group.members.map((member) => ({ ...member, strength: (size / first.size) ** 2 }));
      first.group = { ...first.group, members: [...first.group.members, ...members] };
    }
  }
  return [...joined.values()].map(({ group }) => group);
}
