import { basename, resolve } from 'node:path';
import { InputError } from '@grace-susy/core';
import { didYouMean } from '@grace-susy/core/host';
import type { Command } from './frame/command.js';
import { KINDS, writeScaffold } from '../plugins/scaffold.js';

export default {
  description: 'write a small working plugin package, for a model or a kinematics',
  takes: '<kind> <name>',
  run({ words: [word, path], registry }) {
    const kind = word.toLowerCase();
    const part = KINDS.get(kind);
    if (!part) throw new InputError(`Cannot write a new "${word}".${didYouMean(word, KINDS.keys())}`);
    const name = basename(path);
    if (!/^[a-z0-9][\w.-]{0,99}$/i.test(name)) {
      throw new InputError(`"${name}" cannot name a package. Use letters, digits and hyphens, as in my-${kind}.`);
    }
    const rival = registry.all(part).find(({ entry }) => entry.name.toLowerCase() === name.toLowerCase());
    if (rival) throw new InputError(`Plugin "${rival.plugin}" has taken the name "${name}". Choose another.`);
    const folder = resolve(path);
    const files = writeScaffold(kind, folder);
    const text = [
      `Wrote ${files.join(', ')} to ${path}. Edit index.js, and in that folder run:`,
      '  grace verify .',
      '  grace run card.yaml',
      '  npm test',
    ];
    return { json: { folder, files }, text: text.join('\n') };
  },
} satisfies Command;
