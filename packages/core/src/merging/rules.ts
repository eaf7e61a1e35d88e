import type { Card, ParticleWord } from '../contracts/card.js';
import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import { particlesOf } from '../process/labels.js';

export type IsParton = (particle: Particle) => boolean;

/** What a card says of the clustering. */
export interface ClusteringRules {
  readonly isParton: IsParton;
  /** These too get αs at the scale of their emission. */
  readonly isReweighted: IsParton;
  readonly odds: 'squares' | 'propagators';
  readonly followsGraph: boolean;
  /** In widths: how near its mass a line counts as a resonance. */
  readonly window: number;
  readonly hasHadrons: boolean;
  /** Whether decays are part of the hard process, with their parents off their shells. */
  readonly hasChains: boolean;
  /** In GeV: that of an MLM merging, or else 0. */
  readonly cut: number;
}

/** In GeV: between the masses of the c and the b. */
const HEAVIEST_PARTON = 3;
const DEFAULT_WINDOW = 15;

const isLightParton: IsParton = ({ colour, mass }) => colour !== 1 && mass.hi < HEAVIEST_PARTON;

function named(
  words: ParticleWord | readonly ParticleWord[] | undefined,
  card: Card,
  model: Model,
  place: readonly string[],
): IsParton | undefined {
  if (words === undefined) return undefined;
  const particles = new Set<Particle>([words].flat().flatMap((word) => particlesOf(word, card, model, place)));
  return (particle) => particles.has(particle) || particles.has(particle.anti);
}

/** What the merging counts as a parton: its `partons`, or else any light, coloured particle. */
export function partonsOf(card: Card, model: Model): IsParton {
  return named(card.merging?.partons, card, model, ['merging', 'partons']) ?? isLightParton;
}

export function clusteringRulesOf(card: Card, model: Model): ClusteringRules {
  const { partons, reweighted, odds = 'squares', followsGraph = false } = card.clustering ?? {};
  const mlm = card.merging?.scheme === 'mlm' ? card.merging : undefined;
  const usual = mlm ? partonsOf(card, model) : isLightParton;
  const lines = [card.process, ...(card.addProcesses ?? [])];
  return {
    isParton: named(partons, card, model, ['clustering', 'partons']) ?? usual,
    isReweighted: named(reweighted, card, model, ['clustering', 'reweighted']) ?? (() => false),
    odds,
    followsGraph,
    window: card.resonanceWindow ?? DEFAULT_WINDOW,
    hasHadrons: Boolean(card.beams?.some(({ particle }) => particle !== undefined && !model.particle(particle))),
    hasChains: card.resonances !== 'on-shell' && lines.some((line) => line?.decays?.length),
    cut: mlm?.scale ?? 0,
  };
}
