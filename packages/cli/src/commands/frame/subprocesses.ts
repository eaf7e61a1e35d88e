import { describeProcess, InputError, type Remark, type Setup } from '@grace-susy/core';
import { prepareAll } from '@grace-susy/core/host';
import type { Flag, Invocation } from './command.js';

export const SUBPROCESS_FLAG: Flag = {
  syntax: '--subprocess <number>',
  description: 'of a sum, take only this amplitude, as "grace graphs" numbers them',
};

/** One for each distinct amplitude of the card, or the one that the flag picks. */
export function setupsOf({ card, registry, flags }: Invocation): Setup[] {
  const setups = prepareAll(card, registry);
  if (flags.subprocess === undefined) return setups;
  const picked = setups[Number(flags.subprocess) - 1];
  if (picked) return [picked];
  throw new InputError(`--subprocess needs a number from 1 to ${setups.length}, not "${flags.subprocess}".`);
}

/** For a command that takes one amplitude. */
export function oneSetupOf(invocation: Invocation): Setup {
  const [setup, ...others] = setupsOf(invocation);
  if (others.length === 0) return setup;
  const start = `The card has ${others.length + 1} different amplitudes, the first being that of ${describeProcess(setup.process)}.`;
  throw new InputError(`${start} Pick one with --subprocess, by its number in "grace graphs".`, ['process']);
}

export function chainRemarks(setups: readonly Setup[]): Remark[] {
  const text = 'Of a decay chain, this is the production alone.';
  return setups.some(({ line }) => line?.decays?.length) ? [{ level: 'note', text }] : [];
}
