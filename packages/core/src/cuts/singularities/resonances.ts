import type { WidthScheme } from '../../contracts/amplitude.js';
import type { Propagator } from '../../contracts/graphs.js';
import type { KinematicsContext } from '../../contracts/kinematics.js';
import type { LegSet } from '../../contracts/process.js';
import { carriesWidth } from '../../graphs/index.js';
import { legsOf, timelikeLegs } from '../../process/legs.js';
import type { Locus, Reach } from './reach.js';
import { addCut, isSameMass, nameLegs, type Singularity, speciesOf } from './singularity.js';
import { isSingle, type Surface, type Surfaces } from './surfaces.js';

/** In GeV: above the τ and the b quark. */
const HEAVIEST_OVERLOOKED = 5;

/** Whether this is the weak decay of a light particle, which is easily overlooked though it can be most of the rate. */
export function isOverlooked(mass: number, products: LegSet): boolean {
  return mass > 0 && mass <= HEAVIEST_OVERLOOKED && legsOf(products).length >= 3;
}

/** The lines that can go on shell with no width to damp them, or with one that is too narrow to integrate. */
export function undampedResonances(
  context: KinematicsContext,
  lines: readonly Propagator[],
  reach: Reach,
  widthScheme?: WidthScheme,
): Singularity[] {
  return lines.flatMap((line) => {
    if (line.particle.goldstoneOf) return [];
    const products = timelikeLegs(context.process, line.legs);
    if (products !== undefined) return timelike(context, line, products, reach);
    const found = [0, 1].flatMap((beam) => betweenBeams(context, line, beam, reach));
    const isDamped = (): boolean =>
      (widthScheme === 'all-lines' || widthScheme === 'complex-mass') && context.widths(line.particle) > 0;
    return found.length > 0 && isDamped() ? [] : found;
  });
}

function timelike(context: KinematicsContext, line: Propagator, products: LegSet, reach: Reach): Singularity[] {
  const { process, widths, sqrtS } = context;
  const particle = line.legs === products ? line.particle.anti : line.particle;
  const mass = particle.mass.hi;
  const locus = mass > 0 && shellOf(mass, products, reach);
  if (!locus) return [];
  const cause = `${particle.name} can go on shell in ${nameLegs(process, products)}`;
  if (!carriesWidth(process, line)) {
    const why = 'where it is an external leg that radiates and so has no width';
    return [{ kind: 'pole', cause: `${cause}, ${why}`, remedy: addCut('mass', products, 1.2 * mass), locus }];
  }
  const width = widths(particle);
  if (isResolved(mass, width, sqrtS)) return [];
  const name = speciesOf(particle);
  const [fault, remedy] =
    width > 0
      ? [
          `its width of ${width.toPrecision(3)} GeV is below the rounding of the momenta`,
          `set widths: { ${name}: 1e-6 } and scale the resonant rate as 1/width, or compute production and decay apart`,
        ]
      : ['has no width', `give it a width, in GeV or as in widths: { ${name}: auto }`];
  const without = isOverlooked(mass, products)
    ? `; or, to leave its decay out, ${addCut('mass', products, 1.1 * mass)}`
    : '';
  return [{ kind: 'resonance', cause: `${cause} but ${fault}`, remedy: remedy + without, locus }];
}

/** Whether momenta in double precision can trace the peak. At this limit a resonant rate is off by about 0.1 %. */
export function isResolved(mass: number, width: number, sqrtS: number): boolean {
  return width > 1e-14 * mass + 5e-16 * sqrtS;
}

/** As `onShell`, at any energy that the collisions reach. */
export function shellOf(mass: number, products: LegSet, reach: Reach): Locus | undefined {
  const { surfaces } = reach;
  const rest = surfaces.finalLegs ^ products;
  const at = (here: Surfaces): Surface | undefined => onShell(mass, products, here);
  if (rest !== 0 || !reach.varies) return at(surfaces) && { at, above: mass + surfaces.threshold(rest) };
  return reach.covers(mass) ? { at, sqrtS: mass } : undefined;
}

/** Where some final legs have this mass, if a pole there would not be integrable. */
function onShell(mass: number, products: LegSet, surfaces: Surfaces): Surface | undefined {
  const { finalLegs, masses, sqrtS } = surfaces;
  const rest = finalLegs ^ products;
  if (rest === 0) return isSameMass(mass, sqrtS) ? surfaces.whole() : undefined;
  const [lowest, highest] = [surfaces.threshold(products), sqrtS - surfaces.threshold(rest)];
  // Exactly at a threshold, phase space opens slowly enough for a divergence only if it is that of two massive bodies.
  const areMassive = (legs: LegSet, count: number): boolean =>
    legsOf(legs).length === count && legsOf(legs).every((leg) => masses[leg] > 0);
  let diverges = lowest < mass && mass < highest;
  if (isSameMass(mass, lowest)) diverges = areMassive(products, 2);
  else if (isSameMass(mass + surfaces.threshold(rest), sqrtS)) diverges = areMassive(rest, 1);
  if (!diverges) return undefined;
  const inside = 1e-13 * (highest - lowest);
  return surfaces.split(products, { mass: Math.min(Math.max(mass, lowest + inside), highest - inside) });
}

function betweenBeams(context: KinematicsContext, line: Propagator, beam: number, reach: Reach): Singularity[] {
  const { surfaces } = reach;
  const isOwnSide = Boolean(line.legs & (1 << beam));
  const products = (isOwnSide ? line.legs : ~line.legs) & surfaces.finalLegs;
  const particle = isOwnSide ? line.particle : line.particle.anti;
  const beamMass = surfaces.masses[beam];
  if (isSameMass(beamMass, particle.mass.hi + surfaces.threshold(products))) return [];
  const locus: Locus = { at: (here) => here.decayInFlight(beam, products, particle.mass.hi) };
  if (beamMass <= particle.mass.hi + surfaces.threshold(products) || !reach.surface(locus)) return [];
  const decay = `${nameLegs(context.process, 1 << beam)} can decay into it and ${nameLegs(context.process, products)}`;
  // No product of the decay has more than half the beam's mass as transverse momentum.
  const remedy = isSingle(products)
    ? addCut('pt', products, 0.55 * beamMass)
    : addCut('mass', products, 1.1 * beamMass);
  return [{ kind: 'pole', cause: `the exchanged ${particle.name} can go on shell, since ${decay}`, remedy, locus }];
}
