import type { DrawnGraph } from '../../drawing/catalogue.js';
import { defaultLabels, type LabelKind } from '../../drawing/graph.js';
import type { GaugeGraphs, GaugeName, ViewerData } from '../data.js';

export type ShowSwitch = 'selected' | 'by-share' | 'without';

interface Kept extends Pick<View, 'gauge' | 'selecting' | 'position'> {
  readonly selections: Record<GaugeName, Set<number>>;
}

/** What the user has chosen, and the graphs that follow from it. It knows nothing of the document. */
export class View {
  gauge: GaugeName;
  selecting = false;
  /** A position in the catalogue's particles. */
  exchanged?: number;
  columns = 1;
  rows = 1;
  /** The position, among the graphs shown, of one that stays in sight when the scale changes. */
  position = 0;
  readonly labels: Set<LabelKind>;
  readonly switches = new Set<ShowSwitch>();
  /** Numbers mean other graphs in another gauge, so each has its own selection. */
  private readonly selections = { unitary: new Set<number>(), covariant: new Set<number>() };

  constructor(readonly data: ViewerData) {
    this.gauge = data.gauge;
    this.labels = defaultLabels(data.catalogue);
    this.selections[data.gauge] = new Set(data.selected);
    if (data.selected) this.switches.add('selected');
    if (this.hasShares) this.labels.add('share');
  }

  get inGauge(): GaugeGraphs {
    return this.data.gauges[this.gauge]!;
  }

  get hasShares(): boolean {
    return this.inGauge.graphs[0].share !== undefined;
  }

  get selection(): Set<number> {
    return this.selections[this.gauge];
  }

  private filtered(): DrawnGraph[] {
    const exchanges = ({ lines }: DrawnGraph): boolean => lines.some(([, , carried]) => carried === this.exchanged);
    return this.inGauge.graphs.filter(
      (graph) => this.exchanged === undefined || exchanges(graph) !== this.switches.has('without'),
    );
  }

  /** Those that pass the filters, on all pages. */
  shown(): DrawnGraph[] {
    const graphs = this.filtered().filter(({ number }) => !this.switches.has('selected') || this.selection.has(number));
    return this.switches.has('by-share') ? graphs.sort((a, b) => (b.share ?? 0) - (a.share ?? 0)) : graphs;
  }

  /** `page` counts from 0. */
  paging(): { page: number; pages: number; total: number; graphs: DrawnGraph[] } {
    const shown = this.shown();
    const size = this.columns * this.rows;
    const pages = Math.max(1, Math.ceil(shown.length / size));
    const page = Math.min(pages - 1, Math.floor(this.position / size));
    return { page, pages, total: shown.length, graphs: shown.slice(page * size, (page + 1) * size) };
  }

  turnPages(step: number): void {
    const { page, pages } = this.paging();
    this.position = Math.max(0, Math.min(pages - 1, page + step)) * this.columns * this.rows;
  }

  /** Turns to the page of a graph, and drops the filters if they hide it. */
  goToGraph(wanted: number): void {
    const number = Math.max(1, Math.min(this.inGauge.graphs.length, wanted));
    if (!this.shown().some((graph) => graph.number === number)) {
      this.exchanged = undefined;
      this.switches.delete('selected');
    }
    this.position = this.shown().findIndex((graph) => graph.number === number);
  }

  /** Among those that pass the filter. To show only the selected graphs is no filter, or none would be left. */
  invert(): void {
    for (const { number } of this.filtered()) this.toggle(number);
  }

  /** What a reload keeps. */
  get kept(): Kept {
    const { gauge, selecting, position, selections } = this;
    return { gauge, selecting, position, selections };
  }

  set kept(state: Kept) {
    Object.assign(this, state);
  }

  toggle(number: number): void {
    if (!this.selection.delete(number)) this.selection.add(number);
  }

  /** The lines that make a card use just the selected graphs; empty if there are none. */
  cardLines(): string {
    if (this.selection.size === 0) return '';
    const numbers = [...this.selection].sort((a, b) => a - b);
    return `gauge: ${this.gauge}\ngraphs: { only: [${numbers.join(', ')}] }\n`;
  }
}
