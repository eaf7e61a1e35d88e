import { loadRegistry } from '../../plugins/load-registry.js';
import type { Draft } from '../draft.js';
import { refuseLongText } from '../limits.js';
import { CardReader } from './files.js';
import { Script } from './script.js';
import type { Options } from './statements.js';

/** For the output folder: the file's name without what all such files have in it. */
const stemOf = (name: string): string =>
  name.replace(/_?(proc_card(_mg5)?\.dat|banner\.txt|\.lhe(\.gz)?|\.\w+|_)$/, '').replace(/^\.+/, '') || 'card';

/**
 * The runs of a script, a banner or a folder of MadGraph5's cards, as cards of ours.
 * @param text Nothing for a folder.
 */
export async function readMadGraph(path: string, text: string | undefined, options: Options): Promise<Draft[]> {
  const [reader, registry] = [new CardReader(options), await loadRegistry()];
  const runs = reader.runsIn(path, text);
  return runs.flatMap(({ name, cards }) => {
    const { file, text: script } = cards.get('proc')!;
    refuseLongText(script, file);
    const translations = new Script(cards, reader, options, registry).run();
    return translations.map(({ content, point, remarks, lack, statementOf }, k): Draft => {
      const isOne = translations.length === 1;
      return {
        file,
        label: isOne ? file : `${file}, run ${k + 1}${point && ` (${point})`}`,
        name: isOne ? stemOf(name) : `${stemOf(name)}-${k + 1}`,
        content: JSON.parse(JSON.stringify(content)),
        remarks,
        lack,
        lineOf: () => undefined,
        whereIs: (place) => statementOf(place)?.where(),
      };
    });
  });
}
