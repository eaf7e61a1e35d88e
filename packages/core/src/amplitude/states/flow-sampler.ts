import type { GraphSet } from '../../contracts/graphs.js';
import { flowOverlap, type Flow } from '../../model/colour/flow.js';
import { externalParticles } from '../../process/legs.js';
import type { Random } from '../../support/numeric/random.js';
import type { PartialAmplitudes } from '../rules/partial-amplitudes.js';
import { verticesOf } from '../rules/vertex-rules.js';
import { draw } from './draw.js';
import { PartialTable, type Outputs, type Rows } from './partial-table.js';
import type { TransverseLegs } from './transverse-legs.js';

/** Whether the 1/N part of every gluon drops out, as it does with one line of triplets and only T and f beside it. */
export function isLeadingColour(graphs: GraphSet): boolean {
  const triplets = externalParticles(graphs.process).filter(({ colour }) => colour !== 1 && colour !== 8);
  const factors = verticesOf(graphs).flatMap(({ terms }) => terms.flatMap(({ colour }) => colour));
  return (
    triplets.length <= 2 &&
    triplets.every(({ colour }) => Math.abs(colour) === 3) &&
    factors.every(({ kind }) => kind === 'delta' || kind === 'T' || kind === 'f')
  );
}

/** Draws flows by their squared amplitudes, which are to be those at leading colour. */
export class FlowSampler {
  readonly flows: readonly Flow[];
  /** None where there is nothing to draw. */
  private readonly table?: PartialTable;
  /** By flow: [colour tensor, weight] of those that hold it. */
  private readonly shares: readonly (readonly (readonly [number, number])[])[];
  /** The sum over colours is the same for all flows of δ tensors, but not for those with junctions. */
  private readonly norms: readonly number[];
  private readonly rows: Rows;
  private readonly weights: Float64Array;

  /** @param corners The most that a cube has. */
  constructor({ colours, partials }: PartialAmplitudes, outputs: Outputs, corners: number) {
    const byKey = new Map<string, { flow: Flow; shares: [number, number][] }>();
    colours.forEach((tensor, position) => {
      for (const [key, { flow, weight }] of tensor) {
        if (!byKey.has(key)) byKey.set(key, { flow, shares: [] });
        byKey.get(key)!.shares.push([position, weight.hi]);
      }
    });
    this.flows = [...byKey.values()].map(({ flow }) => flow);
    this.shares = [...byKey.values()].map(({ shares }) => shares);
    this.norms = this.flows.map((flow) => flowOverlap(flow, flow));
    this.table = this.flows.length > 1 ? new PartialTable(partials, outputs) : undefined;
    this.rows = new Float64Array(2 * corners * colours.length);
    this.weights = new Float64Array(this.flows.length);
  }

  /** A position among the flows, for the helicities of one corner. */
  draw(values: Float64Array, factors: Float64Array, cube: TransverseLegs, corner: number, random: Random): number {
    const { table, rows, weights } = this;
    if (!table) return 0;
    table.read(values, cube.choices, factors, rows);
    cube.project(rows, 2 * table.colours, corner);
    for (let flow = 0; flow < weights.length; flow++) {
      let re = 0;
      let im = 0;
      for (const share of this.shares[flow]) {
        re += share[1] * rows[2 * share[0]];
        im += share[1] * rows[2 * share[0] + 1];
      }
      weights[flow] = this.norms[flow] * (re * re + im * im);
    }
    return draw(weights, weights.length, random);
  }
}
