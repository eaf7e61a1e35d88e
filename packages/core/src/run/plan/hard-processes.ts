// From a group of subprocesses to what the run integrates. All that is decided on the way is kept as plain JSON.
import { compileTerms } from '../../amplitude/index.js';
import { mixingWarnings, pairsAtRisk } from '../../checks/mixing-check.js';
import { checkWidths, needsCheck } from '../../checks/run-check.js';
import type { BeamMappingContext } from '../../contracts/beams.js';
import type { Cut } from '../../contracts/cuts.js';
import type { Kinematics, KinematicsContext } from '../../contracts/kinematics.js';
import type { Remark } from '../../contracts/model.js';
import type { Subprocess, SubprocessGroup } from '../../contracts/subprocess.js';
import { addPhotonCuts, cutsKey, defaultCutsOn, refuseSingularities, resolveCuts, withCuts } from '../../cuts/index.js';
import { eventBuilder } from '../../events/event-builder.js';
import { propagatorsOf } from '../../graphs/index.js';
import type { HardProcess } from '../../integrand/hard-process.js';
import { legsOf, symmetryFactor, timelikeLegs } from '../../process/legs.js';
import { InputError } from '../../support/errors/index.js';
import { once } from '../../support/once.js';
import { applyTreatment, type WidthContext, type WidthTreatment } from '../../widths/index.js';
import type { ChainCandidate } from './chains/candidates.js';
import type { StepDecision } from './chains/line.js';
import type { Outline } from './outline.js';
import { contextOf, refuseClosed } from './reach.js';

/** What was decided for one hard process. */
export interface Decision {
  /** The legs of the photons that get the default cut. */
  readonly softPhotons: readonly number[];
  readonly treatment: WidthTreatment;
  /** For the decays of a chain, by their ids. */
  readonly steps?: Readonly<Record<string, StepDecision>>;
}

/** A hard process that is yet to be judged: members of one group on which the card's cuts act alike. */
export interface Candidate {
  readonly group: SubprocessGroup;
  readonly members: readonly Subprocess[];
  readonly cuts: readonly Cut[];
  readonly remarks: readonly Remark[];
  readonly chain?: ChainCandidate;
}

export function candidatesOf(
  { card, registry, model }: Outline,
  group: SubprocessGroup,
  members: readonly Subprocess[],
): Candidate[] {
  const byCuts = new Map<string, Candidate & { members: Subprocess[] }>();
  for (const member of members) {
    const { cuts, remarks } = resolveCuts(card, member.process, registry, model);
    const key = cutsKey(cuts);
    if (!byCuts.has(key)) byCuts.set(key, { group, members: [], cuts, remarks });
    byCuts.get(key)!.members.push(member);
  }
  return [...byCuts.values()];
}

export function givenContext({ parts }: Outline, { group, members, cuts }: Candidate): WidthContext {
  return contextOf(group.graphs, cuts, parts.beams, members);
}

/** The default cuts and the widths. Every command takes them from here, and it refuses nothing. */
export function decide(outline: Outline, candidate: Candidate): { decision: Decision; remarks: Remark[] } {
  const { context, cuts, remarks } = addPhotonCuts({ ...givenContext(outline, candidate), widths: () => 0 });
  const treatment = outline.policy.decide(context);
  return {
    decision: { softPhotons: cuts.map(({ legs }) => legs[0]), treatment: { ...treatment, remarks: [] } },
    remarks: [...candidate.remarks, ...remarks, ...treatment.remarks],
  };
}

export function fittingKinematics(
  { parts: { kinematics }, registry }: Outline,
  { process, energies, masses }: KinematicsContext,
): Kinematics {
  const mismatchOf = (each: Kinematics): string | undefined =>
    energies && !each.takesEnergies
      ? 'it has one fixed energy, and under these beams each point has its own'
      : masses && !each.takesMasses
        ? 'it has fixed masses, and those of the resonances change from point to point unless "resonances" is on-shell'
        : each.mismatch?.(process);
  const mismatch = mismatchOf(kinematics);
  if (mismatch === undefined) return kinematics;
  const fitting = registry.all('kinematics').filter(({ entry }) => mismatchOf(entry) === undefined);
  const remedy = fitting.length > 0 ? `These do: ${fitting.map(({ entry }) => entry.name).join(', ')}.` : 'None does.';
  const reason = mismatch.replace(/\.$/, '');
  throw new InputError(`Kinematics ${kinematics.name} does not fit this process: ${reason}. ${remedy}`, ['kinematics']);
}

export function peaksOf({
  process,
  graphs,
  widths,
  sqrtS,
  energies = [sqrtS, sqrtS],
}: KinematicsContext): BeamMappingContext {
  const carriesAll = propagatorsOf(graphs).filter(
    ({ legs }) => legsOf(timelikeLegs(process, legs) ?? 0).length === process.final.length,
  );
  const lines = new Map(carriesAll.map(({ particle }) => [`${particle.mass.hi} ${widths(particle)}`, particle]));
  return {
    energies,
    resonances: [...lines.values()]
      .map((particle) => ({ mass: particle.mass.hi, width: widths(particle) }))
      .filter(({ width }) => width > 0),
    ...(process.final.length === 1 && { onShell: process.final[0].mass.hi }),
  };
}

function assemble(
  outline: Outline,
  candidate: Candidate,
  { softPhotons, treatment }: Decision,
): { hard: HardProcess; context: KinematicsContext } {
  const { card, model, decays } = outline;
  const { graphs, number, squaredOrders } = candidate.group;
  const { amplitudeOptions, cuts: longLived } = applyTreatment(treatment);
  const context = withCuts({ ...givenContext(outline, candidate), widths: amplitudeOptions.widths }, [
    ...defaultCutsOn(softPhotons),
    ...longLived,
  ]);
  const kinematics = fittingKinematics(outline, context);
  const options = {
    ...amplitudeOptions,
    squaredOrders,
    native: card.native,
    runningOrder: outline.parts.scale && model.running?.order,
  };
  const members = candidate.members.map((member) => ({
    ...member,
    factor:
      (member.strength ?? 1) *
      (card.symmetryFactor === false ? 1 : symmetryFactor(member.process)) *
      decays.openShare(member.process.final),
  }));
  const builder = once(() => eventBuilder(context, options, model));
  const records: HardProcess['records'] = (points, random) => {
    const processes = Array.from(points.members, (member) => members[member].process);
    return builder()({ ...points, processes }, 1, random).map(({ particles }) => particles);
  };
  const hard: HardProcess = {
    number,
    members,
    graphs,
    cuts: context.laboratory?.cuts ?? context.cuts,
    peaks: peaksOf(context),
    phaseSpace: once(() => kinematics.create(context)),
    terms: once(() => compileTerms(graphs, options)),
    records: decays.decayed(records, graphs, options),
    needsCheck: once(() => needsCheck(context, treatment, model) || pairsAtRisk(graphs, amplitudeOptions).length > 0),
    check: (points) => [
      ...checkWidths(context, treatment, model, points),
      ...mixingWarnings(graphs, amplitudeOptions, outline.policy, points),
    ],
  };
  return { hard, context };
}

/**
 * Refuses what cannot be integrated: a closed channel, an open pole, a kinematics for other legs.
 * @param decided What another thread has decided, and has found fit.
 */
export function hardProcessOf(
  outline: Outline,
  candidate: Candidate,
  decided?: Decision,
): { hard: HardProcess; decision: Decision; remarks: Remark[] } {
  if (decided) return { hard: assemble(outline, candidate, decided).hard, decision: decided, remarks: [] };
  refuseClosed(givenContext(outline, candidate), outline.parts.beams);
  const { decision, remarks } = decide(outline, candidate);
  const { hard, context } = assemble(outline, candidate, decision);
  refuseSingularities(context, decision.treatment.scheme, outline);
  return { hard, decision, remarks };
}
