// The merging scales of CKKW-L, as Pythia 8 defines them: the least of a measure over the partons of a point.
import type { Observable } from '../contracts/cuts.js';
import type { Momenta } from '../contracts/process.js';
import { rapiditySeparation, transverseMomentum } from '../cuts/geometry.js';

/** Stands for the scale of a point that has nothing to resolve. */
export const UNRESOLVED = 1e12;

const dot = (p: Momenta, a: number, b: number): number =>
  p[a] * p[b] - p[a + 1] * p[b + 1] - p[a + 2] * p[b + 2] - p[a + 3] * p[b + 3];

/** @param least Of the partons that start at these positions, in the point that starts at `point`. */
function resolution(
  name: string,
  boostInvariant: boolean,
  least: (p: Momenta, partons: readonly number[], point: number) => number,
): Observable {
  return {
    name,
    unit: 'GeV',
    boostInvariant,
    measure(p, count, legsPerPoint, legs, values) {
      const partons = [...legs];
      for (let i = 0; i < count; i++) {
        for (let k = 0; k < legs.length; k++) partons[k] = 4 * (legsPerPoint * i + legs[k]);
        values[i] = Math.min(UNRESOLVED, least(p, partons, 4 * legsPerPoint * i));
      }
    },
  };
}

/** Each pT, and each min(pT, pT′) ΔR over the radius. */
export const hadronicKt = (radius: number): Observable =>
  resolution('kT', true, (p, partons) => {
    let least = Infinity;
    for (const a of partons) {
      const pt = transverseMomentum(p, a);
      least = Math.min(least, pt);
      for (const b of partons) if (b !== a) least = Math.min(least, (pt * rapiditySeparation(p, a, b)) / radius);
    }
    return least;
  });

/** √(2 min(E², E′²) (1 − cos θ)). */
export const durhamKt = resolution('kT', false, (p, partons) => {
  const length = (a: number): number => Math.hypot(p[a + 1], p[a + 2], p[a + 3]);
  let least = Infinity;
  for (const a of partons) {
    for (const b of partons) {
      const cosine = (p[a] * p[b] - dot(p, a, b)) / (length(a) * length(b));
      if (b !== a) least = Math.min(least, p[a] * Math.sqrt(2 * Math.max(0, 1 - cosine)));
    }
  }
  return least;
});

/** pT² = (1 − z) Q², where z is the share of ŝ that the emission leaves. */
function fromBeam(p: Momenta, beam: number, other: number, emitted: number): number {
  const virtuality = 2 * dot(p, beam, emitted) - dot(p, emitted, emitted);
  const lost = (virtuality + 2 * dot(p, other, emitted)) / (2 * dot(p, beam, other));
  return virtuality >= 0 && lost >= 0 && lost <= 1 ? lost * virtuality : Infinity;
}

/**
 * pT² = z (1 − z) (Q² − m²), where z is the radiator's share of the pair's energy in the frame of the dipole.
 * A beam that recoils has gained from the emission what a final parton would have lost.
 */
function fromFinal(p: Momenta, radiator: number, emitted: number, recoiler: number, isBeam: boolean): number {
  const [own, other] = [radiator, emitted].map((leg) => Math.max(0, dot(p, leg, leg)));
  const between = dot(p, radiator, emitted);
  const pair = own + other + 2 * between;
  // Two heavy partons come from a gluon, and one keeps its mass.
  const virtuality = pair - (own > 1 && other > 1 ? 0 : own);
  const [withOwn, withOther] = [dot(p, recoiler, radiator), dot(p, recoiler, emitted)];
  const share = virtuality / (2 * (withOwn + withOther) - virtuality);
  if (isBeam && !(share >= 0 && share <= 1)) return Infinity;
  const scaled = isBeam ? (1 - share) / (1 + share) : 1;
  const energyShare = (own + between + scaled * withOwn) / (pair + scaled * (withOwn + withOther));
  const root = Math.sqrt(Math.max(0, (pair - own - other) ** 2 - 4 * own * other));
  const [below, above] = [own - other, other - own].map((gap) => (pair - root + gap) / (2 * pair));
  const z = (energyShare - below) / (1 - below - above);
  return z >= 0 && z <= 1 ? z * (1 - z) * virtuality : Infinity;
}

/**
 * The pT by which Pythia 8 orders its showers, for every way in which a parton can have been emitted.
 * @param beams The initial legs that have colour.
 */
export const evolutionPt = (beams: readonly number[]): Observable =>
  resolution('evolutionPt', true, (p, partons, point) => {
    let least = Infinity;
    for (const emitted of partons) {
      for (const beam of beams) least = Math.min(least, fromBeam(p, point + 4 * beam, point + 4 * (1 - beam), emitted));
      for (const radiator of partons) {
        if (radiator === emitted) continue;
        for (const beam of beams) least = Math.min(least, fromFinal(p, radiator, emitted, point + 4 * beam, true));
        for (const recoiler of partons) {
          if (recoiler !== emitted && recoiler !== radiator)
            least = Math.min(least, fromFinal(p, radiator, emitted, recoiler, false));
        }
      }
    }
    return Math.sqrt(least);
  });
