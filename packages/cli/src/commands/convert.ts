import { join } from 'node:path';
import type { Card } from '@grace-susy/core';
import { linesOf, prepareAll, writeProcessLine, writeResult } from '@grace-susy/core/host';
import { Document, isCollection, visit } from 'yaml';
import type { Command } from './frame/command.js';

/** The card as a person would write it: processes as lines, and no empty list of legs. */
function asWritten(card: Card): object {
  const lines = linesOf(card).map(({ line }) => (line.polarisation ? line : writeProcessLine(line)));
  const written = { ...card, process: lines.length > 1 ? lines : lines[0], addProcesses: undefined };
  return JSON.parse(
    JSON.stringify(written, (key, value) => (key === 'legs' && value.length === 0 ? undefined : value)),
  );
}

/** Each cut, beam and label gets one line. */
function yamlOf(card: object): string {
  const document = new Document(card);
  visit(document, (_, node, path) => {
    if (isCollection(node) && path.filter(isCollection).length >= 2) node.flow = true;
  });
  return document.toString({ lineWidth: 120 });
}

const convert: Command = {
  description: "write MadGraph5's cards, or any other, as a YAML card of ours",
  takes: 'CARD...',
  keepsScans: true,
  run({ card, registry, flags, out }) {
    prepareAll(card, registry);
    const written = asWritten(card);
    const text = yamlOf(written);
    if (flags.out === undefined) return { json: { card: written }, text };
    const file = join(out, 'card.yaml');
    return { json: { card: written, file }, text: `Wrote ${file}`, remarks: writeResult(file, text) };
  },
};

export default convert;
