import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, type Registry, type Remark } from '@grace-susy/core';
import type { ScanReport } from '../../pages/report/input.js';
import type { Axis } from '../../scan/axes.js';
import { withLabels } from '../../scan/axis-labels.js';
import { SCAN_FILES } from '../../scan/journal.js';
import { type Row, ScanTable } from '../../scan/table.js';
import { readResult, textsOnPage } from './read-result.js';

interface StoredScan extends Pick<ScanReport, 'process' | 'unit'> {
  readonly axes: Axis[];
  readonly points: Row[];
}

/** Nothing if the folder holds no scan. */
export function openScan(folder: string, registry: Registry): { report: ScanReport; table: ScanTable } | undefined {
  const stored = readResult<StoredScan>(join(folder, SCAN_FILES.json), 'scan', 1);
  if (!stored && existsSync(join(folder, 'scan-journal.jsonl'))) {
    throw new InputError(`The scan in ${folder} is not finished. Its own command goes on with it.`);
  }
  if (!stored) return undefined;
  const table = new ScanTable(stored.axes, stored.unit);
  for (const point of stored.points) table.rows.push(point);
  const page = join(folder, SCAN_FILES.report);
  const [cardText = ''] = textsOnPage(page, /<pre id="card">.*?<\/pre>/s, />(.*)</gs);
  const [title] = textsOnPage(page, /<p id="title">.*?<\/p>/s, />(.+)</gs);
  const facts = textsOnPage(page, /<pre id="card">.*?<\/dl>/s, /<d[td]>(.*?)<\/d[td]>/gs);
  const { Seed: seed, ...versions } = Object.fromEntries(
    facts.flatMap((name, k) => (k % 2 ? [] : [[name, facts[k + 1]]])),
  );
  const notes = textsOnPage(page, /<ul class="note">.*?<\/ul>/s, /<li>(.*?)<\/li>/gs).map((text): Remark => ({
    level: 'note',
    text,
  }));
  return {
    report: {
      ...stored,
      axes: withLabels(stored.axes, registry),
      title,
      cardText,
      seed: Number(seed),
      versions,
      remarks: [...notes, ...table.remarks()],
    },
    table,
  };
}
