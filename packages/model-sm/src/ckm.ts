import {
  InputError,
  quad,
  QuadComplex,
  quadComplex,
  type ModelInputs,
  type ModelPoint,
  type ParameterDefinition,
  type Quad,
  type SlhaBlock,
  type SlhaFile,
} from '@grace-susy/core';
import { QUARK_GENERATIONS } from './fields.js';

type Matrix = readonly (readonly QuadComplex[])[];

/** What the CKM matrix adds to a point. */
export interface QuarkMixing extends ModelPoint {
  /** V_ij of ū_i d_j W⁺. Left out where it is 1. */
  readonly matrix?: Matrix;
  readonly values?: Readonly<Record<string, Quad>>;
}

/** λ, A, ρ and η. In the unitary form the last two are ρ̄ and η̄. */
interface Wolfenstein {
  readonly values: readonly number[];
  readonly isUnitary: boolean;
  readonly block?: string;
}

const NAMES = ['wolfensteinLambda', 'wolfensteinA', 'wolfensteinRho', 'wolfensteinEta'];
const BLOCKS = ['VCKMIN', 'WOLFENSTEIN', 'CKMBLOCK', 'VCKM'];
const RANGE = [0, 1, 2];
/** A matrix in a file that misses unitarity by more is no mixing matrix. */
const BROKEN = 0.1;

export function ckmParameters(): ParameterDefinition[] {
  const definitions: ParameterDefinition[] = [
    {
      name: NAMES[0],
      aliases: ['lamWS'],
      description: 'λ of the CKM matrix, which is 1 where left out',
      min: 0,
      max: 1,
    },
    { name: NAMES[1], aliases: ['AWS'], description: 'A of the CKM matrix' },
    { name: NAMES[2], aliases: ['rhoWS'], description: 'ρ̄ of the CKM matrix; ρ in its truncated form' },
    { name: NAMES[3], aliases: ['etaWS'], description: 'η̄ of the CKM matrix; η in its truncated form' },
    { name: 'ckmUnitary', description: "1 for the exactly unitary CKM matrix, 0 for MadGraph5's form to order λ³" },
  ];
  return definitions.map((definition) => ({ ...definition, yields: true }));
}

function truncated([lambda, a, rho, eta]: readonly Quad[]): Matrix {
  const [diagonal, second] = [quad(1).sub(lambda.square().div(2)), a.mul(lambda.square())];
  const third = (re: Quad): QuadComplex => new QuadComplex(re, eta.neg()).mul(second.mul(lambda));
  return [
    [diagonal, lambda, third(rho)],
    [lambda.neg(), diagonal, second],
    [third(quad(1).sub(rho)), second.neg(), 1],
  ].map((row) => row.map(quadComplex));
}

/** The standard form, with s₁₂ = λ, s₂₃ = Aλ², and s₁₃ e^{iδ} such that ρ̄ + iη̄ = −V_ud V*_ub/(V_cd V*_cb). */
function unitary([lambda, a, rho, eta]: readonly Quad[]): Matrix {
  const cosine = (square: Quad): Quad => quad(1).sub(square).sqrt();
  const [s12, s23, apex] = [lambda, a.mul(lambda.square()), new QuadComplex(rho, eta)];
  const [c12, c23] = [cosine(s12.square()), cosine(s23.square())];
  const s13 = apex.mul(s12.mul(s23).mul(c23)).div(QuadComplex.ONE.sub(apex.mul(s23.square())).mul(c12));
  const c13 = cosine(s13.mul(s13.conj()).re);
  return [
    [c12.mul(c13), s12.mul(c13), s13.conj()],
    [s13.mul(c12.mul(s23)).add(s12.mul(c23)).neg(), s13.mul(s12.mul(s23)).neg().add(c12.mul(c23)), s23.mul(c13)],
    [s13.mul(c12.mul(c23)).neg().add(s12.mul(s23)), s13.mul(s12.mul(c23)).add(c12.mul(s23)).neg(), c23.mul(c13)],
  ].map((row) => row.map(quadComplex));
}

/** The largest entry of V V† − 1. */
function distanceFromUnitary(matrix: Matrix): number {
  const entry = (i: number, j: number): QuadComplex =>
    RANGE.reduce((sum, k) => sum.add(matrix[i][k].mul(matrix[j][k].conj())), quadComplex(i === j ? -1 : 0));
  return Math.max(...RANGE.flatMap((i) => RANGE.map((j) => entry(i, j).size())));
}

/** SLHA2's block, MadGraph5's, or the Cabibbo angle of FeynRules' models. */
function wolfensteinIn(file: SlhaFile): Wolfenstein | undefined {
  for (const block of ['VCKMIN', 'WOLFENSTEIN']) {
    const numbers = file.block(block);
    if (!numbers?.entries.length) continue;
    return { values: NAMES.map((_, k) => numbers.get(k + 1) ?? 0), isUnitary: block === 'VCKMIN', block };
  }
  const angle = file.block('CKMBLOCK')?.get(1);
  return angle === undefined ? undefined : { values: [Math.sin(angle), 0, 0, 0], isUnitary: true, block: 'CKMBLOCK' };
}

function matrixIn(file: SlhaFile): Matrix | undefined {
  const [re, im] = [file.block('VCKM'), file.block('IMVCKM')];
  if (!re?.entries.length) return undefined;
  return RANGE.map((i) =>
    RANGE.map((j) => quadComplex({ re: re.get(i + 1, j + 1) ?? 0, im: im?.get(i + 1, j + 1) ?? 0 })),
  );
}

function matrixBlocks(matrix: Matrix): SlhaBlock[] {
  return (['re', 'im'] as const).map((part) => ({
    name: part === 're' ? 'VCKM' : 'IMVCKM',
    entries: RANGE.flatMap((i) => RANGE.map((j) => ({ indices: [i + 1, j + 1], value: matrix[i][j][part].hi }))),
  }));
}

function wolfensteinOf({ given, place }: ModelInputs, inFile: Wolfenstein | undefined): Wolfenstein | undefined {
  const [form, ...onCard] = ['ckmUnitary', ...NAMES].map((name) => given(`own:${name}`));
  if (form !== undefined && form !== 0 && form !== 1) {
    throw new InputError(`ckmUnitary is ${form}, and must be 0 or 1.`, place('own:ckmUnitary'));
  }
  const first = NAMES.find((_, k) => onCard[k] !== undefined);
  if (!inFile && !first) return undefined;
  if (!inFile && onCard[0] === undefined) {
    throw new InputError(`${first} has no effect without ${NAMES[0]}, which is about 0.225.`, place(`own:${first}`));
  }
  const values = onCard.map((value, k) => value ?? inFile?.values[k] ?? 0);
  return { values, isUnitary: form === undefined ? (inFile?.isUnitary ?? true) : form === 1, block: inFile?.block };
}

/** From the card's Wolfenstein parameters, over those of a file; else from its matrix. */
export function quarkMixing(inputs: ModelInputs, offered: SlhaFile | undefined): QuarkMixing {
  // A plugin that reads one of these blocks, or that joins the generations, may have quark mixing of its own.
  const isTaken = (block: string): boolean => inputs.reads(block, 1) || inputs.reads(block, 1, 2);
  const isRead = offered?.blocks.some(({ name }) => BLOCKS.includes(name) && isTaken(name));
  const file = isRead || QUARK_GENERATIONS.every((law) => inputs.isBroken?.(law)) ? undefined : offered;
  const wolfenstein = wolfensteinOf(inputs, file && wolfensteinIn(file));
  const form = wolfenstein?.isUnitary ? unitary : truncated;
  const matrix = wolfenstein ? form(wolfenstein.values.map(quad)) : file && matrixIn(file);
  if (!matrix || matrix.every((row, i) => row.every((entry, j) => entry.sub(Number(i === j)).size() === 0))) return {};
  const distance = distanceFromUnitary(matrix);
  if (!(distance <= BROKEN)) {
    const source = wolfenstein ? `λ, A, ρ, η = ${wolfenstein.values.join(', ')} give` : `VCKM in ${file!.name} is`;
    throw new InputError(`${source} no unitary CKM matrix.`, inputs.place(`own:${NAMES[0]}`));
  }
  const block = wolfenstein ? wolfenstein.block : 'VCKM';
  const entries = wolfenstein?.values.map((value, k) => ({ indices: [k + 1], value, comment: NAMES[k] }));
  return {
    matrix,
    values: wolfenstein && {
      ...Object.fromEntries(NAMES.map((name, k) => [`own:${name}`, quad(wolfenstein.values[k])])),
      'own:ckmUnitary': quad(Number(wolfenstein.isUnitary)),
    },
    remarks: block ? [{ level: 'note', text: `${file!.name}: the CKM matrix is taken from block ${block}.` }] : [],
    breaks: QUARK_GENERATIONS.filter((_, i) =>
      RANGE.some((j) => j !== i && matrix[i][j].size() + matrix[j][i].size() > 0),
    ),
    gaugeViolation: distance > 1e-28 ? `the CKM matrix misses unitarity by ${distance.toPrecision(2)}` : undefined,
    blocks: () =>
      entries ? [{ name: wolfenstein!.isUnitary ? 'VCKMIN' : 'WOLFENSTEIN', entries }] : matrixBlocks(matrix),
  };
}
