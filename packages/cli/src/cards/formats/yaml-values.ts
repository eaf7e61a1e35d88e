import type { InputError } from '@grace-susy/core';
import { type Alias, isAlias, isMap, isScalar, isSeq, type ParsedNode, type YAMLMap, type YAMLSeq } from 'yaml';
import { commaAdvice, quoted } from '@grace-susy/core/host';
import { MAX_ALIASED_VALUES, MAX_ALIASES, MAX_NESTING, TOO_DEEP, TOO_MANY_ALIASES } from '../limits.js';

/** Turns the syntax tree into plain values. Every scalar stays text, since only the schema knows what it means. */
export class YamlValues {
  private readonly anchors = new Map<string, { value: unknown; size: number }>();
  private aliases = 0;
  private size = 0;
  private aliasedSize = 0;

  constructor(
    private readonly text: string,
    private readonly refusal: (offset: number, cause: string) => InputError,
  ) {}

  value(node: ParsedNode | null, depth: number): unknown {
    if (!node) return null;
    if (depth > MAX_NESTING) throw this.refusal(node.range[0], TOO_DEEP);
    if (isAlias(node)) return this.aliased(node);
    const sizeBefore = this.size++;
    let value: unknown;
    if (isMap(node)) value = this.mapping(node, depth);
    else if (isSeq(node)) value = node.items.map((item) => this.value(item, depth + 1));
    else value = node.type === 'PLAIN' && /^(|~|null)$/i.test(node.source) ? null : node.source;
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.size - sizeBefore });
    return value;
  }

  private aliased({ source, range: [offset] }: Alias.Parsed): unknown {
    const anchored = this.anchors.get(source);
    if (!anchored) throw this.refusal(offset, `the alias ${quoted(`*${source}`)} has no complete anchor above it.`);
    this.size += anchored.size;
    this.aliasedSize += anchored.size;
    if (++this.aliases > MAX_ALIASES || this.aliasedSize > MAX_ALIASED_VALUES) {
      throw this.refusal(offset, TOO_MANY_ALIASES);
    }
    return anchored.value;
  }

  private mapping(node: YAMLMap.Parsed, depth: number): object {
    const entries = new Map<string, unknown>();
    let start = '';
    for (const { key, value } of node.items) {
      if (!isScalar(key)) throw this.refusal((key ?? node).range[0], 'a key must be a word.');
      const name = start + key.source;
      const [offset] = key.range;
      // Within braces, YAML cuts amsu(3,1) and 2,5 at the comma.
      start = !value && /^\w+\([\w,]{1,20}$/.test(name) ? `${name},` : '';
      if (start) continue;
      if (!value && /^\d,\d/.test(this.text.slice(offset - 2, offset + 1))) throw this.decimalComma(offset);
      if (name === 'values' && isSeq(value)) this.refuseMixedCommas(value);
      if (entries.has(name)) throw this.refusal(offset, `the key ${quoted(name)} is given twice.`);
      entries.set(name, this.value(value, depth + 1));
    }
    if (start) entries.set(start, null);
    const merged = [entries.get('<<') ?? []].flat().reverse();
    entries.delete('<<');
    return Object.fromEntries([...merged.flatMap((part) => Object.entries(part ?? {})), ...entries]);
  }

  /** [1,5, 2,5] may be two numbers or four. */
  private refuseMixedCommas({ flow, range: [from, to] }: YAMLSeq.Parsed): void {
    const list = this.text.slice(from, to);
    const tight = list.search(/\d,\d/);
    if (flow && tight >= 0 && /[,;] /.test(list)) throw this.decimalComma(from + tight + 2);
  }

  /** @param offset Of the first digit after the comma. */
  private decimalComma(offset: number): InputError {
    const [before] = /[-\d.]*,$/.exec(this.text.slice(Math.max(0, offset - 30), offset))!;
    const [after] = /^\d+/.exec(this.text.slice(offset, offset + 30))!;
    return this.refusal(offset, commaAdvice(before + after));
  }
}
