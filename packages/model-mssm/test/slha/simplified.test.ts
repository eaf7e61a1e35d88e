import { prepare, Registry } from '@grace-susy/core';
import mssm from '@grace-susy/model-mssm';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../../../test/grace.js';
import { said } from '../spectrum/points.js';
import { edited, entriesOf, modelOf, TREE_LEVEL } from './files.js';

const registry = new Registry([mssm]);

/** Every superpartner and heavy Higgs boson is decoupled, but for these. */
function massesOnly(light: Record<number, number | null>, more = '') {
  const heavy = Object.keys(entriesOf('MASS')).filter((code) => Number(code) > 25);
  const masses = Object.entries({ ...Object.fromEntries(heavy.map((code) => [code, 5e4])), 25: 125, ...light });
  const lines = masses.flatMap(([code, mass]) => (mass === null ? [] : ` ${code} ${mass}\n`));
  return `${scratch({ 'masses.slha': `BLOCK MASS\n${lines.join('')}${more}` })}/masses.slha`;
}

describe('a file of masses alone', () => {
  const run = (process: string, slha: string, card = {}) => prepare({ process, slha, sqrtS: 3000, ...card }, registry);
  const slha = massesOnly({ 1000021: 1200, 1000006: 600, 1000022: 100, 1000024: 300 });

  test.each(['g g > go go', 'g g > t1 t1~'])('serves %s, with a note', (process) => {
    expect(run(process, slha).remarks().at(-1).text).toMatch(/made-up values stand in for .*tan β.*STOPMIX/);
  });

  test.each([
    ['e- e+ > t1 t1~ / h', /lacks: STOPMIX\./],
    ['e- e+ > x1+ x1-', /lacks: .*UMIX and VMIX/],
    ['g g > t1 t1~, t1 > t n1', /lacks: .*NMIX.*STOPMIX/],
  ])('names what %s needs', (process, message) => expect(() => run(process, slha)).toThrow(message));

  test('serves a process once the card gives what it needs', () => {
    expect(() => run('e- e+ > t1 t1~ / h', slha, { parameters: { stopAngle: 0.3 } })).not.toThrow();
  });

  test('may leave out the masses that do not matter', () => {
    const short = massesOnly({ 1000021: 1200, 1000002: null, 1000023: null });
    expect(() => run('g g > go go', short)).not.toThrow();
    expect(() => run('u u~ > go go', short)).toThrow(/lacks: MASS 1000002\./);
  });
});

test('negligible bilinear terms are dropped, with a note', () => {
  const model = modelOf(edited({ RVKAPPA: { 1: 3e-22, 2: 1e-4 } }));
  expect(said(model, 'note')).toMatch(/RVKAPPA 1 = 3e-22\) is negligible/);
});

test('DECAY -1 gives no width', () => {
  expect(modelOf(`${TREE_LEVEL}DECAY 1000022 -1\n`).particle('n1').width).toBeUndefined();
});
