import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { CARD, has, read, started } from './fixtures/faulty-run.js';
import { grace, GRACE, scratch } from './grace.js';

const generate = (threads: number) => ['generate', 'card.json', '--json', '--out', 'out', '--threads', String(threads)];
const withCard = () => scratch({ 'card.json': CARD });
const FILES = ['events.json', 'events.lhe', 'histograms.csv', 'histograms.json', 'integration.json', 'pythia.cmnd'];

let undisturbed: string;
beforeAll(() => void (undisturbed = grace(generate(1), withCard()).folder));

function expectUndisturbed(folder: string) {
  expect(readdirSync(join(folder, 'out'))).toEqual(FILES);
  for (const file of ['events.lhe', 'histograms.json']) {
    expect(read(folder, 'out', file) === read(undisturbed, 'out', file), file).toBe(true);
  }
}

describe('threads', () => {
  it("give the numbers, events and histograms of one thread, with the card's plugin", () => {
    const { folder, stderr } = grace(generate(3), withCard(), { FAULT: 'none' });
    expect([has(folder, 'worker-came')(), stderr]).toEqual([true, '']);
    expectUndisturbed(folder);
  });

  it('take over from one that dies, and say so', () => {
    const { folder, stderr, status } = grace(generate(2), withCard(), { FAULT: 'dead worker' });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/A worker thread died/)]);
    expectUndisturbed(folder);
  });

  it('pass on a refusal as it is, and leave no half-written file', () => {
    const { folder, answers } = grace(generate(2), withCard(), { FAULT: 'refusal on a worker' });
    expect(answers[0].failure).toMatch(/^card.json: The observable fault\(3\) of a cut gave NaN/);
    expect(has(folder, 'out/events.lhe')()).toBe(false);
  });
});

describe("a plugin's executor", () => {
  const executor = (beforehand = '') => `import { execFileSync } from 'node:child_process';
    import { appendFileSync, writeFileSync } from 'node:fs';
    import { resultOf } from '@grace-susy/core';
    const connect = ({ workerCommand: [program, ...words] }) => ({
      async *run(task) {
        ${beforehand};
        writeFileSync('task', JSON.stringify(task));
        const lines = execFileSync(program, [...words, 'task', task.from, task.to], { maxBuffer: 1e8 });
        yield* lines.toString().trim().split('\\n').map((line) => resultOf(JSON.parse(line)));
      },
    });
    export default { name: 'child', apiVersion: 1, executors: [{ name: 'child', connect }] };`;
  const words = [...generate(1), '--plugin', './child.mjs', '--cluster', 'child'];

  it("gives the events of one thread, through the worker's command", () => {
    const folder = scratch({ 'card.json': CARD, 'child.mjs': executor() });
    grace(words, folder);
    expect(has(folder, 'task')()).toBe(true);
    const [events, expected] = [folder, undisturbed].map((each) => read(each, 'out/events.lhe').split('</header>')[1]);
    expect(events === expected).toBe(true);
  });

  it.each([
    ['child.mjs', 'task.card.plugins[1]'],
    ['spectrum', 'task.card.slha'],
  ])('makes no events if %s is edited while the task waits', (name, path) => {
    const folder = scratch({
      'card.json': { ...CARD, slha: 'spectrum' },
      spectrum: 'BLOCK SMINPUTS\n 1 128\n',
      'child.mjs': executor(`appendFileSync(${path}, ' ')`),
    });
    expect(grace(words, folder).answers[0].failure).toContain(`${name} has changed since the run began`);
    expect(has(folder, 'out/events.lhe')()).toBe(false);
  });
});

describe('a run', () => {
  it.each(['SIGKILL', 'SIGINT'] as const)('resumes after %s', async (signal) => {
    const folder = withCard();
    const { child, ended } = await started(
      generate(1),
      folder,
      'slow',
      has(folder, 'out/unfinished-events/checkpoint.json'),
    );
    child.kill(signal);
    expect(await ended).toEqual([null, signal]);
    expect(has(folder, 'out/events.lhe')()).toBe(false);
    expect(grace(generate(1), folder).answers[0].notes.join()).toMatch(/resumed after event \d+00\b/);
    expectUndisturbed(folder);
  });

  it('is refused while another writes into its folder, and does that one no harm', async () => {
    const folder = withCard();
    const { ended } = await started(generate(1), folder, 'hold', has(folder, 'holding'));
    expect(grace([...generate(1), '--seed', '2'], folder).answers[0].failure).toMatch(/Another run is writing into/);
    writeFileSync(join(folder, 'go-on'), '');
    expect(await ended).toEqual([0, null]);
    expectUndisturbed(folder);
  });

  it('that runs out of room in the middle of a write says so, and leaves the earlier events in place', () => {
    const words = [process.execPath, GRACE, ...generate(1), '--events', '20000'];
    const { stdout } = spawnSync('sh', ['-c', 'ulimit -f 3000; exec "$@"', 'sh', ...words], {
      cwd: undisturbed,
      encoding: 'utf8',
    });
    expect(JSON.parse(stdout).failure).toMatch(/Cannot write .*draft: the file would pass the limit/);
    expect(read(undisturbed, 'out/events.lhe').split('<event').length - 1).toBe(10_000);
    expect(read(undisturbed, 'out/events.lhe')).toMatch(/<\/LesHouchesEvents>\n$/);
  });

  it('needs no more memory for three times the events', () => {
    const peak = (events: string) =>
      Number(
        read(grace([...generate(2), '--events', events], withCard(), { FAULT: 'memory' }).folder, 'peak-kilobytes'),
      );
    // The further 200,000 events are 80 MB of text.
    expect(peak('300000') - peak('100000')).toBeLessThan(30_000);
  });
});
