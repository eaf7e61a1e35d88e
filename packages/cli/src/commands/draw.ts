import { join } from 'node:path';
import { describeProcess, InputError, type Setup } from '@grace-susy/core';
import { writeResult } from '@grace-susy/core/host';
import type { Command, Invocation, Outcome } from './frame/command.js';
import { chainRemarks, setupsOf, SUBPROCESS_FLAG } from './frame/subprocesses.js';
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

const MOST_AMPLITUDES = 100;

function writeViewer(setup: Setup, { card, flags, out, progress, registry }: Invocation): Outcome {
  const cataloguer = new Cataloguer(setup.process, card.title);
  const gatherer = new Gatherer(setup, cataloguer, progress, registry);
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

function writeFigures(
  setup: Setup,
  { card, flags, out, progress, registry }: Invocation,
  options: ExportOptions,
): Outcome {
  const cataloguer = new Cataloguer(setup.process, card.title);
  const shares = options.labels?.has('share') ? (flags.shares ? 'all' : 'quick') : 'none';
  const { graphs, aboutShares } = new Gatherer(setup, cataloguer, progress, registry).gather(
    setup.graphs.gauge.kind,
    shares,
  )!;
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

/** Each amplitude of a sum gets a folder with its number. */
function drawAll(setups: readonly Setup[], out: string, drawOne: (setup: Setup, out: string) => Outcome): Outcome {
  if (setups.length > MOST_AMPLITUDES) {
    const excess = `The card has ${setups.length} different amplitudes, and at most ${MOST_AMPLITUDES} are drawn at once.`;
    throw new InputError(`${excess} Pick one with --subprocess, by its number in "grace graphs".`, ['process']);
  }
  const outcomes = setups.map((setup, k) => drawOne(setup, join(out, `subprocess-${k + 1}`)));
  const amplitudes = outcomes.map(({ json }, k) => ({ process: describeProcess(setups[k].process), ...json }));
  return {
    json: {
      count: setups.reduce((sum, { graphs, subprocesses }) => sum + graphs.count * subprocesses!.length, 0),
      files: outcomes.flatMap(({ json }) => json.files ?? json.file),
      amplitudes,
    },
    text: outcomes.map(({ text }) => text).join('\n'),
    remarks: outcomes.flatMap(({ remarks = [] }) => remarks),
  };
}

const draw: Command = {
  description: 'draw the Feynman graphs, as a web page or as figures for a paper',
  takes: 'CARD',
  needsNoBeams: true,
  flags: [
    { syntax: '--export <format>', description: 'write figures in place of the page', choices: Object.keys(FORMATS) },
    { syntax: '--labels <list>', description: `of the figures: ${LABEL_KINDS.join(',')} or none` },
    { syntax: '--columns <count>', description: 'graphs in a row of a figure' },
    { syntax: '--rows <count>', description: 'rows in a figure' },
    { syntax: '--shares', description: `compute the shares of |M|² even for more than ${MOST_SHARES} graphs` },
    SUBPROCESS_FLAG,
  ],
  run(invocation) {
    const options = exportOptions(invocation.flags);
    const setups = setupsOf(invocation);
    const drawOne = (setup: Setup, out: string): Outcome =>
      options ? writeFigures(setup, { ...invocation, out }, options) : writeViewer(setup, { ...invocation, out });
    const outcome = setups.length > 1 ? drawAll(setups, invocation.out, drawOne) : drawOne(setups[0], invocation.out);
    return { ...outcome, remarks: [...setups[0].remarks(), ...chainRemarks(setups), ...(outcome.remarks ?? [])] };
  },
};

export default draw;
