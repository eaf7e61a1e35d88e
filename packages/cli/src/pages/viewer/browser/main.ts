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
  const say = (text: string): void => void (byId('copied').textContent = text);
  const mark = (): void => {
    getSelection()?.selectAllChildren(byId('card-lines'));
    say('The lines are marked: copy them with your keys.');
  };
  if (navigator.clipboard) navigator.clipboard.writeText(view.cardLines()).then(() => say('Copied.'), mark);
  else mark();
}

/** The browser keeps a page's state over a reload. The length tells a page that was written anew, with other graphs. */
const fingerprint = byId('data').textContent.length;

function update(): void {
  render(view);
  history.replaceState({ fingerprint, kept: view.kept }, '');
}

function goTo(field: HTMLInputElement): void {
  const number = Math.round(field.valueAsNumber);
  field.value = '';
  if (Number.isNaN(number)) return;
  if (field.id === 'go-page') view.turnPages(number - 1 - view.paging().page);
  else view.goToGraph(number);
  renderFilter(view);
}

const BUTTONS: Record<string, () => void> = {
  first: () => view.turnPages(-Infinity),
  last: () => view.turnPages(Infinity),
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
  invert: () => view.invert(),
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
  byId('copied').textContent = '';
  if (button.id) BUTTONS[button.id]();
  else view.toggle(Number(button.value));
  update();
});

document.addEventListener('change', ({ target }) => {
  if (target instanceof HTMLInputElement) (target.type === 'number' ? goTo : choose)(target);
  if (target instanceof HTMLSelectElement) {
    view.exchanged = target.value ? Number(target.value) : undefined;
    view.position = 0;
  }
  update();
});

document.addEventListener('keydown', pressKey);
window.addEventListener('resize', () => render(view));

if (history.state?.fingerprint === fingerprint) view.kept = history.state.kept;
const fitting = Math.round(byId('graphs').clientWidth / (FIRST_ZOOM * cellOf(view.data.catalogue, view.labels).width));
view.columns = Math.max(1, Math.min(MOST_COLUMNS, fitting));
renderFilter(view);
render(view);
