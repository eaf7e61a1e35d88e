import type { InputError } from '@grace-susy/core';
import { isMap, isScalar, isSeq, LineCounter, type Pair, type ParsedNode, parseDocument, type YAMLError } from 'yaml';
import { keyForm, type Place } from '@grace-susy/core/host';
import { errorAt, type Parsed } from '../draft.js';
import { refuseLongText, refuseManyWords, TOO_DEEP } from '../limits.js';
import { YamlValues } from './yaml-values.js';

const TAB_STOP = 8;

/** What YAML forbids and people write: tabs to indent, typographic quotes, a code fence, `//` before a line. */
function tidy(text: string): string {
  const expand = (run: string): string => run.slice(0, -1).padEnd(TAB_STOP * Math.ceil(run.length / TAB_STOP));
  return text
    .replace(/^(```| *\/\/).*/gm, '')
    .replace(/^[ \t-]+/gm, (indent) => (indent.includes('\t') ? indent.replace(/[^\t]*\t/gy, expand) : indent))
    .replace(/(?<=^|[\s[{,:])[“„‘]([^“„‘”’"\n]*)[”“’](?=[:,\]}]|\s*$|\s+[#\]}])/gm, '"$1"');
}

const MISALIGNED =
  'the indentation is uneven. The keys of a block start in one column, and a tab stops at every eighth.';
const NO_KEY = 'expected "key: value", with a space after the colon.';

/** The usual slips, in place of the parser's terms. */
const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/^Implicit (map )?keys/, NO_KEY],
  [
    /^Nested mappings/,
    'a value holds ": ". Put it in quotes, or if this is the next key, give it a line and a column of its own.',
  ],
  [/same column|without - indicator/, MISALIGNED],
];

function causeOf({ code, message }: YAMLError, isAtEnd: boolean): string {
  if (code === 'MULTIPLE_DOCS') return 'a second card begins here. Give each card a file of its own.';
  if (code === 'RESOURCE_EXHAUSTION') return TOO_DEEP;
  const unclosed = /end with a ([\]}])|Missing closing/.exec(message);
  if (!unclosed) return SLIPS.find(([pattern]) => pattern.test(message))?.[1] ?? `${message}.`;
  const missing = unclosed[1] ? `"${unclosed[1]}"` : 'quote';
  return `a closing ${missing} is missing.${isAtEnd ? ' Is the file truncated?' : ''}`;
}

/** Where the deepest key of a place stands that the file has. Of two spellings of a key, the later one counts. */
function offsetOf(node: ParsedNode | null, [key, ...rest]: Place): number | undefined {
  if (key === undefined) return undefined;
  if (isSeq(node)) {
    const item = node.items[Number(key)];
    return item && (offsetOf(item, rest) ?? item.range[0]);
  }
  if (!isMap(node)) return undefined;
  const isKey = (pair: Pair): boolean => isScalar(pair.key) && keyForm(pair.key.source!) === keyForm(key);
  const pair = node.items.findLast(isKey);
  return pair && (offsetOf(pair.value, rest) ?? pair.key.range[0]);
}

export function parseYaml(written: string, file: string): Parsed {
  refuseLongText(written, file);
  refuseManyWords(written, file);
  const text = tidy(written);
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const refusal = (offset: number, cause: string): InputError => errorAt(file, lineAt(offset), cause);
  const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, lineCounter };
  const { contents, errors } = parseDocument(text, options);
  const end = text.trimEnd().length;
  for (const error of errors) throw refusal(Math.min(error.pos[0], end), causeOf(error, error.pos[0] >= end));
  return {
    content: new YamlValues(text, refusal).value(contents, 0),
    lineOf(place) {
      const offset = offsetOf(contents, place);
      return offset === undefined ? undefined : lineAt(offset);
    },
  };
}
