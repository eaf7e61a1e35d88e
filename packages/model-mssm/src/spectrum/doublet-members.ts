import { Quad, quad } from '@grace-susy/core';
import { readSfermionAngle, rotationBy } from './angles.js';
import { DEFAULT_POINT } from './default-point.js';
import type { Member } from './doublet.js';
import { angleNames, type Flavour, massNames, type Sneutrino } from './flavours.js';
import { type Inputs, shown } from './inputs.js';
import { greater, isLess, lesser, type Rotation } from './linear-algebra.js';
import {
  type ChiralMatrix,
  chiralMatrix,
  diagonalised,
  type MixedStates,
  signedSquare,
} from './sfermion-mass-matrix.js';

const UNMIXED: Rotation = { cos: Quad.ONE, sin: Quad.ZERO };

export const tachyon = (name: string, square: Quad): string => `a tachyon, (${name})² = ${shown(square.hi)} GeV²`;

/** A heavier mass that the paper derives has no default, and starts from the lighter one. */
function defaultStates(flavour: Flavour): MixedStates {
  const [light, heavy = light] = massNames(flavour).map((name): number | undefined => DEFAULT_POINT[name]);
  const squares = [light, heavy].map((mass) => quad(mass ?? 0).square());
  return { squares, ...rotationBy(DEFAULT_POINT[angleNames(flavour)[0]]) };
}

/**
 * A member given by the masses `names`, of which the card may set any, and by an angle. `fallback` holds the squared
 * masses that stand in for the others. The left-left entry, cos²θ m₁² + sin²θ m₂², is `soft + offset`.
 */
function massMember(inputs: Inputs, names: readonly string[], fallback: MixedStates, offset: Quad): Member {
  const { cos, sin } = fallback;
  const [given1, given2] = names.map((name) => (inputs.has(name) ? quad(inputs.value(name)).square() : undefined));
  const light = given1 ?? lesser(fallback.squares[0], given2 ?? fallback.squares[0]);
  const heavy = given2 ?? greater(fallback.squares[1], light);
  const [weight1, weight2] = [cos.square(), sin.square()];
  const leftOf = (square1: Quad, square2: Quad): Quad => chiralMatrix({ squares: [square1, square2], cos, sin }).left;

  const unknown = sin.hi === 0 || (cos.hi !== 0 && given2 && !given1) ? 0 : 1;
  const solve = (left: Quad, other: Quad): Quad =>
    unknown === 0 ? left.sub(weight2.mul(other)).div(weight1) : left.sub(weight1.mul(other)).div(weight2);
  const squaresAt = (left: Quad): Quad[] => {
    if (sin.hi === 0) return [left, greater(heavy, left)];
    if (cos.hi === 0) return [lesser(light, left), left];
    if (given1 && given2)
      return [light, heavy].map((square) => (left.hi ? square.mul(left).div(leftOf(light, heavy)) : left));
    if (given2) return isLess(heavy, left) ? [left, left] : [solve(left, heavy), heavy];
    return isLess(left, light) ? [left, left] : [light, solve(left, light)];
  };
  // The mass that the paper derives: where the card sets it, the leader's defaults give way.
  const derived = sin.hi === 0 ? given1 : given2;
  const upper = derived ?? given2;
  const most = upper && leftOf(given1 ?? upper, upper).sub(offset);
  const preferred = leftOf(light, heavy).sub(offset);
  const least = leftOf(given1 ?? Quad.ZERO, given2 ?? given1 ?? Quad.ZERO).sub(offset);
  return {
    names,
    least,
    most,
    preferred,
    request: (offered) => (derived ? preferred : given1 ? greater(offered, least) : lesser(offered, most ?? offered)),
    offset: offset.hi,
    at(soft) {
      const squares = soft.sub(preferred).hi === 0 ? [light, heavy] : squaresAt(greater(soft.add(offset), Quad.ZERO));
      return { squares: squares.map((square) => greater(square, Quad.ZERO)), cos, sin };
    },
    objection(soft) {
      const name = inputs.spelling(names[unknown]);
      const square = solve(soft.add(offset), unknown === 0 ? heavy : light);
      if (square.hi < 0) return tachyon(name, square);
      const value = `${name} = ${shown(square.sqrt().hi)}`;
      return inputs.has(names[unknown]) ? value : `${value}, against the order m₁ ≤ m₂ of (2.13)`;
    },
  };
}

/** The readings of Table 1's inputs. Where the angle is a default without mixing, either state may be left-handed. */
export function tableMembers(inputs: Inputs, flavour: Flavour, terms: ChiralMatrix): Member[] {
  const names = massNames(flavour);
  if (names.every((name) => inputs.has(name)) && inputs.value(names[0]) > inputs.value(names[1])) {
    throw inputs.refusal(
      names[0],
      `${inputs.cite(...names)}: against the order m₁ ≤ m₂ of (2.13). The angle says which state is left-handed: 0 the first, π/2 the second.`,
    );
  }
  const defaults = defaultStates(flavour);
  const theta = readSfermionAngle(inputs, flavour);
  const member = (states: MixedStates): Member => ({
    ...massMember(inputs, names, states, terms.left),
    names: [...angleNames(flavour), ...names],
  });
  const first = member({ ...defaults, ...theta });
  if (theta || defaults.cos.hi !== 0) return [first];
  const [right] = defaults.squares;
  const swapped = member({ squares: [right, right], ...UNMIXED });
  if (names.some((name) => inputs.has(name))) return [first, swapped];
  return [{ ...first, at: (soft) => (isLess(soft.add(terms.left), right) ? swapped : first).at(soft) }];
}

export function sneutrinoMember(inputs: Inputs, { name }: Sneutrino, dTerm: Quad): Member {
  return massMember(inputs, [`${name}Mass`], { squares: [Quad.ZERO, Quad.ZERO], ...UNMIXED }, dTerm);
}

/** A member given by soft masses and the `mixed` entry of its mass matrix. A soft mass that is left out is that of the default masses. */
export function softMember(inputs: Inputs, flavour: Flavour, terms: ChiralMatrix, mixed: Quad): Member {
  const defaults = chiralMatrix(defaultStates(flavour));
  const { softLeft, softRight, trilinear } = flavour;
  const right = inputs.has(softRight) ? signedSquare(inputs.value(softRight)).add(terms.right) : defaults.right;
  const matrixAt = (soft: Quad): ChiralMatrix => ({
    left: soft.add(terms.left),
    right,
    mixed,
  });
  const objection = (soft: Quad): string =>
    tachyon(inputs.spelling(massNames(flavour)[0]), diagonalised(matrixAt(soft)).squares[0]);
  return {
    names: [softRight, trilinear],
    preferred: defaults.left.sub(terms.left),
    request: (offered) => offered,
    offset: terms.left.hi,
    at(soft) {
      const states = diagonalised(matrixAt(soft));
      if (states.squares[0].hi >= 0) return states;
      const names = [softLeft, softRight, trilinear, 'mu', 'tanBeta'].filter((name) => inputs.has(name));
      const entries = Object.values(matrixAt(soft)).map((entry: Quad) => shown(entry.hi));
      throw inputs.refusal(
        names[0],
        `With ${inputs.cite(...names)} there is ${objection(soft)}. The LL, RR and LR entries of its mass matrix are ${entries.join(', ')} GeV².`,
      );
    },
    objection,
  };
}
