import type { ModelPoint } from '@grace-susy/core';
import type { FlavourInputs } from '@grace-susy/model-sm';
import { readBeta } from '../spectrum/angles.js';
import { direction, type Rotation } from '../spectrum/linear-algebra.js';
import type { MssmSpectrum } from '../spectrum/spectrum.js';
import { listStates } from '../spectrum/states.js';
import { readHiggsSector } from './read-higgs.js';
import { readGluino, readInos } from './read-inos.js';
import { readSfermions } from './read-sfermions.js';
import type { Source } from './source.js';

export const BETA_NAMES = ['tanBeta', 'cotBeta', 'cosBeta', 'sinBeta'];

export function betaInFile(source: Source): Rotation | undefined {
  const [v1, v2] = [source.get('HMIX', 102), source.get('HMIX', 103)];
  const tan = source.get('HMIX', 2) ?? source.get('EXTPAR', 25) ?? source.get('MINPAR', 3) ?? (v1 && v2 && v2 / v1);
  if (tan === undefined) return undefined;
  if (tan > 1e-12 && tan < 1e12) return direction(1, tan);
  throw source.refusal(`tan β is ${tan}, outside the range 0 < tan β < ∞ of (2.13).`);
}

export function refuseWithoutSpectrum(source: Source): void {
  const hasSuperpartners = source
    .block('MASS')
    ?.entries.some(({ indices: [code] }) => code > 1000000 && code < 3000000);
  if (hasSuperpartners || source.has('MSOFT') || source.weakScaleInput('EXTPAR', 2) !== undefined) return;
  throw source.refusal(
    source.has('MASS')
      ? 'block MASS has no superpartners. Is it truncated, or meant for another model, such as "model: sm"?'
      : 'block MASS is missing. Is it truncated, or the input of a spectrum generator and not its output?',
  );
}

function noteRelabelling(source: Source, spectrum: MssmSpectrum): void {
  const moved = listStates(spectrum).filter(({ name, pdg }) => (source.codes.get(name) ?? pdg) !== pdg);
  if (moved.length === 0) return;
  const { name, pdg } = moved.find((state) => state.name === 'stop1') ?? moved[0];
  source.note(
    `${moved.length} sfermions are relabelled by flavour: the file's ${source.codes.get(name)} is ${pdg} (${name}) here. ` +
      'Cards and all output use the new codes.',
  );
}

/** The spectrum of a file, with the card's values over it. */
export function readSpectrum(source: Source, sm: FlavourInputs): MssmSpectrum {
  const { inputs } = source;
  const inFile = betaInFile(source);
  const beta = readBeta(inputs) ?? inFile;
  if (!beta) throw source.refusal('tan β is missing: it is in none of HMIX 2, EXTPAR 25 and MINPAR 3. Set tanBeta.');
  const electroweak = { sm, beta };
  const inos = readInos(source, electroweak, inFile ? BETA_NAMES.filter((name) => inputs.has(name)) : []);
  const spectrum = {
    cosBeta: beta.cos,
    sinBeta: beta.sin,
    ...inos,
    higgs: readHiggsSector(source, electroweak),
    gluino: readGluino(source),
    generations: readSfermions(source, { size: inos.mu, phase: inos.muPhase }, electroweak),
  };
  if (source.derived.length > 0)
    source.note(`derived at tree level, as the file lacks them: ${source.derived.join(', ')}.`);
  noteRelabelling(source, spectrum);
  return spectrum;
}

/** The mass, the width and the code that the file gives to each state, by the code that the state has here. */
export function statesInFile(source: Source, spectrum: MssmSpectrum): ModelPoint['inFile'] {
  return new Map(
    listStates(spectrum).map(({ name, pdg }) => {
      const code = source.codes.get(name) ?? pdg;
      const mass = source.get('MASS', code);
      const width = source.file.decays.find((decay) => Math.abs(decay.pdg) === code)?.width;
      return [pdg, { mass: mass && Math.abs(mass), width, code }];
    }),
  );
}
