import { Fault } from './fault.js';
import { Tokens } from './tokens.js';

/** Of brackets, signs and powers. */
const MAX_NESTING = 100;

export type Relation = '==' | '!=' | '<' | '<=' | '>' | '>=';

export interface Keyword {
  readonly name: string;
  readonly value: Node;
  readonly line: number;
}

/** The expressions of Python that models use. Sums and products are flat, so that a long one is not deep. */
export type Node =
  | { readonly kind: 'number' | 'imaginary'; readonly value: number }
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'attribute'; readonly owner: Node; readonly name: string }
  | { readonly kind: 'call'; readonly callee: Node; readonly args: Node[]; readonly keywords: readonly Keyword[] }
  | { readonly kind: 'list' | 'sum' | 'product' | 'and' | 'or'; readonly parts: Node[] }
  | { readonly kind: 'dictionary'; readonly entries: (readonly [Node, Node])[] }
  | { readonly kind: 'negative' | 'reciprocal' | 'not'; readonly operand: Node }
  | { readonly kind: 'power'; readonly base: Node; readonly exponent: Node }
  | { readonly kind: 'comparison'; readonly relation: Relation; readonly left: Node; readonly right: Node }
  | { readonly kind: 'conditional'; readonly test: Node; readonly then: Node; readonly otherwise: Node };

const RELATIONS = new Set(['==', '!=', '<', '<=', '>', '>=']);
const NO_KEYWORDS: readonly Keyword[] = [];

/** Python's own words, none of which can begin an expression that we read. */
const RESERVED = new Set(
  `and as assert break class continue def del elif else except exec finally for from global if import in is lambda
  nonlocal not or pass print raise return try while with yield`.split(/\s+/),
);

/** Recursive descent, with Python's precedence. */
export class ExpressionParser {
  private depth = 0;

  constructor(private readonly tokens: Tokens) {}

  expression(): Node {
    this.deeper();
    let node = this.logical('or');
    if (this.tokens.take('if')) {
      const test = this.logical('or');
      this.tokens.expect('else');
      node = { kind: 'conditional', test, then: node, otherwise: this.expression() };
    }
    this.depth--;
    return node;
  }

  /** An expression, or several with commas and no brackets, up to the end of the statement. */
  tuple(): Node {
    const { tokens } = this;
    const parts = [this.expression()];
    if (!tokens.is(',')) return parts[0];
    while (tokens.take(',') && tokens.kind !== 'newline' && tokens.kind !== 'end') parts.push(this.expression());
    return { kind: 'list', parts };
  }

  private deeper(): void {
    if (++this.depth > MAX_NESTING) this.tokens.fail(`an expression is nested more than ${MAX_NESTING} deep`);
  }

  private logical(kind: 'and' | 'or'): Node {
    const first = kind === 'or' ? this.logical('and') : this.comparison();
    if (!this.tokens.is(kind)) return first;
    const parts = [first];
    while (this.tokens.take(kind)) parts.push(kind === 'or' ? this.logical('and') : this.comparison());
    return { kind, parts };
  }

  private comparison(): Node {
    const isDenied = this.tokens.take('not');
    let node = this.sum();
    if (this.tokens.kind === 'sign' && RELATIONS.has(this.tokens.text)) {
      node = { kind: 'comparison', relation: this.tokens.next() as Relation, left: node, right: this.sum() };
    }
    return isDenied ? { kind: 'not', operand: node } : node;
  }

  private sum(): Node {
    const parts = [this.product()];
    for (;;) {
      if (this.tokens.take('+')) parts.push(this.product());
      else if (this.tokens.take('-')) parts.push({ kind: 'negative', operand: this.product() });
      else return parts.length === 1 ? parts[0] : { kind: 'sum', parts };
    }
  }

  private product(): Node {
    const parts = [this.signed()];
    for (;;) {
      if (this.tokens.take('*')) parts.push(this.signed());
      else if (this.tokens.take('/')) parts.push({ kind: 'reciprocal', operand: this.signed() });
      else return parts.length === 1 ? parts[0] : { kind: 'product', parts };
    }
  }

  private signed(): Node {
    if (this.tokens.take('-')) return { kind: 'negative', operand: this.nestedSigned() };
    if (this.tokens.take('+')) return this.nestedSigned();
    const base = this.postfix();
    return this.tokens.take('**') ? { kind: 'power', base, exponent: this.nestedSigned() } : base;
  }

  private nestedSigned(): Node {
    this.deeper();
    const node = this.signed();
    this.depth--;
    return node;
  }

  private postfix(): Node {
    const { tokens, depth } = this;
    let node = this.atom();
    for (;;) {
      if (tokens.take('.')) node = { kind: 'attribute', owner: node, name: tokens.name() };
      else if (tokens.take('(')) node = this.call(node);
      else break;
      this.deeper();
    }
    this.depth = depth;
    return node;
  }

  private call(callee: Node): Node {
    const args: Node[] = [];
    const keywords: Keyword[] = [];
    this.items(')', () => {
      const { line } = this.tokens;
      const node = this.expression();
      if (node.kind === 'name' && this.tokens.take('='))
        keywords.push({ name: node.name, value: this.expression(), line });
      else args.push(node);
    });
    return { kind: 'call', callee, args, keywords: keywords.length > 0 ? keywords : NO_KEYWORDS };
  }

  /** Reads up to the closing bracket, and tells whether it met a comma. */
  private items(end: string, read: () => void): boolean {
    let hasComma = false;
    while (!this.tokens.is(end)) {
      read();
      if (!this.tokens.take(',')) break;
      hasComma = true;
    }
    this.tokens.expect(end);
    return hasComma;
  }

  private atom(): Node {
    const { tokens } = this;
    const { kind } = tokens;
    if (kind === 'number' || kind === 'imaginary') return { kind, value: Number(tokens.next()) };
    if (kind === 'name' && !RESERVED.has(tokens.text)) return { kind, name: tokens.next() };
    if (kind === 'string') {
      let value = '';
      while (tokens.kind === 'string') value += tokens.next();
      return { kind, value };
    }
    if (tokens.take('{')) {
      const entries: [Node, Node][] = [];
      this.items('}', () => {
        const key = this.expression();
        tokens.expect(':');
        entries.push([key, this.expression()]);
      });
      return { kind: 'dictionary', entries };
    }
    const end = tokens.take('(') ? ')' : tokens.take('[') ? ']' : tokens.unexpected();
    const parts: Node[] = [];
    const hasComma = this.items(end, () => parts.push(this.expression()));
    return end === ')' && !hasComma && parts.length === 1 ? parts[0] : { kind: 'list', parts };
  }
}

/** The expression that a string of a model holds. */
export function parseFormula(text: string): Node {
  const tokens = new Tokens(text, (_, cause) => new Fault(cause), true);
  const node = new ExpressionParser(tokens).expression();
  if (tokens.kind !== 'end') tokens.unexpected();
  return node;
}

export function childrenOf(node: Node): readonly Node[] {
  if ('parts' in node) return node.parts;
  if ('operand' in node) return [node.operand];
  switch (node.kind) {
    case 'attribute':
      return [node.owner];
    case 'call':
      return [node.callee, ...node.args];
    case 'dictionary':
      return node.entries.flat();
    case 'power':
      return [node.base, node.exponent];
    case 'comparison':
      return [node.left, node.right];
    case 'conditional':
      return [node.test, node.then, node.otherwise];
    default:
      return [];
  }
}
