import type { Limits } from '../peaks/limits.js';
import { Decay } from './decay.js';
import { Scattering, type Transfer } from './scattering.js';
import type { Split } from './split.js';
import type { Group } from './tree.js';

/** Parents before their parts. */
export function splitsOf(root: Group, limits: Limits, beams: readonly Transfer[]): Split[] {
  function below(group: Group, left: Transfer, right: Transfer, parent?: Group): Split[] {
    const { exchange, parts } = group;
    if (parts.length === 0) return [];
    if (exchange) {
      const step = new Scattering(group, limits, left, right, exchange);
      return [step, ...below(parts[0], left, step.exchange, group), ...below(parts[1], step.exchange, right, group)];
    }
    const origin = parent && { parent, recoil: parent.parts[parent.parts[0] === group ? 1 : 0] };
    return [new Decay(group, limits, origin), ...parts.flatMap((part) => below(part, left, right, group))];
  }
  return below(root, beams[0], beams[1]);
}
