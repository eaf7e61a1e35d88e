// The settings with which Pythia 8 takes an event file as it is. A new need is one more entry of SECTIONS.
import { basename } from 'node:path';
import type { Generation, Integration } from '@grace-susy/core';

export const PYTHIA_FILE = 'pythia.cmnd';

/** Why, and what. Nothing where it does not apply. */
type Section = (run: Integration, events: Generation) => readonly [reason: string, ...settings: string[]] | false;

const PHOTON = 22;
const isLepton = (pdg: number): boolean => Math.abs(pdg) >= 11 && Math.abs(pdg) <= 16;
const isNucleon = (pdg: number): boolean => [2212, 2112].includes(Math.abs(pdg));

/** In GeV, by PDG code: the masses that Pythia keeps whatever a file's header says. */
const OWN_MASSES = { 6: 173, 23: 91.1876, 24: 80.385, 25: 125 };

const beamCodes = ({ beams }: Integration): number[] => beams?.beams.map(({ pdg }) => pdg) ?? [];

function hasKnownBeams(run: Integration): boolean {
  const codes = beamCodes(run);
  return codes.length > 0 && codes.every((pdg) => isLepton(pdg) || isNucleon(pdg) || pdg === PHOTON);
}

const SECTIONS: readonly Section[] = [
  (run) =>
    !hasKnownBeams(run) && [
      'There are no beams that Pythia knows, so it only decays the particles and showers their decays.',
      'ProcessLevel:all = off',
    ],
  (run) =>
    !hasKnownBeams(run) &&
    run.setup.process.initial.some(({ colour }) => colour !== 1) && [
      'Colour comes in with no remnant to take it up, so no string can form.',
      'HadronLevel:Hadronize = off',
    ],
  (run) =>
    hasKnownBeams(run) &&
    beamCodes(run).some(isLepton) && [
      'The events have all the radiation that the card asks of a lepton beam.',
      'PDF:lepton = off',
    ],
  (run) => {
    const [first, second] = beamCodes(run);
    // 2 and 3 keep one beam resolved.
    const type = isNucleon(first) ? 2 : isNucleon(second) ? 3 : 4;
    return (
      hasKnownBeams(run) &&
      [first, second].includes(PHOTON) && [
        'A photon collides as a whole.',
        `Photon:ProcessType = ${type}`,
        'PartonLevel:MPI = off',
      ]
    );
  },
  ({ setup: { card } }) =>
    Boolean(card.beams?.some(({ spread, spectrum }) => spread || spectrum)) && [
      'The energies of the beams change from event to event.',
      'Check:event = off',
      'LesHouches:matchInOut = off',
    ],
  ({ setup: { model } }) => {
    const masses = Object.entries(OWN_MASSES).flatMap(([pdg, own]) => {
      const mass = model.particle(Number(pdg))?.mass.hi;
      return mass && Math.abs(mass / own - 1) > 1e-3 ? [`${pdg}:m0 = ${mass}`] : [];
    });
    return masses.length > 0 && ["Pythia does not take these masses from the file's header.", ...masses];
  },
  (_, { merged }) =>
    merged !== undefined && [
      'The multiplicities overlap until the shower has merged them.',
      ...Object.entries(merged.pythia).map(([key, value]) => `${key} = ${value}`),
    ],
];

/** Pythia ends a path at a space or at = and takes braces for a list. Such a file is found from its own folder. */
const asWord = (path: string): string => (/[\s={}\p{Cc}]/u.test(path) ? basename(path) : path);

export function pythiaSettings(run: Integration, events: Generation): string {
  const { file, count } = events;
  const input = [
    'Settings of Pythia 8 for the events beside this file, from grace-susy.',
    'Beams:frameType = 4',
    `Beams:LHEF = ${asWord(file)}`,
    `Main:numberOfEvents = ${count}`,
  ];
  const sections = [input, ...SECTIONS.map((section) => section(run, events))].filter((section) => section !== false);
  return sections.map(([reason, ...settings]) => [`! ${reason}`, ...settings, ''].join('\n')).join('\n');
}
