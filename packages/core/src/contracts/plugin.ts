import type { BeamsDefinition } from './beams.js';
import type { Observable } from './cuts.js';
import type { EventTransform, EventWriter } from './events.js';
import type { Integrator } from './integrator.js';
import type { Kinematics } from './kinematics.js';
import type { ModelDefinition, ModelExtension, ModelReader } from './model-definition.js';
import type { Executor } from './executor.js';
import type { Replacements, Wrappers } from './run-parts.js';
import type { Scale } from './scale.js';

/** The version of the contracts that a plugin is written for. */
export const API_VERSION = 1;

/** A named plain object with any of these parts. It is the default export of its file or package. */
export interface Plugin {
  readonly name: string;
  readonly apiVersion: number;
  readonly models?: readonly ModelDefinition[];
  readonly extensions?: readonly ModelExtension[];
  readonly modelReaders?: readonly ModelReader[];
  readonly kinematics?: readonly Kinematics[];
  readonly observables?: readonly Observable[];
  readonly integrators?: readonly Integrator[];
  readonly eventWriters?: readonly EventWriter[];
  readonly executors?: readonly Executor[];
  readonly beams?: readonly BeamsDefinition[];
  readonly scales?: readonly Scale[];
  readonly eventTransforms?: readonly EventTransform[];
  readonly replace?: Replacements;
  readonly wrap?: Wrappers;
}
