import type { OrderBound, ProcessCard } from '../contracts/card.js';
import type { Helicity } from '../contracts/particle.js';
import { InputError } from '../support/errors/index.js';
import { type Place, quoted } from './written.js';

/** A fault in a process line, `offset` characters into it. */
export class LineError extends InputError {
  constructor(
    message: string,
    readonly offset: number,
    place?: Place,
  ) {
    super(message, place);
  }
}

interface Token {
  readonly kind: 'order' | 'number' | 'braces' | 'sign' | 'word';
  readonly text: string;
  readonly offset: number;
}

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

const MAX_DEPTH = 6;

/** An arrow and `>` after an order look alike. An order has no space around its `>`, or is in capitals or squared. */
const ORDER = String.raw`[A-Za-z]\w*(?:\s*\^\s*2)?\s*(?:==|<=|>=|=|<)\s*(?:[-+]?\d+|min)(?![\w.])`;
const ORDER_ABOVE = String.raw`(?:[A-Za-z]\w+>|(?:[A-Za-z]\w*\s*\^\s*2|[A-Z]{2}\w*)\s*>\s*)\d+(?![\w.])`;
const REST = String.raw`(?<number>@\s*\d+(?![\w.]))|(?<braces>\{[^{}]*\})|(?<sign>-+>|\$\$|[→>/$|,()])|(?<word>[^\s→>/$|,(){}[\]@=<^]+)|\S`;
const BEFORE_ARROW = new RegExp(String.raw`\s*(?:(?<order>${ORDER})|${REST})`, 'y');
const AFTER_ARROW = new RegExp(String.raw`\s*(?:(?<order>${ORDER}|${ORDER_ABOVE})|${REST})`, 'y');

const HELICITIES: Readonly<Record<string, readonly Helicity[]>> = { L: [-1], R: [1], T: [-1, 1], '+': [1], '-': [-1] };

const SELECTIONS = { '/': 'without', $$: 'withoutSChannel', $: 'offShell' } as const;

class LineParser {
  private readonly tokens: Token[] = [];
  private next = 0;
  private number?: number;
  private totalBounds: OrderBound[] = [];

  constructor(
    private readonly text: string,
    private readonly place?: Place,
  ) {
    let [offset, pattern] = [0, BEFORE_ARROW];
    for (;;) {
      pattern.lastIndex = offset;
      const match = pattern.exec(text);
      if (!match) break;
      offset = pattern.lastIndex;
      const [kind, word] = Object.entries(match.groups!).find(([, value]) => value) ?? [undefined, text[offset - 1]];
      if (!kind) throw this.straySign(offset - 1);
      const isArrow = kind === 'sign' && /[>→]/.test(word);
      this.tokens.push({ kind: kind as Token['kind'], text: isArrow ? '>' : word, offset: offset - word.length });
      if (isArrow || word === ',') pattern = isArrow ? AFTER_ARROW : BEFORE_ARROW;
    }
  }

  parse(): ProcessCard {
    const line = this.chain(0);
    if (this.next < this.tokens.length) throw this.unexpected();
    if (this.number !== undefined) line.number = this.number;
    if (this.totalBounds.length > 0) line.totalBounds = this.totalBounds;
    return line;
  }

  private error(cause: string, offset = this.tokens[this.next]?.offset ?? this.text.length): LineError {
    return new LineError(cause, offset, this.place);
  }

  private unexpected(): LineError {
    const token = this.tokens[this.next];
    return this.error(token ? `${quoted(token.text)} cannot stand here in a process.` : 'A ")" is missing.');
  }

  private straySign(offset: number): LineError {
    const sign = this.text[offset];
    if (sign === '[') return this.error('Brackets ask for NLO or loops, but only tree graphs are computed.', offset);
    if (sign === '@') return this.error('"@" takes the number of the line, such as @2.', offset);
    if ('=<^'.includes(sign)) return this.error('Write an order as QCD==2, QCD<=2, QCD>2 or QCD^2==4.', offset);
    return this.error(`A ${quoted(sign)} has no partner.`, offset);
  }

  private take(kind: Token['kind'], text?: string): Token | undefined {
    const token = this.tokens[this.next];
    if (token?.kind !== kind || (text !== undefined && token.text !== text)) return undefined;
    this.next++;
    return token;
  }

  /** A process and the decays that follow it. */
  private chain(depth: number): Mutable<ProcessCard> {
    if (depth > MAX_DEPTH) throw this.error(`A chain has at most ${MAX_DEPTH} levels of parentheses.`);
    const line = this.piece(depth > 0);
    const decays: ProcessCard[] = [];
    while (this.take('sign', ',') && this.next < this.tokens.length) {
      if (!this.take('sign', '(')) {
        decays.push(this.piece(true));
        continue;
      }
      const decay = this.chain(depth + 1);
      if (!this.take('sign', ')')) throw this.unexpected();
      // What follows a lone decay in parentheses belongs to it.
      if (!decay.decays) this.options(decay, true);
      else if (this.lineNumber()) this.totalOrders();
      decays.push(decay);
    }
    return decays.length > 0 ? { ...line, decays } : line;
  }

  private piece(isDecay: boolean): Mutable<ProcessCard> {
    const start = this.tokens[this.next]?.offset ?? this.text.length;
    const line: Mutable<ProcessCard> = { initial: [], final: [] };
    line.initial = this.legs(line, 0);
    if (this.take('sign', '>')) {
      this.through(line);
      line.final = this.legs(line, line.initial.length);
    }
    const { initial, final } = line;
    if (initial.length === 0 || final.length === 0 || initial.length + final.length < 3) {
      const example = isDecay ? 'a decay such as "t > b W+"' : 'a process such as "e- e+ > mu- mu+"';
      const end = this.tokens.slice(this.next).find(({ text }) => text === ',')?.offset;
      const found = quoted(this.text.slice(start, end).trim());
      throw this.error(`Expected ${example}, with spaces between the particles, but found ${found}.`, start);
    }
    if (isDecay && initial.length > 1) {
      throw this.error('A decay has one initial particle. Put several processes in a list.', start);
    }
    this.options(line, isDecay);
    return line;
  }

  /** The particles between two arrows, if a second arrow comes. */
  private through(line: Mutable<ProcessCard>): void {
    const end = this.tokens.slice(this.next).find(({ kind, text }) => kind !== 'word' && text !== '|');
    if (end?.text !== '>') return;
    const choices = [this.words('>')];
    while (this.take('sign', '|')) choices.push(this.words('|'));
    this.next++;
    line.through = choices;
  }

  private words(after: string): string[] {
    const words: string[] = [];
    for (let token; (token = this.take('word'));) words.push(token.text);
    if (words.length === 0) throw this.error(`Expected a particle after "${after}".`);
    return words;
  }

  private legs(line: Mutable<ProcessCard>, before: number): string[] {
    const legs: string[] = [];
    for (;;) {
      while (this.order(line));
      const token = this.take('word');
      if (!token) return legs;
      const [, times = 1, word = token.text] = /^([1-9])([a-z].*)$/i.exec(token.text) ?? [];
      const braces = this.take('braces');
      for (let k = 0; k < Number(times); k++) {
        legs.push(word);
        if (braces) line.helicities = { ...line.helicities, [before + legs.length]: this.helicities(braces) };
      }
    }
  }

  private helicities({ text, offset }: Token): Helicity[] {
    const words = text.toUpperCase().match(/[-+]?\d|[^\s,{}]/g) ?? [];
    const values = words.flatMap((word) => HELICITIES[word] ?? (Number(word) as Helicity));
    if (values.length > 0 && values.every(Number.isInteger)) return [...new Set(values)];
    throw this.error(`${quoted(text)} is no helicity: write {L}, {R}, {T}, {0} or numbers such as {-1,0}.`, offset);
  }

  private options(line: Mutable<ProcessCard>, isDecay: boolean): void {
    for (;;) {
      if (this.order(line)) continue;
      if (this.lineNumber()) {
        if (isDecay) return this.totalOrders();
        continue;
      }
      const sign = (['/', '$$', '$'] as const).find((text) => this.take('sign', text));
      if (!sign) return;
      const words = [...(line[SELECTIONS[sign]] ?? [])];
      do {
        words.push(...this.words(sign));
        while (this.order(line));
      } while (this.tokens[this.next]?.kind === 'word');
      line[SELECTIONS[sign]] = words;
    }
  }

  private lineNumber(): boolean {
    const token = this.take('number');
    if (token && this.number !== undefined) throw this.error('The line has a number already.', token.offset);
    if (token) this.number = Number(token.text.slice(1));
    return token !== undefined;
  }

  private totalOrders(): void {
    for (let token; (token = this.take('order'));) {
      const { isSquared, bound } = this.boundOf(token);
      if (isSquared || bound.relation !== '<=' || Number.isNaN(bound.power)) {
        throw this.error('The orders of a whole chain are upper bounds, such as QED<=4.', token.offset);
      }
      this.totalBounds.push(bound);
    }
  }

  private boundOf({ text, offset }: Token): { isSquared: boolean; bound: OrderBound } {
    const [, name, squared, sign, digits] = /^(\w+)(\^2)?([=<>]+)(.+)$/.exec(text.replace(/\s/g, ''))!;
    const power = Number(digits) - (sign === '<' || sign === '>=' ? 1 : 0);
    if (power < 0) throw this.error(`${quoted(text)}: give the power itself, as a bound of 0 or more.`, offset);
    const relation = sign === '==' ? '==' : sign.startsWith('>') ? '>' : '<=';
    const order = name.toUpperCase() === 'QED' ? 'ELWK' : name;
    return { isSquared: squared !== undefined, bound: { order, relation, power } };
  }

  private order(line: Mutable<ProcessCard>): boolean {
    const token = this.take('order');
    if (!token) return false;
    const { isSquared, bound } = this.boundOf(token);
    const { order, relation, power } = bound;
    const isWeighted = order.toUpperCase() === 'WEIGHTED';
    if (Number.isNaN(power)) {
      if (!isWeighted || isSquared || relation === '>')
        throw this.error('Only WEIGHTED=min takes "min".', token.offset);
      line.lowestOrder = true;
    } else if (isSquared) line.squaredOrders = [...(line.squaredOrders ?? []), bound];
    else if (!isWeighted && (relation === '==' || (relation === '<=' && power === 0))) {
      line.orders = { ...line.orders, [order]: power };
    } else line.bounds = [...(line.bounds ?? []), bound];
    return true;
  }
}

/** Reads a line such as `p p > t t~ j / Z QED<=2, (t > b W+, W+ > l+ vl) @1`. The language is MadGraph5's. */
export function parseProcessLine(text: string, place?: Place): ProcessCard {
  return new LineParser(text, place).parse();
}

/** The line that `parseProcessLine` reads as this process. It cannot hold the `polarisation` of beams. */
export function writeProcessLine(line: ProcessCard): string {
  const legs = [...line.initial, ...line.final].map((word, leg) => {
    const helicities = line.helicities?.[leg + 1];
    return helicities ? `${word}{${helicities.join(',')}}` : word;
  });
  const boundText = ({ order, relation, power }: OrderBound, suffix = ''): string => order + suffix + relation + power;
  const piece = [
    ...legs.slice(0, line.initial.length),
    ...(line.through ? ['>', line.through.map((words) => words.join(' ')).join(' | ')] : []),
    '>',
    ...legs.slice(line.initial.length),
    ...Object.entries(SELECTIONS).flatMap(([sign, key]) => (line[key]?.length ? [sign, ...line[key]] : [])),
    ...Object.entries(line.orders ?? {}).map(([order, power]) => `${order}==${power}`),
    ...(line.bounds ?? []).map((bound) => boundText(bound)),
    ...(line.squaredOrders ?? []).map((bound) => boundText(bound, '^2')),
    ...(line.lowestOrder ? ['WEIGHTED=min'] : []),
  ];
  const decays = (line.decays ?? []).map((decay) =>
    decay.decays?.length ? `(${writeProcessLine(decay)})` : writeProcessLine(decay),
  );
  const number = line.number ?? (line.totalBounds && 1);
  const ending = number === undefined ? [] : [`@${number}`, ...(line.totalBounds ?? []).map((each) => boundText(each))];
  return [[piece.join(' '), ...decays].join(', '), ...ending].join(' ');
}
