import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';

export interface Progress {
  /** @param done From 0 to 1. */
  update(label: string, done: number): void;
}

const STEPS = 1000;

function startBar(label: string): SingleBar {
  const { SingleBar, Presets } = createRequire(import.meta.url)('cli-progress') as typeof import('cli-progress');
  const format = '{bar} {percentage}%  {duration_formatted}  {label}';
  // With `linewrap` the bar cuts its own line, and leaves the terminal's settings alone, even if it is killed.
  const bar = new SingleBar({ format, barsize: 24, clearOnComplete: true, linewrap: true }, Presets.shades_classic);
  bar.start(STEPS, 0, { label });
  return bar;
}

/** A bar on standard error, where that is a terminal. */
export class ProgressBar implements Progress {
  private bar?: SingleBar;

  update(label: string, done: number): void {
    if (!process.stderr.isTTY) return;
    this.bar ??= startBar(label);
    this.bar.update(Math.round(done * STEPS), { label });
  }

  stop(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}
