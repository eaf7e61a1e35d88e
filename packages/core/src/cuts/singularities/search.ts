import type { Cut, Observable } from '../../contracts/cuts.js';
import { type Random, randomStream } from '../../support/numeric/random.js';
import { isBuiltIn } from '../built-in.js';
import { miss, passes, totalMiss, type Trial, tryPoints } from './misses.js';
import type { Surface } from './surfaces.js';

/** The point that came nearest to passing the cuts. */
export interface Nearest extends Trial {
  readonly passed: boolean;
}

const STARTS = 8;
const POINTS_A_START = 24;
/** After a relative miss below this, the search tries five times as many starts. */
const NEAR_MISS = 0.3;
const STEPS_A_START = 60;
/** Where an observable may give no slope to follow, many more points are drawn. */
const BLIND_POINTS = 2000;
/** Keeps every free energy and angle above about 1e-11, far from those that a surface sets to zero. */
const LARGEST_COORDINATE = 25;
/** A step costs the cube of this. */
const MOST_STEERING_CUTS = 30;
const NUDGE = 1e-6;
const DAMPINGS = [1e-10, 1e-3, 1e-1];
const STRIDES = [2, 1, 0.4, 0.1];

/** A plugin's pure number may be a yes or a no. */
const isSmooth = (observable: Observable): boolean => observable.unit !== '' || isBuiltIn(observable);
/** One start in four is from far out, where angles and energies are tiny. */
const spreadOf = (start: number): number => (start % 4 === 2 ? 5 : 1);
const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, value, k) => sum + value * b[k], 0);
const bounded = (value: number): number => Math.max(-LARGEST_COORDINATE, Math.min(LARGEST_COORDINATE, value));

/** Looks for a point of a surface that passes some cuts: from random starts, by Levenberg–Marquardt steps. */
class Search {
  private readonly random: Random = randomStream(0, 'search');
  private dimensions = 0;

  constructor(
    private readonly surface: Surface,
    private readonly legs: number,
    private readonly cuts: readonly Cut[],
  ) {
    surface(() => 0 * this.dimensions++, new Float64Array(4 * legs));
  }

  run(starts: number): Nearest {
    const sample = this.draw(POINTS_A_START);
    let nearest = this.best(sample, 0);
    if (this.isBarred(sample)) return { ...nearest, passed: false };
    if (!this.passed(nearest) && this.cuts.some(({ observable }) => !isSmooth(observable))) {
      nearest = this.best(this.draw(BLIND_POINTS), 0);
    }
    const patience = (): number => (totalMiss(this.cuts, nearest, 0) < NEAR_MISS ? 5 * starts : starts);
    for (let start = 0; start < patience() && !this.passed(nearest); start++) {
      // The best of many points tends to lie in the same valley each time, so every other start is a single one.
      const from = start === 0 ? nearest : this.best(this.draw(start % 2 ? 1 : POINTS_A_START, spreadOf(start)), 0);
      nearest = this.best([nearest, this.descend(from)], 0);
    }
    return { ...nearest, passed: this.passed(nearest) };
  }

  private passed({ values }: Trial): boolean {
    return this.cuts.every((cut, k) => passes(cut, values[k]));
  }

  private try(points: readonly (readonly number[])[]): Trial[] {
    return tryPoints(this.surface, this.legs, this.cuts, points);
  }

  private draw(count: number, spread = 1): Trial[] {
    const logistic = (): number => spread * Math.log(1 / this.random() - 1);
    return this.try(
      Array.from({ length: count }, () => Array.from({ length: this.dimensions }, logistic).map(bounded)),
    );
  }

  private best(trials: readonly Trial[], margin: number): Trial {
    const misses = trials.map((trial) => (this.passed(trial) ? -1 : totalMiss(this.cuts, trial, margin)));
    return trials[misses.indexOf(Math.min(...misses))];
  }

  /** Whether the surface fixes an observable outside its cut, as it does where a cut is aimed at the pole. */
  private isBarred(sample: readonly Trial[]): boolean {
    return this.cuts.some((cut, k) => {
      if (!isSmooth(cut.observable) || sample.some(({ values }) => passes(cut, values[k]))) return false;
      const misses = sample.map(({ values }) => miss(cut, values[k], 0));
      return Math.max(...misses) - Math.min(...misses) < 1e-6 * Math.abs(misses[0]);
    });
  }

  /** Aims a margin inside the cuts, so that one that is barely met still steers. The margin shrinks when it hinders. */
  private descend(start: Trial): Trial {
    let [here, margin] = [start, 0.03];
    for (let step = 0; step < STEPS_A_START && !this.passed(here); step++) {
      const before = totalMiss(this.cuts, here, margin);
      here = this.best([here, ...this.try(this.steps(here, margin))], margin);
      if (totalMiss(this.cuts, here, margin) < 0.995 * before) continue;
      if (totalMiss(this.cuts, here, 0) > 10 * margin) break;
      margin /= 10;
    }
    return here;
  }

  private steps({ coordinates, values }: Trial, margin: number): number[][] {
    const nudged = this.try(coordinates.map((_, axis) => coordinates.with(axis, coordinates[axis] + NUDGE)));
    const failing = this.cuts.flatMap((cut, k) => {
      const missed = miss(cut, values[k], margin);
      if (missed === 0) return [];
      return [{ missed, slope: nudged.map((trial) => (miss(cut, trial.values[k], margin) - missed) / NUDGE) }];
    });
    const rows = failing.sort((a, b) => Math.abs(b.missed) - Math.abs(a.missed)).slice(0, MOST_STEERING_CUTS);
    const gram = rows.map((a) => rows.map((b) => dot(a.slope, b.slope)));
    const steepest = Math.max(...gram.map((row, k) => row[k]));
    if (!(steepest > 0)) return [];
    return DAMPINGS.flatMap((damping) => {
      const shares = solve(gram.map((row, k) => [...row.with(k, row[k] + damping * steepest), rows[k].missed]));
      const step = coordinates.map((_, axis) => rows.reduce((sum, { slope }, k) => sum - shares[k] * slope[axis], 0));
      if (!step.every(Number.isFinite)) return [];
      const shortened = 1 / Math.max(1, Math.sqrt(dot(step, step)) / 2);
      return STRIDES.map((stride) => coordinates.map((x, axis) => bounded(x + stride * shortened * step[axis])));
    });
  }
}

/** Gauss–Jordan elimination of a positive definite system, whose last column is its right-hand side. */
function solve(rows: number[][]): number[] {
  rows.forEach((pivot, k) => {
    for (const row of rows) {
      if (row === pivot) continue;
      const factor = row[k] / pivot[k];
      for (let column = k; column < row.length; column++) row[column] -= factor * pivot[column];
    }
  });
  return rows.map((row, k) => row[rows.length] / row[k]);
}

/** The same question always gets the same answer. A point has `legs` momenta. */
export function searchSurface(surface: Surface, legs: number, cuts: readonly Cut[], starts = STARTS): Nearest {
  return new Search(surface, legs, cuts).run(starts);
}
