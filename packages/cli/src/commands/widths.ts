import { join } from 'node:path';
import { buildModel, resolveWidths, slhaWithDecays, writeResult } from '@grace-susy/core/host';
import type { Command } from './frame/command.js';
import { listedParticles } from './spectrum/particles.js';
import { widthsText } from './spectrum/widths-text.js';

export default {
  description: 'compute total widths and branching ratios, and write them as SLHA',
  takes: '[CARD...]',
  needsNoBeams: true,
  run({ card, registry, out, progress }) {
    const model = buildModel(card, registry);
    const resolved = resolveWidths(card, model);
    const particles = listedParticles(model).filter(({ mass }) => mass.hi > 0);
    const tables = particles.map((particle, k) => {
      progress.update(particle.name, k / particles.length);
      return { particle, ...resolved.decays(particle), inUse: resolved.widths(particle) };
    });
    const file = join(out, 'widths.slha');
    const decays = tables.map(({ particle, width, channels }) => [
      particle.pdg,
      channels.map((channel) => ({
        products: channel.products.map(({ pdg }) => pdg),
        width: channel.width,
        branchingRatio: channel.width / width,
      })),
    ]);
    return {
      json: {
        widths: Object.fromEntries(tables.map(({ particle, width }) => [particle.pdg, width])),
        decays: Object.fromEntries(decays),
        inUse: Object.fromEntries(tables.map(({ particle, inUse }) => [particle.pdg, inUse])),
        unit: 'GeV',
        file,
      },
      text: `${widthsText(tables, resolved)}\n\nWritten with the spectrum as SLHA to ${file}`,
      remarks: [...model.remarks, ...resolved.remarks(), ...writeResult(file, slhaWithDecays(model, tables))],
    };
  },
} satisfies Command;
