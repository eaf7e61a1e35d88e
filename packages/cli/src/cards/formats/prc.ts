import { InputError } from '@grace-susy/core';
import { didYouMean, parseNumber } from '@grace-susy/core/host';
import { type Place, quoted } from '@grace-susy/core/host';
import { errorAt, type Parsed } from '../draft.js';
import { MAX_PROCESS_BLOCKS, refuseLongText } from '../limits.js';
import { readStatements, type Statement } from './prc-statements.js';

/** GRACE's switches: the values that ask for all tree graphs, and what any other value asks for. */
const SWITCHES: readonly { name: string; allowed: readonly string[]; otherwise: string }[] = [
  { name: 'Expand', allowed: ['Yes'], otherwise: 'graphs with unexpanded blobs' },
  { name: 'OPI', allowed: ['No'], otherwise: 'one-particle irreducible graphs alone' },
  { name: 'Block', allowed: ['No'], otherwise: 'graphs that stay connected without any one vertex' },
  { name: 'Extself', allowed: ['No'], otherwise: 'self-energies on external legs' },
  { name: 'Tadpole', allowed: ['No'], otherwise: 'tadpoles' },
  { name: 'Selfe', allowed: ['Yes', 'No'], otherwise: 'something unknown' },
  { name: 'Countert', allowed: ['No'], otherwise: 'counterterms' },
  { name: 'AnyCT', allowed: ['No'], otherwise: 'counterterms' },
  { name: 'Loop', allowed: ['0'], otherwise: 'loops' },
];

const KEYWORDS = ['Model', 'Process', 'Pend', 'End', 'Initial', 'Final', 'Kinem', 'ELWK', 'QCD'];

/** The statements of one Process block, by their names in lower case. */
type Block = Map<string, Statement>;

class PrcReader {
  model?: Statement;
  readonly blocks: Block[] = [];
  private open?: Block;

  constructor(private readonly file: string) {}

  read(statements: readonly Statement[]): void {
    for (const statement of statements) this.take(statement);
    if (this.open) {
      const cause = `the file ends before the Process of line ${this.open.get('process')!.line} has its "Pend;".`;
      throw this.refusal(statements.at(-1)!, `${cause} Is it truncated?`);
    }
    if (this.blocks.length === 0) throw new InputError(`${this.file} has no block "Process; ... Pend;".`);
  }

  private refusal({ line }: Statement, cause: string): InputError {
    return errorAt(this.file, line, cause);
  }

  private take(statement: Statement): void {
    const key = statement.text.toLowerCase();
    if (key === 'process') return this.begin(statement);
    if (key === 'pend') return this.close(statement);
    if (key === 'end') return;
    const isSwitch = this.checkValues(statement, key);
    const earlier = key === 'model' ? this.model : this.open?.get(key);
    if (earlier) throw this.refusal(statement, `${statement.text} is given twice, first on line ${earlier.line}.`);
    if (key === 'model') this.model = statement;
    else if (isSwitch) return;
    else if (this.open) this.open.set(key, statement);
    else throw this.refusal(statement, `${statement.text} must stand between "Process;" and "Pend;".`);
  }

  private begin(statement: Statement): void {
    if (this.open) throw this.refusal(statement, 'a Process begins before the last one has its "Pend;".');
    if (this.blocks.length === MAX_PROCESS_BLOCKS) {
      throw this.refusal(statement, `there are more Process blocks than the limit of ${MAX_PROCESS_BLOCKS}.`);
    }
    this.open = new Map([['process', statement]]);
  }

  private close(statement: Statement): void {
    if (!this.open) throw this.refusal(statement, '"Pend;" has no "Process;" before it.');
    for (const name of ['Initial', 'Final']) {
      if (!this.open.has(name.toLowerCase())) throw this.refusal(statement, `the Process lacks "${name}={...};".`);
    }
    this.blocks.push(this.open);
    this.open = undefined;
  }

  /** Returns whether the statement is a switch. An unknown name with a number is a coupling order of the model. */
  private checkValues(statement: Statement, key: string): boolean {
    const { text: name, values = [] } = statement;
    const found = SWITCHES.find((candidate) => candidate.name.toLowerCase() === key);
    const isKeyword = KEYWORDS.some((keyword) => keyword.toLowerCase() === key);
    const areNumbers = values.length > 0 && values.every(({ text }) => parseNumber(text) !== undefined);
    if (!found && !isKeyword && !areNumbers) {
      const advice = didYouMean(name, [...KEYWORDS, ...SWITCHES.map((known) => known.name)]);
      throw this.refusal(statement, `unknown keyword ${quoted(name)}.${advice}`);
    }
    if (values.length === 0) throw this.refusal(statement, `${name} has no value.`);
    if (values.length > 1 && key !== 'initial' && key !== 'final') {
      const loops =
        areNumbers && key !== 'kinem' ? ' Two orders ask for loops, and only tree graphs are computed.' : '';
      throw this.refusal(statement, `${name} takes one value.${loops}`);
    }
    if (found && !found.allowed.some((value) => value.toLowerCase() === values[0].text.toLowerCase())) {
      const asked = /^(yes|no|\d+)$/i.test(values[0].text) ? `asks for ${found.otherwise}` : 'is not understood';
      const remedy = `All tree graphs, and no others, are computed: write ${found.name}=${found.allowed[0]};`;
      throw this.refusal(statement, `${name}=${values[0].text.slice(0, 60)} ${asked}. ${remedy}`);
    }
    return found !== undefined;
  }
}

/** The paper misprints sm.mdl as ms.mdl. */
function modelName({ values }: Statement): string {
  const name = values![0].text
    .split(/[\\/]/)
    .at(-1)!
    .replace(/\.mdl$/i, '');
  return name.toLowerCase() === 'ms' ? 'sm' : name;
}

function cardOf(block: Block, model?: Statement): Parsed {
  const words = (key: string): string[] => block.get(key)!.values!.map(({ text }) => text);
  const orders = [...block]
    .filter(([key]) => !['process', 'initial', 'final', 'kinem'].includes(key))
    .map(([key, { text }]) => [text.toUpperCase(), words(key)[0]]);
  const process = {
    initial: words('initial'),
    final: words('final'),
    ...(orders.length > 0 && { orders: Object.fromEntries(orders) }),
  };
  return {
    content: {
      ...(model && { model: modelName(model) }),
      process,
      ...(block.has('kinem') && { kinematics: words('kinem')[0] }),
    },
    lineOf([key, part, item]: Place) {
      if (key !== 'process')
        return (key === 'model' ? model : key === 'kinematics' ? block.get('kinem') : undefined)?.line;
      const statement = block.get(`${part === 'orders' ? item : part}`.toLowerCase()) ?? block.get('process')!;
      return (statement.values?.[Number(item)] ?? statement).line;
    },
  };
}

/** The paper's in.prc, as one card for each Process block. */
export function parsePrc(text: string, file: string): Parsed[] {
  refuseLongText(text, file);
  const reader = new PrcReader(file);
  reader.read(readStatements(text, file));
  return reader.blocks.map((block) => cardOf(block, reader.model));
}
