import { compileGuardedAmplitude } from '../amplitude/index.js';
import type { Card } from '../contracts/card.js';
import type { AmplitudeOptions, Widths } from '../contracts/amplitude.js';
import type { Integrator } from '../contracts/integrator.js';
import type { Kinematics, KinematicsContext } from '../contracts/kinematics.js';
import type { Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Process } from '../contracts/process.js';
import { checkCuts, resolveCuts, settleCuts } from '../cuts/index.js';
import { InputError } from '../support/errors/index.js';
import type { Registry } from '../contracts/registry.js';
import { collisionEnergy, symmetryFactor } from '../process/index.js';
import type { Setup } from '../contracts/setup.js';
import { keepWardIdentities } from '../widths/ward-identities.js';
import { prepare } from './prepare.js';
import { representative } from '../widths/card-widths.js';
import { RateIntegrand } from '../integrand/rate.js';

const DEFAULT_SEED = 1;

/** A card made ready to integrate. */
export interface Calculation {
  readonly setup: Setup;
  readonly context: KinematicsContext;
  readonly amplitudeOptions: Required<AmplitudeOptions>;
  readonly kinematics: string;
  readonly integrand: RateIntegrand;
  readonly integrator: Integrator;
  readonly seed: number;
  readonly unit: 'pb' | 'GeV';
  readonly symmetryFactor: number;
  /** The widths that it has needed. */
  readonly widths: ReadonlyMap<Particle, number>;
  readonly remarks: readonly Remark[];
}

/** Refuses what cannot be integrated: a closed channel, an open pole, a kinematics for other legs. */
export function calculationOf(card: Card, registry: Registry): Calculation {
  const setup = prepare(card, registry);
  const { process, graphs } = setup;
  const sqrtS = collisionEnergy(card, process);
  const kinematics = kinematicsFor(card, process, registry);
  const integrator = registry.get('integrators', card.integrator ?? 'bases', ['integrator']);
  const given = resolveCuts(card, process, registry, setup.model);

  const needed = new Map<Particle, number>();
  const widths: Widths = (any) => {
    const particle = representative(any);
    needed.set(particle, setup.widths(particle));
    return needed.get(particle)!;
  };
  const chosenScheme = card.widthScheme === 'auto' ? undefined : card.widthScheme;
  const options = { widthScheme: chosenScheme, card, model: setup.model };
  const added = settleCuts({ process, sqrtS, graphs, widths, cuts: given.cuts }, options);
  const asGiven = added.context;
  const { remarks: schemeRemarks, ...amplitudeOptions } = keepWardIdentities(asGiven, chosenScheme);
  const context = { ...asGiven, widths: amplitudeOptions.widths };
  const factor = card.symmetryFactor === false ? 1 : symmetryFactor(process);
  const integrand = new RateIntegrand({
    context,
    kinematics: kinematics.name,
    phaseSpace: kinematics.create(context),
    amplitude: compileGuardedAmplitude(graphs, amplitudeOptions),
    symmetryFactor: factor,
  });
  return {
    setup,
    context,
    amplitudeOptions,
    kinematics: kinematics.name,
    integrand,
    integrator,
    seed: seedOf(card),
    unit: unitOf(process),
    symmetryFactor: factor,
    widths: needed,
    remarks: [
      ...setup.remarks(),
      ...given.remarks,
      ...checkCuts(card, [{ process }], registry, setup.model),
      ...added.remarks,
      ...schemeRemarks,
      ...symmetryRemarks(card, process),
    ],
  };
}

export function seedOf(card: Card): number {
  return card.seed ?? DEFAULT_SEED;
}

export function unitOf(process: { readonly initial: readonly unknown[] }): 'pb' | 'GeV' {
  return process.initial.length === 1 ? 'GeV' : 'pb';
}

function kinematicsFor(card: Card, process: Process, registry: Registry): Kinematics {
  const kinematics = registry.get('kinematics', String(card.kinematics ?? 'auto'), ['kinematics']);
  const mismatch = kinematics.mismatch?.(process);
  if (mismatch === undefined) return kinematics;
  const fitting = registry.all('kinematics').filter(({ entry }) => entry.mismatch?.(process) === undefined);
  const mend = fitting.length > 0 ? `These do: ${fitting.map(({ entry }) => entry.name).join(', ')}.` : 'None does.';
  const reason = mismatch.replace(/\.$/, '');
  throw new InputError(`Kinematics ${kinematics.name} does not fit this process: ${reason}. ${mend}`, ['kinematics']);
}

function symmetryRemarks(card: Card, process: Process): Remark[] {
  const permutations = Math.round(1 / symmetryFactor(process));
  if (permutations === 1) return [];
  const verb = card.symmetryFactor === false ? 'leaves out' : 'includes';
  return [{ level: 'note', text: `The result ${verb} the factor 1/${permutations} for identical final particles.` }];
}
