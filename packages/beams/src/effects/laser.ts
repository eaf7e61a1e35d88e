import type { Effect, Fraction } from './fraction.js';

/** Below this x the closed form of the norm cancels, and its series takes over. */
const THOMSON_LIMIT = 1e-3;

/** Unpolarised Compton back-scattering: Ginzburg, Kotkin, Serbo and Telnov, Nucl. Instrum. Meth. 205 (1983) 47. */
class LaserPhoton implements Fraction {
  readonly isWide = true;
  log = 0;
  weight = 0;
  private readonly least: number;
  private readonly span: number;
  private readonly norm: number;

  constructor(
    readonly range: readonly [number, number],
    private readonly x: number,
  ) {
    this.least = Math.exp(range[0]);
    this.span = Math.exp(range[1]) - this.least;
    this.norm =
      x < THOMSON_LIMIT
        ? (4 / 3) * x * (1 - x + 1.3 * x * x)
        : (1 - 4 / x - 8 / x ** 2) * Math.log1p(x) + 1 / 2 + 8 / x - 1 / (2 * (1 + x) ** 2);
  }

  density(): number {
    return Math.exp(this.log) / this.span;
  }

  draw(variable: number): void {
    this.take(Math.log(this.least + variable * this.span));
  }

  take(log: number): void {
    const rest = -Math.expm1(log);
    const r = Math.exp(log) / (this.x * rest);
    this.log = log;
    this.weight = (this.span * (1 / rest + rest - 4 * r * (1 - r))) / this.norm;
  }
}

/** @param x 4Eω/m², for the energies E of the lepton and ω of the laser's photon. */
export function laserPhotons(x: number): Effect {
  const most = -Math.log1p(1 / x);
  return { range: [-Infinity, most], fraction: (least) => new LaserPhoton([least, most], x) };
}
