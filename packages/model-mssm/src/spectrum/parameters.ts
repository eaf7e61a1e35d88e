import type { ParameterDefinition } from '@grace-susy/core';
import { DEFAULT_POINT } from './default-point.js';
import { ALL_FLAVOURS, angleNames, type Flavour, SNEUTRINOS } from './flavours.js';
import { paperNames } from './paper-names.js';
import { CHARGINOS, GLUINO, HIGGSES, NEUTRALINOS } from './states.js';

/** Well above the masses at which files decouple a particle, and far below where a product of them overflows. */
const LARGEST = 1e12;

const width = (name: string, particle: string): ParameterDefinition => ({
  name: `${name}Width`,
  description: `Width of ${particle}`,
  unit: 'GeV',
  widthOf: particle,
  min: 0,
});

const phase = (name: string): ParameterDefinition => ({
  name: `${name}Phase`,
  description: `φ, where ${name} is multiplied by e^{iφ}`,
  unit: 'rad',
  yields: true,
});

function massAndWidth(name: string, particle: string, remark = ''): ParameterDefinition[] {
  return [
    { name: `${name}Mass`, description: `Mass of ${particle}${remark}`, unit: 'GeV', min: 0 },
    width(name, particle),
  ];
}

function sfermionParameters(flavour: Flavour): ParameterDefinition[] {
  const { name, particle, family, softLeft, softRight, trilinear } = flavour;
  const [angle, cos, sin] = angleNames(flavour);
  const doublet = { name: softLeft, description: `Soft mass of the left-handed ${name} and its partner`, unit: 'GeV' };
  return [
    ...massAndWidth(`${name}1`, `${particle}1`, ', the lighter'),
    ...massAndWidth(`${name}2`, `${particle}2`, ', the heavier'),
    { name: angle, description: `θ, where ${particle}1 = cos θ L + sin θ R`, unit: 'rad' },
    { name: cos, description: 'cos θ' },
    { name: sin, description: 'sin θ' },
    ...(family === 'down' ? [] : [doublet]),
    { name: softRight, description: `Soft mass of the right-handed ${name}`, unit: 'GeV' },
    { name: trilinear, description: `Trilinear coupling of the ${name}s, with SLHA's sign`, unit: 'GeV' },
  ];
}

/** All that the MSSM adds to the parameters of the Standard Model. */
export function mssmParameters(): ParameterDefinition[] {
  const aliases = paperNames();
  const definitions: ParameterDefinition[] = [
    { name: 'tanBeta', description: 'tan β, the ratio of the vevs' },
    { name: 'cotBeta', description: 'cot β' },
    { name: 'cosBeta', description: 'cos β' },
    { name: 'sinBeta', description: 'sin β' },
    { name: 'mu', description: 'Higgsino mass μ', unit: 'GeV' },
    { name: 'M1', description: 'Bino mass; by unification where left out', unit: 'GeV' },
    { name: 'M2', description: 'Wino mass', unit: 'GeV' },
    { name: 'M3', description: 'Gluino mass; by unification where left out', unit: 'GeV' },
    width(GLUINO.name, 'gluino'),
    { name: 'higgsMode', description: "1 for the MSSM's Higgs potential, 2 for the effective one" },
    ...HIGGSES.flatMap(({ name, particle }) => massAndWidth(name, particle)),
    { name: 'higgsAngle', description: 'α, the mixing of the CP-even Higgs bosons', unit: 'rad' },
    { name: 'cosAlpha', description: 'cos α' },
    { name: 'sinAlpha', description: 'sin α' },
    { name: 'tanAlpha', description: 'tan α' },
    ...['C4', 'C9', 'C10'].map((name) => ({ name, description: 'Quartic coupling of the Higgs potential in mode 2' })),
    ...[...NEUTRALINOS, ...CHARGINOS].flatMap(({ name }) => massAndWidth(name, name, '; set only over an SLHA file')),
    ...ALL_FLAVOURS.flatMap(sfermionParameters),
    ...['mu', 'M1', 'M2', 'M3', ...ALL_FLAVOURS.map(({ trilinear }) => trilinear)].map(phase),
    ...SNEUTRINOS.flatMap(({ name, particle }) => massAndWidth(name, particle)),
  ];
  return definitions.map((definition) => ({
    aliases: aliases.get(definition.name),
    default: DEFAULT_POINT[definition.name],
    min: -LARGEST,
    max: LARGEST,
    ...definition,
  }));
}
