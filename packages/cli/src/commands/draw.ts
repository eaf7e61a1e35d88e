import { join } from 'node:path';
import { describeProcess, prepare, type Setup } from '@grace-susy/core';
import { writeResult } from '@grace-susy/core/host';
import type { Command, Invocation, Outcome } from './frame/command.js';
import { Cataloguer } from '../pages/drawing/cataloguer.js';
import { FORMATS } from '../pages/drawing/formats/index.js';
import { LABEL_KINDS } from '../pages/drawing/graph.js';
import { GAUGES } from '../pages/viewer/data.js';
import {
  exportOptions,
  type ExportOptions,
  exportPages,
  missingCharacters,
  writePages,
} from '../pages/viewer/export.js';
import { Gatherer, MOST_SHARES } from '../pages/viewer/gather.js';
import { renderViewer } from '../pages/viewer/viewer-page.js';

function writeViewer(setup: Setup, { card, flags, out, progress }: Invocation): Outcome {
  const cataloguer = new Cataloguer(setup.process, card.title);
  const gatherer = new Gatherer(setup, cataloguer, progress);
  const gauge = setup.graphs.gauge.kind;
  const ownFirst = [gauge, ...GAUGES.filter((kind) => kind !== gauge)];
  const gauges = Object.fromEntries(
    ownFirst.map((kind) => [kind, gatherer.gather(kind, flags.shares ? 'all' : 'quick')]),
  );
  const data = { catalogue: cataloguer.catalogue(), gauge, gauges, selected: setup.numbers, hasXi: 'xi' in card };
  const file = join(out, 'graphs.html');
  const counts = ownFirst.map((kind) => `${gauges[kind]?.graphs.length ?? 'none drawn'} in ${kind} gauge`);
  return {
    json: { count: setup.graphs.count, file },
    text: `Graphs of ${describeProcess(setup.process)}: ${counts.join(', ')}.\nOpen ${file} in a browser.`,
    remarks: [...cataloguer.remarks(), ...writeResult(file, renderViewer(setup, data))],
  };
}

function writeFigures(setup: Setup, { card, flags, out, progress }: Invocation, options: ExportOptions): Outcome {
  const cataloguer = new Cataloguer(setup.process, card.title);
  const shares = options.labels?.has('share') ? (flags.shares ? 'all' : 'quick') : 'none';
  const { graphs, aboutShares } = new Gatherer(setup, cataloguer, progress).gather(setup.graphs.gauge.kind, shares)!;
  const selected = setup.numbers?.map((number) => graphs[number - 1]) ?? graphs;
  const catalogue = cataloguer.catalogue();
  const pages = exportPages(selected, catalogue, options);
  const moved = writePages(out, pages, options.format);
  const files = [...pages.keys()].map((name) => join(out, name));
  const where = files.length > 1 ? `${files[0]} to ${[...pages.keys()].at(-1)}` : files[0];
  return {
    json: { count: selected.length, files },
    text: [`Graphs of ${describeProcess(setup.process)}: ${selected.length}, in ${where}`, aboutShares]
      .join('\n')
      .trim(),
    remarks: [...cataloguer.remarks(), ...missingCharacters(catalogue, options.format), ...moved],
  };
}

const draw: Command = {
  description: 'draw the Feynman graphs, as a web page or as figures for a paper',
  takes: 'CARD',
  flags: [
    { syntax: '--export <format>', description: 'write figures in place of the page', choices: Object.keys(FORMATS) },
    { syntax: '--labels <list>', description: `of the figures: ${LABEL_KINDS.join(',')} or none` },
    { syntax: '--columns <count>', description: 'graphs in a row of a figure' },
    { syntax: '--rows <count>', description: 'rows in a figure' },
    { syntax: '--shares', description: `compute the shares of |M|² even for more than ${MOST_SHARES} graphs` },
  ],
  run(invocation) {
    const options = exportOptions(invocation.flags);
    const setup = prepare(invocation.card, invocation.registry);
    const outcome = options ? writeFigures(setup, invocation, options) : writeViewer(setup, invocation);
    return { ...outcome, remarks: [...setup.remarks(), ...(outcome.remarks ?? [])] };
  },
};

export default draw;
