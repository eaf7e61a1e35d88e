import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, isAbsolute } from 'node:path';
import type { BeamCard, Card } from '../contracts/card.js';
import { InputError } from '../support/errors/index.js';
import { readFiles } from '../formats/archive/read-files.js';
import { readSlhaText } from '../formats/slha/parse.js';
import { digest } from './stored.js';

/** The program that computes a result. */
export interface Program {
  readonly version: string;
  /** Digests of its code, that of the card's plugins included. */
  readonly code?: readonly string[];
}

/** A pipe is empty at its second reading, so that all spectra would count as the same. */
export function spectrumDigest(path: string): string {
  const text = readSlhaText(path);
  if (statSync(path).isFile()) return digest(text);
  throw new InputError(`A run reads its spectrum more than once, so ${path} must be a file, not a pipe.`, ['slha']);
}

/** Of a model's folder or archive. What Python and MadGraph5 leave there, and a run's own output, do not count. */
export function modelDigest(path: string): string {
  const files = [...readFiles(path)].filter(([name]) => /(\.py|(^|\/)(restrict|param)_[^/]*\.dat)$/.test(name));
  return digest(files.map(([name, read]) => `${name} ${digest(read())}`).join());
}

/** The last part of a path may name the member of a set. */
const withoutFolders = (beam: BeamCard): BeamCard => ({
  ...beam,
  pdf: beam.pdf && basename(`${beam.pdf}`),
  spectrum: beam.spectrum && basename(beam.spectrum),
});

/**
 * What a stored result depends on. Files count by their contents, so a study can be moved to another folder. Values
 * keep their order, since of two names for one parameter the later counts.
 * @param beamFiles Those that the card's beams are read from.
 */
export function cardKey(card: Card, program: Program, beamFiles: readonly string[] = []): object {
  const { slha, ufo, restriction, parameters = {}, widths = {} } = card;
  return {
    program,
    ...(beamFiles.length > 0 && { beamFiles: beamFiles.map((file) => existsSync(file) && digest(readFileSync(file))) }),
    card: {
      ...card,
      plugins: undefined,
      ...(beamFiles.length > 0 && { beams: card.beams?.map(withoutFolders) }),
      slha: slha && spectrumDigest(slha),
      ufo: ufo && modelDigest(ufo),
      restriction: restriction && isAbsolute(restriction) ? spectrumDigest(restriction) : restriction,
      parameters: Object.entries(parameters),
      widths: typeof widths === 'string' ? widths : Object.entries(widths),
    },
  };
}
