import { ExpressionParser, type Node } from './expressions.js';
import { faultAt } from './fault.js';
import { Tokens } from './tokens.js';

export type Statement = { readonly line: number } & (
  | { readonly kind: 'import'; readonly module: string; readonly member?: string; readonly as: string }
  /** An expression alone has no targets. */
  | { readonly kind: 'assignment'; readonly targets: readonly Node[]; readonly value: Node }
);

/** Of `models.sm.particles` or `.particles`, the last part. It is empty for the "." of `from . import`. */
function moduleName(tokens: Tokens): string {
  let name = '';
  do {
    if (tokens.kind === 'name' && !tokens.is('import')) name = tokens.next();
  } while (tokens.take('.'));
  return name;
}

function* imports(tokens: Tokens, from: string): Generator<Statement> {
  const { line } = tokens;
  if (tokens.take('*')) return yield { kind: 'import', line, module: from, member: '*', as: '*' };
  const isBracketed = tokens.take('(');
  do {
    if (isBracketed && tokens.is(')')) break;
    const name = moduleName(tokens) || tokens.unexpected();
    const as = tokens.take('as') ? tokens.name() : name;
    yield from ? { kind: 'import', line, module: from, member: name, as } : { kind: 'import', line, module: name, as };
  } while (tokens.take(','));
  if (isBracketed) tokens.expect(')');
}

/** Passes over an `except` clause: an import here never fails, and any other fault is the reader's to report. */
function skipClause(tokens: Tokens): void {
  const { column } = tokens;
  while (tokens.kind !== 'end') {
    const endsLine = tokens.kind === 'newline';
    tokens.next();
    if (endsLine && tokens.column <= column) return;
  }
}

/** The statements of a file, one by one: imports, assignments, expressions, and `try` around them. */
export function* statementsOf(source: string, file: string): Generator<Statement> {
  const tokens = new Tokens(source, (line, cause) => faultAt({ file, line }, cause));
  const parser = new ExpressionParser(tokens);
  const isOver = (): boolean => tokens.kind === 'end';
  while (!isOver()) {
    const { line } = tokens;
    if (tokens.is('except')) {
      skipClause(tokens);
      continue;
    }
    if (tokens.take('try')) {
      tokens.expect(':');
      if (tokens.kind === 'newline') tokens.next();
      continue;
    }
    if (tokens.take('import')) yield* imports(tokens, '');
    else if (tokens.take('from')) {
      const from = moduleName(tokens);
      tokens.expect('import');
      yield* imports(tokens, from);
    } else if (!tokens.take('pass')) {
      const nodes = [parser.tuple()];
      while (tokens.take('=')) nodes.push(parser.tuple());
      yield { kind: 'assignment', line, value: nodes.pop()!, targets: nodes };
    }
    const isSeparated = tokens.take(';');
    if (tokens.kind === 'newline') tokens.next();
    else if (!isSeparated && !isOver()) tokens.unexpected();
  }
}
