import { colourAlgebra, type ColourAlgebra, type CurrentColour } from '../../model/colour/colour-algebra.js';
import type { ColourTensor } from '../../model/colour/tensor.js';
import type { Closing, Current, GraphSet } from '../../contracts/graphs.js';
import { isFermion } from '../../contracts/particle.js';
import type { LegSet } from '../../contracts/process.js';
import { append } from '../../support/numeric/lists.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';
import { allLegs, externalParticles, legsOf } from '../../process/legs.js';
import { lorentzIndices } from '../kernels/blocks.js';
import { closingFormula, COPY } from '../kernels/formulas.js';
import { Assembler } from '../routine/assembler.js';
import { sumTerms, totalCoefficient, type Term, type Wavefunction } from '../routine/wavefunction.js';
import { ExternalLegs, type SpinChoices } from './external-legs.js';
import { Invariants } from './invariants.js';
import { LightConeGauge } from './light-cone-gauge.js';
import type { LineWidths } from './line-widths.js';
import type { OrderSplit } from './order-split.js';
import { Propagators } from './propagators.js';
import { refuseOversize } from './size-limit.js';
import { fermionSign, Sources, type ColouredField } from './sources.js';

/** M = Σ colour × partial amplitude, and the routine so far that computes those. Their scales are all the same. */
export interface PartialAmplitudes {
  readonly assembler: Assembler;
  readonly invariants: Invariants;
  readonly lightCone: LightConeGauge;
  readonly colours: readonly ColourTensor[];
  readonly scale: QuadComplex;
  /** By part of the `OrderSplit`, and by colour tensor. */
  readonly partials: readonly (readonly Wavefunction[])[];
}

export interface RecursionOptions {
  readonly spins: SpinChoices;
  readonly widths: LineWidths;
  readonly leadingColour?: boolean;
  /** The legs that take their masses from their momenta. */
  readonly offShell?: LegSet;
  /** The Q²/s below which an exchanged photon is put into light-cone gauge. Never where left out. */
  readonly lightConeBelow?: number;
}

/** A colour tensor with the sum that it multiplies in one part of the amplitude. */
interface ClosedSum {
  readonly part: number;
  readonly colour: CurrentColour;
  readonly partial: Wavefunction;
}

function byLegs<Item>(items: readonly Item[], legsOfItem: (item: Item) => LegSet): Item[][] {
  const groups = new Map<LegSet, Item[]>();
  for (const item of items) append(groups, legsOfItem(item), item);
  return [...groups].sort(([a], [b]) => legsOf(a).length - legsOf(b).length).map(([, group]) => group);
}

/** Walks the graphs from the external legs to the central vertices. */
class Recursion {
  readonly assembler: Assembler;
  readonly invariants: Invariants;
  private readonly currents = new Map<Current, ColouredField>();
  private readonly sources: Sources;
  private readonly all: LegSet;
  private readonly fermions: LegSet;

  constructor(
    private readonly graphs: GraphSet,
    private readonly algebra: ColourAlgebra,
    offShell: LegSet,
  ) {
    const particles = externalParticles(graphs.process);
    this.all = allLegs(graphs.process);
    this.fermions = particles.reduce((set, particle, leg) => (isFermion(particle) ? set | (1 << leg) : set), 0);
    this.assembler = new Assembler(particles.length);
    this.invariants = new Invariants(this.assembler, graphs.process, offShell);
    this.sources = new Sources(this.assembler, this.invariants, algebra, this.currents, {
      all: this.all,
      fermions: this.fermions,
    });
  }

  makeCurrents({ spins, widths }: RecursionOptions, lightCone: LightConeGauge): void {
    const { process, gauge, currents } = this.graphs;
    const propagators = new Propagators(this.assembler, this.invariants, gauge, widths);
    const external = new ExternalLegs(this.assembler, this.invariants, process, spins, propagators);
    const legs = spins.states.length;
    currents.slice(0, legs).forEach((current, leg) => {
      this.currents.set(current, [
        { colour: this.algebra.external(leg, current.particle), field: external.field(leg) },
      ]);
    });
    for (const group of byLegs(currents.slice(legs), (current) => current.legs)) {
      this.assembler.nextStage();
      this.sources.of(group.map(({ fusions }) => fusions)).forEach((source, k) => {
        this.currents.set(
          group[k],
          source.map(({ colour, field }) => ({
            colour,
            field: lightCone.transformed(group[k], propagators.propagate(group[k], field)),
          })),
        );
      });
    }
  }

  /** What the closings of one set of legs give. */
  close(closings: readonly Closing[], partOf: OrderSplit['partOf']): ClosedSum[] {
    this.assembler.nextStage();
    const lists = [...new Set(closings.map(({ fusions }) => fusions))];
    const sources = new Map(this.sources.of(lists).map((source, k) => [lists[k], source]));
    const sums: Map<CurrentColour, Term[]>[] = [];
    for (const closing of closings) {
      const { current, fusions } = closing;
      const sign = fermionSign([current.legs, this.all ^ current.legs], this.fermions);
      for (const first of this.currents.get(current)!) {
        for (const second of sources.get(fusions)!) {
          const colour = this.algebra.close(first.colour, current.particle.colour, second.colour);
          for (const [shape, wavefunction] of first.field) {
            if (!second.field.has(shape) || colour.tensor.size === 0) continue;
            const term = {
              formula: closingFormula(shape),
              inputs: [wavefunction, second.field.get(shape)!],
              coefficient: sign / 2 ** lorentzIndices(shape),
            };
            append((sums[partOf.get(closing)!] ??= new Map()), colour, term);
          }
        }
      }
    }
    return sums.flatMap((byColour, part) =>
      [...byColour].map(([colour, terms]) => ({ part, colour, partial: sumTerms(this.assembler, 'scalar', terms) })),
    );
  }
}

export function partialAmplitudes(
  { graphs, partOf, powers }: OrderSplit,
  options: RecursionOptions,
): PartialAmplitudes {
  const { spins, leadingColour = false, offShell = 0 } = options;
  refuseOversize(graphs, spins);
  const algebra = colourAlgebra(leadingColour);
  const recursion = new Recursion(graphs, algebra, offShell);
  const { assembler, invariants } = recursion;
  const lightCone = new LightConeGauge(assembler, invariants, graphs.process, options.lightConeBelow);
  recursion.makeCurrents(options, lightCone);
  const closed = byLegs(graphs.closings, ({ current }) => current.legs).flatMap((closings) =>
    recursion.close(closings, partOf),
  );
  const basis = algebra.basis(closed.map(({ colour }) => colour));
  const sums = powers.map(() => basis.tensors.map((): Term[] => []));
  for (const { part, colour, partial } of closed) {
    for (const [position, coefficient] of basis.coordinates(colour.tensor))
      sums[part][position].push({ formula: COPY, inputs: [partial], coefficient });
  }
  assembler.nextStage();
  const first = sums.flat().find((terms) => terms.length > 0);
  const scale = first ? totalCoefficient(first[0]) : QuadComplex.ONE;
  const partials = sums.map((part) => part.map((terms) => sumTerms(assembler, 'scalar', terms, { scale })));
  return { assembler, invariants, lightCone, colours: basis.tensors, scale, partials };
}
