import {
  checkGauge,
  ClosedError,
  collisionEnergy,
  describeProcess,
  externalParticles,
  InputError,
  type Precision,
  type Setup,
} from '@grace-susy/core';
import { seedOf } from '@grace-susy/core/host';
import type { Command, Invocation, Outcome } from './frame/command.js';
import { chainRemarks, setupsOf, SUBPROCESS_FLAG } from './frame/subprocesses.js';
import { CLUSTER_FLAGS } from '../execution/runner.js';
import { amplitudesAnswer, worstOf } from './gauge/amplitudes.js';
import { checkText } from './gauge/check-text.js';

const MAX_POINTS = 1000;

function countFlag({ flags }: Invocation, name: string, most = Number.MAX_SAFE_INTEGER): number | undefined {
  if (flags[name] === undefined) return undefined;
  const count = Number(flags[name]);
  if (!Number.isInteger(count) || count < 1)
    throw new InputError(`--${name} needs a whole number from 1, not "${flags[name]}".`);
  if (count > most) throw new InputError(`--${name} can be at most ${most}.`);
  return count;
}

/** The card's √s. Under beams, in a sum or before decays, a subprocess need not be open there, and gets its own. */
function energyOf({ card, process, line, subprocesses = [] }: Setup, amplitudes: number): number {
  const isAlone = amplitudes === 1 && subprocesses.length <= 1 && !card.beams && !line?.decays?.length;
  if (isAlone || process.initial.length === 1) return collisionEnergy(card, process);
  if (process.final.length === 1) return process.final[0].mass.hi;
  try {
    return collisionEnergy(card, process);
  } catch (error) {
    if (!(error instanceof ClosedError)) throw error;
    return 2 * externalParticles(process).reduce((sum, { mass }) => sum + mass.hi, 0);
  }
}

function checkProcess(invocation: Invocation, precision: Precision): Outcome {
  const { card, flags } = invocation;
  if (flags.cluster) throw new InputError('--cluster is for the sweep over all processes: add --all.');
  if (!card.process)
    throw new InputError('Name a card with a process, or check all processes with --all.', ['process']);
  const points = countFlag(invocation, 'points', MAX_POINTS);
  const setups = setupsOf(invocation);
  const checks = setups.map((setup) => {
    const { model, process } = setup;
    const sqrtS = energyOf(setup, setups.length);
    const check = checkGauge(model, process, { sqrtS, precision, points, seed: card.seed });
    return { name: describeProcess(process), sqrtS, check };
  });
  const { name, sqrtS, check } = worstOf(checks);
  const remarks = [...setups[0].model.remarks, ...chainRemarks(setups)];
  if (card.graphs || setups.some(({ line }) => line?.without ?? line?.withoutSChannel ?? line?.through)) {
    remarks.push({ level: 'note', text: "The check takes all graphs, not the card's selection." });
  }
  const heading = checks.length > 1 ? `The worst of ${checks.length} amplitudes, ${name}` : name;
  return {
    json: { ...check, ...(checks.length > 1 && { amplitudes: amplitudesAnswer(checks) }) },
    text: checkText(`${heading} at ${Number(sqrtS.toPrecision(6))} GeV`, check),
    remarks,
    failed: check.verdict === 'failed',
  };
}

const command: Command = {
  description: 'check gauge invariance, of one process or of all processes of a model',
  takes: '[CARD...]',
  needsNoBeams: true,
  flags: [
    { syntax: '--precision <kind>', description: 'double (the default) or quadruple', choices: ['double', 'quad'] },
    { syntax: '--points <count>', description: 'how many points of phase space to try (default 5)' },
    { syntax: '--all', description: "check every process of the card's model with up to six legs" },
    { syntax: '--sample <count>', description: 'as --all, for this many processes drawn at random' },
    SUBPROCESS_FLAG,
    ...CLUSTER_FLAGS,
  ],
  async run(invocation) {
    const { flags, card } = invocation;
    const precision = flags.precision === 'quad' ? 'quad' : 'double';
    const sample = countFlag(invocation, 'sample');
    if (!flags.all && sample === undefined) return checkProcess(invocation, precision);
    if (flags.points !== undefined)
      throw new InputError('--points is for one process: the sweep tries one point of each.');
    const { runSweep } = await import('./gauge/run-sweep.js');
    return runSweep(invocation, { precision, sample, seed: seedOf(card) });
  },
};

export default command;
