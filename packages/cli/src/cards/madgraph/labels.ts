import type { Model, ParticleWord } from '@grace-susy/core';
import { didYouMean, quoted } from '@grace-susy/core/host';
import type { ImportedModel } from './import-model.js';
import { susySfermion } from './own-models.js';
import { after, faultAt, type Statement } from './statements.js';

/** PDG codes. Only a label with `|` has more than one list. */
type Members = readonly (readonly number[])[];

const PARTONS = [21, 2, 4, 1, 3, -2, -4, -1, -3];
const BOTTOMS = [5, -5];

/** The labels that a script has defined so far. */
export class Labels {
  private readonly defined = new Map<string, Members>(
    Object.entries({
      p: PARTONS,
      j: PARTONS,
      'l+': [-11, -13],
      'l-': [11, 13],
      vl: [12, 14, 16],
      'vl~': [-12, -14, -16],
    }).map(([name, codes]) => [name, [codes]]),
  );

  private imported!: ImportedModel;

  /** Keeps the labels that are valid in the model. A b is a parton just if it is massless. */
  enter(imported: ImportedModel): void {
    const { model } = (this.imported = imported);
    for (const [name, members] of this.defined) {
      if (!members.flat().every((pdg) => model.particle(pdg))) this.defined.delete(name);
    }
    for (const name of ['p', 'j'].filter((key) => this.defined.has(key))) {
      const lighter = this.defined.get(name)![0].filter((pdg) => !BOTTOMS.includes(pdg));
      this.defined.set(name, [model.particle(5)?.mass.hi === 0 ? [...lighter, ...BOTTOMS] : lighter]);
    }
    this.defined.set('all', [model.particles.filter(({ goldstoneOf }) => !goldstoneOf).map(({ pdg }) => pdg)]);
  }

  /** `define NAME = a b | c / d` */
  define(statement: Statement): void {
    const [name, ...words] =
      after(statement, 1)
        .rest.replace('=', ' ')
        .match(/[/|]|[^\s/|]+/g) ?? [];
    if (!name || words.length === 0) throw faultAt(statement, 'Expected "define NAME = particles".');
    const [kept, ...dropped] = words.join(' ').split('/');
    const codesIn = (text: string): number[] =>
      (text.match(/[^\s|]+/g) ?? []).flatMap((word) => this.membersOf(word, statement).flat());
    const without = codesIn(dropped.join(' '));
    const members = kept.split('|').map((part) => [...new Set(codesIn(part))].filter((pdg) => !without.includes(pdg)));
    this.defined.set(name.toLowerCase(), members);
  }

  isLabel(word: ParticleWord): boolean {
    return this.defined.has(`${word}`.toLowerCase());
  }

  /** Our models have names that differ only in letter case, of which MadGraph5's are the lower ones. */
  spelt(word: ParticleWord): string {
    const { kind } = this.imported;
    const lower = `${word}`.toLowerCase();
    return `${kind === 'ufo' ? word : (kind === 'mssm' && susySfermion(lower)) || lower}`;
  }

  membersOf(word: ParticleWord, statement: Statement): Members {
    const { model } = this.imported;
    const pdg = model.particle(this.spelt(word))?.pdg;
    const members = this.defined.get(`${word}`.toLowerCase()) ?? (pdg !== undefined && [[pdg]]);
    if (members) return members;
    const names = [...this.defined.keys(), ...model.particles.flatMap(({ name, aliases }) => [name, ...aliases])];
    const offset = ` ${statement.text} `.replace(/[,(){}/$|>=]/g, ' ').indexOf(` ${word} `);
    const cause = `The model has no particle ${quoted(word)}, and no label has that name.${didYouMean(`${word}`, names, 0.5)}`;
    throw faultAt(statement, cause, Math.max(0, offset));
  }
}

/** The `labels` of a card of ours, in which a name has one meaning and is no particle's. */
export class CardLabels {
  readonly labels: Record<string, readonly number[]> = Object.create(null);

  constructor(private readonly model: Model) {}

  nameFor(wanted: string, codes: readonly number[]): string {
    const stem = /^[a-z]/i.test(wanted) ? wanted : `set${wanted}`;
    for (let k = 1; ; k++) {
      const name = k === 1 ? stem : `${stem}_${k}`;
      const taken = Object.keys(this.labels).find((key) => key.toLowerCase() === name.toLowerCase());
      if (this.model.particle(name) || (taken && `${this.labels[taken]}` !== `${codes}`)) continue;
      this.labels[taken ?? name] = codes;
      return taken ?? name;
    }
  }

  codesOf(word: ParticleWord): readonly number[] {
    return this.labels[word] ?? [this.model.particle(word)!.pdg];
  }

  copy(): CardLabels {
    const copy = new CardLabels(this.model);
    Object.assign(copy.labels, this.labels);
    return copy;
  }
}
