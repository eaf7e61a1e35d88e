// Tests whether the errors are honest. After a build: node scripts/pulls.js [SEEDS]
// Each card is integrated with many seeds. (value − reference)/error should have a mean of 0 and a width of 1. Where no
// other program gives a precise enough reference, a far longer run with another seed does.
import { fileURLToPath } from 'node:url';
import beams from '@grace-susy/beams';
import { observablesPlugin, Registry } from '@grace-susy/core';
import { integrateSync } from '@grace-susy/core/host';
import integrator from '@grace-susy/integrator';
import kinematics from '@grace-susy/kinematics';
import mssm from '@grace-susy/model-mssm';
import sm from '@grace-susy/model-sm';

/** The reference is a quadrature of the structure functions times the closed formula. */
const radiativeMuons = (sqrtS, leastMass, value) => ({
  card: {
    model: 'sm',
    parameters: { alpha: 1 / 128, amz: 91.1876, amw: 80.379, 'amlp(1)': 0.00051099895, 'amlp(2)': 0.1056583755 },
    widths: { Z: 2.4952, h: 0.004, default: 0 },
    process: 'e- e+ > mu- mu+',
    sqrtS,
    beams: { isr: true },
    cuts: [{ on: 'mass', legs: [3, 4], min: leastMass }],
  },
  reference: { value, uncertainty: 3e-4 * value },
});

export const CASES = {
  'e- e+ > mu- mu+ with radiation, on the Z': radiativeMuons(91.1876, 40, 1524.4),
  'e- e+ > mu- mu+ with radiation, at 250 GeV': radiativeMuons(250, 50, 4.2539),
  'e- e+ > photon chargino1 anti-chargino1': {
    card: {
      parameters: { alpha: 1 / 128, amz: 91.1876, amw: 80.379, tanbe: 10, xmu: -300, xm2: 200, 'amsn(1)': 150 },
      process: { initial: ['e-', 'e+'], final: ['photon', 'chargino1', 'anti-chargino1'] },
      sqrtS: 1000,
    },
    // Quadrature of the amplitudes of MadGraph5_aMC@NLO 3.5.7, with the collinear cone in closed form.
    reference: { value: 0.12059, uncertainty: 1e-5 },
  },
  'e- e+ > mu- nu-mu-bar u d-bar': {
    card: { model: 'sm', process: { initial: ['e-', 'e+'], final: [13, -14, 2, -1] }, sqrtS: 500 },
  },
};

export function pulls({ card, reference }, seeds, accuracy = 0.005) {
  const registry = new Registry([sm, mssm, kinematics, integrator, observablesPlugin, beams]);
  const run = (seed, wanted) => integrateSync({ ...card, seed, integration: { accuracy: wanted } }, registry).estimate;
  const precise = reference ?? run(seeds + 1, accuracy / Math.sqrt(4 * seeds));
  const all = Array.from({ length: seeds }, (_, k) => run(k + 1, accuracy)).map(
    ({ value, uncertainty }) => (value - precise.value) / Math.hypot(uncertainty, precise.uncertainty),
  );
  const mean = all.reduce((sum, pull) => sum + pull) / seeds;
  return { mean, width: Math.sqrt(all.reduce((sum, pull) => sum + (pull - mean) ** 2, 0) / (seeds - 1)) };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const seeds = Number(process.argv[2] ?? 200);
  // For 200 seeds: the mean within 0.2 of 0, and the width within 0.15 of 1.
  const slack = Math.sqrt(200 / seeds);
  for (const [name, one] of Object.entries(CASES)) {
    const { mean, width } = pulls(one, seeds);
    const honest = Math.abs(mean) <= 0.2 * slack && Math.abs(width - 1) <= 0.15 * slack;
    console.log(`${name}: mean ${mean.toFixed(2)}, width ${width.toFixed(2)}${honest ? '' : ', FAILED'}`);
    if (!honest) process.exitCode = 1;
  }
}
