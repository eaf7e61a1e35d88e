// The defaults of the run card that MadGraph5 writes for a process.
import type { ProcessCard } from '@grace-susy/core';
import type { CardLabels } from './labels.js';
import type { Defaults } from './run-card.js';
import { NO_CUTS } from './run-keys.js';

const PARTONS = [1, 2, 3, 4, 5, 21];
const [TAU, PHOTON] = [15, 22];
const LEPTONS = [11, 13];
export const NEUTRINOS = [12, 14, 16];

const hasAny = (codes: readonly number[], wanted: readonly number[]): boolean =>
  codes.some((pdg) => wanted.includes(Math.abs(pdg)));

/** Whether the longest line is the shortest one with further jets. */
function differByJets(lines: readonly ProcessCard[], labels: CardLabels): boolean {
  const lengths = lines.map(({ final }) => final.length);
  const [least, most] = [Math.min(...lengths), Math.max(...lengths)];
  const shortest = lines[lengths.indexOf(least)];
  const hasOnlyMoreJets = ({ final }: ProcessCard): boolean => {
    const rest = final.map((word) => labels.codesOf(word));
    for (const word of shortest.final) {
      const k = rest.findIndex((codes) => codes.some((pdg) => labels.codesOf(word).includes(pdg)));
      if (k >= 0) rest.splice(k, 1);
    }
    return rest.every((codes) => hasAny(codes, PARTONS));
  };
  return least < most && lines.filter(({ final }) => final.length === most).some(hasOnlyMoreJets);
}

/** With no strong vertex, unless partons make nothing but leptons and photons, or a peak is taken out. */
function drawsByPropagators(lines: readonly ProcessCard[], labels: CardLabels): boolean {
  const areAll = (words: ProcessCard['final'], wanted: readonly number[]): boolean =>
    words.every((word) => hasAny(labels.codesOf(word), wanted));
  const isLeptonic = ({ initial, final }: ProcessCard): boolean =>
    areAll(initial, PARTONS) && areAll(final, [...LEPTONS, TAU, ...NEUTRINOS, PHOTON]);
  const isElectroweak = ({ bounds = [] }: ProcessCard): boolean =>
    bounds.some(({ order, relation, power }) => order === 'QCD' && relation !== '>' && power === 0);
  return lines.every((line) => isElectroweak(line) && !line.offShell) && !lines.every(isLeptonic);
}

export function defaultsFor(lines: readonly ProcessCard[], labels: CardLabels): Defaults {
  if (lines[0].initial.length === 1) return { ...NO_CUTS, use_syst: false };
  const sides = [0, 1].map((side) => lines.flatMap(({ initial }) => labels.codesOf(initial[side] ?? initial[0])));
  const defaults: Record<string, number | boolean> = { maxjetflavor: hasAny(sides.flat(), [5]) ? 5 : 4 };
  if (hasAny(sides.flat(), [...PARTONS, PHOTON])) {
    defaults.asrwgtflavor = defaults.maxjetflavor;
    const side = sides.findIndex((codes) => hasAny(codes, LEPTONS)) + 1;
    if (side > 0) Object.assign(defaults, { [`lpp${side}`]: 0, [`ebeam${side}`]: 1000 });
  } else if (hasAny(sides.flat(), LEPTONS)) {
    Object.assign(defaults, { lpp1: 0, lpp2: 0, ebeam1: 500, ebeam2: 500, use_syst: false });
  }
  sides.forEach(
    (codes, k) => hasAny(codes, NEUTRINOS) && Object.assign(defaults, { [`lpp${k + 1}`]: 0, [`ebeam${k + 1}`]: 1000 }),
  );
  if (differByJets(lines, labels)) Object.assign(defaults, { ickkw: 1, xqcut: 30, drjj: 0, drjl: 0 });
  if (lines.some(({ squaredOrders }) => squaredOrders))
    Object.assign(defaults, { dynamical_scale_choice: 3, use_syst: false });
  if (drawsByPropagators(lines, labels)) defaults.sde_strategy = 2;
  return defaults;
}
