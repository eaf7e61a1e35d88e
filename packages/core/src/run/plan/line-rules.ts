// What acts on the production of a hard process as a whole: its windows of `$`, its history, and the cut of its merging.
import type { Cut } from '../../contracts/cuts.js';
import type { Momenta } from '../../contracts/process.js';
import { windowOfCard } from '../../decays/breit-wigner.js';
import type { HardProcess } from '../../integrand/hard-process.js';
import type { Clustered } from '../../integrand/history-weight.js';
import { offShellShares } from '../../integrand/off-shell.js';
import { clusteringRulesOf, Histories, isLeftToHistory, mergingCuts } from '../../merging/index.js';
import { externalParticles } from '../../process/legs.js';
import { applyTreatment } from '../../widths/index.js';
import type { Candidate, Decision } from './hard-processes.js';
import type { Outline } from './outline.js';

const beforeDecays = ({ chain }: HardProcess, momenta: Momenta, count: number): Momenta =>
  chain?.beforeDecays(momenta, count) ?? momenta;

/** The candidate with the cuts of the card's merging, which close poles and narrow mappings like any other. */
export function withMergingCuts({ card, model }: Outline, candidate: Candidate): Candidate {
  const cuts = mergingCuts(card, model, candidate.group.graphs, candidate.members[0].process);
  return cuts.length > 0 ? { ...candidate, cuts: [...candidate.cuts, ...cuts] } : candidate;
}

/** Those cuts as they act on the legs that a chain's decays leave. */
function cutsAfterDecays({ card, model }: Outline, hard: HardProcess): Cut[] {
  const [production] = hard.chain?.productions ?? [];
  if (!production) return [];
  const legs = externalParticles(production).length;
  const cuts = mergingCuts(card, model, hard.graphs, production).filter((cut) => !isLeftToHistory(cut));
  return cuts.map(({ observable, ...cut }) => ({
    ...cut,
    observable: {
      ...observable,
      name: `${observable.name} before the decays`,
      measure: (momenta, count, _, own, values) =>
        observable.measure(beforeDecays(hard, momenta, count), count, legs, own, values),
    },
  }));
}

function clusteredOf({ card, model, parts }: Outline, hard: HardProcess): Clustered | undefined {
  const productions = hard.chain?.productions ?? hard.members.map(({ process }) => process);
  const hasBeamScales = Boolean(parts.scale?.hasBeamScales && parts.beams?.beams.some(({ density }) => density));
  if (!(hasBeamScales || card.merging?.scheme === 'mlm') || productions[0].initial.length === 1) return undefined;
  const histories = Histories.of(hard.graphs, productions[0], clusteringRulesOf(card, model));
  return {
    productions,
    hasBeamScales,
    merging: card.merging,
    jets(momenta) {
      const undecayed = beforeDecays(hard, momenta, 1);
      return histories
        .jetScales(undecayed)
        .flatMap((scale, leg) => (scale ? { momentum: undecayed.slice(4 * leg, 4 * leg + 4), scale } : []));
    },
    histories: (momenta, count) => histories.at(beforeDecays(hard, momenta, count), count),
  };
}

/** @param processes Those of one candidate. */
export function withLineRules(
  outline: Outline,
  { group }: Candidate,
  processes: readonly HardProcess[],
  decision: Decision,
): HardProcess[] {
  const shares =
    group.offShell &&
    offShellShares(group.graphs, {
      particles: group.offShell,
      window: windowOfCard(outline.card),
      options: { ...applyTreatment(decision.treatment).amplitudeOptions, offShell: processes[0].chain?.offShell },
    });
  return processes.map((hard) => ({
    ...hard,
    cuts: [...hard.cuts.filter((cut) => !isLeftToHistory(cut)), ...cutsAfterDecays(outline, hard)],
    clustered: clusteredOf(outline, hard),
    shares: shares && ((momenta, count) => shares(beforeDecays(hard, momenta, count), count)),
  }));
}
