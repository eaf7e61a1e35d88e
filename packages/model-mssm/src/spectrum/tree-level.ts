import { type Quad, quad } from '@grace-susy/core';
import type { FlavourInputs } from '@grace-susy/model-sm';
import { readBeta } from './angles.js';
import { GENERATIONS } from './flavours.js';
import { signedGluino, treeLevelCharginos, treeLevelNeutralinos } from './gauginos.js';
import { treeLevelHiggsSector } from './higgs-inputs.js';
import { agree, type Inputs, shown } from './inputs.js';
import { direction } from './linear-algebra.js';
import { phaseName, phaseOf } from './phases.js';
import { treeLevelSfermions } from './sfermions.js';
import type { MssmSpectrum } from './spectrum.js';
import { CHARGINOS, NEUTRALINOS } from './states.js';

function gauginoMass(inputs: Inputs, name: string, fallback: Quad): Quad {
  const mass = inputs.get(name);
  if (mass === undefined) return fallback;
  if (mass >= 0) return quad(mass);
  throw inputs.refusal(
    name,
    `${inputs.cite(name)}: outside the range 0 ≤ M₁, M₂, M₃ of (2.13). A negative gaugino mass needs ${name}Phase = π, or an SLHA file.`,
  );
}

function refuseGivenMasses(inputs: Inputs, states: readonly { name: string }[], masses: readonly Quad[]): void {
  states.forEach(({ name }, k) => {
    const given = inputs.get(`${name}Mass`);
    if (given === undefined || agree(given, masses[k].hi)) return;
    throw inputs.refusal(
      `${name}Mass`,
      `${inputs.cite(`${name}Mass`)}: μ, M₁, M₂ and tan β make it ${shown(masses[k].hi)} GeV. It can be set only over an SLHA file.`,
    );
  });
}

/** The spectrum from the paper's inputs or from soft terms, consistent to quadruple precision. */
export function treeLevelSpectrum(inputs: Inputs, sm: FlavourInputs): MssmSpectrum {
  const beta = readBeta(inputs) ?? direction(1, inputs.value('tanBeta'));
  const electroweak = { sm, beta };
  const mu = quad(inputs.value('mu'));
  const m2 = gauginoMass(inputs, 'M2', quad(inputs.value('M2')));
  // Unification: (2.9) and (2.10).
  const m1 = gauginoMass(inputs, 'M1', m2.mul(sm.gPrime.div(sm.g).square()).mul(5).div(3));
  const m3 = gauginoMass(inputs, 'M3', m2.mul(sm.gs.div(sm.g).square()));
  const [muPhase, m1Phase, m2Phase, m3Phase] = ['mu', 'M1', 'M2', 'M3'].map((name) =>
    phaseOf(inputs.get(phaseName(name)) ?? 0),
  );
  const inos = { m1, m2, mu, m1Phase, m2Phase, muPhase };
  const neutralinos = treeLevelNeutralinos(inos, electroweak);
  const charginos = treeLevelCharginos(inos, electroweak);
  refuseGivenMasses(inputs, NEUTRALINOS, neutralinos.masses);
  refuseGivenMasses(inputs, CHARGINOS, charginos.masses);
  return {
    cosBeta: beta.cos,
    sinBeta: beta.sin,
    ...inos,
    higgs: treeLevelHiggsSector(inputs, electroweak),
    neutralinos,
    charginos,
    gluino: signedGluino(m3, m3Phase),
    generations: GENERATIONS.map((generation) =>
      treeLevelSfermions(inputs, generation, { size: mu, phase: muPhase }, electroweak),
    ),
  };
}
