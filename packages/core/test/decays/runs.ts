import { eventsOf, integrate } from '../../src/index.js';
import { registry } from '../run/cards.js';

export const MASSLESS = { me: 0, mmu: 0, upMass: 0, downMass: 0, charmMass: 0, strangeMass: 0 };

export const run = (card: object, accuracy = 0.05) =>
  integrate({ model: 'sm', defaultPlots: false, integration: { accuracy }, ...card }, registry);

export async function eventsFor(card: object, count: number) {
  return [...eventsOf(await run({ ...card, events: { count } }))].map(({ particles }) => particles);
}

export const dot = (a, b) => a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
export const sum = (...momenta) => [0, 1, 2, 3].map((axis) => momenta.reduce((total, p) => total + p[axis], 0));

/** A momentum in the rest frame of another, reached by a pure boost. */
export function seenFrom(frame, p) {
  const mass = Math.sqrt(dot(frame, frame));
  const energy = dot(frame, p) / mass;
  return [energy, ...[1, 2, 3].map((axis) => p[axis] - (frame[axis] * (p[0] + energy)) / (frame[0] + mass))];
}

export const cosine = (a, b) =>
  (a[1] * b[1] + a[2] * b[2] + a[3] * b[3]) / Math.hypot(...a.slice(1)) / Math.hypot(...b.slice(1));

export const momentumOf = (particles, pdg: number) =>
  particles.find((p) => p.pdg === pdg && p.status !== 'incoming').momentum;

export function meanOf(values: number[]) {
  const value = values.reduce((total, each) => total + each) / values.length;
  const variance = values.reduce((total, each) => total + (each - value) ** 2, 0) / (values.length - 1);
  return { value, error: Math.sqrt(variance / values.length) };
}

/** Within four standard errors of `wanted`, and at least eight from what spinless decays would give. */
export function verdict({ value, error }, wanted: number, withoutSpin: number) {
  return { agrees: Math.abs(value - wanted) < 4 * error, showsSpin: Math.abs(wanted - withoutSpin) > 8 * error, value };
}
