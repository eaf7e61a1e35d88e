import { ALL_FLAVOURS } from './flavours.js';
import type { Inputs } from './inputs.js';
import { shown } from './inputs.js';
import type { MssmSpectrum } from './spectrum.js';
import { pairOf } from './states.js';

/** Masses this close, relatively, are equal to the digits that a card gives. */
const DEGENERATE = 1e-9;
/** In GeV. Files decouple many particles with one mass above this. */
const DECOUPLED = 9000;

/** Notes the states that may be rotated into each other, so that a rate for one of them alone is a convention. */
export function noteDegenerateStates(inputs: Inputs, spectrum: MssmSpectrum): void {
  const { neutralinos, charginos, higgs } = spectrum;
  const families = [
    { stem: 'neutralino', masses: neutralinos.masses },
    { stem: 'chargino', masses: charginos.masses },
    { stem: 'Higgs', masses: [higgs.lightMass, higgs.heavyMass] },
    ...ALL_FLAVOURS.map((flavour) => ({ stem: flavour.particle, masses: pairOf(spectrum, flavour).masses })),
  ];
  const pairs = families.flatMap(({ stem, masses }) =>
    masses.flatMap(({ hi: mass }, i) => {
      const j = masses.findIndex((other, k) => k > i && Math.abs(other.hi - mass) <= DEGENERATE * mass);
      return j >= 0 && mass < DECOUPLED ? [`${stem}${i + 1} and ${stem}${j + 1} (${shown(mass)} GeV)`] : [];
    }),
  );
  if (pairs.length === 0) return;
  inputs.note(
    `These states are degenerate, so their mixing is arbitrary: ${pairs.join(', ')}. ` +
      'Only a sum over the states of equal mass is physical.',
  );
}
