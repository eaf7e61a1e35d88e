import type { Place } from '../../card/written.js';
import type { Card, ProcessCard } from '../../contracts/card.js';
import type { Model, Remark } from '../../contracts/model.js';
import type { Particle } from '../../contracts/particle.js';
import type { Process } from '../../contracts/process.js';
import { expandDecay } from '../../graphs/index.js';
import type { ChainResonance } from '../../integrand/hard-process.js';
import { describeLine, particlesOf } from '../../process/index.js';
import { describeProcess, spinOverlap, symmetryFactor } from '../../process/legs.js';
import { ClosedError, InputError } from '../../support/errors/index.js';
import { append, combinations } from '../../support/numeric/lists.js';
import { exchangesOf } from '../../support/numeric/permutation.js';
import { productsKey } from '../branching.js';
import { type Assignment, type Children, type Decay, leavesOf, type Step, type Term } from './tree.js';

const MOST_COMBINATIONS = 50_000;
/** As a share of its pole: no resonance is drawn lighter, since its boost would have no bound. */
const LIGHTEST = 1e-3;

export interface ExpansionContext {
  readonly card: Card;
  readonly model: Model;
  readonly likeness: (particle: Particle) => string;
  /** It refuses one without a width. */
  resonance(particle: Particle, place: Place): ChainResonance;
  /** The factor that `decays` puts on these final particles. */
  openShare(particles: readonly Particle[]): number;
}

/** A decay, and the lines of the card that have it. */
interface Option {
  readonly decay: Decay;
  readonly lines: ReadonlySet<number>;
}

const rounded = (value: number): number => Number(value.toPrecision(6));

/** The decays that one line of a chain gives to its final particles. Each is found once, whatever makes its parent. */
export class Expansion {
  private readonly steps = new Map<Particle, Step[][]>();
  private readonly options = new Map<Particle, Option[]>();
  private readonly inner = new Map<ProcessCard, Expansion>();
  private readonly closed = new Map<Particle, ClosedError>();
  private readonly lines: readonly ProcessCard[];

  constructor(
    line: ProcessCard,
    private readonly place: Place,
    private readonly context: ExpansionContext,
    /** Shared by a whole chain. */
    readonly remarks: Remark[] = [],
  ) {
    this.lines = line.decays ?? [];
  }

  /**
   * Every choice of decays for a process of this line, each set of final states once.
   * @throws ClosedError if all the decays of one of its particles are closed.
   */
  assignments(process: Process): Assignment[] {
    const { final, initial } = process;
    const lines = this.linesByLeg(final);
    const choices = final.map((particle, k) => {
      if (lines[k].length === 0) return [undefined];
      const own = this.optionsOf(particle).filter((option) => lines[k].some((line) => option.lines.has(line)));
      if (own.length === 0) throw this.closed.get(particle)!;
      return own.map(({ decay }) => decay);
    });
    const count = choices.reduce((product, { length }) => product * length, 1);
    if (count > MOST_COMBINATIONS) {
      const cause = `The decays of ${describeProcess(process)} differ in masses or cuts in ${count} ways`;
      throw new InputError(
        `${cause}; the limit is ${MOST_COMBINATIONS}. Use "decays: auto", or massless fermions.`,
        this.place,
      );
    }
    // Identical legs that have lines of their own take their decays in one order, which stands for all.
    const twins = final.map((particle, k) =>
      final.findIndex(
        (other, j) => other === particle && spinOverlap(process, initial.length + j, initial.length + k) !== 'none',
      ),
    );
    const isOrdered = (k: number): boolean =>
      twins.some((twin, j) => twin === twins[k] && `${lines[j]}` !== `${lines[k]}`);
    const ordered = final.flatMap((_, k) => (isOrdered(k) ? [k] : []));
    const distinct = new Map<string, Assignment>();
    for (const children of combinations<Decay | undefined>(choices)) {
      const kinds = ordered.map((k) => `${twins[k]} ${children[k]!.key}`);
      const key = [...children.map((child, k) => (ordered.includes(k) ? '' : child?.key)), ...kinds.toSorted()].join(
        '|',
      );
      const orders = exchangesOf(ordered.map((k) => twins[k])) / exchangesOf(kinds);
      if (!distinct.has(key)) distinct.set(key, { children, orders });
    }
    return [...distinct.values()];
  }

  /**
   * As in MadGraph5: where there are as many lines as decaying legs, each leg takes one, in their order. Else every leg
   * takes all the lines of its particle.
   */
  private linesByLeg(final: readonly Particle[]): number[][] {
    const pooled = final.map((particle) =>
      this.stepsOf(particle).flatMap((steps, line) => (steps.length > 0 ? [line] : [])),
    );
    const decaying = pooled.flatMap((own, k) => (own.length > 0 ? [k] : []));
    if (decaying.length !== this.lines.length) return pooled;
    if (decaying.every((k, line) => pooled[k].includes(line)))
      return pooled.map((own, k) => (own.length > 0 ? [decaying.indexOf(k)] : []));
    const twinsOf = (k: number): number[] => decaying.filter((j) => final[j] === final[k]);
    const isOneEach = (k: number): boolean =>
      twinsOf(k).length === pooled[k].length && pooled[k].every((line) => this.stepsOf(final[k])[line].length === 1);
    return decaying.every(isOneEach)
      ? pooled.map((own, k) => (own.length > 0 ? [own[twinsOf(k).indexOf(k)]] : []))
      : pooled;
  }

  /** By line. */
  private stepsOf(parent: Particle): Step[][] {
    if (this.steps.has(parent)) return this.steps.get(parent)!;
    const { card, model } = this.context;
    const steps = this.lines.map((line, k) => {
      const place = [...this.place, 'decays', k];
      const groups = parent.mass.hi > 0 ? expandDecay(line, parent, card, model, place) : [];
      return groups.map((group, position) => ({ id: [...place, parent.pdg, position].join(' '), group, place }));
    });
    const named = this.lines.find(({ initial }) => particlesOf(initial[0], card, model, this.place).includes(parent));
    if (named && steps.flat().length === 0) {
      const text = `${describeLine(named)} has no graphs for ${parent.name}, which is left undecayed.`;
      this.remarks.push({ level: 'warning', text });
    }
    this.steps.set(parent, steps);
    return steps;
  }

  private optionsOf(parent: Particle): Option[] {
    if (this.options.has(parent)) return this.options.get(parent)!;
    // A decay that two lines have in common counts once.
    const found = new Map<string, { step: Step; member: Process; lines: Set<number> }>();
    this.stepsOf(parent).forEach((steps, line) => {
      const rest = JSON.stringify({ ...this.lines[line], initial: undefined, final: undefined });
      for (const step of steps) {
        for (const { process: member } of step.group.members) {
          const identity = `${productsKey(member.final)} ${rest}`;
          (found.get(identity) ?? found.set(identity, { step, member, lines: new Set() }).get(identity)!).lines.add(
            line,
          );
        }
      }
    });
    const alike = new Map<string, { step: Step; member: Process; lines: Set<number>; assignment: Assignment }[]>();
    for (const entry of found.values()) {
      for (const assignment of this.openAssignments(parent, entry.step, entry.member))
        append(alike, `${[...entry.lines]}:${this.keyOf(entry.member, assignment.children)}`, { ...entry, assignment });
    }
    const options = [...alike].map(([key, entries]): Option => {
      const [{ step, member, lines, assignment }] = entries;
      const terms = [...new Set(entries.map((entry) => entry.step))].map((own) => {
        const members = entries.filter((entry) => entry.step === own).map((entry) => entry.member);
        return this.termOf(own, members, assignment);
      });
      const resonance = this.context.resonance(parent, step.place);
      const leaves = leavesOf(member.final, assignment.children);
      const masses = massRange(resonance, member, assignment.children);
      return {
        decay: { ...resonance, terms, children: assignment.children, leaves, masses, key: `${parent.pdg}>${key}` },
        lines,
      };
    });
    this.options.set(parent, options);
    return options;
  }

  /** Only decays into two have no peaks of their own, and so can share their kinematics. */
  private keyOf({ final }: Process, children: Children): string {
    const isShared = final.length === 2 && !children.some(Boolean);
    const parts = final.map(
      (particle, k) => children[k]?.key ?? (isShared ? this.context.likeness(particle) : particle.pdg),
    );
    return `(${parts.join()})`;
  }

  private termOf(step: Step, members: readonly Process[], { children, orders }: Assignment): Term {
    const left = members[0].final.filter((_, k) => !children[k]);
    const identical = this.context.card.symmetryFactor === false ? 1 : symmetryFactor(members[0]) * orders;
    return { step, members, factor: identical * this.context.openShare(left) };
  }

  private openAssignments(parent: Particle, { group: { line }, place }: Step, member: Process): Assignment[] {
    if (!this.inner.has(line)) this.inner.set(line, new Expansion(line, place, this.context, this.remarks));
    const threshold = member.final.reduce((sum, { mass }) => sum + mass.hi, 0);
    const needs = `it needs more than ${rounded(threshold)} GeV, and ${parent.name} has ${rounded(parent.mass.hi)} GeV`;
    const closed = new ClosedError(`The decay ${describeProcess(member)} is closed: ${needs}.`, place);
    const isClosed = threshold >= parent.mass.hi;
    try {
      const all = this.inner.get(line)!.assignments(member);
      const [, heaviest] = windowOf(this.context.resonance(parent, place));
      const open = all.filter(({ children }) => thresholdOf(member, children) < heaviest);
      if (open.length === 0) throw closed;
      if (isClosed) {
        const text = `${describeProcess(member)} is closed on shell, so only the tails of its resonances within "resonanceWindow" count.`;
        this.remarks.push({ level: 'warning', text });
      }
      return open;
    } catch (error) {
      // A parent whose decays are closed often has no width either. The first is the cause.
      if (!(error instanceof InputError) || !(isClosed || error instanceof ClosedError)) throw error;
      if (!this.closed.has(parent)) this.closed.set(parent, isClosed ? closed : error);
      return [];
    }
  }
}

function thresholdOf({ final }: Process, children: Children): number {
  return final.reduce((sum, { mass }, k) => sum + (children[k]?.masses[0] ?? mass.hi), 0);
}

/** The whole of its window, whatever it decays into. */
export function windowOf({ particle: { mass }, reach }: ChainResonance): [min: number, max: number] {
  return [Math.max(mass.hi - reach, LIGHTEST * mass.hi), mass.hi + reach];
}

function massRange(resonance: ChainResonance, member: Process, children: Children): [number, number] {
  const [min, max] = windowOf(resonance);
  return [Math.max(min, thresholdOf(member, children)), max];
}
