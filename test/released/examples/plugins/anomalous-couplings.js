// Two Lorentz structures that no built-in model has. They are added to whichever model the card names.
import { bilinear, derivative, difference, leviCivita, order, product, QuadComplex } from '@grace-susy/core';

function lagrangian({ field, value, mass }) {
  const F = (mu, nu) => difference(derivative(mu, field('photon', nu)), derivative(nu, field('photon', mu)));
  const dualF = (mu, nu) => product(0.5, leviCivita(mu, nu, 'rho', 'sigma'), F('rho', 'sigma'));

  // a e/(4m) τ̄ σ^μν τ F_μν. With σ^μν = i/2 [γ^μ, γ^ν], σ^μν F_μν is i γ^μ γ^ν F_μν.
  const tau = field('tau');
  const sigmaF = product(QuadComplex.I, bilinear(tau, ['mu', 'nu'], tau), F('mu', 'nu'));
  const dipole = value('tauAnomaly').hi === 0 ? 0 : value('tauAnomaly').mul(value('e')).div(mass('tau').mul(4));

  return {
    'magnetic dipole': product(dipole, order('NP'), sigmaF),
    'h F F̃': product(0.25, value('higgsPhotonOdd'), order('NP'), field('h'), F('mu', 'nu'), dualF('mu', 'nu')),
  };
}

export default {
  name: 'anomalous-couplings',
  apiVersion: 1,
  extensions: [
    {
      name: 'anomalous-couplings',
      description: 'A magnetic dipole of the τ, and a CP-odd coupling of the Higgs boson to photons',
      orders: ['NP'],
      parameters: [
        { name: 'tauAnomaly', description: 'a = (g − 2)/2 of the τ', default: 0.01 },
        { name: 'higgsPhotonOdd', description: 'c of c/4 h F F̃', unit: '1/GeV', default: 1e-4 },
      ],
      gaugeViolation: 'the anomalous couplings keep the gauge symmetry of the photon, but not that of the W and the Z',
      lagrangian,
    },
  ],
};
