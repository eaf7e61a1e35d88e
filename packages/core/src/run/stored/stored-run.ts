// Opens the folder of a run of any release, whatever code made it.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Card } from '../../contracts/card.js';
import type { Program } from '../../store/card-key.js';
import { type Label, sealedRecord } from '../../store/stored.js';
import { InputError } from '../../support/errors/index.js';
import { EVENT_RECORD, eventFilesIn, eventLabel, type EventRecord } from './event-store.js';
import { GRID_FILE, GRID_LABEL, type IntegrationRecord } from './integration-store.js';

export interface StoredRun extends IntegrationRecord {
  readonly program: Program;
  /** With digests in place of its files, and without its plugins. */
  readonly card: Card;
  readonly events?: EventRecord & { readonly file: string };
}

interface Key {
  readonly program: Program;
  readonly card: Omit<Card, 'parameters' | 'widths'> & {
    parameters: [string, number][];
    widths: 'auto' | [string, number][];
  };
}

function read<Content>(path: string, label: Omit<Label, 'key'>): { key: Key; content: Content } | undefined {
  const found = existsSync(path) ? sealedRecord<Content>(path, readFileSync(path, 'utf8'), label) : undefined;
  return found && { key: found.key as Key, content: found.content };
}

/** Nothing if the folder holds no integration. */
export function readStoredRun(folder: string): StoredRun | undefined {
  const path = join(folder, GRID_FILE);
  if (!existsSync(path)) return undefined;
  const grid = read<IntegrationRecord>(path, GRID_LABEL);
  if (!grid?.key?.card) throw new InputError(`${path} is damaged. Run its card again.`);
  const events = [false, true]
    .map((isShard) => read<EventRecord>(join(folder, EVENT_RECORD), eventLabel(isShard)))
    .find(Boolean);
  const file = eventFilesIn(folder).find((name) => name !== EVENT_RECORD && !name.endsWith('.cmnd'));
  // The key of the events has the title and their number too.
  const { parameters, widths, ...card } = (events ?? grid).key.card;
  return {
    ...grid.content,
    program: grid.key.program,
    card: {
      ...card,
      parameters: Object.fromEntries(parameters),
      widths: widths === 'auto' ? widths : Object.fromEntries(widths),
    },
    events: events && file ? { ...events.content, file: join(folder, file) } : undefined,
  };
}
