import { pluginRemarks } from '../../card/index.js';
import { selectionRemarks } from '../../checks/selection.js';
import { judgeStandIns } from '../../checks/stand-ins.js';
import type { Card } from '../../contracts/card.js';
import type { Model, Remark } from '../../contracts/model.js';
import type { Registry } from '../../contracts/registry.js';
import type { RunParts } from '../../contracts/run-parts.js';
import type { SubprocessGroup } from '../../contracts/subprocess.js';
import { RunDecays } from '../../decays/index.js';
import { findSubprocesses } from '../../graphs/index.js';
import { once } from '../../support/once.js';
import { WidthPolicy, type WidthTable, withComplexMasses } from '../../widths/index.js';
import { withMasslessHint } from '../card-model.js';
import { runParts } from '../container.js';

/** A card's model and subprocesses: the part of a plan that needs neither the beams' files nor an energy. */
export interface Outline {
  readonly card: Card;
  readonly registry: Registry;
  readonly parts: RunParts;
  /** With complex masses, where the card asks for them. */
  readonly model: Model;
  readonly groups: readonly SubprocessGroup[];
  readonly policy: WidthPolicy;
  readonly complexWidths?: WidthTable;
  readonly decays: RunDecays;
  /** Of the plugins, the model, the subprocesses and the widths asked for so far. */
  remarks(): Remark[];
}

/** @param decided What another thread has found for the same card. */
export function outlineOf(card: Card, registry: Registry, decided?: { readonly complexWidths?: WidthTable }): Outline {
  const parts = runParts(card, registry);
  const ofStandIns = decided ? [] : judgeStandIns(card, parts.model);
  const policy = new WidthPolicy(card, parts.model);
  const complexWidths = decided ? decided.complexWidths : policy.complexMassWidths();
  const model = withComplexMasses(parts.model, complexWidths);
  const found = withMasslessHint(model, () => findSubprocesses(card, model));
  const ofSelection = once(() => selectionRemarks(found.groups, model));
  return {
    card,
    registry,
    parts,
    model,
    groups: found.groups,
    policy,
    complexWidths,
    decays: new RunDecays(card, parts.model, () => registry.get('kinematics', 'auto', ['decays'])),
    remarks: () => [
      ...pluginRemarks(card, registry),
      ...model.remarks,
      ...ofStandIns,
      ...found.remarks,
      ...ofSelection(),
      ...policy.remarks(),
    ],
  };
}
