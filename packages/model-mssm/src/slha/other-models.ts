import { isOurs, type Source } from './source.js';

const NMSSM_BLOCKS = ['NMNMIX', 'NMHMIX', 'NMAMIX', 'NMSSMRUN'];
const NMSSM_CODES = [45, 46, 1000045];
const BILINEAR_MIXINGS = ['NMIX', 'UMIX', 'VMIX'];
const TRILINEAR_BLOCKS = ['RVLAMLLE', 'RVLAMLQD', 'RVLAMUDD', 'RVTLLE', 'RVTLQD', 'RVTUDD'];
const COMPLEX_PARAMETERS = ['HMIX', 'MSOFT', 'MINPAR', 'EXTPAR', 'AU', 'AD', 'AE', 'TU', 'TD', 'TE'];
/** In GeV, and in GeV² for RVD and RVM2LH1: beside masses of 100 GeV, such terms mix states by less than 10⁻⁵. */
const NEGLIGIBLE_BILINEAR: Readonly<Record<string, number>> = { RVKAPPA: 1e-3, RVSNVEV: 1e-3, RVD: 0.1, RVM2LH1: 0.1 };
/** Each complex parameter, with the mixing matrices that must then show imaginary parts. */
const SHOWN_IN: Readonly<Record<string, readonly string[]>> = {
  'HMIX 1': ['NMIX'],
  'MSOFT 1': ['NMIX'],
  'MSOFT 2': ['NMIX'],
  ...Object.fromEntries(
    ['A', 'T'].flatMap((stem) => [
      [`${stem}U 3 3`, ['USQMIX', 'STOPMIX']],
      [`${stem}D 3 3`, ['DSQMIX', 'SBOTMIX']],
      [`${stem}E 3 3`, ['SELMIX', 'STAUMIX']],
    ]),
  ),
};

/** The first entry that is not zero, as in "RVKAPPA 1 = 0.04", of these blocks or of their input versions. */
function nonZeroEntry(source: Source, names: readonly string[], limit = 0): string | undefined {
  for (const name of names.flatMap((block) => [block, `${block}IN`])) {
    const entry = source.block(name)?.entries.find(({ value }) => Math.abs(value) > limit);
    if (entry) return `${name} ${entry.indices.join(' ')} = ${entry.value}`;
  }
  return undefined;
}

function nmssmSign(source: Source): string | undefined {
  if (source.get('MODSEL', 3) === 1) return 'MODSEL 3 = 1';
  const block = NMSSM_BLOCKS.find((name) => source.has(name));
  const code = NMSSM_CODES.find((pdg) => source.get('MASS', pdg));
  return block ? `block ${block}` : code ? `MASS ${code}` : undefined;
}

function bilinearSign(source: Source): string | undefined {
  const mixing = BILINEAR_MIXINGS.find((name) => source.has(`RV${name}`) && !source.has(name));
  const large = Object.entries(NEGLIGIBLE_BILINEAR).map(([name, limit]) => nonZeroEntry(source, [name], limit));
  return large.find(Boolean) ?? (mixing && `block RV${mixing}`);
}

/** The first entry of these blocks that has a phase, as in "IMHMIX 1 = 20". */
function complexEntry(
  source: Source,
  names: readonly string[],
  counts: (entry: string) => boolean = () => true,
): string | undefined {
  for (const name of names) {
    for (const { indices, value } of source.block(`IM${name}`)?.entries ?? []) {
      // Entries between generations are judged by the mixing that they cause.
      if (indices.length === 2 && indices[0] !== indices[1]) continue;
      const entry = `${name} ${indices.join(' ')}`;
      if (source.complex(name, ...indices)?.phase && counts(entry)) return `IM${entry} = ${value}`;
    }
  }
  return undefined;
}

function mixedHiggsSign(source: Source): string | undefined {
  const mixesParities = [1, 2].some((k) => Math.abs(source.get('CVHMIX', k, 3) ?? 0) > source.phaseTolerance);
  if (mixesParities) return 'CVHMIX mixes A with h and H';
  const isLarge = source.block('SCALARMIX')?.entries.some(({ indices }) => indices[0] === 4);
  return isLarge ? 'SCALARMIX has four rows' : complexEntry(source, ['HMIX'], (entry) => entry !== 'HMIX 1');
}

/** Phases that the file does not show in full, or that belong to a convention of its own. */
function hiddenPhaseSign(source: Source): string | undefined {
  const lacksIm = (mixing: string | undefined): boolean => mixing !== undefined && !source.has(`IM${mixing}`);
  const unmixed = complexEntry(source, COMPLEX_PARAMETERS, (entry) =>
    lacksIm(SHOWN_IN[entry]?.find((name) => source.has(name))),
  );
  const isShown = (names: readonly string[]): boolean => names.some((name) => source.has(`IM${name}`));
  const inputOnly = isShown(['HMIX', 'MSOFT', 'AU', 'TU'])
    ? undefined
    : complexEntry(source, source.has('MSOFT') ? ['MINPAR', 'EXTPAR'] : ['MINPAR']);
  const phase = Math.abs((source.get('PHASES', 1) ?? 0) * (source.get('IMPHASES', 1) ?? 0));
  if (phase > source.phaseTolerance && !source.complex('MSOFT', 3)?.phase) return 'IMPHASES 1';
  const isDeclared = source.get('MODSEL', 5) === 2 && !isShown([...COMPLEX_PARAMETERS, 'NMIX']);
  return unmixed ?? inputOnly ?? (isDeclared ? 'MODSEL 5 = 2' : undefined);
}

export function otherModel(source: Source, model: string, sign: string): Error {
  const remedy = 'Give its UFO model with "ufo", or --ufo';
  return source.refusal(`this is a spectrum with ${model} (${sign}), which no built-in model has. ${remedy}.`);
}

/**
 * Refuses a file whose blocks show another model. What only its mixing matrices show is refused where they are read.
 * @param reads Whether an extension of the MSSM reads a block.
 */
export function refuseOtherModels(source: Source, reads: (block: string) => boolean): void {
  const signs = {
    'the singlet of the NMSSM': nmssmSign,
    'more particles than the MSSM': () =>
      source.get('MODSEL', 3) ? `MODSEL 3 = ${source.get('MODSEL', 3)}` : undefined,
    'bilinear R-parity violation': bilinearSign,
    'CP violation that gives Higgs bosons of mixed CP': mixedHiggsSign,
    'CP violation in its Yukawa couplings': () => complexEntry(source, ['YU', 'YD', 'YE']),
  };
  for (const [model, signOf] of Object.entries(signs)) {
    const sign = signOf(source);
    if (sign) throw otherModel(source, model, sign);
  }
  const hidden = hiddenPhaseSign(source);
  if (hidden)
    throw source.refusal(
      `it has CP violation (${hidden}), but lacks the IM blocks of its mixing matrices or parameters.`,
    );
  const unread = nonZeroEntry(
    source,
    TRILINEAR_BLOCKS.filter((name) => !reads(name)),
  );
  if (unread) throw source.refusal(`it has R-parity violation (${unread}), which the MSSM has not. Use "model: rpv".`);
  const complex = nonZeroEntry(
    source,
    TRILINEAR_BLOCKS.map((name) => `IM${name}`),
  );
  if (complex) throw otherModel(source, 'CP violation in couplings that violate R-parity', complex);
}

/** Says what the file holds that the model leaves out, and passes on what its own program objects to. */
export function remarkOnLeftovers(source: Source, hasCkm: boolean): void {
  const offDiagonal = (name: string): boolean =>
    Boolean(source.block(name)?.entries.some(({ indices: [i, j], value }) => i !== j && value !== 0));
  if ((offDiagonal('VCKM') || source.get('VCKMIN', 1)) && !hasCkm) {
    source.note('quark mixing is dropped: the CKM matrix is 1, unless the card sets wolfensteinLambda and its like.');
  }
  const bilinear = nonZeroEntry(source, Object.keys(NEGLIGIBLE_BILINEAR));
  if (bilinear)
    source.note(
      `its bilinear R-parity violation (${bilinear}) is negligible, and is dropped with the decays that it causes.`,
    );
  // The soft masses are in the sfermions' masses and mixings, which are used.
  for (const letter of 'QUDLE') for (const part of ['', 'IM']) source.block(`${part}MS${letter}2`);
  // We write these for other programs, from the same masses that they are derived from here.
  if (isOurs(source.file)) for (const name of ['GAUGE', 'YU', 'YD', 'YE']) source.block(name);
  if (source.get('MASS', 1000039) !== undefined) source.note('the gravitino is left out: the MSSM here has none.');
  const errors = source.file.blocks.filter(({ name }) => name === 'SPINFO').flatMap(({ entries }) => entries);
  const error = errors.find(({ indices }) => indices[0] === 4);
  if (error) source.warn(`its own program calls the point invalid: "${String(error.value).slice(0, 200)}" (SPINFO 4).`);
}
