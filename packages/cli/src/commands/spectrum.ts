import { join } from 'node:path';
import { InputError } from '@grace-susy/core';
import { buildModel, parseSlha, resolveWidths, slhaWithDecays, writeResult } from '@grace-susy/core/host';
import type { Command } from './frame/command.js';
import { listedParticles } from './spectrum/particles.js';
import { matrixOf, mixingBlocks, spectrumText } from './spectrum/spectrum-text.js';

export default {
  description: 'show the masses and mixings of a parameter point, and write them as SLHA',
  takes: '[CARD...]',
  needsNoBeams: true,
  run({ card, registry, out }) {
    const model = buildModel(card, registry);
    const lacking = model.standIns?.inputs.filter(({ massOf }) => massOf !== undefined) ?? [];
    if (lacking.length > 0) {
      const names = lacking.map(({ name }) => name).join(', ');
      throw new InputError(`A whole spectrum needs what the file lacks: ${names}. Is it truncated?`, ['slha']);
    }
    const resolved = resolveWidths(card, model);
    const particles = listedParticles(model);
    const fixed = particles.filter((particle) => {
      const { source, replaces } = resolved.choice(particle);
      return source !== 'auto' || replaces !== undefined;
    });
    const text = slhaWithDecays(
      model,
      fixed.map((particle) => ({ particle, width: resolved.widths(particle) })),
    );
    const file = join(out, 'spectrum.slha');
    const slha = parseSlha(text, file);
    return {
      json: {
        masses: Object.fromEntries(particles.map(({ pdg, mass }) => [pdg, mass.hi])),
        mixings: Object.fromEntries(mixingBlocks(slha).map((block) => [block.name, matrixOf(block)])),
        parameters: model.parameters,
        file,
      },
      text: `${spectrumText(particles, resolved, slha)}\n\nWritten as SLHA to ${file}`,
      remarks: [...model.remarks, ...resolved.remarks(), ...writeResult(file, text)],
    };
  },
} satisfies Command;
