import type { AmplitudeOptions, WidthScheme } from '../contracts/amplitude.js';
import type { Propagator } from '../contracts/graphs.js';
import type { KinematicsContext } from '../contracts/kinematics.js';
import type { Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { carriesWidth, propagatorsOf } from '../graphs/index.js';
import { complexMassParticles } from '../graphs/width-rules.js';
import { allLegs, externalParticles, timelikeLegs } from '../process/legs.js';
import { nearRealVectors } from './near-real-vectors.js';
import { onShell } from '../cuts/singularities/resonances.js';
import { speciesOf } from '../cuts/singularities/singularity.js';
import { Surfaces } from '../cuts/singularities/surfaces.js';

/** Γ/M of a muon or a τ lies below this, and does not disturb a Ward identity. */
const NEGLIGIBLE_WIDTH = 1e-11;

/** The widths and the scheme of an integration, with what the user should know of them. */
export interface KeptIdentities extends Required<AmplitudeOptions> {
  readonly remarks: readonly Remark[];
}

const physical = (particle: Particle): Particle => particle.goldstoneOf ?? particle;
const isSameSpecies = (a: Particle, b: Particle): boolean => [b, b.anti].includes(physical(a));
const couplesTo = (vector: Particle, { charge, colour }: Particle): boolean =>
  vector.colour === 1 ? charge !== 0 : colour !== 1;

/** Whether two lines can be in one tree graph: a side of one then shares no leg with a side of the other. */
function fitOneGraph({ process }: KinematicsContext, a: Propagator, b: Propagator): boolean {
  const all = allLegs(process);
  return [a.legs, all ^ a.legs].some((side) => [b.legs, all ^ b.legs].some((other) => (side & other) === 0));
}

/** Whether a particle is a leg, and each of its lines is that leg with more, or is otherwise too heavy to be on shell. */
function staysOffShell(
  { process, sqrtS }: KinematicsContext,
  particle: Particle,
  lines: readonly Propagator[],
): boolean {
  if (!externalParticles(process).some((leg) => isSameSpecies(leg, particle))) return false;
  if (process.initial.length === 1 && isSameSpecies(process.initial[0], particle)) return true;
  const surfaces = new Surfaces(process, sqrtS);
  const mass = particle.mass.hi;
  return lines
    .filter((line) => isSameSpecies(line.particle, particle))
    .map(({ legs }) => timelikeLegs(process, legs)!)
    .every((products) => surfaces.threshold(products) >= mass && !onShell(mass, products, surfaces));
}

function schemeRemark(cause: string, scheme: WidthScheme, isKept: boolean): Remark {
  if (!isKept) {
    return {
      level: 'warning',
      text: `${cause}, where the width scheme "${scheme}" can be wrong by orders of magnitude.`,
    };
  }
  const used = `${cause}, so the width scheme "${scheme}" is used to keep its Ward identity.`;
  if (scheme !== 'overall-factor') return { level: 'note', text: used };
  const price =
    'Near each resonance it damps all other graphs too, so the rate can be some per cent too low, and half of the true one where two resonances overlap.';
  return { level: 'warning', text: `${used} ${price}` };
}

/**
 * Near Q² = 0, the graphs of a photon or gluon cancel by its Ward identity, and the width of a line that it couples to
 * spoils that. A complex mass in all lines mends it, but a leg cannot have one. So a leg whose lines stay off shell
 * loses its width, and one that resonates too leaves only the overall factor.
 *
 * @param chosen The card's scheme, if it names one.
 */
export function keepWardIdentities(context: KinematicsContext, chosen?: WidthScheme): KeptIdentities {
  const { process, graphs, widths } = context;
  const lines = propagatorsOf(graphs);
  const damped = lines.filter((line) => carriesWidth(process, line) && widths(physical(line.particle)) > 0);
  const atRisk = lines.filter((vector) => damped.some(({ particle }) => couplesTo(vector.particle, particle)));
  const vectors = nearRealVectors(context, atRisk);
  if (vectors.length === 0) return { widths, widthScheme: chosen ?? 's-channel', remarks: [] };

  const complex = complexMassParticles(graphs);
  const spoiling = damped
    .filter((line) => vectors.some((one) => couplesTo(one.particle, line.particle) && fitOneGraph(context, one, line)))
    .map(({ particle }) => physical(particle))
    .filter((particle) => !complex.has(particle) && widths(particle) > NEGLIGIBLE_WIDTH * particle.mass.hi);
  const canDrop = spoiling.every((particle) => staysOffShell(context, particle, damped));
  const widthScheme = chosen ?? (canDrop ? 'all-lines' : 'overall-factor');
  const dropped = widthScheme === 'all-lines' && canDrop ? spoiling : [];

  const names = [...new Set(vectors.map(({ particle }) => particle.name))].join(' or ');
  const isKept = widthScheme === 'overall-factor' || (widthScheme === 'all-lines' && canDrop);
  const notes = [...new Set(dropped.map(speciesOf))].map((name): Remark => ({
    level: 'note',
    text: `${name} is a leg and cannot resonate, so its lines have no width.`,
  }));
  return {
    widths: (particle) => (dropped.some((leg) => isSameSpecies(particle, leg)) ? 0 : widths(particle)),
    widthScheme,
    remarks: [schemeRemark(`An exchanged ${names} comes near Q² = 0`, widthScheme, isKept), ...notes],
  };
}
