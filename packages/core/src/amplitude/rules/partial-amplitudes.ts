import { ColourBasis } from '../../model/colour/basis.js';
import { ColourAlgebra, type CurrentColour } from '../../model/colour/colour-algebra.js';
import type { ColourTensor } from '../../model/colour/tensor.js';
import type { Closing, Current, GraphSet } from '../../contracts/graphs.js';
import type { LegSet } from '../../contracts/process.js';
import { append } from '../../support/numeric/lists.js';
import { QuadComplex } from '../../support/numeric/quad-complex.js';
import { allLegs, externalParticles, legsOf } from '../../process/legs.js';
import { closingFormula, COPY } from '../kernels/formulas.js';
import { Assembler } from '../routine/assembler.js';
import { sumTerms, totalCoefficient, type Term, type Wavefunction } from '../routine/wavefunction.js';
import { ExternalLegs, type SpinChoices } from './external-legs.js';
import { Invariants } from './invariants.js';
import type { LineWidths } from './line-widths.js';
import { Propagators } from './propagators.js';
import { refuseOversize } from './size-limit.js';
import { fermionSign, Sources, type ColouredField } from './sources.js';

/** M = Σ colour × partial, and the routine so far that computes the partials. Their scales are all the same. */
export interface PartialAmplitudes {
  readonly assembler: Assembler;
  readonly invariants: Invariants;
  readonly colours: readonly ColourTensor[];
  readonly partials: readonly Wavefunction[];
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
  ) {
    const particles = externalParticles(graphs.process);
    this.all = allLegs(graphs.process);
    this.fermions = particles.reduce((set, { spin }, leg) => (spin === 'fermion' ? set | (1 << leg) : set), 0);
    this.assembler = new Assembler(particles.length);
    this.invariants = new Invariants(this.assembler, graphs.process);
    this.sources = new Sources(this.assembler, this.invariants, algebra, this.currents, {
      all: this.all,
      fermions: this.fermions,
    });
  }

  makeCurrents(spins: SpinChoices, widths: LineWidths): void {
    const { process, gauge, currents } = this.graphs;
    const external = new ExternalLegs(this.assembler, this.invariants, process, spins);
    const propagators = new Propagators(this.assembler, this.invariants, gauge, widths);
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
          source.map(({ colour, field }) => ({ colour, field: propagators.propagate(group[k], field) })),
        );
      });
    }
  }

  /** For each colour tensor that the closings of one set of legs give, the sum that it multiplies. */
  close(closings: readonly Closing[]): { colour: CurrentColour; partial: Wavefunction }[] {
    this.assembler.nextStage();
    const sums = new Map<CurrentColour, Term[]>();
    this.sources.of(closings.map(({ fusions }) => fusions)).forEach((source, k) => {
      const { current } = closings[k];
      const sign = fermionSign([current.legs, this.all ^ current.legs], this.fermions);
      for (const first of this.currents.get(current)!) {
        for (const second of source) {
          const colour = this.algebra.close(first.colour, current.particle.colour, second.colour);
          for (const [shape, wavefunction] of first.field) {
            if (!second.field.has(shape) || colour.tensor.size === 0) continue;
            const term = {
              formula: closingFormula(shape),
              inputs: [wavefunction, second.field.get(shape)!],
              coefficient: shape === 'vector' ? sign / 2 : sign,
            };
            append(sums, colour, term);
          }
        }
      }
    });
    return [...sums].map(([colour, terms]) => ({ colour, partial: sumTerms(this.assembler, 'scalar', terms) }));
  }
}

export function partialAmplitudes(
  graphs: GraphSet,
  spins: SpinChoices,
  widths: LineWidths,
  leadingColour = false,
): PartialAmplitudes {
  refuseOversize(graphs, spins);
  const recursion = new Recursion(graphs, new ColourAlgebra(leadingColour));
  const { assembler, invariants } = recursion;
  recursion.makeCurrents(spins, widths);
  const closed = byLegs(graphs.closings, ({ current }) => current.legs).flatMap((closings) =>
    recursion.close(closings),
  );
  const basis = new ColourBasis(new Set(closed.map(({ colour }) => colour.tensor)));
  const sums = basis.tensors.map((): Term[] => []);
  for (const { colour, partial } of closed) {
    for (const [position, coefficient] of basis.coordinates(colour.tensor))
      sums[position].push({ formula: COPY, inputs: [partial], coefficient });
  }
  assembler.nextStage();
  const scale = sums.length > 0 ? totalCoefficient(sums[0][0]) : QuadComplex.ONE;
  return {
    assembler,
    invariants,
    colours: basis.tensors,
    partials: sums.map((terms) => sumTerms(assembler, 'scalar', terms, { scale })),
  };
}
