// Files of simplified models give masses and little else. Made-up values stand in for the rest, and a run varies them
// to find out whether its process depends on any.
import type { SlhaFile, SlhaNumbers, StandIn } from '@grace-susy/core';
import { ALL_FLAVOURS, angleNames, FAMILIES, FLAVOURS, SNEUTRINOS } from '../spectrum/flavours.js';
import { CHARGINOS, GLUINO, NEUTRALINOS } from '../spectrum/states.js';
import { BETA_NAMES, betaInFile } from './read.js';
import { FAMILY_BLOCKS } from './soft-terms.js';
import type { Source } from './source.js';

type Entry = readonly [block: string, indices: readonly number[], value: number];

export interface Gap extends StandIn {
  /** One of two choices, neither of which makes a coupling vanish. */
  entries(isVaried: boolean): Entry[];
}

/** A file with one of these is a spectrum generator's, and is damaged if it lacks something. */
const OF_GENERATORS = ['SPINFO', 'MSOFT', 'MSQ2', 'MSL2'];
/** In GeV: a missing mass is first out of every process's reach, and then within it. */
const [HEAVY, LIGHT] = [1e5, 170];

function single(name: string, block: string, index: number, values: readonly [number, number]): Gap {
  return { name, entries: (isVaried) => [[block, [index], values[Number(isVaried)]]] };
}

function rotation(block: string): Gap {
  return {
    name: block,
    entries(isVaried) {
      const [cos, sin] = isVaried ? [0.28, 0.96] : [0.8, 0.6];
      return [cos, sin, -sin, cos].map((value, k) => [block, [1 + (k >> 1), 1 + (k & 1)], value]);
    },
  };
}

function missingMasses(source: Source): Gap[] {
  const sfermions = [...ALL_FLAVOURS.flatMap(({ codes }) => codes), ...SNEUTRINOS.map(({ pdg }) => pdg)];
  const named = [...NEUTRALINOS, ...CHARGINOS, ...SNEUTRINOS].filter(({ name }) => source.inputs.has(`${name}Mass`));
  const hasPseudoscalar = (source.get('HMIX', 4) ?? source.get('EXTPAR', 26) ?? source.get('EXTPAR', 24)) !== undefined;
  const codes = [...[...NEUTRALINOS, ...CHARGINOS, GLUINO].map(({ pdg }) => pdg), ...sfermions];
  return [...codes, ...(hasPseudoscalar ? [] : [36])]
    .filter((pdg) => source.get('MASS', pdg) === undefined)
    .map((pdg, k) => {
      const isOnCard = named.some((state) => state.pdg === pdg) || (pdg === GLUINO.pdg && source.inputs.has('M3'));
      return { ...single(isOnCard ? '' : `MASS ${pdg}`, 'MASS', pdg, [HEAVY + k, LIGHT + k]), massOf: pdg };
    });
}

/** What a file of a simplified model lacks, and the card does not give. Those with no name need a value but do not matter. */
export function gapsOf(source: Source): Gap[] {
  const { file, inputs } = source;
  if (file.blocks.some(({ name }) => OF_GENERATORS.includes(name))) return [];
  const lacks = (name: string, ...values: unknown[]): boolean => !inputs.has(name) && values.every((v) => !v);
  const [hasN, hasUV] = [source.has('NMIX'), source.has('UMIX') && source.has('VMIX')];
  const gaugino = (index: number, name: string, values: readonly [number, number]): Gap[] =>
    lacks(`M${index}`, hasN, source.weakScaleInput('EXTPAR', index)) ? [single(name, 'MSOFT', index, values)] : [];
  const inos = hasUV ? 'NMIX' : 'NMIX, UMIX and VMIX';
  const hasBeta = BETA_NAMES.some((name) => inputs.has(name)) || betaInFile(source);
  const hasMu = !lacks('mu', hasUV, source.get('HMIX', 1), source.get('EXTPAR', 23));
  const mixings = FAMILIES.flatMap((family) => {
    const [{ pair, all }, flavour] = [FAMILY_BLOCKS[family], FLAVOURS[family][2]];
    const [first, second] = flavour.codes.map((code) => source.get('MASS', code));
    const isKnown = source.has(pair) || source.has(all) || angleNames(flavour).some((name) => inputs.has(name));
    return isKnown || (first !== undefined && first === second) ? [] : [rotation(pair)];
  });
  return [
    ...missingMasses(source),
    ...(hasBeta ? [] : [single('tan β (HMIX 2)', 'HMIX', 2, [10, 3])]),
    ...(hasMu ? [] : [single(hasN ? 'UMIX and VMIX' : inos, 'HMIX', 1, [400, -130])]),
    ...gaugino(1, inos, [110, 370]),
    ...gaugino(2, inos, [230, 190]),
    ...mixings,
  ];
}

/** The file with these entries added. */
export function filledIn(file: SlhaFile, added: readonly Entry[]): SlhaFile {
  return {
    ...file,
    block(name, scale): SlhaNumbers | undefined {
      const own = file.block(name, scale);
      const more = added.filter(([block]) => block === name).map(([, indices, value]) => ({ indices, value }));
      if (more.length === 0) return own;
      return {
        scale: own?.scale,
        entries: [...(own?.entries ?? []), ...more],
        get: (...indices) => own?.get(...indices) ?? more.find((entry) => `${entry.indices}` === `${indices}`)?.value,
      };
    },
  };
}
