import { ClosedError, InputError, type Band, type Card, type Registry, type Remark } from '@grace-susy/core';
import { integrateSync } from '@grace-susy/core/host';
import { setParameter } from '../cards/set-parameter.js';
import { valuesAt, type Axis, type Value } from './axes.js';
import { beamAxis } from './beam-axes.js';

/**
 * - `open`: integrated.
 * - `closed`: zero, as it is below threshold, has no graphs, or the cuts leave nothing.
 * - `unphysical`: refused, as a single run of it would be.
 */
export interface PointResult {
  readonly status: 'open' | 'closed' | 'unphysical';
  readonly value?: number;
  readonly uncertainty?: number;
  readonly accuracyReached?: boolean;
  /** As `integrate` prints them, where the card has `variations`. */
  readonly variations?: readonly { readonly name: string; readonly value: number }[];
  readonly scaleBand?: Band;
  readonly densityBand?: Band;
  readonly reason?: string;
  readonly remarks?: readonly Remark[];
}

/** The card of a single run at each point of a scan. */
export function pointCards(card: Card, axes: readonly Axis[], registry: Registry): (point: number) => Card {
  const setters = axes.map(({ over }): ((card: Card, value: Value) => Card) => {
    if (over === 'sqrtS' || over === 'slha') return (rest, value) => ({ ...rest, [over]: value });
    const ofBeams = beamAxis(over, registry);
    if (ofBeams) return (rest, value) => ofBeams.set(rest, Number(value));
    // The parameter's other names go once, and not at every point.
    card = setParameter(card, over, 0, registry);
    return (rest, value) => ({ ...rest, parameters: { ...rest.parameters, [over]: Number(value) } });
  });
  const base: Card = { parameters: {}, ...card, scan: undefined };
  return (point) => valuesAt(axes, point).reduce((rest, value, k) => setters[k](rest, value), base);
}

/** Starts from the card alone, so that nothing known at one point can reach the next. */
export function computePoint(card: Card, registry: Registry): PointResult {
  try {
    const { estimate, remarks, variations, scaleBand, densityBand } = integrateSync(card, registry);
    const { value, uncertainty, accuracyReached } = estimate;
    const varied = variations.length > 0 && {
      variations: variations.map(({ name, value }) => ({ name, value })),
      scaleBand,
      densityBand,
    };
    return { status: 'open', value, uncertainty, accuracyReached, ...varied, remarks };
  } catch (error) {
    if (error instanceof ClosedError) return { status: 'closed', value: 0, uncertainty: 0, reason: error.message };
    if (error instanceof InputError) return { status: 'unphysical', reason: error.message };
    throw error;
  }
}
