import type { DrawnGraph } from '../../drawing/catalogue.js';
import { writeSvg } from '../../drawing/formats/svg.js';
import { cellOf } from '../../drawing/graph.js';
import { drawSheet } from '../../drawing/sheet.js';
import { byId } from '../../page/in-browser.js';
import { html, Markup } from '../../page/markup.js';
import type { GaugeName } from '../data.js';
import type { View } from './view.js';

export const MOST_COLUMNS = 12;

const graphsIn = (count: number): string => `${count} graph${count === 1 ? '' : 's'}`;

/** As in gracefig, the columns stay, and the rows fill the window. */
function fitRows(view: View): number {
  const { clientWidth, clientHeight } = byId('graphs');
  const cell = cellOf(view.data.catalogue, view.labels);
  const rowHeight = ((clientWidth / view.columns) * cell.height) / cell.width;
  view.rows = Math.max(1, Math.floor(clientHeight / rowHeight + 0.25) || 1);
  return Math.min(rowHeight, clientHeight / view.rows);
}

function tile(graph: DrawnGraph, { data, labels, selecting, selection }: View): Markup {
  const picture = writeSvg(drawSheet([graph], { ...data.catalogue, title: undefined }, { columns: 1, labels }));
  const exchanged = graph.lines.map(([, , carried]) => data.catalogue.particles[carried].name);
  return html`<button
    class="graph"
    value="${graph.number}"
    aria-label="Graph ${graph.number}: ${exchanged.join(', ') || 'contact'}"
    aria-pressed="${String(selection.has(graph.number))}"
    ${!selecting && 'disabled'}
  >
    ${new Markup(picture)}
  </button>`;
}

function renderChoices(view: View): void {
  const chosen: Record<string, ReadonlySet<string>> = {
    gauge: new Set([view.gauge]),
    mode: new Set([view.selecting ? 'select' : 'draw']),
    label: view.labels,
    show: view.switches,
  };
  for (const input of document.querySelectorAll<HTMLInputElement>('input[name]')) {
    input.checked = chosen[input.name].has(input.value);
    if (input.name === 'gauge') input.disabled = !view.data.gauges[input.value as GaugeName];
    if (input.value.endsWith('share')) input.disabled = !view.hasShares;
  }
}

/** Lists the particles that the graphs of the gauge exchange. */
export function renderFilter(view: View): void {
  const counts = view.data.catalogue.particles.map(({ name }, position) => ({ name, position, count: 0 }));
  for (const { lines } of view.inGauge.graphs) {
    for (const carried of new Set(lines.map((line) => line[2]))) counts[carried].count++;
  }
  if (view.exchanged !== undefined && counts[view.exchanged].count === 0) view.exchanged = undefined;
  const options = counts
    .filter(({ count }) => count > 0)
    .sort((a, b) => a.name.localeCompare(b.name))
    .map(({ name, position, count }) => new Option(`${name} (${count})`, String(position)));
  const select = byId<HTMLSelectElement>('exchange');
  select.replaceChildren(new Option('any particle', ''), ...options);
  select.value = String(view.exchanged ?? '');
}

function renderSelection(view: View): void {
  const { selection, selecting, data, gauge } = view;
  byId('selection').hidden = !selecting && selection.size === 0;
  byId('card-lines').textContent = view.cardLines();
  for (const id of ['copy', 'clear']) byId<HTMLButtonElement>(id).disabled = selection.size === 0;
  const keys = data.hasXi && gauge === 'unitary' ? 'gauge, xi and graphs' : 'gauge and graphs';
  byId('about-selection').textContent = selection.size
    ? `${graphsIn(selection.size)} selected. Put these lines in the card, in place of its ${keys}.`
    : 'Click on graphs to select them.';
}

export function render(view: View): void {
  renderChoices(view);
  renderSelection(view);
  byId('about-shares').textContent = view.inGauge.aboutShares;
  const rowHeight = fitRows(view);
  const { page, pages, total, graphs } = view.paging();
  const all = view.inGauge.graphs.length;
  byId('count').textContent = `${total < all ? `${total} of ` : ''}${graphsIn(all)} in ${view.gauge} gauge`;
  byId('page').textContent = `${page + 1} / ${pages}`;

  const unavailable = [
    [page === 0, 'previous', 'back-five', 'first'],
    [page === pages - 1, 'next', 'ahead-five', 'last'],
    [view.columns === 1, 'scale-up'],
    [view.columns === MOST_COLUMNS, 'scale-down'],
    [total === 0, 'svg', 'eps', 'tikz'],
  ] as const;
  for (const [disabled, ...ids] of unavailable) for (const id of ids) byId<HTMLButtonElement>(id).disabled = disabled;

  const main = byId('graphs');
  const focused = main.querySelector<HTMLButtonElement>(':focus')?.value;
  main.style.gridTemplateColumns = `repeat(${view.columns}, minmax(0, 1fr))`;
  main.style.gridAutoRows = `${rowHeight}px`;
  const none = html`<p class="faint">No graph is left by the filter and the selection.</p>`;
  main.innerHTML = html`${total ? graphs.map((graph) => tile(graph, view)) : none}`.source;
  if (focused) main.querySelector<HTMLElement>(`[value="${focused}"]`)?.focus();
}
