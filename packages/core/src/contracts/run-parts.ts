import type { Beams } from './beams.js';
import type { Card } from './card.js';
import type { EventWriter } from './events.js';
import type { Integrator } from './integrator.js';
import type { Kinematics } from './kinematics.js';
import type { Model } from './model.js';
import type { Scales } from './scale.js';

/** What a run's container makes, by token. Each part is made once, when it is first read. */
export interface RunParts {
  readonly card: Card;
  readonly model: Model;
  /** None for a decay. */
  readonly beams: Beams | undefined;
  /** None where nothing depends on a scale. */
  readonly scale: Scales | undefined;
  readonly kinematics: Kinematics;
  readonly integrator: Integrator;
  readonly writer: EventWriter;
}

export type Token = Exclude<keyof RunParts, 'card'>;

/** Each makes a part in place of the built-in factory. Only one plugin may replace a part. */
export type Replacements = { readonly [T in Token]?: (parts: RunParts) => RunParts[T] };

/** Each is given a part, and returns the one to use. They apply in the order of the plugins, after any replacement. */
export type Wrappers = { readonly [T in Token]?: (part: RunParts[T], parts: RunParts) => RunParts[T] };
