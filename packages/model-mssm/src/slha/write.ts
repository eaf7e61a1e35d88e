import { quad, quadComplex, type Real, type Scalar, type SlhaBlock } from '@grace-susy/core';
import type { FlavourInputs } from '@grace-susy/model-sm';
import { cosTwice } from '../spectrum/electroweak.js';
import { ALL_FLAVOURS, FAMILIES, type Family, FLAVOURS, SNEUTRINOS } from '../spectrum/flavours.js';
import { areSigned, charginoMixing, realNeutralinos } from '../spectrum/gauginos.js';
import { identity, rotationMatrix } from '../spectrum/linear-algebra.js';
import { phaseName, withPhase } from '../spectrum/phases.js';
import type { Matrix, MssmSpectrum, SfermionPair } from '../spectrum/spectrum.js';
import { GLUINO, listStates, NEUTRALINOS, pairOf } from '../spectrum/states.js';
import { parameterValues } from '../spectrum/values.js';
import { type ComplexBlock, isComplex, partOf } from './complex-block.js';
import { privateBlock } from './private-block.js';
import { FAMILY_BLOCKS, softEntry } from './soft-terms.js';

type Values = Readonly<Record<string, Real | undefined>>;

type Entry = ComplexBlock['entries'][number];

const entry = (indices: number[], value: Scalar = 0, comment?: string): Entry => ({ indices, value, comment });

/** The rows of f̃₁ and f̃₂ in the gauge eigenstates. */
function pairMatrix(pair: SfermionPair): Matrix<Scalar> {
  return rotationMatrix(pair).map(([left, right]) => [left, withPhase(right, pair.phase?.conj())]);
}

function matrixBlock(name: string, comment: string, rows: Matrix<Scalar>): ComplexBlock {
  return { name, comment, entries: rows.flatMap((row, i) => row.map((value, j) => entry([i + 1, j + 1], value))) };
}

function massBlock(spectrum: MssmSpectrum, values: Values): ComplexBlock {
  const neutralinos = (areSigned(spectrum.neutralinos) ? realNeutralinos(spectrum.neutralinos) : spectrum.neutralinos)
    .masses;
  const signed = new Map([...NEUTRALINOS.map(({ pdg }, k) => [pdg, neutralinos[k]] as const), [GLUINO.pdg, values.M3]]);
  const states = listStates(spectrum).sort((a, b) => a.pdg - b.pdg);
  return { name: 'MASS', entries: states.map(({ name, pdg, mass }) => entry([pdg], signed.get(pdg) ?? mass, name)) };
}

/** SLHA2's matrix with its rows in order of flavour, so that every state keeps its code. */
function familyMatrix(spectrum: MssmSpectrum, family: Family): Matrix<Scalar> {
  const rows: Scalar[][] = identity(6);
  for (const flavour of FLAVOURS[family]) {
    const pair = pairOf(spectrum, flavour);
    const { generation, codes } = flavour;
    pairMatrix(pair).forEach(([left, right], state) => {
      const row = rows[generation + 3 * codes.indexOf(pair.pdg[state])];
      [row[generation], row[generation + 3]] = [left, right];
    });
  }
  return rows;
}

/** SLHA1 has mixing in the third generation only, so SLHA2's blocks join it where the others mix, or for phases. */
function sfermionMixings(spectrum: MssmSpectrum): ComplexBlock[] {
  const third = FAMILIES.map((family) => {
    const flavour = FLAVOURS[family][2];
    return matrixBlock(FAMILY_BLOCKS[family].pair, `${flavour.name} mixing`, pairMatrix(pairOf(spectrum, flavour)));
  });
  const light = ALL_FLAVOURS.filter(({ generation }) => generation < 2).map((flavour) => pairOf(spectrum, flavour));
  const hasPhases = ALL_FLAVOURS.some((flavour) => pairOf(spectrum, flavour).phase);
  if (!hasPhases && light.every(({ cos, sin }) => cos.hi * sin.hi === 0)) return third;
  const comment = 'mixing of all generations, in order of flavour';
  const all = FAMILIES.map((family) => matrixBlock(FAMILY_BLOCKS[family].all, comment, familyMatrix(spectrum, family)));
  return [...third, ...all, matrixBlock('SNUMIX', comment, identity(SNEUTRINOS.length))];
}

/** The gauge and Yukawa couplings, which other programs read. As in SLHA1, only the third generation has the latter. */
function couplingBlocks({ cosBeta, sinBeta }: MssmSpectrum, sm: FlavourInputs): ComplexBlock[] {
  const yukawas = FAMILIES.map((family) => {
    const vev = sm.vev.mul(family === 'up' ? sinBeta : cosBeta);
    const value = quad(2).sqrt().mul(sm.yukawaMasses[family][2]).div(vev);
    return { name: `Y${FAMILY_BLOCKS[family].letter}`, entries: [entry([3, 3], value)] };
  });
  return [
    { name: 'GAUGE', entries: [entry([1], sm.gPrime, "g'"), entry([2], sm.g, 'g'), entry([3], sm.gs, 'g_s')] },
    ...yukawas,
  ];
}

/** m²(H₁) and m²(H₂) at the minimum of the MSSM's tree-level potential. */
function higgsSoftMasses({ cosBeta, sinBeta, mu, higgs }: MssmSpectrum, sm: FlavourInputs): Entry[] {
  const dTerm = sm.zMass
    .square()
    .mul(cosTwice({ cos: cosBeta, sin: sinBeta }))
    .mul(0.5);
  const [first, second] = [sinBeta, cosBeta].map((share) =>
    higgs.pseudoscalarMass.mul(share).square().sub(mu.square()),
  );
  return [entry([21], first.sub(dTerm), 'm_H1^2'), entry([22], second.add(dTerm), 'm_H2^2')];
}

function runningBlocks(spectrum: MssmSpectrum, sm: FlavourInputs, values: Values): ComplexBlock[] {
  const named = (indices: number[], name: string): Entry => {
    const angle = quad(values[phaseName(name)] ?? 0).hi;
    return entry(indices, quadComplex({ re: Math.cos(angle), im: Math.sin(angle) }).mul(values[name] ?? 0), name);
  };
  const softNames = new Set(ALL_FLAVOURS.flatMap(({ softLeft, softRight }) => [softLeft, softRight]));
  const soft = [...softNames].map((name) => named([softEntry(name)], name)).sort((a, b) => a.indices[0] - b.indices[0]);
  const trilinears = FAMILIES.map((family) => ({
    name: `A${FAMILY_BLOCKS[family].letter}`,
    entries: FLAVOURS[family].map(({ trilinear }, k) => named([k + 1, k + 1], trilinear)),
  }));
  const pseudoscalar = entry([4], spectrum.higgs.pseudoscalarMass.square(), 'M_A^2');
  const gauginos = [1, 2, 3].map((k) => named([k], `M${k}`));
  const blocks = [
    { name: 'HMIX', entries: [named([1], 'mu'), named([2], 'tanBeta'), entry([3], sm.vev, 'vev'), pseudoscalar] },
    { name: 'MSOFT', entries: [...gauginos, ...higgsSoftMasses(spectrum, sm), ...soft] },
    ...trilinears,
    ...couplingBlocks(spectrum, sm),
  ];
  const [light, heavy] = spectrum.generations[2].up.masses;
  return blocks.map((block) => ({ ...block, scale: Math.sqrt(light.hi * heavy.hi) }));
}

/** The blocks from which `readSpectrum` gets the same spectrum back. */
export function spectrumBlocks(spectrum: MssmSpectrum, sm: FlavourInputs): SlhaBlock[] {
  const values: Values = parameterValues(spectrum, sm);
  const { neutralinos, charginos } = spectrum;
  const { u, v } = charginoMixing(charginos);
  const own = privateBlock(spectrum, { sm, beta: { cos: spectrum.cosBeta, sin: spectrum.sinBeta } });
  const running = runningBlocks(spectrum, sm, values);
  const mixings = [
    matrixBlock(
      'NMIX',
      'neutralino mixing',
      areSigned(neutralinos) ? realNeutralinos(neutralinos).rows : neutralinos.mixing,
    ),
    matrixBlock('UMIX', 'mixing of the negative charginos', u),
    matrixBlock('VMIX', 'mixing of the positive charginos', v),
    ...sfermionMixings(spectrum),
  ];
  const hasPhases = [own, ...running, ...mixings].some(isComplex);
  const blocks = [
    own,
    {
      name: 'MODSEL',
      entries: [entry([1], 0, 'general MSSM'), ...(hasPhases ? [entry([5], 2, 'CP is violated')] : [])],
    },
    { name: 'MINPAR', entries: [entry([3], values.tanBeta, 'tanBeta')] },
    massBlock(spectrum, values),
    { name: 'ALPHA', entries: [entry([], values.higgsAngle, 'higgsAngle')] },
    ...running,
    ...mixings,
  ];
  return blocks.flatMap((block) =>
    isComplex(block) || (hasPhases && mixings.includes(block))
      ? [partOf(block, 're'), partOf(block, 'im')]
      : [partOf(block, 're')],
  );
}
