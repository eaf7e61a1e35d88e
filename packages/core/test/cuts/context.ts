import mssm from '@grace-susy/model-mssm';
import rpv from '@grace-susy/model-rpv';
import sm from '@grace-susy/model-sm';
import { resolveCuts } from '../../src/cuts/index.js';
import { addPhotonCuts } from '../../src/cuts/settle-cuts.js';
import { cutLongLivedDecays } from '../../src/widths/long-lived.js';
import { collisionEnergy, observablesPlugin, prepare, Registry } from '../../src/index.js';

const LIGHT_FERMIONS = ['amlp(1)', 'amlp(2)', 'amuq(1)', 'amuq(2)', 'amdq(1)', 'amdq(2)'];

export const MASSLESS = Object.fromEntries(LIGHT_FERMIONS.map((name) => [name, 0]));
export const WIDTHS = { Z: 2.4952, 'W+': 2.085, 6: 1.5, 25: 0.004, default: 0 };

export const registryWith = (...plugins) => new Registry([sm, mssm, rpv, observablesPlugin, ...plugins]);

/** A process such as `11 -11 > 13 -13`: in the SM at 500 GeV with massless light fermions, unless the card differs. */
export function contextOf(legs: string, changes = {}, registry = registryWith()) {
  const [initial, final] = legs.split('>').map((side) =>
    side
      .trim()
      .split(' ')
      .map((word) => Number(word) || word),
  );
  const card = {
    model: 'sm',
    parameters: MASSLESS,
    widths: WIDTHS,
    sqrtS: 500,
    ...changes,
    process: { initial, final },
  };
  const { model, process, graphs, widths } = prepare(card, registry);
  const own = resolveCuts(card, process, registry, model);
  const context = { model, process, graphs, widths, sqrtS: collisionEnergy(card, process), cuts: own.cuts };
  const photons = addPhotonCuts(context);
  const all = [own, photons, ...(process.final.length > 1 ? [cutLongLivedDecays(photons.context)] : [])];
  return { ...context, cuts: all.flatMap(({ cuts }) => cuts), remarks: all.flatMap(({ remarks }) => remarks) };
}
