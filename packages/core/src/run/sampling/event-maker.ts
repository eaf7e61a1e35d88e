import type { Event } from '../../contracts/events.js';
import type { UnweightedPoints } from '../../contracts/integrator.js';
import type { Momenta } from '../../contracts/process.js';
import { recordInLaboratory } from '../../integrand/laboratory.js';
import { TAIL } from '../../integrand/layout.js';
import type { Rate } from '../../integrand/rate.js';
import type { Random } from '../../support/numeric/random.js';
import type { Sampling } from './sampling.js';
import { withClusteringScales } from '../plan/clustering-scales.js';

type Draft = { -readonly [Key in keyof Event]: Event[Key] };

type Transform = (event: Event, random: Random) => Event;

/** Turns unweighted points into events in the laboratory, and passes them through the plugins' transforms. */
export class EventMaker {
  private readonly transforms: readonly Transform[];
  private readonly sort: ReturnType<Sampling['integrand']['layout']['sorter']>;

  constructor(private readonly sampling: Sampling) {
    const { plan, integrand } = sampling;
    this.transforms = plan.registry.all('eventTransforms').flatMap(({ entry }) => entry.create(plan) ?? []);
    this.sort = integrand.layout.sorter(integrand.rates.length);
  }

  make({ momenta: records, count, weights }: UnweightedPoints, firstNumber: number, random: Random): Event[] {
    const { integrand, variations } = this.sampling;
    const { beams } = this.sampling.plan;
    const events = new Array<Event>(count);
    for (const [position, points] of this.sort(records, count)) {
      const rate = integrand.rates[position];
      const particles = this.records(rate, records, points, random);
      const ratios = variations?.ratios(rate, records, points);
      const varied = variations?.list.length ?? 0;
      points.forEach((point, k) => {
        const weight = weights?.[point];
        const event: Draft = { number: firstNumber + point, particles: particles[k] };
        if (weight !== undefined) event.weight = weight;
        if (rate.hard.number !== 1) event.process = rate.hard.number;
        if (ratios)
          event.weights = Array.from(ratios.subarray(varied * k, varied * (k + 1)), (ratio) => ratio * (weight ?? 1));
        if (integrand.layout.hasTail) this.moveToLaboratory(event, rate, records, point);
        events[point] = event;
      });
    }
    return events.map((made, point) => {
      const event = this.transforms.reduce((before, transform) => transform(before, random), made);
      return beams?.complete?.(event, this.tailOf(records, point).subarray(TAIL.energy), random) ?? event;
    });
  }

  private records(rate: Rate, records: Momenta, points: Int32Array, random: Random): Event['particles'][] {
    const { layout } = this.sampling.integrand;
    const { running, decays } = this.sampling.plan;
    const count = points.length;
    const momenta = new Float64Array(4 * rate.legs * count);
    layout.gather(records, points, count, rate.legs, momenta);
    const members = points.map((point) => (layout.hasTail ? records[layout.tailOf(point) + TAIL.member] : 0));
    const couplings =
      running &&
      Float64Array.from(points, (point) =>
        Math.sqrt(running.at(records[layout.tailOf(point) + TAIL.renormalisation]) / running.inModel),
      );
    const made = rate.hard.records({ count, momenta, members, couplings }, random);
    return made.map((record) => decays.withLifetimes(record, random));
  }

  private tailOf(records: Momenta, point: number): Float64Array {
    const { layout } = this.sampling.integrand;
    return records.subarray(layout.tailOf(point), layout.tailOf(point) + TAIL.energy + layout.collisionSize!);
  }

  private moveToLaboratory(event: Draft, rate: Rate, records: Momenta, point: number): void {
    const { beams, scales, running, sqrtS } = this.sampling.plan;
    const tail = this.tailOf(records, point);
    const boosted = recordInLaboratory(event.particles, tail[TAIL.swapped] === 1, tail[TAIL.rapidity]);
    event.particles = withClusteringScales(boosted, rate, records, point, sqrtS);
    if (scales) event.scales = { renormalisation: tail[TAIL.renormalisation], factorisation: tail[TAIL.factorisation] };
    if (running) event.alphaS = running.at(tail[TAIL.renormalisation]);
    if (beams?.beams.some(({ density }) => density)) {
      event.partons = rate
        .densitiesAt(records, point)
        .map((f, k) => ({ pdg: boosted[k].pdg, x: tail[TAIL.x1 + k], xf: tail[TAIL.x1 + k] * f }));
    } else {
      // Without partons, no factorisation scale parts the shower from the hard process.
      event.showerScale = tail[TAIL.energy];
    }
  }
}
