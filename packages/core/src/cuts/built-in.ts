import type { Observable } from '../contracts/cuts.js';
import { API_VERSION, type Plugin } from '../contracts/plugin.js';
import * as collider from './collider-observables.js';
import { isolation } from './isolation.js';
import { angle, cosTheta, deltaR, energy, eta, mass, pt } from './observables.js';

const { rapidity, absRapidity, absEta, deltaRy, deltaY, deltaEta, deltaPhi, ht, missingEt, mt, mtMissing } = collider;

const OBSERVABLES: readonly Observable[] = [
  ...[energy, pt, eta, cosTheta, mass, deltaR, angle],
  ...[rapidity, absRapidity, absEta, deltaRy, deltaY, deltaEta, deltaPhi, ht, missingEt, mt, mtMissing, isolation],
  collider.rapidityProduct,
];

export const observablesPlugin: Plugin = { name: 'observables', apiVersion: API_VERSION, observables: OBSERVABLES };

const builtIn = new WeakSet(OBSERVABLES);

/** These are smooth, and do not depend on the order of their legs. Nothing is known of a plugin's. */
export function isBuiltIn(observable: Observable): boolean {
  return builtIn.has(observable);
}

/** A form of `base` that is made for one subprocess. Its name must tell it from every other form. */
export function derive<Derived extends Observable>(base: Observable, derived: Derived): Derived {
  if (isBuiltIn(base)) builtIn.add(derived);
  return derived;
}
