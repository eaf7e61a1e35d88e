import type { ParameterDefinition } from '@grace-susy/core';

export interface MassInput {
  readonly particle: string;
  readonly pdg: number;
  /** The mass is `<stem>Mass` or, in the paper, `am<fortran>`; the width is `<stem>Width` or `ag<fortran>`. */
  readonly stem: string;
  readonly fortran: string;
  readonly short: string;
  /** In GeV. */
  readonly default: number;
  /** The entry of SMINPUTS that holds it. */
  readonly input?: number;
}

export const MASS_INPUTS: readonly MassInput[] = [
  { particle: 'Z', pdg: 23, stem: 'z', fortran: 'z', short: 'MZ', default: 91.1876, input: 4 },
  { particle: 'W-plus', pdg: 24, stem: 'w', fortran: 'w', short: 'MW', default: 80.379 },
  { particle: 'u', pdg: 2, stem: 'up', fortran: 'uq(1)', short: 'mup', default: 0.00216, input: 22 },
  { particle: 'c', pdg: 4, stem: 'charm', fortran: 'uq(2)', short: 'mc', default: 1.27, input: 24 },
  { particle: 't', pdg: 6, stem: 'top', fortran: 'uq(3)', short: 'mt', default: 173, input: 6 },
  { particle: 'd', pdg: 1, stem: 'down', fortran: 'dq(1)', short: 'md', default: 0.00467, input: 21 },
  { particle: 's', pdg: 3, stem: 'strange', fortran: 'dq(2)', short: 'ms', default: 0.0934, input: 23 },
  { particle: 'b', pdg: 5, stem: 'bottom', fortran: 'dq(3)', short: 'mb', default: 4.7, input: 5 },
  { particle: 'electron', pdg: 11, stem: 'electron', fortran: 'lp(1)', short: 'me', default: 5.1099895e-4, input: 11 },
  { particle: 'muon', pdg: 13, stem: 'muon', fortran: 'lp(2)', short: 'mmu', default: 0.1056583755, input: 13 },
  { particle: 'tau', pdg: 15, stem: 'tau', fortran: 'lp(3)', short: 'mtau', default: 1.777, input: 7 },
];

export function massParameters(input: MassInput): ParameterDefinition[] {
  const { particle, stem, fortran, short } = input;
  return [
    {
      name: `${stem}Mass`,
      aliases: [`am${fortran}`, short],
      description: `Mass of ${particle}`,
      unit: 'GeV',
      default: input.default,
      min: 0,
      massOf: input.pdg,
    },
    {
      name: `${stem}Width`,
      aliases: [`ag${fortran}`],
      description: `Width of ${particle}`,
      unit: 'GeV',
      widthOf: particle,
    },
  ];
}

export const DEFAULT_ALPHA = 1 / 128;

/** The couplings, and the masses and widths of the vector bosons and the fermions. */
export function standardParameters(): ParameterDefinition[] {
  return [
    { name: 'alpha', description: 'Fine-structure constant', default: DEFAULT_ALPHA, min: 0, max: 1 },
    { name: 'alphaS', description: 'Strong coupling constant', default: 0.118, min: 0 },
    ...MASS_INPUTS.flatMap(massParameters),
    {
      name: 'fermiConstant',
      aliases: ['GF'],
      description: 'G_F, which gives α; or M_W, if α is set too',
      unit: 'GeV⁻²',
      min: 0,
      yields: true,
    },
  ];
}
