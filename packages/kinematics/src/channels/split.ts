import type { LegSet } from '@grace-susy/core';
import { decayMomentum } from '../blocks/body.js';
import { invert, shapeOf, type Form, type Located } from '../blocks/inverse-shapes.js';
import type { Shape } from '../blocks/shapes.js';
import { TwoBody } from '../blocks/two-body.js';
import type { Squares } from '../inverse/squares.js';
import type { Step } from '../inverse/step.js';
import type { Limits } from '../peaks/limits.js';
import { PolarRange } from './polar-range.js';
import type { Group } from './tree.js';

/** For a batch of points. The variable that the shape maps is `span` × (1 − cos θ)/2 − `end` away from 0. */
export interface Angles {
  readonly polars: Float64Array;
  readonly ends: Float64Array;
  readonly spans: Float64Array;
}

/** The integrand has the last word on a point that lies on the end of a cut. */
const SAFELY_BELOW = 1 - 1e-9;

/** Gives the two parts of a group their momenta, once all masses are known. */
export abstract class Split implements Step {
  protected readonly twoBody: TwoBody;
  readonly range: PolarRange;
  protected readonly shape: Shape;
  /** The least pT² of either part. */
  private readonly firstCut: number;
  private readonly secondCut: number;

  constructor(
    protected readonly group: Group,
    limits: Limits,
    protected readonly form: Form,
    /** Where the shape peaks. */
    protected readonly pole = 0,
  ) {
    this.twoBody = new TwoBody(group.body, group.parts[0].body, group.parts[1].body);
    this.range = new PolarRange(group, limits);
    this.shape = shapeOf(form);
    [this.firstCut, this.secondCut] = group.parts.map(
      ({ legs }) => SAFELY_BELOW * Math.max(0, limits.cut('pt', legs).min) ** 2,
    );
  }

  /** Whether the parts that were just drawn may pass the cuts on their pT. Most points that fail, fail these. */
  mayPass(): boolean {
    const { first, second } = this.twoBody;
    return (
      first.x * first.x + first.y * first.y >= this.firstCut &&
      second.x * second.x + second.y * second.y >= this.secondCut
    );
  }

  /** Returns the Jacobian, or 0. `isForward` picks the side, where the cuts leave two. */
  abstract draw(x: number, turn: number, isForward: boolean): number;

  abstract describe(name: (legs: LegSet) => string): string;

  /** @param momenta Of either part, in the rest frame. */
  protected abstract anglesOf(squares: Squares, momenta: Float64Array): Angles;

  locator(squares: Squares): (located: Located) => void {
    const { group, range, form, twoBody, pole } = this;
    const { draws } = squares;
    const [parent, first, second] = [group, ...group.parts].map(({ legs }) => squares.mass(legs));
    const parts = group.parts.map(({ legs }) => legs).sort();
    const [momenta, inverseVolumes] = squares.derived(
      `momentum ${parts}`,
      2,
      () =>
        ([momenta, inverseVolumes], count) => {
          for (let i = 0; i < count; i++) {
            momenta[i] = decayMomentum(parent[i], first[i], second[i]);
            inverseVolumes[i] = (4 * Math.PI * parent[i]) / momenta[i];
          }
        },
    );
    const { polars, ends, spans } = this.anglesOf(squares, momenta);
    return (located) => {
      const { count, at, densities } = located;
      for (let i = 0; i < count; i++) densities[at + i] = inverseVolumes[i] * spans[i];
      if (!range.isCut) {
        for (let i = 0; i < count; i++) draws.set(i, polars[i] * spans[i], pole - ends[i], spans[i]);
        return invert(form, draws, located);
      }
      for (let i = 0; i < count; i++) {
        twoBody.first.mass = first[i];
        twoBody.second.mass = second[i];
        densities[at + i] *= range.narrow(momenta[i]) ? 1 / range.sides : 0;
        range.keep(polars[i] < 0.5);
        const span = spans[i];
        draws.set(i, (polars[i] - range.min) * span, pole - ends[i] + range.min * span, (range.max - range.min) * span);
      }
      invert(form, draws, located);
    };
  }
}
