// Merges p p > W+ with up to two jets in Pythia 8, at a merging scale and at twice that, in each scheme.
// Usage: node bench/merging.js [EVENTS] [SCHEME...]     It needs g++, and Pythia in HEP_TOOLS or .hep-tools.
// The scheme mlm-free is MLM as in MadEvent's files, with no limit on the radiation of a beam's gluon.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const TOOLS = resolve(ROOT, process.env.HEP_TOOLS || '.hep-tools');

/** The edges, in GeV, of the bins of the kT at which an event goes from 0 to 1 jet, and from 1 to 2. */
export const EDGES = [10, 14, 20, 28, 40, 57, 80, 113];

/** The ratio of the edges of each bin from which a step is found. */
const STEP_BIN = 1.25;

/** In GeV, far below the bins. The showers then take a quarter of the time. */
const EARLY_END = ['SpaceShower:pTmin = 4', 'TimeShower:pTmin = 2'];

const PARTONS_ONLY = [
  'HadronLevel:all',
  'PartonLevel:MPI',
  'PartonLevel:Remnants',
  'Check:event',
  'ProcessLevel:resonanceDecays',
];

/** The program that showers and merges, compiled in a folder. */
export function compileMerger(folder) {
  const [program, library] = [join(folder, 'merge'), join(TOOLS, 'lib')];
  const flags = ['-std=c++11', `-I${join(TOOLS, 'include')}`, `-L${library}`, `-Wl,-rpath,${library}`, '-lpythia8'];
  execFileSync('g++', [join(ROOT, 'bench/merge.cc'), ...flags, '-o', program]);
  return program;
}

/** In pb, of some of the `count` events that Pythia has read. Its `sigmaGen` leaves out the weights of CKKW-L. */
function sumOf(events, count) {
  const value = events.reduce((sum, [weight]) => sum + weight, 0) / count;
  const squares = events.reduce((sum, [weight]) => sum + weight * weight, 0) / count;
  return { value, error: Math.sqrt((squares - value * value) / count) };
}

/**
 * The relative step of a rate between the second and third of four bins, equally wide in log kT: the logarithm of their
 * ratio, less the mean of those of the pairs on either side. It is 0 for any parabola in log kT and log rate.
 */
function stepOf(bins) {
  const factors = [0.5, -1.5, 1.5, -0.5];
  const ratio = Math.exp(bins.reduce((sum, { value }, k) => sum + factors[k] * Math.log(value), 0));
  return {
    value: ratio - 1,
    error: ratio * Math.hypot(...bins.map(({ value, error }, k) => (factors[k] * error) / value)),
  };
}

/** In pb: the sum before the shower, the merged total, the two jet rates by bin, and the step of each. */
export function mergedRun(program, folder, { scheme, scale, count, ...more }) {
  const out = join(folder, [scheme, scale, ...Object.values(more)].join('-'));
  const card = {
    model: 'sm',
    process: ['', ' j', ' j j'].map((jets) => `p p > W+${jets} QED==1`),
    sqrtS: 13000,
    scale: 'clustered',
    merging: { scheme, scale, ...more },
    // As MadGraph5 has them for MLM.
    cuts:
      scheme === 'mlm'
        ? [
            { on: 'pt', each: 'j', min: scale },
            { on: 'mass', pairs: 'j', min: scale },
          ]
        : [],
    integration: { accuracy: 0.01 },
    events: { count, norm: 'mean' },
    defaultPlots: false,
  };
  writeFileSync(`${out}.json`, JSON.stringify(card));
  const options = { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: ['ignore', 'pipe', 'pipe'] };
  const words = [join(ROOT, 'bin/grace.js'), 'generate', `${out}.json`, '--json', '--threads', '1', '--out', out];
  const { value: before } = JSON.parse(execFileSync(process.execPath, words, options));
  const env = { ...process.env, PYTHIA8DATA: join(TOOLS, 'share/Pythia8/xmldoc') };
  const commands = join(out, 'pythia.cmnd');
  const settings = [commands, ...PARTONS_ONLY.map((key) => `${key} = off`), ...EARLY_END];
  const { events } = JSON.parse(/^\{.*/m.exec(execFileSync(program, settings, { ...options, env }))[0]);
  const ratesIn = (edges) =>
    [1, 2].map((jet) =>
      edges.slice(1).map((end, k) =>
        sumOf(
          events.filter((event) => event[jet] >= edges[k] && event[jet] < end),
          count,
        ),
      ),
    );
  const seam = Number(/(?:qCut|TMS) = (.*)/.exec(readFileSync(commands, 'utf8'))[1]);
  const steps = ratesIn([-2, -1, 0, 1, 2].map((k) => seam * STEP_BIN ** k)).map(stepOf);
  return { before, total: sumOf(events, count), rates: ratesIn(EDGES), steps };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [count = 100_000, ...schemes] = process.argv.slice(2);
  const folder = mkdtempSync(join(tmpdir(), 'merging-'));
  const program = compileMerger(folder);
  const shown = ({ value, error }) => `${value.toFixed(0)}±${error.toFixed(0)}`;
  const inPerCent = ({ value, error }) => shown({ value: 100 * value, error: 100 * error });
  console.log(`Bins of kT from ${EDGES.join(', ')} GeV; all in pb.`);
  for (const scheme of schemes.length > 0 ? schemes : ['mlm', 'kt', 'lund']) {
    const merging = scheme === 'mlm-free' ? { scheme: 'mlm', limitsGluons: false } : { scheme };
    for (const scale of [20, 40]) {
      const { before, total, rates, steps } = mergedRun(program, folder, { ...merging, scale, count: Number(count) });
      console.log(`${scheme} at ${scale} GeV: ${before.toFixed(0)} before the shower, ${shown(total)} merged`);
      rates.forEach((bins, jets) =>
        console.log(`  ${jets} → ${jets + 1} jets: ${bins.map(shown).join('  ')}; step ${inPerCent(steps[jets])} %`),
      );
    }
  }
  rmSync(folder, { recursive: true });
}
