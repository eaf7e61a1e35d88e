// What a batch system does to a job: limits, signals, lost readers, and disks that are not shared.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  chmodSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { usableCores } from '../packages/cli/src/cards/cores.js';
import { GRACE, grace, scratch } from './grace.js';

const CARD = {
  model: 'sm',
  process: 'e- e+ > mu- mu+',
  sqrtS: 200,
  integration: { accuracy: 0.01 },
  events: { count: 1700, gzip: true },
};
const read = (...path: string[]) => readFileSync(join(...path));
const shell = (script, folder, env = {}) =>
  spawnSync('bash', ['-c', script], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, GRACE, NODE: process.execPath, ...env },
  });

describe('cores', () => {
  const cores = (files, env = {}) => usableCores(env, (path) => files[path] ?? '', 64);

  it('are those of the tightest quota above the process, in either version of control groups', () => {
    const two = { '/proc/self/cgroup': '0::/job/step\n', '/sys/fs/cgroup/job/step/cpu.max': 'max 100000\n' };
    expect(cores(two)).toBe(64);
    expect(cores({ ...two, '/sys/fs/cgroup/job/cpu.max': '250000 100000\n' })).toBe(3);
    const one = {
      '/proc/self/cgroup': '5:memory:/a\n4:cpu,cpuacct:/a\n',
      '/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us': '100000\n',
    };
    expect(cores({ ...one, '/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us': '-1\n' })).toBe(64);
    expect(cores({ ...one, '/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us': '400000\n' })).toBe(4);
  });

  it("are those of the job's allocation", () => {
    expect(cores({}, { SLURM_CPUS_PER_TASK: '4', SLURM_CPUS_ON_NODE: '8' })).toBe(4);
    expect([cores({}, { OMP_NUM_THREADS: '2' }), cores({}, { OMP_NUM_THREADS: '2', _CONDOR_SLOT: 'slot1' })]).toEqual([
      64, 2,
    ]);
  });
});

/** An accuracy that makes workers start at once. */
const LARGE = { ...CARD, integration: { accuracy: 0.0002 }, events: { count: 5000 } };

it.runIf(process.platform === 'linux')('makes the same events under ulimit -v, on two threads', () => {
  const folder = scratch({ 'card.json': LARGE });
  const limited = shell('ulimit -v 4194304; "$NODE" "$GRACE" generate card.json --threads 2 --out limited', folder);
  expect([limited.status, limited.stderr]).toEqual([0, expect.not.stringMatching(/thread/)]);
  grace(['generate', 'card.json', '--threads', '1', '--out', 'free'], folder);
  expect(read(folder, 'limited/events.lhe').equals(read(folder, 'free/events.lhe'))).toBe(true);
  expect(shell('ulimit -v 4194304; "$NODE" "$GRACE" generate nothing.json', folder).status).toBe(1);
});

it('goes on where no thread can start', () => {
  const refusing = `require('node:worker_threads').Worker = class { constructor() { throw new Error('EAGAIN'); } };`;
  const folder = scratch({ 'card.json': LARGE, 'refusing.cjs': refusing });
  const { status, stderr } = grace(['generate', 'card.json', '--threads', '3'], folder, {
    NODE_OPTIONS: '--require ./refusing.cjs',
  });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/EAGAIN.*0 of 2 workers/)]);
});

describe.skipIf(process.platform === 'win32')('the lock of a folder', () => {
  const claims = (out) => (existsSync(out) ? readdirSync(out).filter((name) => name.startsWith('.claim')) : []);

  it('is freed by SIGTERM, which ends the run', async () => {
    const folder = scratch({ 'card.json': { ...CARD, events: { count: 1e8 } } });
    const child = spawn(process.execPath, [GRACE, 'generate', 'card.json', '--threads', '1', '--out', 'out'], {
      cwd: folder,
    });
    const closed = once(child, 'close');
    while (!existsSync(join(folder, 'out/integration.json')) && child.exitCode === null) await sleep(20);
    expect(claims(join(folder, 'out'))).toHaveLength(1);
    child.kill('SIGTERM');
    child.stderr.resume();
    expect(await closed).toEqual([null, 'SIGTERM']);
    expect(claims(join(folder, 'out'))).toEqual([]);
  });

  it('does not hold if it is dated in the future', () => {
    const folder = scratch({ 'card.json': CARD, 'out/.claim-elsewhere-1-1': '' });
    utimesSync(join(folder, 'out/.claim-elsewhere-1-1'), Date.now() / 1000 + 86400, Date.now() / 1000 + 86400);
    expect(grace(['integrate', 'card.json', '--out', 'out'], folder).status).toBe(0);
  });
});

it.skipIf(process.platform === 'win32')('finishes its cards when the reader of its output has gone', () => {
  const folder = scratch({ 'a.json': CARD, 'b.json': CARD, 'c.json': CARD });
  expect(
    shell('set -o pipefail; "$NODE" "$GRACE" integrate a.json b.json c.json --out out | true', folder).status,
  ).toBe(0);
  expect(existsSync(join(folder, 'out/c/integration.json'))).toBe(true);
});

describe('shards', () => {
  const folder = scratch({ 'card.json': CARD });
  const run = (...words) => grace([...words, '--json'], folder).answers[0];
  const shard = (part, out, ...words) => run('generate', 'card.json', '--shard', part, '--out', out, ...words);
  run('generate', 'card.json', '--out', 'whole');
  const counts = [
    shard('1/3', 'a'),
    shard('2/3', 'b', '--grid', 'whole'),
    shard('3/3', 'c', '--grid', 'whole/integration.json'),
  ];

  it('merged in any order are the whole run', () => {
    expect(counts.map(({ events }) => events)).toEqual([500, 500, 700]);
    expect(counts[1].notes.join()).toMatch(/grid were taken from/);
    expect(run('merge', 'c', 'a', 'b', '--out', 'all')).toMatchObject({ events: 1700, shards: 3 });
    expect(read(folder, 'all/events.lhe.gz').equals(read(folder, 'whole/events.lhe.gz'))).toBe(true);
    const [merged, whole] = ['all', 'whole'].map(
      (out) => JSON.parse(read(folder, out, 'histograms.json')).plots[0].events,
    );
    expect(merged.counts).toEqual(whole.counts);
    merged.values.forEach((value, bin) => expect(value).toBeCloseTo(whole.values[bin], 10));
  });

  it('that are missing, repeated, foreign or damaged are refused by name', () => {
    shard('2/3', 'foreign', '--seed', '2');
    cpSync(join(folder, 'b'), join(folder, 'damaged'), { recursive: true });
    appendFileSync(join(folder, 'damaged/events.lhe.gz'), 'x');
    expect(run('merge', 'a', 'c').failure).toBe('Missing shard: 2/3.');
    expect(run('merge', 'a', 'b', 'c', './b').failure).toMatch(/2\/3 is there twice: b and .\/b/);
    expect(run('merge', 'foreign', 'a', 'c').failure).toMatch(/^foreign is of another run/);
    expect(run('merge', 'a', 'damaged', 'c').failure).toMatch(/damaged.events.lhe.gz, shard 2\/3/);
    expect(run('merge', 'whole').failure).toMatch(/whole holds no finished shard/);
    expect(shard('1/3', 'd', '--grid', 'foreign').failure).toMatch(/--grid: foreign .*another card/);
    expect(shard('0/3', 'd').failure).toMatch(/K from 1 to N/);
  });
});

it.skipIf(process.platform === 'win32')(
  'outlasts a failed sbatch and late results, and follows its jobs to their cluster',
  () => {
    // The tasks run in a folder of their own, and their results show only at the third look at the queue.
    const programs = {
      sbatch: `echo >> tries; [ $(wc -l < tries) -gt 1 ] || { echo 'Socket timed out' >&2; exit 1; }
      while [[ $1 == -* ]]; do shift; done
      echo "$2" > batch; cp -r "$2" node; SLURM_ARRAY_TASK_ID=0 bash "$1" node "\${@:3}"; echo '7;far'`,
      squeue: `[ -e batch ] && [ "$1" = --clusters=far ] || exit 0
      echo 'CLUSTER: far'; echo '0|COMPLETED|None'; echo >> looks
      [ $(wc -l < looks) -lt 3 ] || cp node/results-* "$(cat batch)"`,
      scancel: 'echo "$1" > cancelled',
    };
    const folder = scratch({ 'card.json': CARD });
    for (const [name, script] of Object.entries(programs)) {
      writeFileSync(join(folder, name), `#!/bin/bash\n${script}\n`);
      chmodSync(join(folder, name), 0o755);
    }
    const env = { PATH: `${folder}:${process.env.PATH}`, SBATCH_CLUSTERS: 'far' };
    const { status, stderr } = grace(['generate', 'card.json', '--cluster', 'slurm', '--tasks', '1'], folder, env);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/timed out. Trying again/)]);
    expect([read(folder, 'tries').length, `${read(folder, 'cancelled')}`]).toEqual([2, '--clusters=far\n']);
  },
);
