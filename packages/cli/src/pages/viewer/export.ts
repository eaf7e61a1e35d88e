import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, type Remark } from '@grace-susy/core';
import { didYouMean, setAside, writeWhole } from '@grace-susy/core/host';
import type { Invocation } from '../../execution/invocation.js';
import type { Catalogue, DrawnGraph } from '../drawing/catalogue.js';
import { type FormatName, FORMATS } from '../drawing/formats/index.js';
import { defaultLabels, LABEL_KINDS, type LabelKind } from '../drawing/graph.js';
import { drawSheet, printedColumns, printedRows } from '../drawing/sheet.js';
import { printsInLatex } from '../drawing/text/write-tex.js';

const MOST_EXPORTED = 10_000;
/** More would make a figure longer than TeX can measure. */
const MOST_IN_LINE = 50;

export interface ExportOptions {
  readonly format: FormatName;
  readonly labels?: ReadonlySet<LabelKind>;
  readonly columns?: number;
  readonly rows?: number;
}

function readCount(flag: string, word: unknown): number | undefined {
  if (word === undefined) return undefined;
  const count = Number(word);
  if (Number.isInteger(count) && count >= 1 && count <= MOST_IN_LINE) return count;
  throw new InputError(`--${flag} takes a whole number from 1 to ${MOST_IN_LINE}, not "${word}".`);
}

function readLabels(list: string): Set<LabelKind> {
  const words = list.split(/[\s,]+/).filter((word) => word && word !== 'none');
  const unknown = words.find((word) => !LABEL_KINDS.includes(word as LabelKind));
  if (unknown) throw new InputError(`--labels has no "${unknown}".${didYouMean(unknown, [...LABEL_KINDS, 'none'])}`);
  return new Set(words as LabelKind[]);
}

/** Undefined where no export is asked for. */
export function exportOptions(flags: Invocation['flags']): ExportOptions | undefined {
  if (flags.export === undefined) {
    const idle = ['labels', 'columns', 'rows'].find((flag) => flags[flag] !== undefined);
    if (idle) throw new InputError(`--${idle} goes with --export; the page has controls of its own.`);
    return undefined;
  }
  return {
    format: flags.export as FormatName,
    labels: flags.labels === undefined ? undefined : readLabels(String(flags.labels)),
    columns: readCount('columns', flags.columns),
    rows: readCount('rows', flags.rows),
  };
}

/** The text of each page, by the name of its file. */
export function exportPages(
  graphs: readonly DrawnGraph[],
  catalogue: Catalogue,
  options: ExportOptions,
): Map<string, string> {
  if (graphs.length > MOST_EXPORTED) {
    const excess = `There are ${graphs.length} graphs, and at most ${MOST_EXPORTED} can be exported`;
    throw new InputError(`${excess}: select some with "graphs" in the card.`);
  }
  const { labels = defaultLabels(catalogue), columns = printedColumns(catalogue, labels) } = options;
  const size = columns * (options.rows ?? printedRows(catalogue, { columns, labels }));
  const { extension, write } = FORMATS[options.format];
  const pages = new Map<string, string>();
  for (let first = 0; first < graphs.length; first += size) {
    const sheet = drawSheet(graphs.slice(first, first + size), catalogue, { columns, labels });
    pages.set(`graphs-${pages.size + 1}.${extension}`, write(sheet));
  }
  return pages;
}

/** The pages of another export in this format move aside together, so that none of them stays among the new. */
export function writePages(folder: string, pages: ReadonlyMap<string, string>, format: FormatName): Remark[] {
  const pattern = new RegExp(`^graphs-\\d+\\.${FORMATS[format].extension}$`);
  const isFolder = existsSync(folder) && statSync(folder).isDirectory();
  const earlier = isFolder ? readdirSync(folder).filter((name) => pattern.test(name)) : [];
  const same = earlier.every((name) => readFileSync(join(folder, name), 'utf8') === pages.get(name));
  const remarks = same ? [] : setAside(folder, earlier, 'The folder held another export');
  for (const [name, text] of pages) writeWhole(join(folder, name), text);
  return remarks;
}

/** Says which characters of the title and the symbols the fonts of EPS and TikZ lack. */
export function missingCharacters({ title, initial, final, particles }: Catalogue, format: FormatName): Remark[] {
  const runs = [title, ...[...initial, ...final, ...particles].map(({ symbol }) => symbol)].flatMap(
    (f) => f?.runs ?? [],
  );
  const missing = new Set(
    runs.flatMap(({ glyphs }) =>
      Object.keys(glyphs).filter((key) => !(format === 'tikz' ? printsInLatex(key) : glyphs[key])),
    ),
  );
  if (format === 'svg' || missing.size === 0) return [];
  return [
    { level: 'note', text: `The standard fonts lack ${[...missing].join(' ')}, so "?" stands there. SVG has them.` },
  ];
}
