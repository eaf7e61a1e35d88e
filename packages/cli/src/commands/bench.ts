import { collisionEnergy, compileAmplitude, describeProcess, randomStream } from '@grace-susy/core';
import { nativeRemarks, operationCount, randomPoints, seedOf } from '@grace-susy/core/host';
import type { Command } from './frame/command.js';
import { oneSetupOf, SUBPROCESS_FLAG } from './frame/subprocesses.js';

/** The first rounds let the kernels reach their optimised form, and are not counted. */
const [WARM_UP_MS, MEASURE_MS] = [400, 800];
const [ROUND_MS, MIN_ROUNDS, MAX_POINTS] = [5, 5, 2048];

const bench: Command = {
  description: 'time the squared amplitude on one thread',
  takes: '[CARD...]',
  flags: [SUBPROCESS_FLAG],
  run(invocation) {
    const { card } = invocation;
    const setup = oneSetupOf(invocation);
    const { process, graphs, amplitudeOptions } = setup;
    const sqrtS = collisionEnergy(card, process);
    const random = randomStream(seedOf(card), 'bench');
    const amplitude = compileAmplitude(graphs, { ...amplitudeOptions, native: card.native });
    const values = new Float64Array(MAX_POINTS);
    let count = 2;
    /** Microseconds a point, over points that were never used before. */
    const round = (): number => {
      const momenta = randomPoints(process, sqrtS, count, random);
      const start = performance.now();
      amplitude.evaluate(momenta, count, values);
      const milliseconds = (performance.now() - start) / count;
      count = Math.min(MAX_POINTS, 2 * Math.ceil(ROUND_MS / milliseconds / 2));
      return 1000 * milliseconds;
    };
    const rounds = (milliseconds: number): number[] => {
      const times: number[] = [];
      for (const end = performance.now() + milliseconds; times.length < MIN_ROUNDS || performance.now() < end;)
        times.push(round());
      return times;
    };
    round();
    const secondsToFirstPoint = performance.now() / 1000;
    rounds(WARM_UP_MS);
    const times = rounds(MEASURE_MS).sort((a, b) => a - b);
    const microsecondsPerPoint = times[times.length >> 1];
    const operationsPerPoint = operationCount(graphs, amplitudeOptions);
    const rate = `${(operationsPerPoint / microsecondsPerPoint / 1000).toFixed(1)} GFlop/s`;
    return {
      json: { microsecondsPerPoint, operationsPerPoint, secondsToFirstPoint, graphs: graphs.count },
      text: `${describeProcess(process)}: ${microsecondsPerPoint.toPrecision(3)} µs a point (${graphs.count} graphs, ${operationsPerPoint} operations, ${rate})`,
      remarks: [...setup.remarks(), ...nativeRemarks()],
    };
  },
};

export default bench;
