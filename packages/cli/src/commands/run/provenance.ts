import type { Card, Remark } from '@grace-susy/core';
import { seedOf } from '@grace-susy/core/host';
import { stringify } from 'yaml';
import type { Provenance } from '../../pages/report/input.js';
import { VERSION } from '../../version.js';
import { programOf } from '../../plugins/code-digests.js';

export function provenanceOf(card: Card, remarks: readonly Remark[]): Provenance {
  const seed = seedOf(card);
  const [, ...digests] = programOf(card).code ?? [];
  const plugins = (card.plugins ?? []).map((file, k) => [file, `digest ${digests[k].slice(0, 12)}`]);
  const versions = { 'grace-susy': VERSION, Node: process.versions.node, ...Object.fromEntries(plugins) };
  return { cardText: stringify({ ...card, seed }, { aliasDuplicateObjects: false }), seed, versions, remarks };
}
