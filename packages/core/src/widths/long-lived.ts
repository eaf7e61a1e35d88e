import type { Cut } from '../contracts/cuts.js';
import type { KinematicsContext } from '../contracts/kinematics.js';
import type { Remark } from '../contracts/model.js';
import { propagatorsOf } from '../graphs/index.js';
import { legsOf, timelikeLegs } from '../process/legs.js';
import { mass } from '../cuts/observables.js';
import { describeCut } from '../cuts/describe.js';
import { isOverlooked, isResolved, shellOf } from '../cuts/singularities/resonances.js';
import { Reach } from '../cuts/singularities/reach.js';
import { speciesOf } from '../cuts/singularities/singularity.js';
import { LONG_LIVED } from './thresholds.js';

/**
 * Default cuts against the weak decay of a real muon or light quark. With their masses, e⁻e⁺ → μ⁻ν̄ud̄ holds the graph
 * e⁻e⁺ → μ⁻μ⁺ with μ⁺ → ν̄ud̄, whose pole no integration can trace and no user means. Beside the pole that graph adds
 * only about Γ/m, so the value of the cut does not matter. A decay that can be traced stays, with a note.
 */
export function cutLongLivedDecays(context: KinematicsContext): { cuts: Cut[]; remarks: Remark[] } {
  const { process, sqrtS, graphs, widths } = context;
  const reach = new Reach(context);
  const cuts: Cut[] = [];
  const remarks: Remark[] = [];
  for (const { legs, particle } of propagatorsOf(graphs)) {
    const [products, pole] = [timelikeLegs(process, legs), particle.mass.hi];
    if (!products || !isOverlooked(pole, products)) continue;
    const locus = products !== reach.surfaces.finalLegs && shellOf(pole, products, reach);
    if (!locus || !reach.isOpen(locus, cuts)) continue;
    const cut = { observable: mass, legs: legsOf(products), min: Number((1.1 * pole).toPrecision(2)), max: Infinity };
    const decay = `The decay of a real ${speciesOf(particle)}`;
    if (isResolved(pole, widths(particle), sqrtS)) {
      remarks.push({ level: 'note', text: `${decay} is included; the cut ${describeCut(cut)} would leave it out.` });
    } else if (pole <= LONG_LIVED) {
      cuts.push(cut);
      remarks.push({ level: 'note', text: `${decay} is left out, by the default cut ${describeCut(cut)}.` });
    }
  }
  return { cuts, remarks };
}
