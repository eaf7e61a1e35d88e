// Which files make up a run of MadGraph5's: a script, the cards beside it or in a folder, or the parts of a banner.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, readText } from '@grace-susy/core';
import { BANNER, HEADER } from './recognise.js';
import { faultAt, type Options, type Source, type Statement } from './statements.js';

/** By kind: `proc`, `run`, `param`, `customize`, `reweight`, `madspin`, or that of a later program. */
export type Cards = Map<string, Source>;

const TAGS = { proc: 'MG5ProcCard', run: 'MGRunCard', param: 'slha', reweight: 'reweight_card', madspin: 'madspin' };

/** The names of cards, after the prefix that those of one run share, in the order in which they count. */
const NAMES = {
  run: 'run_card.dat',
  param: 'param_card.dat',
  madspin: 'madspin_card.dat',
  reweight: 'reweight_card.dat',
  customize: 'customizecards.dat',
};
const PROC_CARD = /^(.*)proc_card(_mg5)?\.dat$/;
const FORTRAN = ['cuts.f', 'setscales.f', 'reweight_xsec.f'];

/** What a card that `launch` names is, by its text. */
const SIGNS = Object.entries({
  madspin: /^\s*decay\s+\S+\s*>/im,
  param: /^\s*(block\s+\w|decay\s+\d)/im,
  reweight: /^\s*launch/m,
  later: /^\s*\w+:\w+\s*=|^\s*set ExecutionPath/m,
  run: /^[^#!\n]+=\s*\w+/m,
});

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

export class CardReader {
  constructor(private readonly options: Options) {}

  /** The runs of a folder, a script, a banner or one of a run's cards, each with its name. */
  runsIn(path: string, text?: string): { name: string; cards: Cards }[] {
    if (text !== undefined && BANNER.test(text)) return [{ name: basename(path), cards: this.partsOf(path, text) }];
    const ofRun = Object.values(NAMES).find((name) => path.endsWith(name));
    if (text !== undefined && !ofRun) {
      const prefix = PROC_CARD.exec(basename(path))?.[1];
      const beside = prefix === undefined ? [] : this.beside(dirname(path), prefix);
      return [{ name: basename(path), cards: new Map([['proc', this.source(path, text)], ...beside]) }];
    }
    const folder = ofRun ? dirname(path) : isFolder(join(path, 'Cards')) ? join(path, 'Cards') : path;
    const names = readdirSync(folder)
      .filter((name) => PROC_CARD.test(name))
      .sort();
    const prefixes = [...new Set(names.map((name) => PROC_CARD.exec(name)![1]))].filter(
      (prefix) => !ofRun || basename(path) === prefix + ofRun,
    );
    if (prefixes.length === 0) {
      throw new InputError(
        `${ofRun ? `${path} has no proc_card.dat beside it` : `${path} is a folder with no proc_card.dat`}, so it names no process.`,
      );
    }
    return prefixes.flatMap((prefix) => {
      const file = join(
        folder,
        names.findLast((name) => PROC_CARD.exec(name)![1] === prefix)!,
      );
      return this.runsIn(file, readText(file)).map((run) => ({
        ...run,
        name: prefix || basename(join(process.cwd(), ofRun ? folder : path)),
      }));
    });
  }

  /** The cards in a file that a command names. */
  cardsIn(path: string, statement: Statement): Cards {
    const text = readText(path, HEADER);
    if (BANNER.test(text)) return this.partsOf(path, text);
    const kind = SIGNS.find(([, sign]) => sign.test(text))?.[0];
    if (!kind)
      throw faultAt(statement, `${path} is no run card, parameter card, reweight card, MadSpin card or banner.`);
    return new Map([[kind, this.source(path, text)]]);
  }

  private source(file: string, written: string): Source {
    const text = (this.options.fillings ?? []).reduce((rest, [name, value]) => rest.split(name).join(value), written);
    return { file, text, isFilled: text !== written };
  }

  private beside(folder: string, prefix: string): [string, Source][] {
    const present = new Set(readdirSync(folder));
    const code = FORTRAN.find((name) => present.has(prefix + name));
    if (code) {
      const remedy = 'A plugin can bring an observable or a scale. To run without it, move the file away.';
      throw new InputError(`${join(folder, prefix + code)} is refused: no Fortran is run. ${remedy}`);
    }
    return Object.entries(NAMES)
      .filter(([, name]) => present.has(prefix + name))
      .map(([kind, name]) => [kind, this.source(join(folder, prefix + name), readText(join(folder, prefix + name)))]);
  }

  /** Each part keeps its place among the lines of the file. */
  private partsOf(file: string, text: string): Cards {
    const parts = Object.entries(TAGS).flatMap(([kind, tag]): [string, Source][] => {
      const opening = new RegExp(`^[ \\t]*<${tag}>`, 'im').exec(text);
      if (!opening) return [];
      const start = opening.index + opening[0].length;
      const length = text.slice(start).search(new RegExp(`</${tag}>`, 'i'));
      if (length < 0) throw new InputError(`${file} is truncated: <${tag}> is never closed.`);
      const inside = text.slice(start, start + length).replace(/<!\[CDATA\[|\]\]>/g, '');
      return [[kind, this.source(file, text.slice(0, start).replace(/[^\r\n]+/g, '') + inside)]];
    });
    return new Map(parts);
  }
}
