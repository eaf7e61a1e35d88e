import { type FormatName, FORMATS } from '../../drawing/formats/index.js';
import { cellOf, type LabelKind } from '../../drawing/graph.js';
import { drawSheet } from '../../drawing/sheet.js';
import { byId, download, pageData } from '../../page/in-browser.js';
import type { GaugeName, ViewerData } from '../data.js';
import { pressKey } from './keyboard.js';
import { MOST_COLUMNS, render, renderFilter } from './render.js';
import './style.css';
import { type ShowSwitch, View } from './view.js';

/** Pixels a unit of a figure's length, when the page opens. */
const FIRST_ZOOM = 1.2;

const view = new View(pageData<ViewerData>());
let exported = 0;

function exportPage(format: FormatName): void {
  const { extension, write } = FORMATS[format];
  download(`grcfig${exported++}.${extension}`, write(drawSheet(view.paging().graphs, view.data.catalogue, view)));
}

/** Where the browser withholds the clipboard, the lines are left marked for the user's own copy. */
function copyLines(): void {
  const mark = (): void => getSelection()?.selectAllChildren(byId('card-lines'));
  if (navigator.clipboard) navigator.clipboard.writeText(view.cardLines()).catch(mark);
  else mark();
}

const BUTTONS: Record<string, () => void> = {
  'back-five': () => view.turnPages(-5),
  previous: () => view.turnPages(-1),
  next: () => view.turnPages(1),
  'ahead-five': () => view.turnPages(5),
  'scale-up': () => view.columns--,
  'scale-down': () => view.columns++,
  svg: () => exportPage('svg'),
  eps: () => exportPage('eps'),
  tikz: () => exportPage('tikz'),
  copy: copyLines,
  'select-all': () => view.shown().forEach(({ number }) => view.selection.add(number)),
  invert: () => view.inGauge.graphs.forEach(({ number }) => view.toggle(number)),
  clear: () => view.selection.clear(),
};

function choose({ name, value, checked }: HTMLInputElement): void {
  if (name === 'gauge') {
    view.gauge = value as GaugeName;
    renderFilter(view);
  }
  if (name === 'mode') view.selecting = value === 'select';
  if (name === 'label') view.labels[checked ? 'add' : 'delete'](value as LabelKind);
  if (name === 'show') view.switches[checked ? 'add' : 'delete'](value as ShowSwitch);
  if (name === 'gauge' || name === 'show') view.position = 0;
}

document.addEventListener('click', ({ target }) => {
  const button = (target as Element).closest('button');
  if (!button) return;
  if (button.id) BUTTONS[button.id]();
  else view.toggle(Number(button.value));
  render(view);
});

document.addEventListener('change', ({ target }) => {
  if (target instanceof HTMLInputElement) choose(target);
  if (target instanceof HTMLSelectElement) {
    view.exchanged = target.value ? Number(target.value) : undefined;
    view.position = 0;
  }
  render(view);
});

document.addEventListener('keydown', pressKey);
window.addEventListener('resize', () => render(view));

const fitting = Math.round(byId('graphs').clientWidth / (FIRST_ZOOM * cellOf(view.data.catalogue, view.labels).width));
view.columns = Math.max(1, Math.min(MOST_COLUMNS, fitting));
renderFilter(view);
render(view);
