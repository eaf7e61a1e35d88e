import { container, instanceCachingFactory } from 'tsyringe';
import type { Card } from '../contracts/card.js';
import type { Registry } from '../contracts/registry.js';
import type { RunParts, Token } from '../contracts/run-parts.js';
import { scalesOf } from '../integrand/scales.js';
import { blaming } from '../model/parts.js';
import { InputError } from '../support/errors/index.js';
import { bareBeams } from './plan/bare-beams.js';
import { beamsDefinitionOf, cardModel } from './card-model.js';

type Factory<T extends Token> = (parts: RunParts, registry: Registry) => RunParts[T];

/** How each part is made where no plugin replaces it. A factory is given what it reads from `parts`. */
const FACTORIES: { readonly [T in Token]: Factory<T> } = {
  model: ({ card }, registry) => cardModel(card, registry),
  beams: ({ card, model }, registry) =>
    card.process?.initial.length === 1
      ? undefined
      : (beamsDefinitionOf(card, registry, model)?.create(card, model) ?? bareBeams(card, model)),
  scale: ({ card, beams, model }, registry) =>
    card.scale !== undefined || card.merging || beams?.beams.some(({ density }) => density)
      ? scalesOf(card, registry, model)
      : undefined,
  kinematics: ({ card }, registry) => registry.get('kinematics', String(card.kinematics ?? 'auto'), ['kinematics']),
  integrator: ({ card }, registry) => registry.get('integrators', card.integrator ?? 'bases', ['integrator']),
  writer: ({ card }, registry) => registry.get('eventWriters', card.events?.format ?? 'lhe', ['events', 'format']),
};

/** These two may be absent. */
const OPTIONAL: readonly Token[] = ['beams', 'scale'];

function make<T extends Token>(token: T, parts: RunParts, registry: Registry): RunParts[T] {
  const byPlugin = (plugin: string, verb: string, factory: () => RunParts[T]): RunParts[T] =>
    blaming({ title: `Plugin "${plugin}", ${verb}.${token}` }, () => {
      const part = factory();
      if (typeof part === 'object' || (part === undefined && OPTIONAL.includes(token))) return part;
      throw new InputError(`It must return the ${token} to use.`);
    });
  const [replacing, rival] = registry.plugins.filter(({ replace }) => replace?.[token]);
  if (rival)
    throw new InputError(
      `The plugins "${replacing.name}" and "${rival.name}" both replace the ${token}. One of them may wrap it.`,
    );
  const first = replacing
    ? byPlugin(replacing.name, 'replace', () => replacing.replace![token]!(parts))
    : FACTORIES[token](parts, registry);
  return registry.plugins.reduce(
    (part, { name, wrap }) => (wrap?.[token] ? byPlugin(name, 'wrap', () => wrap[token]!(part, parts)) : part),
    first,
  );
}

/** The parts of one run, in a container of its own. A worker that loads the same plugins gets the same parts. */
export function runParts(card: Card, registry: Registry): RunParts {
  const scope = container.createChildContainer();
  const parts = { card } as RunParts;
  const underWay: Token[] = [];
  for (const token of Object.keys(FACTORIES) as Token[]) {
    // The box lets the container keep a part that is absent.
    const useFactory = instanceCachingFactory(() => {
      if (underWay.includes(token))
        throw new InputError(`These parts need each other: ${[...underWay, token].join(' → ')}.`);
      underWay.push(token);
      try {
        return { part: make(token, parts, registry) };
      } finally {
        underWay.pop();
      }
    });
    scope.register(token, { useFactory });
    Object.defineProperty(parts, token, { get: () => scope.resolve<{ part: unknown }>(token).part });
  }
  return parts;
}
