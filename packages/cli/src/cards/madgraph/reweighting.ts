import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { VariationsCard } from '@grace-susy/core';
import { quoted } from '@grace-susy/core/host';
import { pathFrom } from '../../plugins/paths.js';
import type { CardReader } from './files.js';
import { ParameterCard } from './parameters.js';
import { scanPoints } from './scans.js';
import { commandsIn, faultAt, type Source } from './statements.js';

/** Of `change`, what only steers the files and the method. */
const HARMLESS = [
  'rwgt_dir',
  'output',
  'helicity',
  'mode',
  'keep_ordering',
  'systematics',
  'use_eventid',
  'multicore',
  'allow_missing_finalstate',
  'identical_particle_in_prod_and_decay',
];

/** The points of a reweight card. Each starts from the run's own parameters. */
export function pointsIn(
  source: Source,
  central: ParameterCard,
  reader: CardReader,
  remarks: ConstructorParameters<typeof ParameterCard>[1],
): VariationsCard['points'] {
  const launches: { name?: string; card: ParameterCard }[] = [];
  for (const statement of commandsIn(source)) {
    const [command, ...words] = statement.words;
    const card = launches.at(-1)?.card;
    const path = pathFrom(dirname(source.file), statement.text);
    if (command === 'launch') {
      const name = /--rwgt_name=(\S+)/.exec(statement.text)?.[1];
      launches.push({ name, card: new ParameterCard(central.imported, remarks) });
    } else if (command === 'change') {
      if (HARMLESS.includes(words[0])) continue;
      throw faultAt(
        statement,
        `"change ${words[0]}" is refused: events are reweighted to other parameters of their own model and process.`,
      );
    } else if (command === 'set' && card) {
      const own = words.slice(words[0]?.toLowerCase() === 'param_card' ? 1 : 0).filter((word) => word !== '=');
      if (!card.set(own, statement)) card.refuseName(own[0] ?? '', statement);
    } else if (card && existsSync(path) && reader.cardsIn(path, statement).has('param')) {
      card.read(reader.cardsIn(path, statement).get('param')!);
    } else if (command !== 'done') {
      throw faultAt(
        statement,
        `Expected "launch", "set" after it, "change" or a parameter card, but found ${quoted(statement.text)}.`,
        0,
      );
    }
  }
  const points = launches.flatMap(({ name, card }) => {
    const scan = scanPoints([card.settings]);
    return scan.map((setValues, k) => {
      setValues([card.settings]);
      return {
        name: name && scan.length > 1 ? `${name}_${k + 1}` : name,
        parameters: card.changes(),
        widths: card.widthsBeside(central),
      };
    });
  });
  return points.length > 0
    ? points.map(({ name, ...point }, k) => ({ name: name ?? `rwgt_${k + 1}`, ...point }))
    : undefined;
}
