import type { Card } from '../contracts/card.js';
import type { EventRun } from '../contracts/events.js';
import { InputError } from '../support/errors/index.js';
import { describeProcess } from '../process/index.js';
import { representative, widthChoices } from '../widths/card-widths.js';
import { slhaWithDecays, type DecayTable } from '../widths/index.js';
import type { Calculation } from './calculation.js';
import type { Integration } from './integrate.js';

const DEFAULT_EVENTS = 10_000;

export function eventCountOf(card: Card): number {
  return card.events?.count ?? DEFAULT_EVENTS;
}

export function refuseVanishing({ estimate }: Integration): void {
  if (estimate.value <= 0) throw new InputError('The amplitude vanishes, so there are no events to make.', ['process']);
}

/** Those that are given, and those that had to be computed. */
function widthsInUse({ setup: { card, model }, widths }: Calculation): DecayTable[] {
  const choice = widthChoices(card, model);
  return [...new Set(model.particles.map(representative))].flatMap((particle) => {
    const width = choice(particle).width ?? (widths.get(particle) || undefined);
    return width === undefined ? [] : [{ particle, width }];
  });
}

/** What the header of an event file says. */
export function eventRunOf(integration: Integration, version: string): EventRun {
  const { setup, sqrtS, estimate, unit, remarks } = integration;
  const { card, model, process } = setup;
  const masses = process.initial.map(({ mass }) => mass.hi);
  const energyOf = (leg: number): number =>
    masses.length === 1 ? sqrtS : (sqrtS ** 2 + masses[leg] ** 2 - masses[1 - leg] ** 2) / (2 * sqrtS);
  return {
    title: card.title ?? describeProcess(process),
    version,
    beams: process.initial.map(({ pdg }, leg) => ({ pdg, energy: energyOf(leg) })),
    value: estimate.value,
    uncertainty: estimate.uncertainty,
    unit,
    events: eventCountOf(card),
    scale: sqrtS,
    alpha: model.parameters.alpha,
    alphaS: model.parameters.alphaS,
    slha: slhaWithDecays(model, widthsInUse(integration.internals.sampler.calculation)),
    card: JSON.stringify(card, undefined, 2),
    remarks,
  };
}
