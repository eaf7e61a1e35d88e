import {
  carriesWidth,
  describeProcess,
  externalParticles,
  type Particle,
  type Setup,
  type SpinState,
} from '@grace-susy/core';
import { describeCut, listGraphs, propagatorsOf, symmetryFactor } from '@grace-susy/core/host';
import type { DrawnGraph } from '../../drawing/catalogue.js';
import { Cataloguer, symbolOf } from '../../drawing/cataloguer.js';
import { writeSvg } from '../../drawing/formats/svg.js';
import { defaultLabels } from '../../drawing/graph.js';
import { drawSheet } from '../../drawing/sheet.js';
import { inlineFormula } from '../../page/formula.js';
import { type Content, html, Markup } from '../../page/markup.js';
import { facts, table } from '../document.js';
import type { RunReport } from '../input.js';
import { printed } from '../../../terminal/wording.js';

const MOST_GRAPHS = 30;

const named = (particle: Particle): Content => [
  html`<span class="symbol">${inlineFormula(symbolOf(particle), particle.name)}</span>`,
  particle.name,
];

function describeSpin(state: SpinState, _: number, states: readonly SpinState[]): string {
  const name = 'helicity' in state ? printed(state.helicity) : 'linear';
  const angle = 'linear' in state ? ` at ${printed((180 * state.linear) / Math.PI)}°` : '';
  return `${name}${angle}${states.length > 1 && state.weight < 1 ? ` (${printed(100 * state.weight, 3)} %)` : ''}`;
}

export function processSection({
  setup,
  sqrtS,
  cuts,
  kinematics,
  widthScheme,
  subprocesses = [],
}: RunReport & { setup: Setup }): Content {
  const { card, model, process } = setup;
  const legs = externalParticles(process).map((particle, leg) => [
    `${leg + 1}, ${leg < process.initial.length ? 'in' : 'out'}`,
    named(particle),
    particle.pdg,
    printed(particle.mass.hi),
    process.spins?.[leg]?.map(describeSpin).join(', ') ?? 'all',
  ]);
  const orders = Object.entries(process.orders ?? {}).map(([name, power]) => `${name} = ${power}`);
  const identical = Math.round(1 / symmetryFactor(process));
  const settings = facts([
    ['Model', model.name],
    [
      'Legs, cuts and graphs of',
      subprocesses.length > 1 && `${describeProcess(process)}, the first of ${subprocesses.length} subprocesses`,
    ],
    ['√s', process.initial.length > 1 && sqrtS && `${printed(sqrtS)} GeV`],
    ['Orders', orders.join(', ') || 'all tree graphs'],
    ['Cuts', cuts && (cuts.map(describeCut).join('; ') || 'none')],
    ['Kinematics', kinematics],
    ['Widths', widthScheme],
    [
      'Identical particles',
      identical > 1 && `1/${identical}, ${card.symmetryFactor === false ? 'left out' : 'included'}`,
    ],
  ]);
  return html`<div class="beside">
    ${table(['Leg', 'Particle', 'PDG code', 'Mass [GeV]', 'Helicities'], legs)}${settings}
  </div>`;
}

export function graphSection({ process, graphs, numbers }: Setup): Content {
  const cataloguer = new Cataloguer(process);
  const drawn: DrawnGraph[] = [];
  for (const graph of listGraphs(graphs)) {
    const number = numbers?.[drawn.length] ?? graph.number;
    if (drawn.push(cataloguer.graph({ ...graph, number })) === MOST_GRAPHS) break;
  }
  const catalogue = cataloguer.catalogue();
  const labels = defaultLabels(catalogue);
  const pictures = drawn.map((graph) => new Markup(writeSvg(drawSheet([graph], catalogue, { columns: 1, labels }))));
  const which = `${graphs.count} ${numbers ? 'selected ' : ''}in ${graphs.gauge.kind} gauge.`;
  const more =
    graphs.count > MOST_GRAPHS && html`These are the first ${MOST_GRAPHS}; <code>grace draw</code> shows all.`;
  return html`<p>${which} ${more}</p>
    <div class="graphs">${pictures}</div>`;
}

export function spectrumSection({ model, process, graphs, amplitudeOptions: { widths } }: Setup): Content {
  const timelike = propagatorsOf(graphs).filter((line) => carriesWidth(process, line));
  const unstable = new Set(timelike.map(({ particle }) => particle.goldstoneOf ?? particle));
  const physical = model.particles.filter(({ isAnti, goldstoneOf }) => !isAnti && !goldstoneOf);
  const inGeV = (particles: Particle[], value: (particle: Particle) => number): Markup =>
    facts(
      particles.map((particle) => [named(particle), printed(value(particle))]),
      'columns',
    );
  const used = physical.filter((particle) => unstable.has(particle) || unstable.has(particle.anti));
  return [
    html`<h3>Masses [GeV]</h3>`,
    inGeV(physical, ({ mass }) => mass.hi),
    used.length > 0 && [html`<h3>Widths in the s-channel lines [GeV]</h3>`, inGeV(used, widths)],
    html`<h3>Parameters [powers of GeV; angles in radians]</h3>`,
    facts(
      Object.entries(model.parameters).map(([name, value]) => [name, printed(value)]),
      'columns',
    ),
  ];
}
