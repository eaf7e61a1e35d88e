// Merges p p > W+ with up to two jets in Pythia 8, at a merging scale and at twice that, in each scheme.
// Usage: node bench/merging.js [EVENTS] [SCHEME...]     It needs g++, and Pythia in HEP_TOOLS or .hep-tools.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const TOOLS = resolve(ROOT, process.env.HEP_TOOLS || '.hep-tools');

/** The edges, in GeV, of the bins of the kT at which an event goes from 0 to 1 jet, and from 1 to 2. */
export const EDGES = [10, 14, 20, 28, 40, 57, 80, 113];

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

function sumOf(events, total) {
  const weights = events.map(([weight]) => weight * total);
  return {
    value: weights.reduce((sum, w) => sum + w, 0),
    error: Math.sqrt(weights.reduce((sum, w) => sum + w * w, 0)),
  };
}

/** In pb: the sum before the shower, the merged total, and the two jet rates by bin. */
export function mergedRun(program, folder, { scheme, scale, count }) {
  const out = join(folder, `${scheme}-${scale}`);
  const card = {
    model: 'sm',
    process: ['', ' j', ' j j'].map((jets) => `p p > W+${jets} QED==1`),
    sqrtS: 13000,
    scale: 'clustered',
    merging: { scheme, scale },
    // As MadGraph5 has them for MLM.
    cuts:
      scheme === 'mlm'
        ? [
            { on: 'pt', each: 'j', min: scale },
            { on: 'mass', pairs: 'j', min: scale },
          ]
        : [],
    integration: { accuracy: 0.01 },
    events: { count },
    defaultPlots: false,
  };
  writeFileSync(`${out}.json`, JSON.stringify(card));
  const options = { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: ['ignore', 'pipe', 'pipe'] };
  const words = [join(ROOT, 'bin/grace.js'), 'generate', `${out}.json`, '--json', '--threads', '1', '--out', out];
  const { value: before } = JSON.parse(execFileSync(process.execPath, words, options));
  const env = { ...process.env, PYTHIA8DATA: join(TOOLS, 'share/Pythia8/xmldoc') };
  const settings = [join(out, 'pythia.cmnd'), ...PARTONS_ONLY.map((key) => `${key} = off`)];
  const { sigmaGen, events } = JSON.parse(/^\{.*/m.exec(execFileSync(program, settings, { ...options, env }))[0]);
  const unit = sigmaGen / events.reduce((sum, [weight]) => sum + weight, 0);
  const inBin = (jet, k) => events.filter((event) => event[jet] >= EDGES[k] && event[jet] < EDGES[k + 1]);
  const rates = [1, 2].map((jet) => EDGES.slice(1).map((_, k) => sumOf(inBin(jet, k), unit)));
  const { error } = sumOf(events, unit);
  return {
    before,
    total: { value: sigmaGen, error: Math.sqrt(Math.max(0, error ** 2 - sigmaGen ** 2 / count)) },
    rates,
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [count = 20_000, ...schemes] = process.argv.slice(2);
  const folder = mkdtempSync(join(tmpdir(), 'merging-'));
  const program = compileMerger(folder);
  const shown = ({ value, error }) => `${value.toFixed(0)}±${error.toFixed(0)}`;
  console.log(`Bins of kT from ${EDGES.join(', ')} GeV; all in pb.`);
  for (const scheme of schemes.length > 0 ? schemes : ['mlm', 'kt', 'lund']) {
    for (const scale of [20, 40]) {
      const { before, total, rates } = mergedRun(program, folder, { scheme, scale, count: Number(count) });
      console.log(`${scheme} at ${scale} GeV: ${before.toFixed(0)} before the shower, ${shown(total)} merged`);
      rates.forEach((bins, jets) => console.log(`  ${jets} → ${jets + 1} jets: ${bins.map(shown).join('  ')}`));
    }
  }
  rmSync(folder, { recursive: true });
}
