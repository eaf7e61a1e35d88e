import type { Integrator } from '../../contracts/integrator.js';
import type { Plots, PlotsFactory } from '../../contracts/plots.js';
import type { Process } from '../../contracts/process.js';
import { colliderOf, collisionsMove } from '../../integrand/collider.js';
import { RunIntegrand } from '../../integrand/run-integrand.js';
import { Variations } from '../../integrand/variations.js';
import { parameterPoint } from '../plan/parameter-points.js';
import type { Plan } from '../plan/plan.js';

/** A plan made ready to sample, on one thread. */
export interface Sampling {
  readonly plan: Plan;
  readonly integrator: Integrator;
  readonly integrand: RunIntegrand;
  readonly variations?: Variations;
  /** How many of the variations, the first ones, are of the scales. */
  readonly scaleVariations: number;
  /** For each hard process, the number of subprocesses before its own; and then that of all. */
  readonly firstMembers: readonly number[];
  readonly plots?: Plots;
  /** The subprocesses that the plots tell apart, and the position among them of each member of each hard process. */
  readonly plotted: { readonly subprocesses: readonly Process[]; readonly positions: readonly (readonly number[])[] };
}

/** Only the card's own plots can go by name or label, and so tell the final states of one hard process apart. */
function plottedOf({ card, processes }: Plan): Sampling['plotted'] {
  const byName = Boolean(card.histograms?.length || card.scatterPlots?.length);
  const subprocesses: Process[] = [];
  const positions = processes.map(({ members }) => {
    const known = new Map<string, number>();
    return members.map(({ process }) => {
      const key = byName ? process.final.map(({ id }) => id).join() : '';
      if (!known.has(key)) known.set(key, subprocesses.push(process) - 1);
      return known.get(key)!;
    });
  });
  return { subprocesses, positions };
}

export function samplingOf(plan: Plan, createPlots?: PlotsFactory): Sampling {
  const { card, registry, model, beams, processes, sqrtS, parts } = plan;
  const { integrator } = parts;
  const integrand = new RunIntegrand(processes, plan, integrator);
  const asked =
    card.variations &&
    new Variations(
      card.variations,
      plan,
      plan.points.map((point) => parameterPoint(point, processes)),
      integrand.layout,
    );
  const variations = asked?.list.length ? asked : undefined;
  const scaleVariations = variations?.list.filter(({ kind }) => kind === 'scale').length ?? 0;
  const firstMembers = [0];
  for (const { members } of processes) firstMembers.push(firstMembers.at(-1)! + members.length);
  const plotted = plottedOf(plan);
  const { subprocesses } = plotted;
  const context = {
    process: subprocesses[0],
    subprocesses,
    model,
    variations: scaleVariations,
    hasBeams: beams !== undefined && collisionsMove(colliderOf(beams)),
    sqrtS,
    leastEnergy: Math.min(...processes.map(({ peaks }) => peaks.energies[0])),
    rapidity: beams && colliderOf(beams).rapidity,
    dimensions: integrand.phaseSpace.dimensions,
  };
  return {
    plan,
    integrator,
    integrand,
    variations,
    scaleVariations,
    firstMembers,
    plotted,
    plots: createPlots?.(card, context, registry),
  };
}
