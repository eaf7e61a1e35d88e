import { LABEL_KINDS, type LabelKind } from '../drawing/graph.js';
import { type Content, html, type Markup } from '../page/markup.js';

const LABEL_NAMES: Record<LabelKind, string> = {
  graph: 'Graph number',
  particle: 'Particle number',
  vertex: 'Vertex number',
  name: 'Particle name',
  line: 'Line number',
  share: 'Share',
};

/** A control names its own key, which the page's script looks up. `name` is what it says where `face` is a sign. */
function button(id: string, key: string, face: string, name = face): Markup {
  return html`<button id="${id}" aria-label="${name}" aria-keyshortcuts="${key}" title="${name} (${key})">
    ${face}
  </button>`;
}

function choice(type: 'radio' | 'checkbox', group: string, value: string, key: string, name: string): Markup {
  return html`<label title="Key: ${key}">
    <input type="${type}" name="${group}" value="${value}" aria-keyshortcuts="${key}" />${name}
  </label>`;
}

function numberField(id: string, key: string, noun: string): Markup {
  return html`<input
    type="number"
    min="1"
    id="${id}"
    placeholder="${noun}"
    aria-label="Go to ${noun}"
    aria-keyshortcuts="${key}"
    title="Key: ${key}"
  />`;
}

const group = (name: string, ...controls: Content[]): Markup =>
  html`<div role="group" aria-label="${name}"><span class="faint">${name}</span>${controls}</div>`;

export function controls(): Markup[] {
  return [
    group(
      'Page',
      button('first', 'Home', '⇤', 'First page'),
      button('back-five', 'Shift+ArrowLeft', '−5', '5 pages back'),
      button('previous', 'ArrowLeft', '‹', 'Previous page'),
      html`<output id="page"></output>`,
      button('next', 'ArrowRight', '›', 'Next page'),
      button('ahead-five', 'Shift+ArrowRight', '+5', '5 pages ahead'),
      button('last', 'End', '⇥', 'Last page'),
    ),
    group('Go to', numberField('go-page', 'p', 'page'), numberField('go-graph', 'g', 'graph')),
    group('Scale', button('scale-down', '-', '−', 'Scale down'), button('scale-up', '+', '+', 'Scale up')),
    group(
      'Graphs',
      choice('radio', 'gauge', 'unitary', 'u', 'Unitary gauge'),
      choice('radio', 'gauge', 'covariant', 'c', 'Covariant gauge'),
      choice('checkbox', 'show', 'selected', 'o', 'Selected graphs'),
      choice('checkbox', 'show', 'by-share', 'r', 'Largest first'),
    ),
    group(
      'Exchange',
      html`<select id="exchange" aria-label="Exchanged particle" aria-keyshortcuts="f" title="Key: f"></select>`,
      choice('checkbox', 'show', 'without', 'w', 'Without it'),
    ),
    group(
      'Labels',
      LABEL_KINDS.map((kind, k) => choice('checkbox', 'label', kind, String(k + 1), LABEL_NAMES[kind])),
    ),
    group(
      'Mode',
      choice('radio', 'mode', 'draw', 'd', 'Drawing mode'),
      choice('radio', 'mode', 'select', 's', 'Select mode'),
    ),
    group('Export page', button('svg', 'v', 'SVG'), button('eps', 'e', 'EPS'), button('tikz', 't', 'TikZ')),
  ];
}

export function selectionPanel(): Markup {
  return html`<section id="selection" aria-label="Selection">
    <pre id="card-lines" tabindex="0"></pre>
    <div>
      ${button('copy', 'y', 'Copy the lines')} ${button('select-all', 'a', 'Select all shown')}
      ${button('invert', 'i', 'Invert')} ${button('clear', 'x', 'Clear')}
      <output id="copied" aria-live="polite"></output>
      <p id="about-selection" class="faint"></p>
    </div>
  </section>`;
}
