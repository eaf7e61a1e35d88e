import type { FileDecays } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { SolvedPoint } from './parameters.js';
import type { ParticleTable } from './particles.js';

/** Gives each particle the width that a parameter, else the spectrum file, else a measurement has for it. */
export function assignWidths(table: ParticleTable, { inputs, points, parameters }: SolvedPoint): void {
  const { slha } = inputs;
  const masses = slha?.block('MASS');
  const byParameter = new Map(
    parameters.flatMap((parameter) => (parameter.widthOf ? [[table.find(parameter.widthOf), parameter] as const] : [])),
  );
  for (const particle of table.particles) {
    if (particle.isAnti || particle.goldstoneOf) continue;
    const code = Math.abs(particle.pdg);
    const parameter = byParameter.get(particle) ?? byParameter.get(particle.anti);
    const inFile = points.find((point) => point.inFile?.has(code))?.inFile?.get(code) ?? {
      mass: masses?.get(code),
      width: slha?.decays.findLast(({ pdg }) => Math.abs(pdg) === code)?.width,
    };
    const sources: [Particle['widthSource'], number | undefined][] = [
      ['parameter', parameter && inputs.given(parameter.name)],
      ['file', inFile.width],
      ['measured', parameter?.default ?? table.definitions[particle.id].measuredWidth],
    ];
    const [widthSource, width] = sources.find(([, value]) => value !== undefined) ?? [];
    const massInFile = inFile.mass === undefined ? undefined : Math.abs(inFile.mass);
    const { observed } = table.definitions[particle.id];
    for (const each of [particle, particle.anti]) Object.assign(each, { width, widthSource, massInFile, observed });
  }
}

export function fileDecaysOf({ inputs: { slha }, points }: SolvedPoint): FileDecays | undefined {
  if (!slha) return undefined;
  const states = points.flatMap(({ inFile = [] }) => [...inFile]);
  const ownCodes = new Map(states.map(([own, { code = own }]) => [code, own]));
  const ownCode = (code: number): number => Math.sign(code) * (ownCodes.get(Math.abs(code)) ?? Math.abs(code));
  return {
    tables: slha.decays.map(({ pdg, width, channels }) => {
      const line = channels.length > 0 ? slha.lineOfDecay?.(pdg) : undefined;
      return {
        pdg: ownCode(pdg),
        width,
        channels: channels.map((channel) => ({ ...channel, products: channel.products.map(ownCode) })),
        source: line === undefined ? slha.name : `${slha.name}, line ${line}`,
      };
    }),
    massOf: (pdg) => slha.block('MASS')?.get(Math.abs(pdg)),
  };
}
