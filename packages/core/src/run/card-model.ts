import type { BeamsDefinition } from '../contracts/beams.js';
import type { Card } from '../contracts/card.js';
import type { Model, ParameterDefinition } from '../contracts/model.js';
import type { Registry } from '../contracts/registry.js';
import { buildModel } from '../model/index.js';
import { spelling } from '../model/parameters.js';
import { partsOf } from '../model/parts.js';
import { particlesOf } from '../process/labels.js';
import { ClosedError } from '../support/errors/index.js';

const MASSLESS = 'Under these beams, these are massless unless the card gives them a mass';

export function beamsDefinitionOf(card: Card, registry: Registry, model?: Model): BeamsDefinition | undefined {
  return registry.all('beams').findLast(({ entry }) => entry.serves(card, model))?.entry;
}

/** The files that the card's beams are read from. */
export function beamFiles(card: Card, registry: Registry): readonly string[] {
  return beamsDefinitionOf(card, registry)?.files?.(card) ?? [];
}

/** The masses of these particles that the card does not set. */
function unsetMasses(card: Card, registry: Registry, codes: readonly number[]): ParameterDefinition[] {
  const given = new Set(Object.keys(card.parameters ?? {}).map(spelling));
  return partsOf(card, registry)
    .parts.flatMap(({ definition }) => definition.parameters ?? [])
    .filter(({ massOf }) => massOf !== undefined && codes.includes(massOf))
    .filter(({ name, aliases = [] }) => ![name, ...aliases].some((word) => given.has(spelling(word))));
}

/** The PDG codes, without sign, of the initial particles and of all that the initial labels stand for. */
function initialCodes(card: Card, model: Model): number[] {
  const lines = card.process ? [card.process, ...(card.addProcesses ?? [])] : [];
  const words = lines.flatMap(({ initial }) => initial);
  return words.flatMap((word) => particlesOf(word, card, model, ['process'])).map(({ pdg }) => Math.abs(pdg));
}

/** The card's model, in which the partons of its beams are massless unless the card gives them a mass. */
export function cardModel(card: Card, registry: Registry): Model {
  const build = (at: Card): Model => buildModel(at, registry);
  const definition = beamsDefinitionOf(card, registry);
  const { always = [], ifInitial = [] } = definition?.massless?.(card) ?? {};
  if (always.length + ifInitial.length === 0) return build(card);
  const withMassless = (codes: readonly number[]): Model => {
    const masses = unsetMasses(card, registry, codes);
    const model = build({
      ...card,
      parameters: { ...Object.fromEntries(masses.map(({ name }) => [name, 0])), ...card.parameters },
    });
    const names = masses.map(({ massOf }) => model.particle(massOf!)?.name).join(', ');
    const text = `${MASSLESS}: ${names}.`;
    return masses.length === 0 ? model : { ...model, remarks: [...model.remarks, { level: 'note', text }] };
  };
  const model = withMassless(always);
  if (beamsDefinitionOf(card, registry, model) !== definition) return build(card);
  const initial = ifInitial.filter((code) => initialCodes(card, model).includes(code));
  return initial.length > 0 ? withMassless([...always, ...initial]) : model;
}

/** A line may lack graphs only because its partons have lost their masses, and its refusal then says so. */
export function withMasslessHint<T>({ remarks }: Model, find: () => T): T {
  try {
    return find();
  } catch (error) {
    const note = remarks.find(({ text }) => text.startsWith(MASSLESS));
    if (!note || !(error instanceof ClosedError)) throw error;
    const hint = 'They have no Yukawa coupling either, unless it gives a Yukawa mass, such as ymb.';
    throw new ClosedError(`${error.message} ${note.text} ${hint}`, error.place);
  }
}
