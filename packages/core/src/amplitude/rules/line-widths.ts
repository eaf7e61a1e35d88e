import type { AmplitudeOptions } from '../../contracts/amplitude.js';
import type { GraphSet, Propagator } from '../../contracts/graphs.js';
import { carriesWidth, complexMassParticles } from '../../graphs/width-rules.js';
import { externalParticles, timelikeLegs } from '../../process/legs.js';

/** The width in each line of some graphs. */
export interface LineWidths {
  /** In GeV, in the line's denominator. */
  of(line: Propagator): number;
  /** Whether the line's numerator has the complex mass too, as the photon's Ward identity needs. */
  hasComplexMass(line: Propagator): boolean;
  /** In GeV, in the overall factor of the scheme of that name. */
  factored(line: Propagator): number;
}

export function lineWidths(
  graphs: GraphSet,
  {
    widths = (): number => 0,
    widthScheme = 's-channel',
    offShell = [],
  }: AmplitudeOptions & { readonly offShell?: readonly number[] },
): LineWidths {
  if (widthScheme === 'complex-mass') {
    const of = ({ particle }: Propagator): number => widths(particle.goldstoneOf ?? particle);
    return { of, hasComplexMass: (line) => of(line) > 0, factored: () => 0 };
  }
  const complex = widthScheme === 'all-lines' ? complexMassParticles(graphs) : undefined;
  const hasComplexMass = ({ particle }: Propagator): boolean => !!complex?.has(particle.goldstoneOf ?? particle);
  // A leg that is off its shell can radiate and still pass through its pole.
  const loose = offShell.flatMap((leg) => externalParticles(graphs.process)[leg]).flatMap((own) => [own, own.anti]);
  const resonates = (line: Propagator): boolean =>
    carriesWidth(graphs.process, line) ||
    (loose.includes(line.particle.goldstoneOf ?? line.particle) &&
      timelikeLegs(graphs.process, line.legs) !== undefined);
  const width = (line: Propagator): number =>
    hasComplexMass(line) || resonates(line)
      ? widths(line.particle.goldstoneOf ?? line.particle, timelikeLegs(graphs.process, line.legs))
      : 0;
  return {
    of: (line) => (widthScheme === 'overall-factor' ? 0 : width(line)),
    hasComplexMass,
    factored: (line) => (widthScheme === 'overall-factor' && !line.particle.goldstoneOf ? width(line) : 0),
  };
}
