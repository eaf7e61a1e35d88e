import {
  collisionEnergy,
  describeProcess,
  InputError,
  randomStream,
  type Card,
  type Process,
  type Remark,
} from '@grace-susy/core';
import { compileGuardedAmplitude, randomPoints, resolveMomenta, seedOf } from '@grace-susy/core/host';
import type { Command } from './frame/command.js';
import { chainRemarks, oneSetupOf, SUBPROCESS_FLAG } from './frame/subprocesses.js';

function randomPoint(card: Card, process: Process): number[][] {
  const point = randomPoints(process, collisionEnergy(card, process), 1, randomStream(seedOf(card), 'amplitude'));
  return Array.from({ length: point.length / 4 }, (_, leg) => [...point.subarray(4 * leg, 4 * leg + 4)]);
}

const amplitude: Command = {
  description: "compute the squared amplitude at the card's momenta",
  takes: '[CARD...]',
  needsNoBeams: true,
  flags: [SUBPROCESS_FLAG],
  run(invocation) {
    const { card } = invocation;
    const setup = oneSetupOf(invocation);
    const { process, graphs, amplitudeOptions } = setup;
    const points = card.momenta?.length ? card.momenta : [randomPoint(card, process)];
    const { momenta, remarks } = resolveMomenta(points, process);
    const values = new Float64Array(points.length);
    compileGuardedAmplitude(graphs, amplitudeOptions).evaluate(momenta, points.length, values);
    const pole = values.findIndex((value) => !Number.isFinite(value));
    if (pole >= 0)
      throw new InputError(`Point ${pole + 1} lies exactly on a pole of the amplitude.`, ['momenta', pole]);

    const drawn: Remark[] =
      points === card.momenta
        ? []
        : [{ level: 'note', text: `The card has no momenta, so this point is drawn: ${JSON.stringify(points[0])}` }];
    const heading = `|M|² of ${describeProcess(process)}, summed over final and averaged over initial states`;
    return {
      json: { values: [...values], widthScheme: amplitudeOptions.widthScheme },
      text: [
        heading,
        ...Array.from(values, (value, index) => `${String(index + 1).padStart(5)}  ${value.toExponential(14)}`),
      ].join('\n'),
      remarks: [...setup.remarks(), ...chainRemarks([setup]), ...remarks, ...drawn],
    };
  },
};

export default amplitude;
