import type { Remark } from '@grace-susy/core';
import { type Content, html, type Markup } from '../page/markup.js';
import { renderPage } from '../page/page.js';
import type { Chart, ReportData } from './chart.js';
import type { Provenance } from './input.js';

export function table(head: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  const cells = (row: readonly Content[]): Markup[] => row.map((cell) => html`<td>${cell}</td>`);
  // prettier-ignore
  return html`<div class="wide"><table>
<thead><tr>${head.map((name) => html`<th>${name}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${cells(row)}</tr>\n`)}</tbody>
</table></div>`;
}

/** Names with their values. One whose value is left out is not shown. */
export function facts(entries: readonly (readonly [Content, Content])[], className = 'facts'): Markup {
  const given = entries.filter(([, value]) => value || value === 0);
  // prettier-ignore
  return html`<dl class="${className}">${given.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>\n`)}</dl>`;
}

// prettier-ignore
export const folded = (summary: string, content: Content): Markup =>
  html`<details><summary>${summary}</summary>${content}</details>`;

function remarkList(remarks: readonly Remark[], level: Remark['level']): Content {
  const texts = new Set(remarks.filter((remark) => remark.level === level).map(({ text }) => text));
  // prettier-ignore
  return texts.size > 0 && html`<ul class="${level}">${[...texts].map((text) => html`<li>${text}</li>`)}</ul>`;
}

/** A report in the making. Warnings come before its sections, and the means to repeat it after them. */
export class ReportDocument {
  private readonly drawn: Chart[] = [];
  private readonly sections: { name: string; content: Content }[] = [];

  constructor(private readonly provenance: Provenance) {
    this.section('Warnings', remarkList(provenance.remarks, 'warning'));
  }

  /** A section with no content is left out. */
  section(name: string, content: Content): void {
    if (content) this.sections.push({ name, content });
  }

  /** Places for the page's script to draw in. */
  charts(charts: readonly Chart[], className = 'charts'): Markup {
    const figure = (chart: Chart): Markup =>
      html`<figure data-chart="${this.drawn.push(chart) - 1}"><figcaption>${chart.title}</figcaption></figure>`;
    return html`<div class="${className}">${charts.map(figure)}</div>`;
  }

  render(title: string, header: Content, subject = title): string {
    const { remarks, seed, versions, cardText, isOutline } = this.provenance;
    this.section('Notes', remarkList(remarks, 'note'));
    this.section(
      'Repeat',
      cardText && [
        html`<p>
          This card, with these versions${isOutline && ' and its files, for which digests stand here'}, gives the same
          numbers again.
        </p>`,
        html`<pre id="card">${cardText}</pre>`,
        facts([['Seed', seed], ...Object.entries(versions)]),
      ],
    );
    const body = html`<header>${header}</header>
      <nav>${this.sections.map(({ name }, k) => html`<a href="#section-${k}">${name}</a>`)}</nav>
      <noscript>The charts need JavaScript.</noscript>
      ${this.sections.map(({ name, content }, k) => [
        html`<section id="section-${k}">
          <h2>${name}</h2>
          ${content}
        </section>`,
      ])}`;
    return renderPage('report', title, body, { subject, charts: this.drawn } satisfies ReportData);
  }
}
