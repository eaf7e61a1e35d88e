import { PARTS } from '@grace-susy/core/host';
import type { Command } from './frame/command.js';
import { columns } from '../terminal/columns.js';

export default {
  description: 'list what is registered, and by which plugin',
  takes: '[CARD...]',
  run({ registry }) {
    const entries = PARTS.flatMap(({ part, noun }) =>
      registry.all(part).map(({ plugin, entry }) => ({
        kind: noun,
        name: entry.name,
        plugin,
        description: ('description' in entry && entry.description) || '',
      })),
    );
    return { json: { entries }, text: columns([['Kind', 'Name', 'Plugin'], ...entries.map(Object.values)]) };
  },
} satisfies Command;
