// Tests whether the errors are honest. After a build: node bench/pulls.js [SEEDS] [PART OF A NAME...]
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
import { CASES } from './pull-cases.js';

const NARROWEST = 0.8;
const WIDEST = 1.25;
/** The long run has at most this many times the points of the others. */
const REFERENCE_POINTS = 25;

export function pulls({ card, reference, accuracy }, seeds) {
  const registry = new Registry([sm, mssm, beams, kinematics, integrator, observablesPlugin]);
  const run = (seed, wanted) => integrateSync({ ...card, seed, integration: { accuracy: wanted } }, registry).estimate;
  const results = Array.from({ length: seeds }, (_, k) => run(k + 1, accuracy));
  // A run often ends well within its accuracy, so the reference goes by the errors that were reached.
  const typical = results.reduce((sum, { value, uncertainty }) => sum + uncertainty / value, 0) / seeds;
  const precise = reference ?? run(seeds + 1, typical / Math.sqrt(Math.min(4 * seeds, REFERENCE_POINTS)));
  const all = results.map(({ value, uncertainty }) => (value - precise.value) / uncertainty);
  const mean = all.reduce((sum, pull) => sum + pull) / seeds;
  return {
    mean,
    // The reference's error moves all pulls together.
    errorOfMean: Math.hypot(1 / Math.sqrt(seeds), precise.uncertainty / (typical * precise.value)),
    width: Math.sqrt(all.reduce((sum, pull) => sum + (pull - mean) ** 2, 0) / (seeds - 1)),
    largest: Math.max(...all.map(Math.abs)),
    reference: precise,
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const words = process.argv.slice(2);
  const seeds = /^\d+$/.test(words[0]) ? Number(words.shift()) : 100;
  const chosen = Object.entries(CASES).filter(
    ([name]) => words.length === 0 || words.some((word) => name.includes(word)),
  );
  if (chosen.length === 0 || seeds < 2) {
    console.error(`Give two or more seeds, and parts of these names: ${Object.keys(CASES).join(', ')}.`);
    process.exit(2);
  }
  for (const [name, one] of chosen) {
    const { mean, errorOfMean, width, largest, reference } = pulls(one, seeds);
    const slack = Math.max(1, Math.sqrt(100 / seeds));
    const honest = Math.abs(mean) <= 3 * errorOfMean && width >= NARROWEST ** slack && width <= WIDEST ** slack;
    const figures = `mean ${mean.toFixed(2)} ± ${errorOfMean.toFixed(2)}, width ${width.toFixed(2)}, largest ${largest.toFixed(1)}`;
    console.log(`${name}: ${reference.value.toPrecision(6)}, ${figures}${honest ? '' : ', FAILED'}`);
    if (!honest) process.exitCode = 1;
  }
}
