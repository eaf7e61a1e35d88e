import { quadComplex, type Scalar, type SlhaBlock, type SlhaEntry } from '@grace-susy/core';

export interface ComplexBlock extends Omit<SlhaBlock, 'entries'> {
  readonly entries: readonly (Omit<SlhaEntry, 'value'> & { readonly value: Scalar })[];
}

export const isComplex = ({ entries }: ComplexBlock): boolean =>
  entries.some(({ value }) => quadComplex(value).im.hi !== 0);

/** The real parts of a block, or the imaginary ones as SLHA2's block IM…. */
export function partOf(block: ComplexBlock, part: 're' | 'im'): SlhaBlock {
  const entries = block.entries.map((entry) => ({ ...entry, value: quadComplex(entry.value)[part].hi }));
  return { ...block, name: part === 'im' ? `IM${block.name}` : block.name, entries };
}
