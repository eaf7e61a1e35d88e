import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { example, grace, scratch } from './grace.js';

/** An electron whose charge is 1 % off, in the vertex alone. */
const WRONG_CHARGE = `
import { bilinear, product } from '@grace-susy/core';
const lagrangian = ({ field }) => ({ charge: product(0.003, bilinear(field('e-'), ['mu'], field('e-')), field('photon', 'mu')) });
export default { name: 'wrong', apiVersion: 1, extensions: [{ name: 'wrong', lagrangian }] };`;

describe('grace gauge', () => {
  test("passes the paper's example, with a table for each comparison", () => {
    const { status, stdout } = grace(['gauge', example('cards/chargino-photon.yaml'), '--points', '2']);
    expect(status).toBe(0);
    expect(stdout.match(/ ok$/gm)).toHaveLength(4);
    expect(stdout).toMatch(/unitary against covariant gauge[^]*Ward identity of leg 3[^]*Gauge invariant/);
  });

  test.each([[['--process', 'e- e+ > W+ W- photon']], [['--sample', '200']]])(
    'fails a wrong model with %s',
    (words) => {
      const folder = scratch({ 'wrong.mjs': WRONG_CHARGE });
      const { status, answers } = grace(
        ['gauge', '--model', 'sm', '--plugin', './wrong.mjs', '--threads', '1', '--json', ...words],
        folder,
      );
      expect(status).not.toBe(0);
      expect(answers[0].verdict).toBe('failed');
      expect(answers[0].worst).toBeGreaterThan(1e-4);
    },
  );

  test('takes the subprocesses of a sum that are closed at √s, or make one particle', () => {
    const folder = scratch({ 'card.json': { model: 'sm', process: ['p p > Z', 'p p > t t~'], sqrtS: 300 } });
    const { amplitudes } = grace(['gauge', 'card.json', '--json', '--points', '1'], folder).answers[0];
    expect(amplitudes.map(({ verdict }) => verdict)).toEqual(Array(5).fill('passed'));
  });

  test('stops a run whose second line is wrong', () => {
    const card = { model: 'sm', plugins: ['./wrong.mjs'], process: ['e- e+ > Z h', 'e- e+ > W+ W- a'] };
    const folder = scratch({ 'wrong.mjs': WRONG_CHARGE, 'card.json': card });
    expect(grace(['run', 'card.json'], folder).stderr).toMatch(/In .* photon: Not gauge invariant/);
  });

  test.each([
    [[], /--all/],
    [['--sample', '1.5'], /--sample needs a whole number/],
    [['--all', '--points', '3'], /--points is for one process/],
    [['--process', 'e- e+ > W+ W-', '--points', '1e6'], /at most 1000/],
    [['--process', 'e- e+ > W+ W-', '--sqrt-s', '100'], /below threshold/],
  ])('refuses %s', (words, message) => {
    const { status, stderr } = grace(['gauge', ...words]);
    expect(status).not.toBe(0);
    expect(stderr).toMatch(message);
  });
});

describe('grace gauge --all', () => {
  const JOURNAL = 'gauge-sweep-double.jsonl';

  function sweep(folder: string, ...words: string[]) {
    const { seconds, notes, ...result } = grace(['gauge', '--model', 'sm', '--out', '.', '--json', ...words], folder)
      .answers[0];
    expect(seconds).toBeGreaterThan(0);
    return { result, notes: String(notes) };
  }

  test('passes the whole SM, and gives the same after an interruption and on two threads', () => {
    const folder = scratch();
    const { result } = sweep(folder, '--all', '--threads', '1');
    expect(result).toMatchObject({ verdict: 'passed', processes: result.sets });
    // A vertex of four Goldstone bosons needs eight legs.
    for (const name of result.vertices.notExercised) expect(name.match(/Goldstone/g)).toHaveLength(4);

    const lines = readFileSync(join(folder, JOURNAL), 'utf8').split('\n');
    writeFileSync(join(folder, JOURNAL), [...lines.slice(0, 4), lines[4].slice(0, 50)].join('\n'));
    const resumed = sweep(folder, '--all', '--threads', '2');
    expect(resumed.notes).toMatch(/3 of \d+ chunks were taken/);
    expect(resumed.result).toEqual(result);
  });

  test('reads a journal of format version 1', () => {
    const folder = scratch();
    copyFileSync(new URL(`samples/${JOURNAL}`, import.meta.url), join(folder, JOURNAL));
    const { result, notes } = sweep(folder, '--sample', '20', '--threads', '1');
    expect(result.processes).toBe(20);
    expect(notes).toMatch(/chunks were taken|another version/);
  });
});
