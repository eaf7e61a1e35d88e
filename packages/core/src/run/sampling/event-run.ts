import type { EventRun } from '../../contracts/events.js';
import { slhaForShower } from '../../decays/index.js';
import { particlesLeft } from '../../integrand/hard-process.js';
import { mergedSampleOf } from '../../merging/index.js';
import { InputError } from '../../support/errors/index.js';
import { representative, widthChoices } from '../../widths/card-widths.js';
import type { DecayTable } from '../../widths/index.js';
import type { Integration } from '../integrate.js';
import { eventCountOf, type Plan } from '../plan/plan.js';

export function refuseVanishing({ estimate }: Integration): void {
  if ((estimate.absolute ?? estimate.value) <= 0)
    throw new InputError('The amplitude vanishes, so there are no events to make.', ['process']);
}

/** Those of the amplitudes and of the chains' resonances, and else those that are given. */
function widthsInUse({ card, model, decisions, processes }: Plan): DecayTable[] {
  const resonances = new Set(processes.flatMap(({ chain }) => chain?.resonances ?? []));
  const used = [
    Object.fromEntries([...resonances].map(({ particle, width }) => [representative(particle).pdg, width])),
    ...decisions.processes.map((decision) => decision?.treatment.widths ?? {}),
  ];
  const choice = widthChoices(card, model);
  return [...new Set(model.particles.map(representative))].flatMap((particle) => {
    const width = used.map((widths) => widths[particle.pdg]).find(Boolean) ?? choice(particle).width;
    return width === undefined ? [] : [{ particle, width }];
  });
}

export function mergedOf({ card, model, processes }: Plan): EventRun['merged'] {
  const productions = processes.flatMap(
    ({ chain, members }) => chain?.productions ?? members.map((each) => each.process),
  );
  return mergedSampleOf(card, model, productions);
}

/** What the header of an event file says. */
export function eventRunOf(integration: Integration, version: string): EventRun {
  const { setup, sqrtS, estimate, unit, remarks, beams, variations } = integration;
  const { card, model, process } = setup;
  const processes = integration.lines;
  const { plan } = integration.internals.sampler.sampling;
  const left = particlesLeft(plan.processes);
  const ofDecays = plan.decays.eventRemarks(left).filter(({ text }) => !remarks.some((own) => own.text === text));
  return {
    title: card.title ?? integration.name,
    version,
    beams: beams?.beams.map(({ pdg, energy, mass, set }) => ({ pdg, energy, mass, set: set?.id })) ?? [
      { pdg: process.initial[0].pdg, energy: sqrtS },
    ],
    value: estimate.value,
    uncertainty: estimate.uncertainty,
    unit,
    absoluteValue: estimate.absolute,
    weighted: card.events?.weighted,
    norm: card.events?.norm,
    merged: mergedOf(plan),
    processes: processes.some(({ number }) => number !== 1) ? processes : undefined,
    variations: variations.length > 0 ? variations : undefined,
    events: eventCountOf(card),
    scale: sqrtS,
    alpha: model.parameters.alpha,
    alphaS: model.parameters.alphaS,
    slha: slhaForShower(model, plan.decays.tables, left, widthsInUse(plan)),
    card: JSON.stringify(card, undefined, 2),
    remarks: [...remarks, ...ofDecays],
  };
}
