import type { Particle } from '../../contracts/particle.js';
import type { Expression } from './expression.js';

type Content = readonly Particle[];

function distinct(contents: readonly Content[]): Content[] {
  return [...new Map(contents.map((fields) => [fields.map(({ id }) => id).join(), fields])).values()];
}

/** The sets of fields that occur when an expression is multiplied out, each sorted by id. Some may cancel. */
export function fieldContents(root: Expression): readonly Content[] {
  const known = new Map<Expression, readonly Content[]>();

  function multipliedOut({ operation, parts }: Expression): readonly Content[] {
    if (operation.kind === 'field') return [[operation.particle]];
    if (operation.kind === 'sum') return distinct(parts.flatMap(contentsOf));
    if (parts.length < 2) return parts.length === 0 ? [[]] : contentsOf(parts[0]);
    const [first, second] = parts.map(contentsOf);
    return distinct(first.flatMap((some) => second.map((more) => some.concat(more).sort((a, b) => a.id - b.id))));
  }

  function contentsOf(expression: Expression): readonly Content[] {
    if (!known.has(expression)) known.set(expression, multipliedOut(expression));
    return known.get(expression)!;
  }

  return contentsOf(root);
}
