import { resolve } from 'node:path';
import { InputError } from '@grace-susy/core';
import type { Command } from './frame/command.js';
import { columns } from '../terminal/columns.js';
import { CARD_FLAGS } from '../cards/flags.js';
import { findPlugin } from '../plugins/find-plugin.js';
import { verifyPlugin } from './verify/verify-plugin.js';
import { isUfo, verifyUfo } from './verify/verify-ufo.js';

export default {
  description: "check a plugin's models and kinematics, or a UFO model",
  takes: '[plugin-or-ufo]',
  flags: CARD_FLAGS.filter(({ syntax }) => /^--(set|model|ufo|restriction|slha|seed|process|sqrt-s) /.test(syntax)),
  async run({ words: [word], card }) {
    const ufo = word === undefined ? card.ufo : isUfo(word) ? resolve(word) : undefined;
    if (!word && !ufo) throw new InputError('Name a plugin, or the folder or archive of a UFO model.');
    const { checks, remarks } = ufo
      ? await verifyUfo({ ...card, ufo })
      : { checks: await verifyPlugin(findPlugin(word, resolve()), card) };
    const passed = checks.every((check) => check.passed);
    const rows = checks.map((check) => [check.passed ? 'passed' : 'FAILED', check.entry, check.name, check.summary]);
    return { json: { passed, checks }, text: columns(rows), remarks, failed: !passed };
  },
} satisfies Command;
