// Runs what the manual shows. Each page has a folder of its own, with `examples` in it and `grace` on the path.
// - In a block of `sh`, every line but those of npm and git is run. One that ends in "# refused" must fail.
// - A block whose first line is a comment with a file name, such as "# card.yaml", is saved under that name.
// - Any other block of `yaml` is a card, or if it has no process, is laid over the paper's example.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { ENV_WITH_GRACE, example, grace, ROOT, scratch } from './grace.js';

const PAGES = [...readdirSync(ROOT), ...readdirSync(join(ROOT, 'docs')).map((file) => `docs/${file}`)]
  .filter((file) => /^(README|docs\/.*)\.md$/.test(file))
  .map((file) => [file, readFileSync(join(ROOT, file), 'utf8')]);

const PAPER = parse(readFileSync(example('cards/chargino-photon.yaml'), 'utf8'));

const blocksOf = (page) =>
  [...page.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, text]) => ({
    language,
    text,
    file: /^(?:#|\/\/) (\S+\.\w+)\n/.exec(text)?.[1],
  }));

function folderWithExamples() {
  const folder = scratch();
  cpSync(example(''), join(folder, 'examples'), { recursive: true });
  return folder;
}

function scriptOf(text) {
  const lines = text
    .replaceAll('\\\n', '')
    .split('\n')
    .filter((line) => !/^(npm|git|\.ci\/run|cd grace-susy|#|$)/.test(line));
  return lines.map((line) =>
    line.replace(/^(npx grace|(node )?bin\/grace.js) /, 'grace ').replace(/^(.*)# refused$/, 'if $1; then exit 1; fi'),
  );
}

/** Saves the card of a block, and returns its file with the command that reads all its keys. */
function cardOf({ text, file }, name, folder) {
  const keys = parse(text);
  const rest = Object.entries(PAPER).filter(([key]) => !keys.process && !(key in keys));
  if (!file) writeFileSync(join(folder, name), text + (rest.length > 0 ? stringify(Object.fromEntries(rest)) : ''));
  return { card: file ?? name, command: keys.scan ? 'scan' : keys.momenta ? 'amplitude' : 'generate' };
}

test.each(PAGES.filter(([, page]) => blocksOf(page).length > 0))(
  'the commands and cards of %s work',
  async (_, page) => {
    const folder = folderWithExamples();
    const blocks = blocksOf(page);
    for (const { file, text } of blocks) if (file) writeFileSync(join(folder, file), text);
    const cards = blocks
      .filter(({ language }) => language === 'yaml')
      .map((block, k) => cardOf(block, `block-${k + 1}.yaml`, folder));
    const script = blocks.filter(({ language }) => language === 'sh').flatMap(({ text }) => scriptOf(text));
    for (const [command, ofCommand] of cards.reduce(
      (all, { card, command }) => all.set(command, [...(all.get(command) ?? []), card]),
      new Map(),
    )) {
      script.push(
        `cd "$PAGE"; grace ${command} ${ofCommand.join(' ')} --accuracy 5% --events 10 --threads 1 --out blocks`,
      );
    }
    const options = { cwd: folder, env: { ...ENV_WITH_GRACE, PAGE: folder }, maxBuffer: 2 ** 26 };
    const run = promisify(execFile)('bash', ['-exc', script.join('\n')], options);
    await expect(
      run.then(
        () => 'passed',
        ({ stderr }) => stderr.slice(-1500),
      ),
    ).resolves.toBe('passed');
  },
);

test('every example card is read without complaint', () => {
  const cards = readdirSync(example('cards')).filter((file) => /\.(ya?ml|json|prc)$/.test(file));
  const { answers } = grace(['plugins', '--json', ...cards.map((file) => example(`cards/${file}`))]);
  expect(answers.map(({ failure }) => failure)).toEqual(cards.map(() => undefined));
});

test.each(PAGES)('the links of %s lead somewhere', (file, page) => {
  const links = [...page.replace(/```.*?```|`[^`\n]*`/gs, '').matchAll(/\]\((?!\w+:)([^)#]+)/g)].map(
    ([, link]) => link,
  );
  expect(links.filter((link) => !existsSync(join(ROOT, dirname(file), link)))).toEqual([]);
});

test('the manual has every command, and every key of a card', () => {
  const pages = Object.fromEntries(PAGES);
  const commands = readdirSync(join(ROOT, 'packages/cli/src/commands'))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => file.replace('.ts', ''));
  const keys = Object.keys(
    JSON.parse(readFileSync(join(ROOT, 'packages/cli/schemas/card.schema.json'), 'utf8')).properties,
  );
  expect(commands.filter((name) => !pages['docs/commands.md'].includes(`\`grace ${name}`))).toEqual([]);
  expect(keys.filter((key) => !pages['docs/cards.md'].includes(`\`${key}\``))).toEqual([]);
});
