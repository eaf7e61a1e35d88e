import { compileAmplitude, findGraphs, randomStream, Registry, resolveProcess } from '@grace-susy/core';
import { buildModel, randomPoints } from '@grace-susy/core/host';
import mssmPlugin from '@grace-susy/model-mssm';
import rpvPlugin from '@grace-susy/model-rpv';
import smPlugin from '@grace-susy/model-sm';
import { expect, test } from 'vitest';
import heavyNeutrino from '../../../../examples/plugins/heavy-neutrino.js';
import { distinctXi } from '../../src/checks/gauge/gauge-dependence.js';

/** Far above the true ones, so that a coupling that fails to follow them shows. */
const WIDTHS = { 6: 15, 23: 9, 24: 13, 25: 7, 35: 20, 36: 31, 37: 25 };
const widths = (particle) => WIDTHS[Math.abs((particle.goldstoneOf ?? particle).pdg)] ?? 0;

/** |M|² in a covariant gauge over that in the unitary one, at 3 TeV. */
function gaugeRatios(card, line, plugins = []) {
  const real = buildModel(card, new Registry([smPlugin, mssmPlugin, rpvPlugin, ...plugins]));
  const [initial, final] = line.split(' > ').map((side) => side.split(' '));
  const process = resolveProcess({ initial, final }, real);
  const momenta = randomPoints(process, 3000, 1, randomStream(1, line));
  return [real.withComplexMasses(widths), real].map((model) => {
    const [unitary, covariant] = [{ kind: 'unitary' }, { kind: 'covariant', xi: distinctXi(model) }].map((gauge) => {
      const values = new Float64Array(1);
      const amplitude = compileAmplitude(findGraphs(model, process, gauge), { widths, widthScheme: 'complex-mass' });
      amplitude.evaluate(momenta, 1, values);
      return values[0];
    });
    return covariant / unitary;
  });
}

const HEAVY = { tauMass: 40, muonMass: 25, bottomMass: 30 };
const NO_LIGHT_MASSES = { upMass: 0, downMass: 0, electronMass: 0 };
const SM = { model: 'sm', parameters: { ...HEAVY, ...NO_LIGHT_MASSES } };

test.each([
  ['W⁺W⁻ scattering with decays', SM, 'u d > d u ta+ vt mu- vm~'],
  ['single top quarks', SM, 'ta+ b > vt~ b mu+ vm'],
  ['the Higgs sector of the MSSM', { parameters: HEAVY }, 'ta+ b > vt~ b mu+ vm'],
  ['its neutral bosons', { parameters: HEAVY }, 'ta+ ta- > b b~ mu+ mu-'],
  ['charginos and neutralinos', { parameters: HEAVY }, 'ta+ ta- > x1+ n2 mu- vm~'],
  ['sfermions', { parameters: HEAVY }, 'ta+ ta- > st1 anti-sb2 mu- vm~'],
  ['R-parity violation', { model: 'rpv', parameters: { ...HEAVY, lambdaPrime333: 0.7 } }, 'ta+ b > vt~ b mu+ vm'],
])('complex masses keep the gauge invariance of %s, which real couplings lose', (_, card, line) => {
  const [complex, real] = gaugeRatios(card, line);
  expect(complex).toBeCloseTo(1, 9);
  expect(Math.abs(real - 1)).toBeGreaterThan(1e-7);
});

test('a plugin that is written with the Higgs doublet follows the complex masses unchanged', () => {
  const [complex] = gaugeRatios({ model: 'heavy-neutrino', parameters: HEAVY }, 'ta+ ta- > mu- vm~ e+ N', [
    heavyNeutrino,
  ]);
  expect(complex).toBeCloseTo(1, 9);
});
