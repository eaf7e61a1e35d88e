import { resolve } from 'node:path';
import type { Command } from './frame/command.js';
import { columns } from '../terminal/columns.js';
import { CARD_FLAGS } from '../cards/flags.js';
import { findPlugin } from '../plugins/find-plugin.js';
import { verifyPlugin } from './verify/verify-plugin.js';

export default {
  description: "check a plugin's models and kinematics",
  takes: '<plugin>',
  flags: CARD_FLAGS.filter(({ syntax }) => /^--(set|model|slha|seed|process|sqrt-s) /.test(syntax)),
  async run({ words: [word], card }) {
    const checks = await verifyPlugin(findPlugin(word, resolve()), card);
    const passed = checks.every((check) => check.passed);
    const rows = checks.map((check) => [check.passed ? 'passed' : 'FAILED', check.entry, check.name, check.summary]);
    return { json: { passed, checks }, text: columns(rows), failed: !passed };
  },
} satisfies Command;
