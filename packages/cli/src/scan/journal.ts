import { join } from 'node:path';
import { InputError, type Card, type Program } from '@grace-susy/core';
import { cardKey, spectrumDigest, type Journal } from '@grace-susy/core/host';
import type { Axis } from './axes.js';

export const SCAN_FILES = { csv: 'scan.csv', json: 'scan.json', report: 'scan.html' };

/** Holds each point as it is finished. It knows the card, and the contents of each file on an axis. */
export function scanJournal(
  card: Card,
  axes: readonly Axis[],
  program: Program,
  folder: string,
  beamFiles: readonly string[] = [],
): Omit<Journal, 'remark'> {
  const spectra = axes.find(({ over }) => over === 'slha')?.values ?? [];
  const contentsOf = (slha: string): string => {
    try {
      return spectrumDigest(slha);
    } catch (error) {
      // An unreadable file is a row of the scan, which holds until the file is repaired.
      if (error instanceof InputError) return error.message;
      throw error;
    }
  };
  const deciding = { ...card, title: undefined, events: undefined, ...(spectra.length > 0 && { slha: undefined }) };
  return {
    path: join(folder, 'scan-journal.jsonl'),
    format: 'grace-susy scan journal',
    version: 1,
    key: { ...cardKey(deciding, program, beamFiles), spectra: spectra.map(String).map(contentsOf) },
    products: Object.values(SCAN_FILES),
  };
}
