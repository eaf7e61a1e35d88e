import type { QuadComplex, Real } from '@grace-susy/core';
import type { FlavourInputs } from '@grace-susy/model-sm';
import { angleOf } from './angles.js';
import type { Electroweak } from './electroweak.js';
import { ALL_FLAVOURS, angleNames, type Flavour } from './flavours.js';
import { argument, phaseName, polar } from './phases.js';
import { chiralMatrix, fermionMass, signedRoot, statesOf, supersymmetricTerms } from './sfermion-mass-matrix.js';
import type { MssmSpectrum } from './spectrum.js';
import { GLUINO, listStates, pairOf } from './states.js';

const phaseValue = (name: string, phase?: QuadComplex): Record<string, number> =>
  phase ? { [phaseName(name)]: argument(phase) } : {};

/** A massless fermion has no A, and the left-handed soft masses are those of the up-type squarks and charged sleptons. */
function sfermionValues(spectrum: MssmSpectrum, flavour: Flavour, electroweak: Electroweak): Record<string, Real> {
  const pair = pairOf(spectrum, flavour);
  const [angle, cos, sin] = angleNames(flavour);
  const matrix = chiralMatrix(statesOf(pair));
  const terms = supersymmetricTerms(flavour, spectrum.mu, electroweak);
  const mass = fermionMass(flavour, electroweak);
  return {
    [angle]: angleOf(pair),
    [cos]: pair.cos,
    [sin]: pair.sin,
    ...(flavour.family !== 'down' && { [flavour.softLeft]: signedRoot(matrix.left.sub(terms.left)) }),
    [flavour.softRight]: signedRoot(matrix.right.sub(terms.right)),
    ...(mass.hi !== 0 && {
      [flavour.trilinear]: pair.massTimesA.div(mass),
      ...phaseValue(flavour.trilinear, pair.trilinearPhase),
    }),
  };
}

/** The parameters of a spectrum, by readable name. */
export function parameterValues(spectrum: MssmSpectrum, sm: FlavourInputs): Record<string, Real> {
  const { cosBeta, sinBeta, higgs, gluino } = spectrum;
  const electroweak = { sm, beta: { cos: cosBeta, sin: sinBeta } };
  const states = listStates(spectrum).filter(({ name }) => name !== GLUINO.name);
  const m3 = polar(gluino.phase.mul(gluino.phase).mul(gluino.mass));
  const values: Record<string, Real> = {
    tanBeta: sinBeta.div(cosBeta),
    cotBeta: cosBeta.div(sinBeta),
    cosBeta,
    sinBeta,
    mu: spectrum.mu,
    M1: spectrum.m1,
    M2: spectrum.m2,
    M3: m3.size,
    ...phaseValue('mu', spectrum.muPhase),
    ...phaseValue('M1', spectrum.m1Phase),
    ...phaseValue('M2', spectrum.m2Phase),
    ...phaseValue('M3', m3.phase),
    higgsMode: higgs.mode,
    higgsAngle: angleOf({ cos: higgs.cosAlpha, sin: higgs.sinAlpha }),
    cosAlpha: higgs.cosAlpha,
    sinAlpha: higgs.sinAlpha,
    ...(higgs.cosAlpha.hi !== 0 && { tanAlpha: higgs.sinAlpha.div(higgs.cosAlpha) }),
    C4: higgs.potential.c4,
    C9: higgs.potential.c9,
    C10: higgs.potential.c10,
    ...Object.fromEntries(states.map(({ name, mass }) => [`${name}Mass`, mass])),
  };
  for (const flavour of ALL_FLAVOURS) Object.assign(values, sfermionValues(spectrum, flavour, electroweak));
  return values;
}
