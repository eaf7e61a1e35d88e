import { didYouMean, quoted } from '@grace-susy/core/host';
import { UNLIMITED } from './process-lines.js';
import type { Generated } from './run-directory.js';
import { isRunKey } from './run-card.js';
import { faultAt, type Statement } from './statements.js';
import { numberOf, type Setting, truthOf } from './values.js';

const HONOURED = [
  'gauge',
  'complex_mass_scheme',
  'zerowidth_tchannel',
  'default_unset_couplings',
  'ignore_six_quark_processes',
];

/** They steer the installation, the jobs, the layout of the code, or NLO. */
const HARMLESS = new RegExp(
  `^(${`group_subprocesses loop_optimized_output loop_color_flows low_mem_multicore_nlo_generation max_npoint_for_channel
  max_t_for_channel include_lepton_initiated_processes nlo_mixed_expansion stdout_level automatic_html_opening run_mode
  nb_core notification_center timeout web_browser eps_viewer text_editor auto_update auto_convert_model crash_on_error
  output_dependencies acknowledged_v3.1_syntax apply_flavor_grouping fastjet emela golem samurai ninja collier pjfry
  pineappl applgrid amcfast olp lhapdf\\w* cluster_\\w+ \\S+_path \\w+_compiler\\w*`.replace(/\s+/g, '|')})$`,
);

/** What `set` says before `launch`. */
export class ScriptSettings {
  unsetOrders = UNLIMITED;
  private isCovariant = false;
  private hasComplexMasses = false;
  private hasSpacelikeWidths = false;

  has({ words: [, name = ''] }: Statement): boolean {
    return HONOURED.includes(name.toLowerCase()) || HARMLESS.test(name.toLowerCase());
  }

  set(statement: Statement): void {
    const [, name = '', text = 'True'] = statement.words.filter((word) => word !== '=' && word !== '--no_save');
    const [key, setting]: [string, Setting] = [name.toLowerCase(), { text, statement }];
    if (key === 'gauge') {
      if (!/^(unitary|feynman|axial|fd)$/i.test(text)) throw faultAt(statement, `Unknown gauge ${quoted(text)}.`);
      this.isCovariant = /^feynman$/i.test(text);
    } else if (key === 'complex_mass_scheme') this.hasComplexMasses = truthOf(setting, key);
    else if (key === 'zerowidth_tchannel') this.hasSpacelikeWidths = !truthOf(setting, key);
    else if (key === 'default_unset_couplings') this.unsetOrders = numberOf(setting, key);
    else if (key === 'ignore_six_quark_processes') {
      if (!/^false$/i.test(text))
        throw faultAt(statement, `${key} is refused: all subprocesses count. Set it to False.`);
    } else if (!HARMLESS.test(key)) {
      const hint =
        isRunKey(key) || key.endsWith('_card') ? ' It belongs after "launch".' : didYouMean(key, HONOURED, 0.5);
      throw faultAt(statement, `Unknown setting ${quoted(name)}.${hint}`, statement.text.indexOf(name, 3));
    }
  }

  keys(): Generated['keys'] {
    return {
      gauge: this.isCovariant ? 'covariant' : undefined,
      widthScheme: this.hasComplexMasses ? 'complex-mass' : this.hasSpacelikeWidths ? 'all-lines' : undefined,
    };
  }
}
