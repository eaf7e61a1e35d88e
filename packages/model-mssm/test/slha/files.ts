import { parseSlha } from '@grace-susy/core/host';
import { formatSlha } from '../../../core/src/formats/slha/index.js';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../../../../test/grace.js';
import { modelAt } from '../spectrum/points.js';

const folder = scratch();

export const TREE_LEVEL = readFileSync(
  new URL('../../../../test/reference/slha/tree-level.slha', import.meta.url),
  'utf8',
);

/** The light fermions of the tree-level point. */
const MASSLESS = { upMass: 0, downMass: 0, charmMass: 0, strangeMass: 0, electronMass: 0, muonMass: 0 };

export function modelOf(text, parameters = {}, card = {}) {
  const slha = join(folder, 'point.slha');
  // Writing over a file makes some file systems wait for the disk.
  rmSync(slha, { force: true });
  writeFileSync(slha, text);
  return modelAt({ ...MASSLESS, ...parameters }, { slha, ...card });
}

/** The entries of a block of the tree-level point, as in { '1 2': 0.5 }. */
export const entriesOf = (name) =>
  Object.fromEntries(
    parseSlha(TREE_LEVEL, '')
      .block(name)
      .entries.map(({ indices, value }) => [indices.join(' '), value]),
  );

/** The tree-level point with other entries. `null` removes an entry or a block. */
export function edited(changes) {
  const names = new Set([...parseSlha(TREE_LEVEL, '').blocks.map(({ name }) => name), ...Object.keys(changes)]);
  const blocks = [...names]
    .filter((name) => changes[name] !== null)
    .map((name) => {
      const entries = Object.entries({
        ...(TREE_LEVEL.includes(`BLOCK ${name}\n`) && entriesOf(name)),
        ...changes[name],
      });
      const kept = entries.filter(([, value]) => value !== null);
      return { name, entries: kept.map(([key, value]) => ({ indices: key ? key.split(' ').map(Number) : [], value })) };
    });
  return formatSlha({ blocks, decays: [] });
}
