import { join } from 'node:path';
import {
  carriesWidth,
  collisionEnergy,
  describeProcess,
  externalParticles,
  InputError,
  randomStream,
  type Setup,
} from '@grace-susy/core';
import { exportAmplitude, propagatorsOf, randomPoints, seedOf, withFolder, writeResult } from '@grace-susy/core/host';
import type { Command } from './frame/command.js';
import { oneSetupOf, SUBPROCESS_FLAG } from './frame/subprocesses.js';
import { VERSION } from '../version.js';

const CHECKED_POINTS = 11;

function description({ card, model, process, graphs, amplitudeOptions: { widths, widthScheme } }: Setup): string[] {
  const timelike = propagatorsOf(graphs).filter((line) => carriesWidth(process, line));
  const unstable = [...new Set(timelike.map(({ particle }) => particle.goldstoneOf ?? particle))];
  return [
    `${describeProcess(process)} in the model ${model.name}, written by grace-susy ${VERSION}.`,
    ...(card.title ? [card.title] : []),
    `${graphs.count} graphs in ${graphs.gauge.kind} gauge, with the width scheme ${widthScheme}.`,
    '',
    ...externalParticles(process).map(({ name, mass }, leg) => `leg ${leg + 1}: ${name}, ${mass.hi} GeV`),
    ...unstable.map((particle) => `width of ${particle.name}: ${widths(particle)} GeV`),
    '',
    ...Object.entries(model.parameters).map(([name, value]) => `${name} = ${value}`),
  ];
}

const exportCommand: Command = {
  description: 'write the amplitude as C with a Fortran interface, or the model in the UFO format',
  takes: '[CARD]',
  needsNoBeams: true,
  flags: [
    SUBPROCESS_FLAG,
    { syntax: '--prefix <name>', description: 'starts the names of the function and the module (default: grace)' },
    { syntax: '--ufo', description: 'write the model as a UFO (to read one, use the card or --set ufo=PATH)' },
  ],
  async run(invocation) {
    const { card, flags, out } = invocation;
    if (flags.ufo) return (await import('./export/ufo.js')).exportUfo(invocation);
    if (!card.process) throw new InputError('Name a card, or give a process with --process.');
    const setup = oneSetupOf(invocation);
    const { process, graphs, amplitudeOptions } = setup;
    const momenta = randomPoints(
      process,
      collisionEnergy(card, process),
      CHECKED_POINTS,
      randomStream(seedOf(card), 'export'),
    );
    const prefix = String(flags.prefix ?? 'grace');
    const texts = exportAmplitude(graphs, { ...amplitudeOptions, prefix, momenta, description: description(setup) });
    const folder = join(out, 'export');
    const moved = await withFolder(out, async () =>
      Object.entries(texts).flatMap(([name, text]) => writeResult(join(folder, name), text)),
    );
    return {
      json: { folder, files: Object.keys(texts) },
      text: `Wrote ${Object.keys(texts).join(', ')} to ${folder}\nThere, "make check" builds the library and tests it.`,
      remarks: [...setup.remarks(), ...moved],
    };
  },
};

export default exportCommand;
