import type { Remark } from '../contracts/model.js';
import type { SlhaFile } from '../contracts/slha.js';
import type { ModelPart } from './parts.js';

/** Blocks that describe the file or its program, or that hold results and the inputs of a spectrum generator. */
const WITHOUT_PHYSICS =
  /INFO$|^(QNUMBERS|MODSEL|(IM)?(MIN|EXT)PAR|DMASS|DALPHA|PRECOBS)$|^(HIGGSBOUNDS|SPHENO|FLEXIBLESUSY)/;

/** A file that knows which of its blocks the model has not looked at. */
export function watched(file: SlhaFile): SlhaFile & { unread(parts: readonly ModelPart[]): Remark[] } {
  const read = new Set<string>();
  return {
    ...file,
    block(name, scale) {
      read.add(name);
      return file.block(name, scale);
    },
    unread(parts) {
      const declared = parts.flatMap(({ definition }) => definition.slhaBlocks ?? []);
      const unread = file.blocks.filter(
        (block) =>
          !(read.has(block.name) || declared.includes(block.name) || WITHOUT_PHYSICS.test(block.name)) &&
          block.entries.some(({ value }) => typeof value === 'number' && value !== 0),
      );
      const names = [...new Set(unread.map(({ name }) => name))];
      const subject = names.length > 1 ? `blocks ${names.join(', ')} are` : `block ${names[0]} is`;
      return names.length > 0 ? [{ level: 'note', text: `${file.name}: ${subject} not used.` }] : [];
    },
  };
}
