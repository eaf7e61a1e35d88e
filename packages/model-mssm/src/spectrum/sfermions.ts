import { Quad } from '@grace-susy/core';
import { angleOf, readSfermionAngle } from './angles.js';
import { DEFAULT_POINT } from './default-point.js';
import { type Member, solveDoublet } from './doublet.js';
import { sneutrinoMember, softMember, tableMembers } from './doublet-members.js';
import type { Electroweak } from './electroweak.js';
import { angleNames, type Flavour, FLAVOURS, massNames, SNEUTRINOS } from './flavours.js';
import { AGREEMENT, agree, type Inputs, shown } from './inputs.js';
import { overlaid, phaseName, type Polar } from './phases.js';
import {
  codesOf,
  fermionMass,
  impliedTrilinear,
  type MixedStates,
  mixedTerm,
  signedSquare,
  sneutrinoDTerm,
  supersymmetricTerms,
} from './sfermion-mass-matrix.js';
import type { SfermionGeneration, SfermionPair } from './spectrum.js';

/** How the card gives one pair of sfermions, and the pair once the constraint has fixed its states. */
interface PairReading {
  readonly members: readonly Member[];
  pair(states: MixedStates): SfermionPair;
}

function usesSoftTerms(inputs: Inputs, flavour: Flavour): boolean {
  if (inputs.has(flavour.softRight) || inputs.has(flavour.trilinear)) return true;
  return (
    inputs.has(flavour.softLeft) && ![...massNames(flavour), ...angleNames(flavour)].some((name) => inputs.has(name))
  );
}

/** Masses and an angle beside soft terms overdetermine the pair. */
function refuseMixedSets(inputs: Inputs, flavour: Flavour, pair: SfermionPair): void {
  const theta = readSfermionAngle(inputs, flavour);
  const isSameAngle = !theta || Math.abs(Math.sin(angleOf(theta) - angleOf(pair))) <= AGREEMENT;
  const names = massNames(flavour);
  if (isSameAngle && names.every((name, k) => !inputs.has(name) || agree(inputs.value(name), pair.masses[k].hi)))
    return;
  const given = [...names, ...angleNames(flavour)].filter((name) => inputs.has(name));
  const { softLeft, softRight, trilinear } = flavour;
  throw inputs.refusal(
    given[0],
    `With ${inputs.cite(softLeft, softRight, trilinear)} the ${flavour.name}s have masses of ` +
      `${pair.masses.map((mass) => shown(mass.hi)).join(' and ')} GeV and θ = ${shown(angleOf(pair))}, not ` +
      `${inputs.cite(...given)}. Give either masses and an angle, or ${softLeft}, ${softRight} and ${trilinear}.`,
  );
}

function noteMovedDefaults(inputs: Inputs, flavour: Flavour, pair: SfermionPair): void {
  const [angle] = angleNames(flavour);
  const moved = massNames(flavour).flatMap((name, k) =>
    inputs.has(name) || !(name in DEFAULT_POINT) || agree(pair.masses[k].hi, DEFAULT_POINT[name])
      ? []
      : [`${name} = ${shown(pair.masses[k].hi)}`],
  );
  const isAngleSet = angleNames(flavour).some((name) => inputs.has(name));
  if (!isAngleSet && !agree(angleOf(pair), DEFAULT_POINT[angle])) moved.push(`${angle} = ${shown(angleOf(pair))}`);
  if (moved.length > 0) inputs.note(`A default gives way to the constraints (2.11) to (2.13): ${moved.join(', ')}.`);
}

function readPair(inputs: Inputs, flavour: Flavour, mu: Polar, electroweak: Electroweak): PairReading {
  const terms = supersymmetricTerms(flavour, mu.size, electroweak);
  const isSoft = usesSoftTerms(inputs, flavour);
  const name = phaseName(flavour.trilinear);
  if (inputs.get(name) && !inputs.has(flavour.trilinear)) {
    throw inputs.refusal(name, `${inputs.cite(name)} has no effect without ${flavour.trilinear}.`);
  }
  const a = overlaid(inputs, flavour.trilinear, { size: Quad.ZERO });
  const given = { ...a, size: fermionMass(flavour, electroweak).mul(a.size) };
  const mixed = mixedTerm(given, terms, mu.phase);
  return {
    members: isSoft ? [softMember(inputs, flavour, terms, mixed.size)] : tableMembers(inputs, flavour, terms),
    pair(states) {
      const trilinear = isSoft ? given : impliedTrilinear(states, terms, mu.phase);
      const pair: SfermionPair = {
        masses: [states.squares[0].sqrt(), states.squares[1].sqrt()],
        cos: states.cos,
        sin: states.sin,
        pdg: codesOf(flavour, states),
        massTimesA: trilinear.size,
        trilinearPhase: trilinear.phase,
        phase: isSoft ? mixed.phase : undefined,
      };
      (isSoft ? refuseMixedSets : noteMovedDefaults)(inputs, flavour, pair);
      return pair;
    },
  };
}

/** One generation, from either set of inputs. */
export function treeLevelSfermions(
  inputs: Inputs,
  generation: number,
  mu: Polar,
  electroweak: Electroweak,
): SfermionGeneration {
  const read = (flavours: readonly Flavour[]): PairReading => readPair(inputs, flavours[generation], mu, electroweak);
  const solve = (
    equation: string,
    { softLeft }: Flavour,
    leader: PairReading,
    followers: readonly Member[],
  ): MixedStates[] => {
    const soft = inputs.has(softLeft) ? signedSquare(inputs.value(softLeft)) : undefined;
    return solveDoublet(inputs, { equation, softName: softLeft, soft }, leader.members, followers);
  };
  const [up, down, lepton] = [read(FLAVOURS.up), read(FLAVOURS.down), read(FLAVOURS.lepton)];
  const sneutrino = sneutrinoMember(inputs, SNEUTRINOS[generation], sneutrinoDTerm(electroweak));
  const squarks = solve('(2.11)', FLAVOURS.up[generation], up, down.members);
  const sleptons = solve('(2.12)', FLAVOURS.lepton[generation], lepton, [sneutrino]);
  return {
    up: up.pair(squarks[0]),
    down: down.pair(squarks[1]),
    lepton: lepton.pair(sleptons[0]),
    sneutrinoMass: sleptons[1].squares[0].sqrt(),
  };
}
