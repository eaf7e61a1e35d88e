import { type Quad, QuadComplex, quad } from '@grace-susy/core';
import type { Electroweak } from '../spectrum/electroweak.js';
import {
  areSigned,
  charginoMixing,
  complexCharginos,
  type InoParameters,
  realNeutralinos,
  signedCharginos,
  signedGluino,
  signedNeutralinos,
  treeLevelCharginos,
  treeLevelNeutralinos,
} from '../spectrum/gauginos.js';
import { shown } from '../spectrum/inputs.js';
import { overlaid, phaseName, polar, type Polar } from '../spectrum/phases.js';
import type { Charginos, Matrix, MssmSpectrum, Neutralinos } from '../spectrum/spectrum.js';
import { CHARGINOS, GLUINO, NEUTRALINOS } from '../spectrum/states.js';
import { areReal, orthogonalRows, readRows, signOfPhase, unitaryRows } from './mixing-matrix.js';
import type { Source } from './source.js';

type Inos = InoParameters & Pick<MssmSpectrum, 'neutralinos' | 'charginos'>;

function massesOf(source: Source, states: readonly { pdg: number }[]): number[] | undefined {
  const masses = states.map(({ pdg }) => source.get('MASS', pdg));
  if (masses.every((mass) => mass !== undefined)) return masses;
  if (masses.every((mass) => mass === undefined)) return undefined;
  throw source.refusal(`MASS ${states[masses.indexOf(undefined)].pdg} is missing. Is the file truncated?`);
}

/** The masses with the signs that these phases give them, unless one gives more than a sign. */
function signedMasses(source: Source, masses: readonly number[], phases: readonly number[]): Quad[] | undefined {
  const signs = phases.map((phase) => signOfPhase(source, phase));
  return signs.includes(undefined) ? undefined : masses.map((mass, k) => quad(mass * signs[k]!));
}

/** Moves the sign of each negative mass into its row, as this factor. */
function withSigns(rows: Matrix<QuadComplex>, masses: readonly number[], factor: QuadComplex): Matrix<QuadComplex> {
  return rows.map((row, k) => (masses[k] < 0 ? row.map((entry) => entry.mul(factor)) : row));
}

const sizes = (masses: readonly number[]): Quad[] => masses.map((mass) => quad(Math.abs(mass)));

function givenNeutralinos(source: Source): Neutralinos | undefined {
  const [masses, rows] = [massesOf(source, NEUTRALINOS), readRows(source, 'NMIX', 4)];
  if (!masses || !rows) return undefined;
  const signed =
    areReal(source, rows) &&
    signedMasses(
      source,
      masses,
      rows.map(({ phase }) => 2 * phase),
    );
  if (signed) return signedNeutralinos(signed, orthogonalRows(source, 'NMIX', rows));
  return { masses: sizes(masses), mixing: withSigns(unitaryRows(source, 'NMIX', rows), masses, QuadComplex.I) };
}

function givenCharginos(source: Source): Charginos | undefined {
  const [masses, u, v] = [massesOf(source, CHARGINOS), readRows(source, 'UMIX', 2), readRows(source, 'VMIX', 2)];
  if (!masses || !u || !v) return undefined;
  const signed =
    areReal(source, [...u, ...v]) &&
    signedMasses(
      source,
      masses,
      u.map(({ phase }, k) => phase + v[k].phase),
    );
  if (signed) return signedCharginos(signed, orthogonalRows(source, 'UMIX', u), orthogonalRows(source, 'VMIX', v));
  const positive = withSigns(unitaryRows(source, 'VMIX', v), masses, QuadComplex.ONE.neg());
  return complexCharginos(sizes(masses), unitaryRows(source, 'UMIX', u), positive);
}

/** Entry (k, k) of the mass matrix that these rows diagonalise. */
function diagonalEntry(
  masses: readonly Quad[],
  left: Matrix<QuadComplex>,
  right: Matrix<QuadComplex>,
  k: number,
): Polar {
  return polar(masses.reduce((sum, mass, i) => sum.add(left[i][k].mul(right[i][k]).mul(mass)), QuadComplex.ZERO));
}

function gauginoMass(source: Source, index: number): Polar | undefined {
  const isInput = source.weakScaleInput('EXTPAR', index) !== undefined;
  return source.complex('MSOFT', index) ?? (isInput ? source.complex('EXTPAR', index) : undefined);
}

/** μ, M₁ and M₂ as the file has them, or as its masses and mixings imply them. */
function parametersInFile(
  source: Source,
  neutralinos?: Neutralinos,
  charginos?: Charginos,
): Record<string, Polar | undefined> {
  const gaugino = (index: number): Polar | undefined =>
    gauginoMass(source, index) ??
    (neutralinos && diagonalEntry(neutralinos.masses, neutralinos.mixing, neutralinos.mixing, index - 1));
  let mu = source.complex('HMIX', 1) ?? source.complex('EXTPAR', 23);
  if (mu === undefined && charginos) {
    const { u, v } = charginoMixing(charginos);
    mu = diagonalEntry(charginos.masses, u, v, 1);
    if (!source.inputs.has('mu')) source.note(`HMIX 1 is missing: the charginos give μ = ${shown(mu.size.hi)} GeV.`);
  }
  return { mu, M1: gaugino(1), M2: gaugino(2) };
}

/**
 * Gives the file's masses to tree-level states, in order of mass. Loop corrections can swap two higgsinos of opposite
 * sign, so the signs count too where the file has the same ones.
 */
function matched(given: readonly number[], tree: readonly Quad[]): number[] {
  const negatives = (masses: readonly number[]): number => masses.filter((mass) => mass < 0).length;
  const derived = tree.map((mass) => mass.hi);
  const key = negatives(given) === negatives(derived) ? (mass: number): number => mass : Math.abs;
  const order = (masses: readonly number[]): number[] =>
    masses.map((_, k) => k).sort((a, b) => key(masses[a]) - key(masses[b]));
  return given.map((_, k) => order(derived)[order(given).indexOf(k)]);
}

function derivedNeutralinos(source: Source, tree: Neutralinos): Neutralinos {
  const masses = massesOf(source, NEUTRALINOS);
  source.note(
    `${masses ? 'NMIX is' : 'the neutralino masses are'} missing, and derived at tree level from μ, M₁, M₂ and tan β.`,
  );
  if (!masses) return tree;
  const order = areSigned(tree)
    ? matched(masses, realNeutralinos(tree).masses)
    : matched(masses.map(Math.abs), tree.masses);
  const mixing = order.map((k) => tree.mixing[k]);
  return { masses: masses.map((mass) => quad(Math.abs(mass))), mixing };
}

function derivedCharginos(source: Source, tree: Charginos): Charginos {
  const masses = massesOf(source, CHARGINOS)?.map(Math.abs);
  source.note(
    `${masses ? 'UMIX or VMIX is' : 'the chargino masses are'} missing, and derived at tree level from μ, M₂ and tan β.`,
  );
  if (!masses) return tree;
  const order = matched(masses, tree.masses);
  const sorted = <T>(rows: Matrix<T>): Matrix<T> => order.map((k) => rows[k]);
  if (tree.complex) return complexCharginos(sizes(masses), sorted(tree.complex.u), sorted(tree.complex.v));
  return { masses: sizes(masses), u: sorted(tree.u), v: sorted(tree.v) };
}

const MISSING: Readonly<Record<string, string>> = { mu: 'μ (HMIX 1)', M1: 'M₁ (MSOFT 1)', M2: 'M₂ (MSOFT 2)' };

/** @param overridden The names under which the card overrides the file's tan β, if it does. */
export function readInos(source: Source, electroweak: Electroweak, overridden: readonly string[]): Inos {
  const { inputs } = source;
  let [neutralinos, charginos] = [givenNeutralinos(source), givenCharginos(source)];
  const inFile = parametersInFile(source, neutralinos, charginos);
  const [mu, m1, m2] = ['mu', 'M1', 'M2'].map((name) => {
    if (inputs.has(name) || inFile[name]) return overlaid(inputs, name, inFile[name] ?? { size: quad(0) });
    const blocks = name === 'mu' ? 'UMIX, VMIX or a chargino mass' : 'NMIX or a neutralino mass';
    throw source.lacks(blocks, MISSING[name]);
  });
  const parameters = { mu: mu.size, m1: m1.size, m2: m2.size, muPhase: mu.phase, m1Phase: m1.phase, m2Phase: m2.phase };
  const changed = [
    ...overridden,
    ...Object.keys(inFile).filter((name) => inputs.has(name) && inFile[name] !== undefined),
    ...Object.keys(inFile)
      .map(phaseName)
      .filter((name) => inputs.has(name)),
  ];
  if (changed.length > 0) {
    inputs.note(
      `With ${inputs.cite(...changed)}, the neutralinos and charginos are rebuilt at tree level. All other masses and mixings stay.`,
    );
    [neutralinos, charginos] = [
      treeLevelNeutralinos(parameters, electroweak),
      treeLevelCharginos(parameters, electroweak),
    ];
  }
  neutralinos ??= derivedNeutralinos(source, treeLevelNeutralinos(parameters, electroweak));
  charginos ??= derivedCharginos(source, treeLevelCharginos(parameters, electroweak));
  const withCard = (states: readonly { name: string }[], masses: readonly Quad[]): Quad[] =>
    states.map(({ name }, k) => quad(inputs.get(`${name}Mass`) ?? masses[k]));
  return {
    ...parameters,
    neutralinos: { ...neutralinos, masses: withCard(NEUTRALINOS, neutralinos.masses) },
    charginos: { ...charginos, masses: withCard(CHARGINOS, charginos.masses) },
  };
}

function gluinoInFile(source: Source): Polar {
  const [m3, mass] = [gauginoMass(source, 3), source.get('MASS', GLUINO.pdg)];
  if (source.inputs.has('M3')) return m3 ?? { size: quad(0) };
  if (mass !== undefined && m3?.phase) return { size: quad(Math.abs(mass)), phase: m3.phase };
  if (mass !== undefined)
    return { size: quad((m3?.size.hi ?? source.get('EXTPAR', 3) ?? 0) < 0 ? -Math.abs(mass) : mass) };
  if (m3 === undefined) throw source.lacks(`MASS ${GLUINO.pdg}`, 'M₃ (MSOFT 3)');
  source.note(`MASS ${GLUINO.pdg} is missing: the gluino has the mass M₃.`);
  return m3;
}

export function readGluino(source: Source): MssmSpectrum['gluino'] {
  const { size, phase } = overlaid(source.inputs, 'M3', gluinoInFile(source));
  return signedGluino(size, phase);
}
