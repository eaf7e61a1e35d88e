import type { ProcessCard } from '@grace-susy/core';
import { quoted } from '@grace-susy/core/host';
import { type LineSetting, processLine } from './process-lines.js';
import { faultAt, type Statement } from './statements.js';

/** They steer MadSpin's sampling and its files, or leave out what we keep at no cost. */
const HARMLESS =
  /^(ms_dir|nevents_for_max_weig(th|ht)|max_weight(_ps_point)?|max_running_process|seed|bw_cut|nb_sigma|spinmode|use_old_dir|frame_id|onlyhelicity)$/i;

/** The decays that a card of MadSpin's asks for. */
export function decaysIn(commands: readonly Statement[], setting: LineSetting): ProcessCard[] {
  return commands.flatMap((statement) => {
    const [command, ...words] = statement.words.filter((word) => word !== 'madspin_card');
    const key = words[0]?.split('=')[0] ?? '';
    if (command === 'decay') return [processLine(statement, 1, setting)];
    if (command === 'define') setting.labels.define(statement);
    else if (command === 'set' && /^onlyhelicity\W+t/i.test(words.join(' '))) {
      throw faultAt(statement, 'onlyhelicity is refused. Our events have their helicities without MadSpin.');
    } else if (
      command === 'set' ? !HARMLESS.test(key) : command !== 'launch' && !(command === 'import' && key !== 'model')
    ) {
      throw faultAt(statement, `${quoted(statement.text)} is refused in a card of MadSpin's.`);
    }
    return [];
  });
}
