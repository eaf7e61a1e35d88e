import { Quad, type QuadComplex, quad } from '@grace-susy/core';
import { readSfermionAngle } from '../spectrum/angles.js';
import { tachyon } from '../spectrum/doublet-members.js';
import type { Electroweak } from '../spectrum/electroweak.js';
import { type Family, type Flavour, FLAVOURS, GENERATIONS, massNames, SNEUTRINOS } from '../spectrum/flavours.js';
import { isLess, rotationMatrix } from '../spectrum/linear-algebra.js';
import { overlaid, type Polar, withPhase } from '../spectrum/phases.js';
import {
  type ChiralMatrix,
  codesOf,
  diagonalised,
  fermionMass,
  impliedTrilinear,
  mixedTerm,
  principal,
  sneutrinoDTerm,
  supersymmetricTerms,
} from '../spectrum/sfermion-mass-matrix.js';
import type { Matrix, SfermionGeneration, SfermionPair } from '../spectrum/spectrum.js';
import { type FileState, statesByGeneration } from './generations.js';
import { pairRows, readRows } from './mixing-matrix.js';
import { FAMILY_BLOCKS, softEntry, softMatrix, softSquare, trilinearInFile } from './soft-terms.js';
import { rowCodes, type Source } from './source.js';

const UNMIXED = rotationMatrix({ cos: Quad.ONE, sin: Quad.ZERO });

function scalarMass(source: Source, code: number, derive: () => Quad | undefined, soft: string): Quad {
  const mass = source.get('MASS', code);
  if (mass !== undefined && mass < 0) throw source.refusal(`MASS ${code} is ${mass}: a tachyon.`);
  if (mass !== undefined) return quad(mass);
  const square = derive();
  if (!square) throw source.lacks(`MASS ${code}`, `its soft terms (MSOFT ${softEntry(soft)})`);
  if (square.hi < 0) throw source.refusal(`its soft terms give ${tachyon(`MASS ${code}`, square)}.`);
  source.derived.push(`MASS ${code}`);
  return square.sqrt();
}

/** The mixing of the third generation where no block gives it, as rows for 100000x and 200000x. */
function derivedMixing(source: Source, flavour: Flavour, matrix: ChiralMatrix | undefined): Matrix {
  const block = FAMILY_BLOCKS[flavour.family].pair;
  const [first = 0, second = Infinity] = flavour.codes.map((code) => source.get('MASS', code));
  if (matrix) {
    source.derived.push(block);
    const rows = rotationMatrix(diagonalised(matrix));
    return first <= second ? rows : rows.reverse();
  }
  if (first === second)
    source.note(`${block} is missing: the two ${flavour.name}s have one mass, and are taken as unmixed.`);
  else if (!readSfermionAngle(source.inputs, flavour)) {
    const entries = [flavour.softLeft, flavour.softRight].map(softEntry).join(' and ');
    throw source.lacks(block, `the soft masses (MSOFT ${entries}) and ${flavour.trilinear}`);
  }
  return UNMIXED;
}

/** The pair as the file has it, lighter state first. */
function readPair(
  source: Source,
  flavour: Flavour,
  states: readonly FileState[] | undefined,
  mu: Polar,
  electroweak: Electroweak,
): SfermionPair {
  const blocks = FAMILY_BLOCKS[flavour.family];
  const terms = supersymmetricTerms(flavour, mu.size, electroweak);
  const trilinear = trilinearInFile(source, flavour, electroweak);
  const isThird = flavour.generation === 2;
  const term = mixedTerm(trilinear ?? { size: Quad.ZERO }, terms, mu.phase);
  let phase: QuadComplex | undefined;
  const mixed = (): Quad => withPhase(term.size, term.phase).mul(phase?.conj() ?? 1).re;
  const matrix = (): ChiralMatrix | undefined =>
    isThird && !trilinear ? undefined : softMatrix(source, flavour, terms, mixed());

  // SLHA2's matrix holds all that SLHA1's does, which so counts as read.
  if (states && isThird) for (const name of [blocks.pair, `IM${blocks.pair}`]) source.block(name);
  const given = states?.map(({ row }) => row) ?? (isThird ? readRows(source, blocks.pair, 2) : undefined);
  let rows: Matrix = UNMIXED;
  if (given) {
    ({ rows, phase } = pairRows(source, states ? blocks.all : blocks.pair, given));
  } else if (isThird) {
    phase = term.phase;
    rows = derivedMixing(source, flavour, matrix());
  }

  const codes = states?.map(({ code }) => code) ?? flavour.codes;
  const masses = rows.map(([left, right], k) => {
    const along = (m: ChiralMatrix | undefined): Quad | undefined =>
      m && left.square().mul(m.left).add(right.square().mul(m.right)).add(left.mul(right).mul(m.mixed).mul(2));
    return scalarMass(source, codes[k], () => along(matrix()), k === 0 ? flavour.softLeft : flavour.softRight);
  });
  const order = isLess(masses[1], masses[0]) ? [1, 0] : [0, 1];
  order.forEach((k, state) => source.codes.set(`${flavour.name}${state + 1}`, codes[k]));
  const [cos, sin] = rows[order[0]];
  const theta = principal({ cos, sin });
  const [light, heavy] = order.map((k) => masses[k]);
  if (!trilinear && isThird && !source.inputs.has(flavour.trilinear)) source.derived.push(`A${blocks.letter}`);
  const a =
    trilinear ?? impliedTrilinear({ squares: [light.square(), heavy.square()], ...theta, phase }, terms, mu.phase);
  return {
    masses: [light, heavy],
    ...theta,
    phase,
    pdg: codesOf(flavour, theta),
    massTimesA: a.size,
    trilinearPhase: a.phase,
  };
}

/** Single values change, and nothing is diagonalised again. */
function overridden(source: Source, flavour: Flavour, pair: SfermionPair, electroweak: Electroweak): SfermionPair {
  const { inputs } = source;
  const names = massNames(flavour);
  const soft = [flavour.softLeft, flavour.softRight].find((name) => inputs.has(name));
  if (soft) {
    const remedy = `Set ${names.join(' and ')} instead.`;
    throw inputs.refusal(
      soft,
      `${inputs.cite(soft)} has no effect over an SLHA file, whose masses are not diagonalised again. ${remedy}`,
    );
  }
  const theta = readSfermionAngle(inputs, flavour) ?? pair;
  const [light, heavy] = names.map((name, k) => quad(inputs.get(name) ?? pair.masses[k]));
  if (isLess(heavy, light)) {
    inputs.note(
      `With ${inputs.cite(...names)}, ${flavour.particle}1 is heavier than ${flavour.particle}2. Both keep their names and mixing.`,
    );
  }
  const trilinear = inputs.get(flavour.trilinear);
  return {
    masses: [light, heavy],
    cos: theta.cos,
    sin: theta.sin,
    pdg: codesOf(flavour, theta),
    massTimesA: trilinear === undefined ? pair.massTimesA : fermionMass(flavour, electroweak).mul(trilinear),
    trilinearPhase: overlaid(inputs, flavour.trilinear, { size: pair.massTimesA, phase: pair.trilinearPhase }).phase,
    phase: pair.phase,
  };
}

function readSneutrinos(source: Source, electroweak: Electroweak): Quad[] {
  const states = statesByGeneration(
    source,
    'SNUMIX',
    SNEUTRINOS.map(({ pdg }) => pdg),
  );
  return SNEUTRINOS.map(({ name, pdg, generation }) => {
    const code = states?.[generation][0].code ?? pdg;
    const { softLeft } = FLAVOURS.lepton[generation];
    source.codes.set(name, code);
    const derive = (): Quad | undefined => softSquare(source, softLeft)?.add(sneutrinoDTerm(electroweak));
    return quad(source.inputs.get(`${name}Mass`) ?? scalarMass(source, code, derive, softLeft));
  });
}

export function readSfermions(source: Source, mu: Polar, electroweak: Electroweak): SfermionGeneration[] {
  const read = (family: Family): SfermionPair[] => {
    const states = statesByGeneration(source, FAMILY_BLOCKS[family].all, rowCodes(family));
    return FLAVOURS[family].map((flavour) => {
      const pair = readPair(source, flavour, states?.[flavour.generation], mu, electroweak);
      return overridden(source, flavour, pair, electroweak);
    });
  };
  const [up, down, lepton] = [read('up'), read('down'), read('lepton')];
  const sneutrinos = readSneutrinos(source, electroweak);
  return GENERATIONS.map((k) => ({ up: up[k], down: down[k], lepton: lepton[k], sneutrinoMass: sneutrinos[k] }));
}
