import type { Registry } from '@grace-susy/core';
import { parametersCalled } from '@grace-susy/core/host';
import type { Axis } from './axes.js';

/** The axes with what the models call their parameters: the first clause of the description. */
export function withLabels(axes: readonly Axis[], registry: Registry): (Axis & { label?: string })[] {
  return axes.map((axis) => ({
    ...axis,
    label: parametersCalled(axis.over, registry)[0]?.description?.split(/[,;:] /)[0],
  }));
}
