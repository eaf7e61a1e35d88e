// A worker reads the card's files anew, on a cluster perhaps hours later. An edit in between must not reach a result.
import { isAbsolute } from 'node:path';
import { type Card, InputError, type Registry, type Runner, type Task } from '@grace-susy/core';
import { beamFiles, modelDigest, spectrumDigest } from '@grace-susy/core/host';
import { codeOf, type Digests, fileDigest } from '../plugins/code-digests.js';

function digestOf(file: string, { slha, ufo }: Card): string {
  return file === slha ? spectrumDigest(file) : file === ufo ? modelDigest(file) : fileDigest(file);
}

/** The files that the card's model is read from. */
export function spectrumSource(card: Card): Digests {
  const files = [card.slha, card.ufo, card.restriction && isAbsolute(card.restriction) && card.restriction];
  return Object.fromEntries(files.flatMap((file) => (file ? [[file, digestOf(file, card)]] : [])));
}

export function refuseChanges({ card, sources = {} }: Pick<Task, 'card' | 'sources'>): void {
  for (const [file, expected] of Object.entries(sources)) {
    if (digestOf(file, card) === expected) continue;
    throw new InputError(`${file} has changed since the run began.`);
  }
}

/** The runner, with tasks that say what the card's files held at this moment. */
export function withSources(runner: Runner, card: Card, registry: Registry): Runner {
  const ofBeams = beamFiles(card, registry).map((file) => ({ [file]: fileDigest(file) }));
  const sources = Object.assign({}, ...codeOf(card), spectrumSource(card), ...ofBeams);
  // An earlier card of this command may have loaded the code.
  refuseChanges({ card, sources });
  return {
    run: (task) => runner.run({ ...task, sources }),
    expect: (work) => runner.expect?.(work && { ...work, sources }),
  };
}
