import { InputError, type Model, type Remark } from '@grace-susy/core';
import { formatEnergy } from '../card/energies.js';
import { readSpectra, type Design, type SpectrumChannel } from './circe2.js';

/** A spectrum changes little with the energy, so it serves this far from its own √s, relatively. */
const ENERGY_TOLERANCE = 0.005;
/** Beamstrahlung grows with the energy, so one that is scaled further than this gets a warning. */
const FAR = 0.1;

function designAt(path: string, sqrtS: number, isNamed: boolean): Design {
  const designs = readSpectra(path);
  const distance = (design: Design): number => Math.abs(sqrtS / design.sqrtS - 1);
  const [nearest] = designs.toSorted((a, b) => distance(a) - distance(b));
  if (distance(nearest) <= ENERGY_TOLERANCE) return nearest;
  const energies = [...new Set(designs.map((design) => formatEnergy(design.sqrtS)))].join(', ');
  const hint = isNamed
    ? ''
    : ` To scale it, as for a threshold scan, give the beams "spectrumEnergy: ${nearest.sqrtS}".`;
  throw new InputError(
    `The spectrum ${path} is for another energy: √s = ${energies}, not ${formatEnergy(sqrtS)}.${hint}`,
  );
}

function mirrored({ particles, edges, weights, ...rest }: SpectrumChannel): SpectrumChannel {
  const [first, second] = edges.map(({ length }) => length - 1);
  const transposed = weights.map((_, cell) => weights[Math.floor(cell / second) + first * (cell % second)]);
  return { ...rest, particles: particles.toReversed(), edges: edges.toReversed(), weights: transposed };
}

/** The part of a file that describes two beams, by their PDG codes. */
export function chooseChannel(
  path: string,
  beams: readonly number[],
  sqrtS: number,
  model: Model,
  designEnergy?: number,
): { channel: SpectrumChannel; remarks: Remark[] } {
  const design = designAt(path, designEnergy ?? sqrtS, designEnergy !== undefined);
  const describe = (codes: readonly number[]): string => codes.map((pdg) => model.particle(pdg)?.name ?? pdg).join(' ');
  const of = (codes: readonly number[]): SpectrumChannel[] =>
    design.channels.filter(({ particles }) => particles.join() === codes.join());
  const fitting = [...of(beams), ...of(beams.toReversed()).map(mirrored)];
  if (fitting.length === 0) {
    const pairs = [...new Set(design.channels.map(({ particles }) => describe(particles)))].join(', ');
    throw new InputError(
      `The spectrum ${path} is for other particles: it has ${pairs}, but the beams are ${describe(beams)}.`,
    );
  }
  const channel = fitting.find(({ isPolarised }) => !isPolarised);
  if (!channel || channel.unsupported) {
    const reason = channel?.unsupported ?? 'has a channel for each helicity';
    throw new InputError(
      `The spectrum ${path} ${reason}. Only rectangular histograms without maps, averaged over helicities, can be read.`,
    );
  }
  const remarks: Remark[] = [];
  const distance = Math.abs(sqrtS / design.sqrtS - 1);
  const scaled = `The spectrum of ${design.name} at ${formatEnergy(design.sqrtS)} is scaled to this energy`;
  if (distance > FAR) {
    remarks.push({ level: 'warning', text: `${scaled}, over ${100 * FAR} % away, where a real machine has another.` });
  } else if (distance > 1e-6) remarks.push({ level: 'note', text: `${scaled}.` });
  const twins = readSpectra(path).filter((other) => other.sqrtS === design.sqrtS && other.name !== design.name);
  if (twins.length > 0) {
    const text = `${path} has several designs at this energy. The first, ${design.name}, is taken.`;
    remarks.push({ level: 'warning', text });
  }
  return { channel, remarks };
}
