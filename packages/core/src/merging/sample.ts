// What a merged sample tells the user, and the shower that finishes the merging.
import type { Card, MergingCard } from '../contracts/card.js';
import type { MergedSample } from '../contracts/events.js';
import type { Model, Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Process } from '../contracts/process.js';
import { DEFAULT_RADIUS } from './merging-cuts.js';
import { partonsOf } from './rules.js';

/** The shower's jets are matched this much above the cut, so that it is the matching that decides. */
const MATCHING_MARGIN = 1.5;

const SCHEMES: Record<MergingCard['scheme'], string> = {
  mlm: 'MLM',
  kt: 'CKKW-L in kT',
  lund: "CKKW-L in Pythia's pT",
};

export function mergingRemarks({ merging }: Card): Remark[] {
  if (!merging) return [];
  const text =
    `The sample is for merging by ${SCHEMES[merging.scheme]} at ${merging.scale} GeV. Its multiplicities overlap, so their sum ` +
    'is not physical: the cross section is the one that is left after the shower, whose settings come with the events.';
  return [{ level: 'warning', text }];
}

const isJet = ({ colour, mass }: Particle): boolean => colour !== 1 && mass.hi < 20;

/** Pythia's word for the particles that stand on one leg of the hard process. */
function wordFor(particles: readonly Particle[]): string {
  if (particles.every(isJet)) return 'j';
  if (new Set(particles).size === 1) return `{${particles[0].name.replace(/[^\w+-]/g, '')},${particles[0].pdg}}`;
  const isLepton = ({ spin, colour, mass }: Particle): boolean => spin === 'fermion' && colour === 1 && mass.hi < 2;
  if (!particles.every(isLepton)) return '';
  return particles.every(({ charge }) => charge !== 0)
    ? 'LEPTONS'
    : particles.every(({ charge }) => charge === 0)
      ? 'NEUTRINOS'
      : '';
}

/** `Merging:Process`, from the subprocesses with the fewest legs. Pythia can guess what has no word. */
function hardProcessOf(shortest: readonly Process[]): string {
  const [{ initial, final }] = shortest;
  const words = final.map((_, leg) => wordFor(shortest.map((process) => process.final[leg])));
  const beams = initial.map((particle) => (particle.colour === 1 ? wordFor([particle]) : 'p'));
  return words.includes('') ? 'guess' : `${beams.join('')}>${words.join(',').replace(/,(?=\{)|(?<=\}),/g, '')}`;
}

/** The amplitude knows no order in rapidity. A shower that keeps one has too few second jets just below the merging scale. */
const UNORDERED_RAPIDITIES = { 'SpaceShower:rapidityOrder': 'off' };

/** @param productions All subprocesses, before their decays. */
export function mergedSampleOf(card: Card, model: Model, productions: readonly Process[]): MergedSample | undefined {
  if (!card.merging) return undefined;
  const { scheme, scale, radius = DEFAULT_RADIUS, emissionFactor = 1 } = card.merging;
  const quarks = model.particles
    .filter(partonsOf(card, model))
    .filter((particle) => isJet(particle) && particle.colour === 3);
  const flavours = quarks.length;
  const lengths = productions.map(({ final }) => final.length);
  const [least, most] = [Math.min(...new Set(lengths)), Math.max(...new Set(lengths))];
  if (scheme === 'mlm') {
    const jets = Math.max(...new Set(productions.map(({ final }) => final.filter(partonsOf(card, model)).length)));
    return {
      runCard: { ickkw: 1, xqcut: scale, maxjetflavor: flavours, alpsfact: emissionFactor },
      pythia: {
        'Beams:setProductionScalesFromLHEF': 'on',
        'JetMatching:merge': 'on',
        'JetMatching:scheme': 1,
        'JetMatching:setMad': 'off',
        'JetMatching:qCut': MATCHING_MARGIN * scale,
        'JetMatching:nJetMax': jets,
        'JetMatching:nQmatch': flavours,
        'JetMatching:coneRadius': 1,
        'JetMatching:etaJetMax': 1000,
        ...UNORDERED_RAPIDITIES,
      },
    };
  }
  return {
    runCard: { [scheme === 'kt' ? 'ktdurham' : 'ptlund']: scale, dparameter: radius, maxjetflavor: flavours },
    pythia: {
      ...(scheme === 'kt'
        ? { 'Merging:doKTMerging': 'on', 'Merging:Dparameter': radius }
        : { 'Merging:doPTLundMerging': 'on' }),
      'Merging:TMS': scale,
      'Merging:Process': hardProcessOf(productions.filter(({ final }) => final.length === least)),
      'Merging:nJetMax': most - least,
      'Merging:nQuarksMerge': flavours,
      ...UNORDERED_RAPIDITIES,
    },
  };
}
