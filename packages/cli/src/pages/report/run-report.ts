import { describeProcess, type Process } from '@grace-susy/core';
import { processFormula } from '../drawing/cataloguer.js';
import { inlineFormula } from '../page/formula.js';
import { html } from '../page/markup.js';
import { ReportDocument } from './document.js';
import type { RunReport } from './input.js';
import { convergenceSection, eventSection, gaugeSection } from './sections/checks.js';
import { distributionSection } from './sections/distributions.js';
import { graphSection, processSection, spectrumSection } from './sections/process.js';
import { subprocessSection, variationSection } from './sections/sums.js';
import { isUncertain, measured, printed, quantityIn } from '../../terminal/wording.js';

function withLegNumbers({ initial, final }: Process): string {
  const names = [...initial, ...final].map(({ name }, leg) => `${name} (${leg + 1})`);
  return `${names.slice(0, initial.length).join(' ')} → ${names.slice(initial.length).join(' ')}`;
}

/** The text of `report.html` for `grace run`. */
export function renderReport(run: RunReport): string {
  const { setup, estimate, unit, gauge, events, plots = [] } = run;
  const report = new ReportDocument(run);
  const [histograms, scatterPlots] = [plots.filter(({ y }) => !y), plots.filter(({ y }) => y)];
  report.section('Process', setup && processSection({ ...run, setup }));
  report.section('Subprocesses', subprocessSection(run));
  report.section('Variations', variationSection(run));
  report.section('Histograms', distributionSection(histograms, report));
  report.section('Scatter plots', distributionSection(scatterPlots, report));
  report.section('Graphs', setup && graphSection(setup));
  report.section('Gauge check', gauge && gaugeSection(gauge));
  report.section('Convergence', convergenceSection(run, report));
  report.section('Events', events && eventSection(events, report));
  report.section('Spectrum and parameters', setup && !run.isOutline && spectrumSection(setup));

  const { value, uncertainty, calls, accuracyReached } = estimate;
  const plain = setup && describeProcess(setup.process);
  const words = run.name ?? plain ?? '';
  const heading = setup && words === plain ? inlineFormula(processFormula(setup.process), words) : words;
  const title = run.title ?? setup?.card.title;
  const subject = [
    title,
    setup && words === plain ? withLegNumbers(setup.process) : words,
    unit === 'pb' && run.sqrtS && `√s = ${printed(run.sqrtS)} GeV`,
  ];
  const accuracy = isUncertain(value, uncertainty)
    ? `${printed((100 * uncertainty) / Math.abs(value), 2)} % from `
    : '';
  const header = html`<h1>${heading}</h1>
    <p id="title">${title}</p>
    <p id="result">${quantityIn(unit)} = ${measured(value, uncertainty)} ${unit}</p>
    <p class="faint">${accuracy}${calls} points${!accuracyReached && ', short of the accuracy asked for'}</p>`;
  return report.render(title ?? words, header, subject.filter(Boolean).join(', '));
}
