// A heavy Majorana neutrino N that mixes with ν_e: the doublet holds cos θ ν + sin θ N, and a singlet n the rest.
import { difference, fermionKinetic, left, plusConjugate, product, quad, spinorProduct, sum } from '@grace-susy/core';
import { fermionGenerations, higgsDoublet, leptonTerms } from '@grace-susy/model-sm';

function lagrangian(context) {
  const { field, value, mass } = context;
  const sin = value('neutrinoMixing');
  const cos = quad(1).sub(sin.square()).sqrt();
  const [light, heavy] = [left(field('nu-e')), left(field('N'))];
  const L = [sum(product(cos, light), product(sin, heavy)), left(field('electron'))];
  const n = difference(product(cos, heavy), product(sin, light));

  // N, written with gauge invariants: L·H is v/√2 times the doublet's neutrino, plus interactions.
  const H = higgsDoublet(context).components();
  const LH = difference(product(L[0], H[1]), product(L[1], H[0]));
  const N = sum(product(sin, quad(2).sqrt().div(value('vev')), LH), product(cos, n));

  const [first, ...others] = fermionGenerations(context);
  return {
    leptons: leptonTerms(context, [{ ...first, L: { ...first.L, components: () => L } }, ...others]),
    singlet: fermionKinetic([], { components: () => [n] }),
    'Majorana mass': plusConjugate(product(-0.5, mass('N'), spinorProduct(N, N))),
  };
}

export default {
  name: 'heavy-neutrino',
  apiVersion: 1,
  models: [
    {
      name: 'heavy-neutrino',
      description: 'The Standard Model with a heavy Majorana neutrino',
      base: 'sm',
      parameters: [
        { name: 'heavyNeutrinoMass', description: 'Mass of N', unit: 'GeV', default: 300, min: 0 },
        { name: 'neutrinoMixing', description: 'sin θ, the share of N in ν_e', default: 0.03, min: -1, max: 1 },
      ],
      fields: [{ name: 'N', symbol: 'N', pdg: 9900012, spin: 'fermion', mass: 'heavyNeutrinoMass' }],
      breaks: ['lepton number', 'electron number'],
      replaces: ['leptons'],
      lagrangian,
    },
  ],
};
