import type { EventRun } from '../../contracts/events.js';
import { hasSigns } from './weights.js';

/** The version of what we put into the headers of event files. */
export const HEADER_VERSION = 1;

export const GENERATOR = 'grace-susy';

/** What a header records of a run, as pairs of a name and a text with no control character but tab and line feed. */
export function runNotes(run: EventRun): [string, string][] {
  const { title, value, uncertainty, unit, events, remarks, card, slha } = run;
  const kind = run.weighted ? 'weighted events' : `events of equal weight${hasSigns(run) ? ' and either sign' : ''}`;
  const notes = {
    title,
    result: `${value} +- ${uncertainty} ${unit}, ${events} ${kind}`,
    remarks: remarks.map(({ level, text }) => `${level}: ${text}`).join('\n'),
    card,
    slha,
  };
  return Object.entries(notes)
    .map(([name, text]): [string, string] => [name, printable(text)])
    .filter(([, text]) => text !== '');
}

export function printable(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .trimEnd();
}
