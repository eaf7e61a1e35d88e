import type { BeamMapping, BeamMappingContext } from '@grace-susy/core';
import { lightConeMomentum, type Frame } from '../card/energies.js';
import { parton } from '../effects/even-in-log.js';
import type { Effect } from '../effects/fraction.js';
import { channelsFor, type Window } from './channels.js';
import { FractionSampler } from './fraction-sampler.js';

export interface Kind {
  readonly pdg: number;
  /** In GeV. */
  readonly mass: number;
}

/** An effect on one of the beams. */
export interface Stage {
  readonly side: number;
  readonly effect: Effect;
  /** Whether the beam splits, and what does not collide goes on. Else its own energy varies. */
  readonly splits: boolean;
  /** What goes on, where the record of an event has it. */
  readonly remnant?: Kind;
}

/** Where a collision has its numbers. From `stages` on stands ln x of each stage. */
export const COLLISION = { energy: 0, rapidity: 1, fractions: 2, stages: 4 } as const;

/** No process is followed below this √ŝ/√s. */
const LEAST_ROOT = 1e-9;

export const largestFraction = (stages: readonly Stage[], side: number): number =>
  Math.exp(stages.reduce((sum, stage) => sum + (stage.side === side ? stage.effect.range[1] : 0), 0));

/** The least and the most √ŝ in GeV. */
export function energiesOf(stages: readonly Stage[], { sqrtS }: Frame): [min: number, max: number] {
  const end = (k: number): number => sqrtS * Math.exp(stages.reduce((sum, { effect }) => sum + effect.range[k], 0) / 2);
  return [end(0), end(1)];
}

/** The rapidity of two beams whose energies have changed by these ln x. A target stays at rest. */
function rapidityOf({ sqrtS, rapidity, masses, target }: Frame, first: number, second: number): number {
  if (target === undefined) return rapidity + (first - second) / 2;
  const momentum = lightConeMomentum(sqrtS * Math.exp((first + second) / 2), masses[target], masses[1 - target]);
  return (target === 1 ? 1 : -1) * Math.log(momentum / masses[target]);
}

const NO_COLLISIONS: BeamMapping = {
  dimensions: 0,
  size: COLLISION.stages,
  generate: (_variables, count, _collisions, weights) => void weights.fill(0, 0, count),
};

export function beamMapping(stages: readonly Stage[], frame: Frame, context: BeamMappingContext): BeamMapping {
  const { sqrtS } = frame;
  const { onShell } = context;
  const [least, most] = onShell === undefined ? context.energies : [onShell, onShell];
  const window: Window = [2 * Math.log(Math.max(least / sqrtS, LEAST_ROOT)), 2 * Math.log(most / sqrtS)];
  const highest = stages.reduce((sum, { effect }) => sum + effect.range[1], 0);
  if (!(window[0] < highest)) return NO_COLLISIONS;

  const fractions = stages.map(({ effect }) => effect.fraction(window[0] - (highest - effect.range[1])));
  const channels = channelsFor(fractions, context, sqrtS, window);
  const sampler = new FractionSampler(fractions, channels, window, onShell !== undefined);
  // δ(ŝ − M²) = δ(ln ŝ − ln M²)/M².
  const factor = onShell === undefined ? 1 : onShell ** -2;
  const { dimensions } = sampler;
  const size = COLLISION.stages + stages.length;
  /** ln x of both beams' own energies, and then of their splittings. */
  const logs = new Float64Array(4);
  const places = stages.map(({ side, splits }) => side + (splits ? 2 : 0));
  // The run takes a parton's density at this x, which is its share of its own proton.
  const hasPartons = [0, 1].map((side) => stages.some((stage) => stage.side === side && stage.effect === parton));
  return {
    dimensions,
    size,
    generate(variables, count, collisions, weights) {
      for (let i = 0, at = 0; i < count; i++, at += size) {
        weights[i] = factor * sampler.sample(variables, dimensions * i);
        if (weights[i] === 0) continue;
        logs.fill(0);
        for (let k = 0; k < fractions.length; k++) {
          logs[places[k]] += collisions[at + COLLISION.stages + k] = fractions[k].log;
        }
        collisions[at + COLLISION.energy] = onShell ?? sqrtS * Math.exp(sampler.log / 2);
        collisions[at + COLLISION.rapidity] = rapidityOf(frame, logs[0], logs[1]) + (logs[2] - logs[3]) / 2;
        for (let side = 0; side < 2; side++) {
          collisions[at + COLLISION.fractions + side] = Math.exp((hasPartons[side] ? 0 : logs[side]) + logs[side + 2]);
        }
      }
    },
  };
}
