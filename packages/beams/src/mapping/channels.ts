import type { BeamMappingContext } from '@grace-susy/core';
import type { Fraction } from '../effects/fraction.js';
import { breitWigner, continuum, onShell, type Peak } from './peaks.js';

/** ŝ is drawn from a peak, and one fraction takes what the others leave. */
export interface Channel {
  readonly peak: Peak;
  /** The position of that fraction. */
  readonly solved: number;
  readonly share: number;
}

/** The ln(ŝ/s) that the process allows. */
export type Window = readonly [min: number, max: number];

/** Over less than this in ln ŝ, a smooth cross section needs no channel. */
const LONG_RANGE = 1;
/** A resonance counts this many widths beyond a fraction's range, if that range is as many widths long. */
const WIDTHS = 5;
/** The points of a resonance and of the continuum, for each one that is drawn from the beams' own densities. */
const [RESONANCE_SHARE, CONTINUUM_SHARE] = [0.7, 0.3];

const extent = ({ range: [min, max] }: Fraction): number => max - min;

/**
 * The fractions that can carry ŝ across a resonance. A narrow one counts only where the resonance is within reach
 * without the wider ones, since those find it better otherwise.
 */
function solversOf(fractions: readonly Fraction[], centre: number, width: number, window: Window): number[] {
  return [...fractions.keys()].filter((k) => {
    const helping = fractions.filter(({ isWide }) => fractions[k].isWide || !isWide);
    const [min, max] = [0, 1].map((end) => helping.reduce((sum, { range }) => sum + range[end], 0));
    const distance = Math.max(Math.max(min, window[0]) - centre, centre - Math.min(max, window[1]));
    return distance <= WIDTHS * width && extent(fractions[k]) > WIDTHS * width;
  });
}

/** Their shares leave the rest of the points to the beams' own densities: none for 2 → 1. */
export function channelsFor(
  fractions: readonly Fraction[],
  context: BeamMappingContext,
  sqrtS: number,
  window: Window,
): Channel[] {
  const logOf = (mass: number): number => 2 * Math.log(mass / sqrtS);
  const shared = (peak: Peak, solvers: number[], share: number): Channel[] =>
    solvers.map((solved) => ({ peak, solved, share: share / solvers.length }));
  if (context.onShell !== undefined) {
    const centre = logOf(context.onShell);
    return shared(onShell(centre), solversOf(fractions, centre, 0, [centre, centre]), 1);
  }
  const channels = context.resonances
    .filter(({ mass, width }) => mass > 0 && width > 0)
    .flatMap(({ mass, width }) => {
      const [centre, relative] = [logOf(mass), width / mass];
      return shared(breitWigner(centre, relative), solversOf(fractions, centre, relative, window), RESONANCE_SHARE);
    });
  const long = [...fractions.keys()].filter(
    (k) => Math.min(extent(fractions[k]), fractions[k].range[1] - window[0]) > LONG_RANGE,
  );
  const wide = long.filter((k) => fractions[k].isWide);
  channels.push(...shared(continuum, wide.length > 0 ? wide : long, CONTINUUM_SHARE));
  const total = channels.reduce((sum, { share }) => sum + share, 1);
  return channels.map((channel) => ({ ...channel, share: channel.share / total }));
}
