import { buildModel, resolveParticle } from '@grace-susy/core/host';
import type { Command } from './frame/command.js';
import { fieldListing, parameterListing, vertexListing } from './model/listings.js';

export default {
  description: 'list the fields, parameters and vertices of a model',
  takes: '[CARD...]',
  needsNoBeams: true,
  flags: [
    { syntax: '--only <list>', description: 'print one of the lists', choices: ['fields', 'parameters', 'vertices'] },
    { syntax: '--with <particles>', description: "print only the vertices that these enter, such as 'e- x1+'" },
  ],
  run({ card, registry, flags }) {
    const model = buildModel(card, registry);
    const words = typeof flags.with === 'string' ? flags.with.split(/[\s,]+/).filter(Boolean) : [];
    const legs = words.map((word) => resolveParticle(word, model, ['--with']));
    const makers = { fields: fieldListing, parameters: parameterListing, vertices: vertexListing };
    const only = flags.only ?? (legs.length > 0 ? 'vertices' : undefined);
    const listings = Object.entries(makers)
      .filter(([name]) => only === undefined || name === only)
      .map(([, make]) => make(model, legs));
    return {
      json: Object.assign({ model: model.name }, ...listings.map(({ json }) => json)),
      text: listings.map(({ text }) => text).join('\n\n'),
      remarks: model.remarks,
    };
  },
} satisfies Command;
