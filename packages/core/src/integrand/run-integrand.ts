import type { Integrand, Integrator } from '../contracts/integrator.js';
import type { PhaseSpace } from '../contracts/kinematics.js';
import type { Momenta } from '../contracts/process.js';
import { InputError } from '../support/errors/index.js';
import { BeamPhaseSpace } from './beam-phase-space.js';
import { colliderOf, collisionsMove } from './collider.js';
import { type HardProcess, legCountOf } from './hard-process.js';
import { PointLayout } from './layout.js';
import { Rate, type RateSetting } from './rate.js';
import { asOneChannel, summedPhaseSpace } from './summed-phase-space.js';

/** Whether a point is more than its momenta. */
function needsTail([{ members }, ...others]: readonly HardProcess[], { beams, scales }: RateSetting): boolean {
  const hasBeams = beams && (beams.mapping || beams.complete || collisionsMove(colliderOf(beams)));
  return Boolean(hasBeams || scales) || others.length > 0 || members.length > 1 || members[0].swapped;
}

/** The whole of a run as one integral: beams × the sum of its hard processes. */
export class RunIntegrand implements Integrand {
  readonly phaseSpace: PhaseSpace;
  readonly legs: number;
  readonly layout: PointLayout;
  readonly rates: readonly Rate[];
  private readonly sort: ReturnType<PointLayout['sorter']>;

  constructor(
    processes: readonly HardProcess[],
    setting: RateSetting,
    private readonly integrator: Pick<Integrator, 'name' | 'takesSums' | 'takesSigns'>,
  ) {
    const legs = Math.max(...processes.map(legCountOf));
    if (needsTail(processes, setting)) {
      const spaces = processes.flatMap((hard, position) =>
        hard.chain?.combination ? [] : new BeamPhaseSpace(hard, position, setting.beams),
      );
      this.layout = new PointLayout(legs, Math.max(...spaces.map(({ mapping }) => mapping.size)));
      const sum = summedPhaseSpace(spaces, this.layout);
      this.phaseSpace = sum.parts && !integrator.takesSums ? asOneChannel(sum, this.layout) : sum;
    } else {
      this.layout = new PointLayout(legs);
      this.phaseSpace = processes[0].phaseSpace();
    }
    this.legs = this.layout.slots;
    this.rates = processes.map((hard) => new Rate(hard, this.layout, setting));
    this.sort = this.layout.sorter(processes.length);
  }

  /** How many points have passed the cuts so far. */
  get passed(): number {
    return this.rates.reduce((sum, { passed }) => sum + passed, 0);
  }

  evaluate(records: Momenta, count: number, weights: Float64Array): void {
    for (const [position, points] of this.sort(records, count, weights))
      this.rates[position].evaluate(records, points, weights);
    if (!this.integrator.takesSigns && weights.subarray(0, count).some((weight) => weight < 0)) {
      const cause = 'Interference or negative densities give negative weights';
      throw new InputError(`${cause}, which the integrator "${this.integrator.name}" does not take.`, ['integrator']);
    }
  }
}
