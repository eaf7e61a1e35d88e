import { checkCard } from '../../card/index.js';
import { numbersOf } from '../../checks/selection.js';
import type { CardInput } from '../../contracts/card.js';
import type { Remark } from '../../contracts/model.js';
import type { Registry } from '../../contracts/registry.js';
import type { Setup } from '../../contracts/setup.js';
import type { SubprocessGroup } from '../../contracts/subprocess.js';
import { inBeamOrder } from '../../graphs/index.js';
import { once } from '../../support/once.js';
import { applyTreatment, type WidthTreatment } from '../../widths/index.js';
import { chainCandidatesOf } from './chains/candidates.js';
import { candidatesOf, decide } from './hard-processes.js';
import { type Outline, outlineOf } from './outline.js';

export function setupOf(
  outline: Outline,
  group: SubprocessGroup,
  treatment: () => WidthTreatment,
  remarks = outline.remarks,
): Setup {
  const { card, model, policy } = outline;
  const { graphs } = group;
  const numbers = once(() => numbersOf(group, model));
  const options = once(() => applyTreatment(treatment()).amplitudeOptions);
  return {
    card,
    model,
    process: graphs.process,
    graphs,
    line: group.line,
    subprocesses: group.members.map(inBeamOrder),
    get numbers() {
      return numbers();
    },
    widths: policy.widths,
    get amplitudeOptions() {
      return options();
    },
    remarks,
  };
}

/** One for each distinct amplitude of the card. Each decides its widths as `integrate` does, when they are first read. */
export function prepareAll(input: CardInput, registry: Registry): Setup[] {
  const outline = outlineOf(checkCard(input, registry), registry);
  return outline.groups.map((group) => {
    let ofWidths: readonly Remark[] = [];
    const treatment = (): WidthTreatment => {
      const [candidate] = (group.line.decays?.length ? chainCandidatesOf : candidatesOf)(outline, group, group.members);
      const { decision, remarks } = decide(outline, candidate);
      ofWidths = remarks;
      return decision.treatment;
    };
    return setupOf(outline, group, treatment, () => [...outline.remarks(), ...ofWidths]);
  });
}

/** From a card to its model, its process and the graphs that it asks for. Of several subprocesses, it takes the first. */
export function prepare(card: CardInput, registry: Registry): Setup {
  return prepareAll(card, registry)[0];
}
