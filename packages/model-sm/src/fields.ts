import type { FieldDefinition, ModelInputs, ParticleNames, Quad } from '@grace-susy/core';

/** A measured width holds while the mass is within this share of the one that it was measured at. */
const MASS_TOLERANCE = 0.02;

export function measuredWidth(mass: Quad, measured: { mass: number; width: number }): number | undefined {
  return Math.abs(mass.hi / measured.mass - 1) < MASS_TOLERANCE ? measured.width : undefined;
}

const FLAVOURS = ['electron number', 'muon number', 'tau number'];
export const QUARK_GENERATIONS = ['first', 'second', 'third'].map((ordinal) => `${ordinal}-generation quark number`);

/** The quantum numbers that hold without quark mixing and neutrino masses. */
export const STANDARD_LAWS = ['baryon number', 'lepton number', ...FLAVOURS, ...QUARK_GENERATIONS].map((name) => ({
  name,
}));

const names = (name: string, symbol: string, ...aliases: string[]): ParticleNames => ({ name, symbol, aliases });

function quark(name: string, word: string, pdg: number): FieldDefinition {
  return {
    ...names(name, name, word),
    anti: names(`${name}-bar`, `\\bar ${name}`, `${name}~`, `${name}bar`, `anti-${name}`),
    pdg,
    spin: 'fermion',
    colour: 3,
    charge: pdg % 2 === 0 ? 2 / 3 : -1 / 3,
    mass: `${word}Mass`,
    numbers: { 'baryon number': 1 / 3, [QUARK_GENERATIONS[(pdg - 1) >> 1]]: 1 },
  };
}

const LEPTONS = [
  { name: 'electron', anti: 'positron', flavour: 'e', symbol: 'e', shortest: 'e', letter: 'e' },
  { name: 'muon', anti: 'anti-muon', flavour: 'mu', symbol: '\\mu', shortest: 'mu', letter: 'm' },
  { name: 'tau', anti: 'anti-tau', flavour: 'tau', symbol: '\\tau', shortest: 'ta', letter: 't' },
];

function leptons(generation: number): FieldDefinition[] {
  const { name, anti, flavour, symbol, shortest, letter } = LEPTONS[generation];
  const shared = { spin: 'fermion', numbers: { 'lepton number': 1, [FLAVOURS[generation]]: 1 } } as const;
  const charged = (sign: string): string[] => [...new Set([flavour + sign, shortest + sign])];
  return [
    {
      ...names(name, `${symbol}^-`, ...charged('-')),
      anti: names(anti, `${symbol}^+`, ...charged('+')),
      ...shared,
      pdg: 11 + 2 * generation,
      charge: -1,
      mass: `${name}Mass`,
    },
    {
      ...names(`nu-${flavour}`, `\\nu_${symbol}`, `v${letter}`, `nu${flavour}`, `nu_${flavour}`),
      anti: names(`nu-${flavour}-bar`, `\\bar\\nu_${symbol}`, `v${letter}~`, `nu${flavour}bar`, `anti-nu-${flavour}`),
      ...shared,
      pdg: 12 + 2 * generation,
      helicities: [-1],
    },
  ];
}

/** The vector bosons with their Goldstone bosons, the leptons and the quarks. */
export function standardFields({ value }: ModelInputs): FieldDefinition[] {
  const fields: FieldDefinition[] = [
    { ...names('photon', '\\gamma', 'a', 'gamma'), pdg: 22, spin: 'vector' },
    {
      ...names('Z', 'Z', 'Z0'),
      pdg: 23,
      spin: 'vector',
      mass: 'zMass',
      measuredWidth: measuredWidth(value('zMass'), { mass: 91.19, width: 2.4952 }),
    },
    {
      ...names('W-plus', 'W^+', 'W+', 'W'),
      anti: names('W-minus', 'W^-', 'W-'),
      pdg: 24,
      spin: 'vector',
      charge: 1,
      mass: 'wMass',
      measuredWidth: measuredWidth(value('wMass'), { mass: 80.38, width: 2.085 }),
    },
    { ...names('gluon', 'g', 'g'), pdg: 21, spin: 'vector', colour: 8 },
    { ...names('Goldstone', 'G^0', 'G0'), pdg: 250, spin: 'scalar', goldstoneOf: 'Z' },
    {
      ...names('Goldstone-plus', 'G^+', 'G+'),
      anti: names('Goldstone-minus', 'G^-', 'G-'),
      pdg: 251,
      spin: 'scalar',
      charge: 1,
      goldstoneOf: 'W-plus',
    },
    ...[0, 1, 2].flatMap(leptons),
    quark('u', 'up', 2),
    quark('d', 'down', 1),
    quark('c', 'charm', 4),
    quark('s', 'strange', 3),
    { ...quark('t', 'top', 6), measuredWidth: measuredWidth(value('topMass'), { mass: 172.6, width: 1.42 }) },
    quark('b', 'bottom', 5),
  ];
  return fields.map((field) => ({ ...field, observed: true }));
}
