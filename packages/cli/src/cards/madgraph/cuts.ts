// The cuts of a run card as cuts of ours. MadGraph5's "eta" and ΔR go by the rapidity.
import type { CutCard, Model, ProcessCard } from '@grace-susy/core';
import type { CardLabels } from './labels.js';
import { NEUTRINOS } from './process-defaults.js';
import type { RunCard } from './run-card.js';
import { PAIRS, SINGLES } from './run-keys.js';
import { numberOf, truthOf } from './values.js';

/** A cut, with the keys of the run card that it comes from. */
export interface KeyedCut {
  readonly cut: Omit<CutCard, 'legs'>;
  readonly keys: readonly string[];
}

/** A line that has fewer of these particles fails the cut of this key. */
export interface Demand {
  readonly key: string;
  isMetBy(line: ProcessCard): boolean;
}

export interface CutSetting {
  readonly run: RunCard;
  readonly model: Model;
  readonly labels: CardLabels;
  readonly lines: readonly ProcessCard[];
  /** Whether the laboratory is the frame of every collision. */
  readonly isAtRest: boolean;
  /** Whether decays come after all cuts, as MadSpin's do. */
  readonly decaysLater: boolean;
}

interface Kind {
  readonly name: string;
  readonly codes: readonly number[];
}

type Selection = Omit<KeyedCut['cut'], 'on' | 'min' | 'max'>;

/** In GeV. Heavier particles escape the cuts of their kind, and `ptheavy` takes those above the second. */
const [SPARED_ABOVE, HEAVY_ABOVE] = [20, 10];
const PLACES = [1, 2, 3, 4];

const union = (name: string, ...kinds: Kind[]): Kind => ({ name, codes: kinds.flatMap(({ codes }) => codes) });

class CutTranslator {
  readonly cuts: KeyedCut[] = [];
  readonly demands: Demand[] = [];
  private readonly kinds: Record<'j' | 'b' | 'a' | 'l' | 'n', Kind>;
  /** Whether the cuts on single particles and on pairs act on the products of decays. */
  private readonly cutsProducts: boolean;
  /** Values that other keys put in place of the card's. */
  private readonly forced = new Map<string, number>();

  constructor(private readonly setting: CutSetting) {
    const { run, model } = setting;
    const kind = (name: string, codes: readonly number[]): Kind => ({
      name,
      codes: model.particles
        .filter(({ pdg, mass }) => codes.includes(Math.abs(pdg)) && mass.hi <= SPARED_ABOVE)
        .map(({ pdg }) => pdg),
    });
    const flavours = run.number('maxjetflavor');
    const quarks = [1, 2, 3, 4, 5];
    this.kinds = {
      j: kind('jets', [21, ...quarks.filter((pdg) => pdg <= flavours)]),
      b: kind(
        'bJets',
        quarks.filter((pdg) => pdg > flavours),
      ),
      a: kind('photons', [22]),
      l: kind('leptons', [11, 13, 15]),
      n: kind('neutrinos', NEUTRINOS),
    };
    this.cutsProducts = run.flag('cut_decays') && !setting.decaysLater;
    this.force();
    this.ofSingles();
    this.ofPairs();
    this.ofHardest();
    this.ofSums();
    this.ofPhotons();
    this.byCode();
  }

  private force(): void {
    const { run } = this.setting;
    const xqcut = run.number('xqcut');
    for (const key of xqcut > 0 ? ['ptj', 'mmjj'] : []) {
      const value = run.number(key);
      this.forced.set(key, run.flag('auto_ptj_mjj') && value >= 0 ? xqcut : value > xqcut ? 0 : value);
    }
    const dropped = [...(xqcut > 0 ? ['drjj', 'drjl'] : []), ...(run.number('ptgmin') > 0 ? ['pta', 'draj'] : [])];
    for (const key of dropped) this.forced.set(key, 0);
  }

  /** The most final particles of a kind that a line can have. */
  private countIn(line: ProcessCard, { codes }: Kind, withProducts: boolean): number {
    const { labels } = this.setting;
    const counts = line.final.map((word) => {
      const own = labels.codesOf(word);
      const decays = (line.decays ?? []).filter(({ initial }) =>
        labels.codesOf(initial[0]).some((pdg) => own.includes(pdg)),
      );
      const stays = own.some(
        (pdg) => codes.includes(pdg) && !decays.some(({ initial }) => labels.codesOf(initial[0]).includes(pdg)),
      );
      return Math.max(
        Number(stays),
        ...(withProducts ? decays.map((decay) => this.countIn(decay, { name: '', codes }, true)) : []),
      );
    });
    return counts.reduce((sum, count) => sum + count, 0);
  }

  private end(key: string | undefined, isLower: boolean): number | undefined {
    const value = key ? (this.forced.get(key) ?? this.setting.run.number(key)) : -1;
    return (isLower ? value > 0 : value >= 0) ? value : undefined;
  }

  /**
   * Adds a cut if it is switched on and some line has the particles for it.
   * @param needs The kinds of which it takes one particle each.
   */
  private add(
    on: string,
    keys: readonly [string | undefined, string?],
    needs: readonly Kind[],
    select: (...labels: string[]) => Selection,
    { always = false, demanding = false, ends = [this.end(keys[0], true), this.end(keys[1], false)] } = {},
  ): void {
    const { lines, labels, run, decaysLater, isAtRest } = this.setting;
    // Old cards switch an upper end off by a value that no energy reaches.
    const isVoid =
      ['pt', 'energy', 'mass', 'ht'].includes(on) && ends[1]! >= run.number('ebeam1') + run.number('ebeam2');
    const [min, max] = [ends[0], isVoid && lines[0].initial.length === 2 ? undefined : ends[1]];
    if (min === undefined && max === undefined) return;
    const withProducts = always ? !decaysLater : this.cutsProducts;
    const fits = (line: ProcessCard): boolean =>
      needs.every((kind) => this.countIn(line, kind, withProducts) >= needs.filter((other) => other === kind).length);
    if (demanding && min !== undefined) this.demands.push({ key: keys[0]!, isMetBy: fits });
    if (!lines.some(fits)) return;
    const active = keys.filter((_, k) => [min, max][k] !== undefined) as string[];
    if (min !== undefined && max !== undefined && min >= max) {
      throw run.refusal(
        keys[1]!,
        `it is not above ${keys[0]} = ${min}${on === 'mass' ? ', and a window cannot be cut out' : ''}`,
      );
    }
    if (on === 'energy' && !isAtRest) {
      throw run.refusal(active[0], 'it is an energy in the frame of the partons, and our cuts are in the laboratory');
    }
    const words = [...new Set(needs)].map(({ name, codes }) => labels.nameFor(name, codes));
    const spares = !withProducts && lines.some(({ decays }) => decays);
    this.cuts.push({
      keys: active,
      cut: { on, ...select(...words), min, max, ...(spares && { decayProducts: false }) },
    });
  }

  private ofSingles(): void {
    for (const letter of SINGLES) {
      const [kind, select] = [[this.kinds[letter]], (each: string): Selection => ({ each })];
      this.add('pt', [`pt${letter}`, `pt${letter}max`], kind, select);
      this.add('energy', [`e${letter}`, `e${letter}max`], kind, select);
      this.add('absRapidity', [`eta${letter}min`, `eta${letter}`], kind, select);
    }
  }

  private ofPairs(): void {
    const { l, n } = this.kinds;
    const pairs = (first: string, second = first): Selection => ({ pairs: [first, second] });
    const opposite = (word: string): Selection => ({ pairs: [word, word], sameFlavour: true });
    for (const pair of PAIRS) {
      const kinds = [...pair].map((letter) => this.kinds[letter as 'j']);
      this.add('deltaRy', [`dr${pair}`, `dr${pair}max`], kinds, pairs);
      if (pair[0] === pair[1]) this.add('mass', [`mm${pair}`, `mm${pair}max`], kinds, pair === 'll' ? opposite : pairs);
    }
    for (const kinds of [
      [l, l],
      [l, n],
      [n, n],
    ]) {
      this.add('pt', ['ptllmin', 'ptllmax'], kinds, kinds[1] === l ? opposite : pairs, { always: true });
    }
  }

  private ofHardest(): void {
    const { run, model } = this.setting;
    const { j } = this.kinds;
    const options = { always: true, demanding: true };
    const nth =
      (hardest: number) =>
      (each: string): Selection => ({ each, hardest });
    for (const letter of SINGLES) this.add('pt', [`xpt${letter}`], [this.kinds[letter]], nth(1), options);
    const before = this.cuts.length;
    for (const letter of ['j', 'l'] as const) {
      for (const place of PLACES) {
        const keys = [`pt${letter}${place}min`, `pt${letter}${place}max`] as const;
        this.add('pt', keys, Array(place).fill(this.kinds[letter]), nth(place), options);
      }
      if (letter === 'j' && this.cuts.length > before && run.number('cutuse') !== 0) {
        throw run.refusal('cutuse', 'a point must pass all cuts, and not just one of those on the hardest jets');
      }
    }
    const heavy = {
      name: 'heavy',
      codes: model.particles
        .filter(({ mass, goldstoneOf }) => mass.hi > HEAVY_ABOVE && !goldstoneOf)
        .map(({ pdg }) => pdg),
    };
    this.add('pt', ['ptheavy'], [heavy], nth(1), { always: true });
    const tagging = (word: string): Selection => ({ pairs: [word, word], hardest: [1, 2] });
    this.add('absRapidity', ['xetamin'], [j, j], (each) => ({ each, hardest: [1, 2] }), { always: true });
    this.add('deltaY', ['deltaeta'], [j, j], tagging, { always: true });
    const key = ['xetamin', 'deltaeta'].find((each) => run.number(each) > 0);
    if (key) this.add('rapidityProduct', [undefined, key], [j, j], tagging, { always: true, ends: [undefined, 0] });
  }

  private ofSums(): void {
    const { j, b, l, n } = this.kinds;
    const all = (word: string): Selection => ({ all: word });
    const options = { always: true, demanding: true };
    this.add('pt', ['misset', 'missetmax'], [n], all, { always: true });
    this.add('mass', ['mmnl', 'mmnlmax'], [union('allLeptons', l, n)], all, options);
    this.add('ht', ['htjmin', 'htjmax'], [j], all, options);
    this.add('ht', ['ihtmin', 'ihtmax'], [union('allJets', j, b)], all, options);
    for (const count of PLACES.slice(1)) {
      const hardest = (word: string): Selection => ({ all: word, hardest: PLACES.slice(0, count) });
      this.add('ht', [`ht${count}min`, `ht${count}max`], Array(count).fill(j), hardest, { always: true });
    }
    const [min, max] = [this.end('dsqrt_shat', true), this.end('dsqrt_shatmax', false)];
    const keys = ['dsqrt_shat', 'dsqrt_shatmax'];
    if ((min ?? max) !== undefined) this.cuts.push({ keys, cut: { on: 'mass', all: 'all', min, max } });
  }

  /** Frixione's isolation, from jets and then from other photons and leptons. */
  private ofPhotons(): void {
    const { run, labels } = this.setting;
    const { j, a, l } = this.kinds;
    if (!(run.number('ptgmin') > 0)) return;
    this.add('pt', ['ptgmin'], [a], (each) => ({ each }), { always: true });
    const cone = { radius: run.number('r0gamma'), exponent: Math.abs(run.number('xn')) };
    const options = { always: true, ends: [undefined, run.number('epsgamma')] };
    const isolate = (from: Kind, needs: Kind[]): void => {
      const select = (each: string): Selection => ({ each, ...cone, from: labels.nameFor(from.name, from.codes) });
      if (cone.radius > 0) this.add('isolation', [undefined, 'epsgamma'], needs, select, options);
    };
    isolate(j, [a, j]);
    const electromagnetic = union('electromagnetic', a, l);
    if (run.flag('isoem')) isolate(electromagnetic, [a, electromagnetic, electromagnetic]);
  }

  private byCode(): void {
    const { run, model } = this.setting;
    const tables = { pt: 'pt', e: 'energy', eta: 'absRapidity', mxx: 'mass' };
    const onlyOpposite = run.table('mxx_only_part_antipart');
    for (const [stem, on] of Object.entries(tables)) {
      const keys = [`${stem}_min_pdg`, `${stem}_max_pdg`] as const;
      const [lower, upper] = keys.map((key) => run.table(key));
      for (const code of new Set([...lower.keys(), ...upper.keys()])) {
        const particle = /^\d+$/.test(code) ? model.particle(Number(code)) : undefined;
        if (!particle)
          throw run.refusal(keys[lower.has(code) ? 0 : 1], `the model has no particle of the code ${code}`);
        const kind = { name: `pdg${code}`, codes: [...new Set([particle.pdg, particle.anti.pdg])] };
        const [min = 0, max = -1] = [lower, upper].map((table, k) =>
          table.has(code) ? numberOf(table.get(code)!, keys[k]) : undefined,
        );
        const options = { ends: [min > 0 ? min : undefined, max >= 0 ? max : undefined] };
        const choice = onlyOpposite.get(code) ?? onlyOpposite.get('default');
        const sameFlavour = (choice && truthOf(choice, 'mxx_only_part_antipart')) || undefined;
        if (on === 'mass') this.add(on, keys, [kind, kind], (word) => ({ pairs: [word, word], sameFlavour }), options);
        else this.add(on, keys, [kind], (each) => ({ each }), options);
      }
    }
  }
}

export function cutsOf(setting: CutSetting): { cuts: KeyedCut[]; demands: Demand[] } {
  return new CutTranslator(setting);
}
