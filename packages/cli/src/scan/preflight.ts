import { ClosedError, describeProcess, InputError, resolveProcess } from '@grace-susy/core';
import { buildModel, describeLines, refuseUnfit } from '@grace-susy/core/host';
import type { Card, ProcessCard, Registry } from '@grace-susy/core';
import { spelling } from '@grace-susy/core/host';
import { withoutParameters } from '../cards/set-parameter.js';
import { pointCount, type Axis } from './axes.js';
import { beamAxis } from './beam-axes.js';
import { pointCards } from './point.js';

const PROBES = 12;
/** Its multiples spread evenly over a line, and fall in step with no row of a plane. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The cards of a few points from all over the scan. */
function probesOf(card: Card, axes: readonly Axis[], registry: Registry): Card[] {
  const count = pointCount(axes);
  const spread = Array.from({ length: PROBES }, (_, k) => Math.floor(((k * GOLDEN_RATIO) % 1) * count));
  const points = count <= 2 * PROBES ? Array.from({ length: count }, (_, k) => k) : [count - 1, ...spread];
  return points.map(pointCards(card, axes, registry));
}

/** The process by the model's names, and the axes with their units; the card's own words if no model can be built. */
export function labelsOf(
  card: Card,
  legs: ProcessCard,
  axes: readonly Axis[],
  registry: Registry,
): { process: string; axes: readonly Axis[] } {
  for (const probe of probesOf(card, axes, registry)) {
    try {
      const model = buildModel(probe, registry);
      const labelled = axes.map((axis) => {
        const { over } = axis;
        const input = model.inputs.find(({ name, aliases = [] }) =>
          [name, ...aliases].map(spelling).includes(spelling(over)),
        );
        return { ...axis, unit: axis.unit ?? beamAxis(over, registry)?.unit ?? input?.unit };
      });
      const isPlain =
        !card.addProcesses && !legs.decays && [...legs.initial, ...legs.final].every((word) => model.particle(word));
      return { process: isPlain ? describeProcess(resolveProcess(legs, model)) : describeLines(card), axes: labelled };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return { process: describeLines(card), axes };
}

function areSynonyms(first: string, second: string, registry: Registry): boolean {
  const { parameters = {} } = withoutParameters({ parameters: { [second]: 0 } }, [first], registry);
  return Object.keys(parameters).length === 0;
}

/**
 * A mistake in the card, such as a mistyped name, is refused in the same words all over the scan, whereas an unphysical
 * point is refused with its own numbers. So the first is told at once, instead of in every row.
 */
export function refuseMistakes(card: Card, axes: readonly Axis[], registry: Registry): void {
  const [first, second] = axes.map(({ over }) => over);
  if (second && areSynonyms(first, second, registry)) {
    throw new InputError(`Both axes are over one parameter: ${second} is another name for ${first}.`, [
      'scan',
      1,
      'over',
    ]);
  }
  let refusal: InputError | undefined;
  for (const probe of probesOf(card, axes, registry)) {
    try {
      return refuseUnfit(probe, registry);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error instanceof ClosedError || (refusal && refusal.message !== error.message)) return;
      refusal = error;
    }
  }
  const axis = axes.findIndex(({ over }) => refusal!.place?.at(-1) === over);
  throw axis < 0 ? refusal : new InputError(refusal!.message, ['scan', axis, 'over']);
}
