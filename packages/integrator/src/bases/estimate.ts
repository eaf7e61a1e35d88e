import type { Estimate, Remark } from '@grace-susy/core';
import { sumsByPart } from './parts.js';
import { callsNeeded, callsOf, cancels, iterationsOf, restsOnOnePoint } from './schedule.js';
import type { State } from './state.js';
import { absoluteIntegral, combined } from './statistics.js';
import { maximumWeight, shareAbove } from './weight-spectrum.js';

const percent = (fraction: number): string => `${Number((100 * fraction).toPrecision(2))} %`;

/** The weight against which events are drawn, in the unit of the result. */
export function eventMaximum(state: State): number {
  const iterations = iterationsOf(state, 'integration');
  return maximumWeight(state.weights, state.scale, absoluteIntegral(iterations) * callsOf(iterations));
}

function warnings(state: State): string[] {
  const iterations = iterationsOf(state, 'integration');
  const { value, uncertainty, chiSquaredPerDof } = combined(iterations);
  const { accuracy } = state.settings;
  if (state.scale === 0)
    return ['The integrand is zero at every point: the cuts leave nothing, or the amplitude vanishes.'];
  const absolute = absoluteIntegral(iterations);
  if (absolute === 0)
    return ['The cuts leave so little that no point of the integration step passed them. Use more points.'];
  const texts: string[] = [];
  const missed = uncertainty > accuracy * Math.abs(value);
  if (missed && cancels(iterations)) {
    texts.push(
      `Positive and negative weights cancel to ${percent(Math.abs(value) / absolute)} of their sizes, so the accuracy of ` +
        `${percent(accuracy)} was not reached. The error is ${percent(uncertainty / absolute)} of the integral of their sizes.`,
    );
  } else if (missed) {
    const needed =
      accuracy > 0 ? ` It would take about ${callsNeeded(iterations, accuracy).toPrecision(2)} points.` : '';
    texts.push(
      `The accuracy of ${percent(accuracy)} was not reached: the error is ${percent(uncertainty / Math.abs(value))}.${needed} ` +
        'Raise "ncall" or "itmx2" for more.',
    );
  }
  // Chance exceeds this about once in a thousand runs.
  const freedom = iterations.length - 1;
  if (chiSquaredPerDof * freedom > freedom + 4.4 * Math.sqrt(freedom) + 6) {
    texts.push(
      `The iterations disagree (χ² is ${chiSquaredPerDof.toFixed(1)} for each degree of freedom), so the error may be ` +
        'too small. Use more points, or a kinematics that maps the peaks.',
    );
  }
  if (restsOnOnePoint(state)) {
    texts.push(
      'A single point makes much of the error, so the value may be too low and the error too small. A peak is ' +
        'not mapped, or a pole needs a cut.',
    );
  }
  return texts;
}

/** Parts that are zero at every point. A search cannot prove that they are zero everywhere. */
function notes({ channels }: State): Remark[] {
  const hits = sumsByPart(channels, (k) => channels[k].hits);
  const empty = hits.filter((count) => count === 0).length;
  if (empty === 0 || empty === hits.length) return [];
  const text = `${empty} of the ${hits.length} groups of subprocesses had no point that passed the cuts with a weight, and count as zero.`;
  return [{ level: 'note', text }];
}

export function estimate(state: State): Estimate {
  const { accuracy, itmx2 = Infinity } = state.settings;
  const frozen = iterationsOf(state, 'integration');
  const basis = frozen.length > 0 ? frozen : state.iterations.slice(-1);
  const { value, uncertainty } = combined(basis);
  const absolute = absoluteIntegral(basis);
  const done = state.step === 'done';
  const spent = callsOf(state.iterations);
  const left = Math.max(state.calls, callsNeeded(basis, accuracy) - callsOf(frozen));
  return {
    value,
    uncertainty,
    ...(basis.some((iteration) => iteration.absolute !== undefined) && { absolute }),
    accuracyReached: done && (absolute > 0 ? uncertainty <= accuracy * Math.abs(value) : state.scale === 0),
    calls: callsOf(basis),
    iterations: state.iterations,
    efficiency: frozen.length > 0 && absolute > 0 ? Math.min(1, absolute / eventMaximum(state)) : 0,
    ...(frozen.length > 0 &&
      absolute > 0 && {
        aboveMaximum: shareAbove(eventMaximum(state), state.weights, state.scale, absolute * callsOf(frozen)),
      }),
    progress: done ? 1 : Math.max(spent / (spent + left), frozen.length / itmx2),
    remarks: done ? [...warnings(state).map((text): Remark => ({ level: 'warning', text })), ...notes(state)] : [],
  };
}
