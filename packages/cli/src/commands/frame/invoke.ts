import { existsSync } from 'node:fs';
import { InputError } from '@grace-susy/core';
import { NO_CARD, readDrafts } from '../../cards/read-drafts.js';
import type { Draft } from '../../cards/draft.js';
import { locate } from '../../cards/locate.js';
import { openCard } from '../../cards/open-card.js';
import type { Command, Invocation } from './command.js';
import { type Flags, madGraphOptions, overridesOf, threadsOf, wordsOf } from '../../cards/flags.js';
import { nativeAdvice } from './native-advice.js';
import { OutFolders } from './out-folders.js';
import type { Output } from '../../terminal/output.js';
import { ProgressBar } from '../../terminal/progress-bar.js';

export const takesCards = (command: Command): boolean => command.takes.includes('CARD');

/** Runs a command once for each card. A card that fails does not stop the others. */
export async function invoke(command: Command, words: readonly string[], flags: Flags, output: Output): Promise<void> {
  const files = takesCards(command) ? words : [];
  if (command.takes.startsWith('CARD') && files.length === 0 && flags.process === undefined) {
    throw new InputError('Name a card, or give a process with --process.');
  }
  // Either slip would otherwise run the card with other values, or into another folder, than were meant.
  const stray = files.find((word) => word.includes('=') && !existsSync(word));
  if (stray) throw new InputError(`${stray} is no file. Each value needs its own flag: --set ${stray}.`);
  if (flags.out === '') throw new InputError('--out: the name of the folder is empty.');
  const overrides = overridesOf(flags);
  const options = { ...madGraphOptions(flags), keepsScans: command.keepsScans };
  const threads = threadsOf(flags);
  const folders = new OutFolders(flags.out as string | undefined);

  async function run(draft: Draft, isAlone: boolean): Promise<void> {
    const progress = new ProgressBar();
    try {
      if (draft.lack && !command.needsNoBeams) throw draft.lack;
      const out = folders.claim(draft.name, isAlone);
      const { card, registry, remarks } = await openCard(draft, overrides, wordsOf(flags.plugin));
      const invocation = { flags: flags as Invocation['flags'], registry, out, threads, progress, card, words };
      const advice = nativeAdvice(card);
      const outcome = await command.run(invocation);
      progress.stop();
      output.outcome(
        { ...outcome, remarks: [...(draft.remarks ?? []), ...remarks, ...(outcome.remarks ?? []), ...advice()] },
        isAlone ? undefined : draft.label,
      );
    } catch (error) {
      progress.stop();
      output.failure(error, await locate(error, draft, overrides));
    }
  }

  if (files.length === 0) await run(NO_CARD, true);
  for (const file of files) {
    const drafts = await readDrafts(file, options).catch((error) => output.failure(error));
    for (const draft of drafts ?? []) await run(draft, files.length === 1 && drafts?.length === 1);
  }
}
