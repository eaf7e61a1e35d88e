// MadGraph5's `sm` and `MSSM_SLHA2` as points of our own models.

/** An entry of a parameter card, such as `MASS 25`, and its value. */
export type Values = Readonly<Record<string, number>>;

/** MadGraph5's name of an entry, ours, and its value under the default restriction. */
export const STANDARD_ENTRIES: Readonly<Record<string, readonly [string, string, number]>> = {
  'SMINPUTS 1': ['aEWM1', 'alpha', 132.507],
  'SMINPUTS 2': ['Gf', 'fermiConstant', 1.16639e-5],
  'SMINPUTS 3': ['aS', 'alphaS', 0.118],
  'MASS 1': ['MD', 'downMass', 0],
  'MASS 2': ['MU', 'upMass', 0],
  'MASS 3': ['MS', 'strangeMass', 0],
  'MASS 4': ['MC', 'charmMass', 0],
  'MASS 5': ['MB', 'bottomMass', 4.7],
  'MASS 6': ['MT', 'topMass', 173],
  'MASS 11': ['Me', 'electronMass', 0],
  'MASS 13': ['MM', 'muonMass', 0],
  'MASS 15': ['MTA', 'tauMass', 1.777],
  'MASS 23': ['MZ', 'zMass', 91.188],
  'MASS 25': ['MH', 'higgsMass', 125],
  'YUKAWA 4': ['ymc', 'charmYukawaMass', 0],
  'YUKAWA 5': ['ymb', 'bottomYukawaMass', 4.7],
  'YUKAWA 6': ['ymt', 'topYukawaMass', 173],
  'YUKAWA 11': ['yme', 'electronYukawaMass', 0],
  'YUKAWA 13': ['ymm', 'muonYukawaMass', 0],
  'YUKAWA 15': ['ymtau', 'tauYukawaMass', 1.777],
  'WOLFENSTEIN 1': ['lamWS', 'wolfensteinLambda', 0],
  'WOLFENSTEIN 2': ['AWS', 'wolfensteinA', 0],
  'WOLFENSTEIN 3': ['rhoWS', 'wolfensteinRho', 0],
  'WOLFENSTEIN 4': ['etaWS', 'wolfensteinEta', 0],
  'DECAY 6': ['WT', 'topWidth', 1.4915],
  'DECAY 15': ['WTau', 'tauWidth', 0],
  'DECAY 23': ['WZ', 'zWidth', 2.441404],
  'DECAY 24': ['WW', 'wWidth', 2.0476],
  'DECAY 25': ['WH', 'higgsWidth', 6.38233934e-3],
};

const fermion = (pdg: number, mass: number): Values => ({ [`MASS ${pdg}`]: mass, [`YUKAWA ${pdg}`]: mass });
const [NO_BOTTOM, NO_TAU] = [fermion(5, 0), fermion(15, 0)];
const CKM = { 'WOLFENSTEIN 1': 0.2253, 'WOLFENSTEIN 2': 0.808, 'WOLFENSTEIN 3': 0.132, 'WOLFENSTEIN 4': 0.341 };
const LEPTONS = { ...fermion(11, 5.11e-4), ...fermion(13, 0.10566), 'DECAY 15': 2.27e-12 };
const NO_WIDTHS = { 'DECAY 6': 0, 'DECAY 23': 0, 'DECAY 24': 0, 'DECAY 25': 0 };
const RUNNING_YUKAWAS = { 'YUKAWA 5': 4.2, 'YUKAWA 6': 164.5 };

export const STANDARD_RESTRICTIONS: Readonly<Record<string, Values>> = {
  default: {},
  no_b_mass: NO_BOTTOM,
  no_tau_mass: NO_TAU,
  no_masses: { ...NO_BOTTOM, ...NO_TAU },
  c_mass: fermion(4, 1.55),
  lepton_masses: LEPTONS,
  ckm: CKM,
  ckm_no_b_mass: { ...CKM, ...NO_BOTTOM },
  zeromass_ckm: { ...CKM, ...NO_BOTTOM, ...NO_TAU },
  no_widths: { ...NO_WIDTHS, ...RUNNING_YUKAWAS, 'MASS 25': 120 },
  full: {
    ...{ ...CKM, ...LEPTONS, ...fermion(4, 1.27), ...RUNNING_YUKAWAS, 'SMINPUTS 1': 132.50698, 'MASS 6': 172 },
    ...{ 'DECAY 6': 1.50833649, 'DECAY 23': 2.44140351, 'DECAY 24': 2.04759951 },
  },
};

/** The NLO model has the same tree graphs. */
export const LOOP_RESTRICTIONS = { ...STANDARD_RESTRICTIONS, no_widths: NO_WIDTHS };

const LIGHT_FERMIONS = Object.fromEntries([1, 2, 3, 4, 11, 13].map((pdg) => [`MASS ${pdg}`, 0]));

export const SUSY_RESTRICTIONS: Readonly<Record<string, Values>> = {
  default: LIGHT_FERMIONS,
  no_b_mass: { ...LIGHT_FERMIONS, 'MASS 5': 0 },
  no_tau_mass: { ...LIGHT_FERMIONS, 'MASS 15': 0 },
  no_masses: { ...LIGHT_FERMIONS, 'MASS 5': 0, 'MASS 15': 0 },
  full: {},
};

const numbered = (stem: string, codes: readonly number[]): [string, number][] =>
  codes.map((code, k) => [`${stem}${k + 1}`, code]);
const sfermions = (first: number): number[] => [1e6, 2e6].flatMap((base) => [0, 2, 4].map((k) => base + first + k));

/** The states whose mass and width are these names after M and W. */
const SUSY_STATES: readonly [string, number][] = [
  ...Object.entries({ Z: 23, W: 24, T: 6, B: 5, ta: 15, go: 1000021, H01: 25, H02: 35, A0: 36, H: 37 }),
  ...numbered('neu', [1000022, 1000023, 1000025, 1000035]),
  ...numbered('ch', [1000024, 1000037]),
  ...numbered('sn', [1000012, 1000014, 1000016]),
  ...numbered('sl', sfermions(11)),
  ...numbered('su', sfermions(2)),
  ...numbered('sd', sfermions(1)),
];

/** By the stem of a name such as RNN1x2. */
const SUSY_MATRICES: Readonly<Record<string, string>> = {
  ...{ rnn: 'NMIX', ruu: 'UMIX', rvv: 'VMIX', rru: 'USQMIX', rrd: 'DSQMIX', rrl: 'SELMIX', rrn: 'SNUMIX' },
  ...{ rtu: 'TU', rtd: 'TD', rte: 'TE', ryu: 'YU', ryd: 'YD', rye: 'YE' },
  ...{ rmq2: 'MSQ2', rmu2: 'MSU2', rmd2: 'MSD2', rml2: 'MSL2', rme2: 'MSE2' },
};

const SUSY_NAMES = new Map([
  ...SUSY_STATES.flatMap(([stem, pdg]): [string, string][] => [
    [`m${stem.toLowerCase()}`, `MASS ${pdg}`],
    [`w${stem.toLowerCase()}`, `DECAY ${pdg}`],
  ]),
  ...Object.entries({ aewm1: 'SMINPUTS 1', as: 'SMINPUTS 3', alp: 'FRALPHA 1', rmuh: 'HMIX 1', tb: 'HMIX 2' }),
  ...Object.entries({ ma2: 'HMIX 4', rmx1: 'MSOFT 1', rmx2: 'MSOFT 2', rmx3: 'MSOFT 3' }),
  ...Object.entries({ mhd2: 'MSOFT 21', mhu2: 'MSOFT 22' }),
]);

/** The code of a sfermion by the name that `--modelname` keeps. Our own su1 is another state. */
export function susySfermion(word: string): number | undefined {
  const [, stem, number, sign] = /^(s[udlv])([1-6])([~+-]?)$/.exec(word) ?? [];
  const code = SUSY_STATES.find(([name]) => name === `${stem === 'sv' ? 'sn' : stem}${number}`)?.[1];
  return code && (sign === '~' || sign === '+' ? -code : code);
}

/** The entry that has this name, in lower case, in `MSSM_SLHA2`. */
export function susyEntry(name: string): string | undefined {
  const [, stem, row, column] = /^(\w+)(\d)x(\d)$/.exec(name) ?? [];
  return Object.hasOwn(SUSY_MATRICES, stem) ? `${SUSY_MATRICES[stem]} ${row} ${column}` : SUSY_NAMES.get(name);
}
