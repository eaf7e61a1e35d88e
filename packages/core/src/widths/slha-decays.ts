import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { SlhaDecay } from '../contracts/slha.js';
import { formatSlha } from '../formats/slha/format.js';
import type { DecayChannel } from './rates/channel.js';

/** A particle's total width in GeV, with its channels if they are known. */
export interface DecayTable {
  readonly particle: Particle;
  readonly width: number;
  readonly channels?: readonly DecayChannel[];
}

/** The model's point as an SLHA file, with these tables in place of the widths that the model itself knows. */
export function slhaWithDecays(model: Model, tables: readonly DecayTable[]): string {
  const decays = tables.map(({ particle, width, channels = [] }): SlhaDecay => ({
    pdg: particle.pdg,
    width,
    comment: particle.name,
    channels: channels.map(({ products, width: partial }) => ({
      branchingRatio: partial / width,
      products: products.map(({ pdg }) => pdg),
      comment: products.map(({ name }) => name).join(' '),
    })),
  }));
  const [blocks] = model.slha().split(/^DECAY /m);
  return blocks + formatSlha({ blocks: [], decays });
}
