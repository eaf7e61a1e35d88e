import type { Effect, Fraction } from './fraction.js';

/** x drawn evenly in ln x, for a density that goes roughly as 1/x. */
class EvenInLog implements Fraction {
  readonly isWide = true;
  log = 0;
  weight = 0;
  private readonly span: number;

  constructor(
    readonly range: readonly [number, number],
    private readonly densityOfLog: (log: number) => number,
  ) {
    this.span = range[1] - range[0];
  }

  density(): number {
    return 1 / this.span;
  }

  draw(variable: number): void {
    this.take(this.range[0] + variable * this.span);
  }

  take(log: number): void {
    this.log = log;
    this.weight = this.span * this.densityOfLog(log);
  }
}

/** @param densityOfLog x f(x) as a function of ln x, up to `most`. */
export const evenInLog = (most: number, densityOfLog: (log: number) => number): Effect => ({
  range: [-Infinity, most],
  fraction: (least) => new EvenInLog([least, most], densityOfLog),
});

/** The x of a parton. The run multiplies by its density, which needs the scale. */
export const parton: Effect = evenInLog(0, Math.exp);
