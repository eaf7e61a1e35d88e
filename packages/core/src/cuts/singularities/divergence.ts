import type { Process } from '../../contracts/process.js';
import { describeProcess } from '../../process/legs.js';
import { InputError } from '../../support/errors/index.js';
import type { Singularity } from './singularity.js';

export const MOST_LISTED = 10;

type Reason = Pick<Singularity, 'cause' | 'remedy' | 'kind'> & { readonly process: Process };

function describe(reasons: readonly Reason[]): string {
  const [{ process: first }] = reasons;
  const distinct = reasons.filter(({ remedy }, k) => reasons.findIndex((other) => other.remedy === remedy) === k);
  const lines = distinct
    .slice(0, MOST_LISTED)
    .map(
      ({ process, cause, remedy }) =>
        `\n- ${process === first ? '' : `in ${describeProcess(process)}, `}${cause}: ${remedy}`,
    );
  const more = distinct.length > MOST_LISTED ? `\n- and ${distinct.length - MOST_LISTED} more` : '';
  return `The integral for ${describeProcess(first)} diverges:${lines.join('')}${more}`;
}

/** The refusal of open poles. The reasons of several subprocesses can be joined, so that one message has every remedy. */
export class Divergence extends InputError {
  constructor(readonly reasons: readonly Reason[]) {
    super(describe(reasons), [reasons[0].kind === 'pole' ? 'cuts' : 'widths']);
  }
}
