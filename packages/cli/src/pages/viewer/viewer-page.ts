import { describeProcess, type Setup } from '@grace-susy/core';
import { processFormula } from '../drawing/cataloguer.js';
import { inlineFormula } from '../page/formula.js';
import { html } from '../page/markup.js';
import { renderPage } from '../page/page.js';
import { controls, selectionPanel } from './controls.js';
import type { ViewerData } from './data.js';

export function renderViewer({ card, process }: Setup, data: ViewerData): string {
  const words = describeProcess(process);
  const body = html`<header>
      <h1>${inlineFormula(processFormula(process), words)} <span id="title">${card.title}</span></h1>
      <output id="count" class="faint"></output>
    </header>
    <nav>${controls()}</nav>
    <main id="graphs"></main>
    <noscript>This page needs JavaScript. Without it, use grace draw --export svg.</noscript>
    ${selectionPanel()}
    <footer class="faint">
      <span id="about-shares"></span> Point at a control to see its key; in select mode, Tab and Space choose graphs.
    </footer>`;
  return renderPage('viewer', card.title ?? words, body, data);
}
