import { InputError, type Remark } from '@grace-susy/core';
import { causeOf } from './wording.js';

export interface Outcome {
  /** What `--json` prints. Remarks are added to it as `notes` and `warnings`. */
  readonly json: Readonly<Record<string, unknown>>;
  /** What a person reads. */
  readonly text: string;
  readonly remarks?: readonly Remark[];
  /** Makes the exit status non-zero, as for a check that did not pass. */
  readonly failed?: boolean;
}

/** Text from a user's file must not steer the terminal. */
const printable = (text: string): string => text.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');

function refuseNaN(key: string, value: unknown): unknown {
  if (Number.isNaN(value)) throw new Error(`the result "${key}" is not a number`);
  return value;
}

function messageOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (process.env.GRACE_DEBUG && error instanceof Error) return error.stack ?? error.message;
  return `Unexpected fault in grace or a plugin: ${causeOf(error)} (GRACE_DEBUG=1 shows where).`;
}

/** All that the command prints. Results go to standard output; remarks and errors to standard error. */
export class Output {
  private readonly write = process.stdout.write.bind(process.stdout);

  constructor(private readonly json: boolean) {
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      // The reader has had enough, as `head` does. The other cards still leave their files.
      if (error.code === 'EPIPE') return;
      this.complain(`Cannot write to standard output: ${error.message}`);
      process.exit();
    });
    process.stderr.on('error', () => undefined);
    if (json) this.divertLogs();
  }

  /** @param heading Tells several cards apart. */
  outcome({ json, text, remarks = [], failed }: Outcome, heading?: string): void {
    const said = (level: Remark['level']): string[] => [
      ...new Set(remarks.filter((remark) => remark.level === level).map((remark) => remark.text)),
    ];
    const [notes, warnings] = [said('note'), said('warning')];
    const line = JSON.stringify({ ...json, notes, warnings }, refuseNaN);
    if (failed) process.exitCode = 1;
    if (this.json) return void this.write(`${line}\n`);
    if (heading) this.write(`== ${printable(heading)}\n`);
    for (const note of notes) process.stderr.write(`Note: ${printable(note)}\n`);
    for (const warning of warnings) process.stderr.write(`Warning: ${printable(warning)}\n`);
    this.write(`${printable(text.trimEnd())}\n`);
  }

  /** @param where The file, line and key, or the flag. */
  failure(error: unknown, where?: string): void {
    const failure = where ? `${where}: ${messageOf(error)}` : messageOf(error);
    if (this.json) this.write(`${JSON.stringify({ failure })}\n`);
    this.complain(failure);
  }

  async flush(): Promise<void> {
    await new Promise((done) => this.write('', done));
    await new Promise((done) => process.stderr.write('', done));
  }

  private complain(text: string): void {
    process.exitCode = 1;
    process.stderr.write(`Error: ${printable(text)}\n`);
  }

  /** What a plugin logs, on this thread or on a worker, goes to standard error. */
  private divertLogs(): void {
    process.stdout.write = ((...parts: Parameters<typeof process.stderr.write>) => {
      process.stderr.write(...parts);
      return true;
    }) as typeof process.stdout.write;
  }
}
