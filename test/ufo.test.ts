import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Card,
  compileAmplitude,
  type Model,
  findGraphs,
  randomStream,
  Registry,
  resolveProcess,
} from '@grace-susy/core';
import { buildModel, randomPoints } from '@grace-susy/core/host';
import mssm from '@grace-susy/model-mssm';
import sm from '@grace-susy/model-sm';
import ufo, { writeUfo } from '@grace-susy/model-ufo';
import { describe, expect, test } from 'vitest';
import zPrime from '../examples/plugins/z-prime.js';
import { qed, modelOf as toyModel } from '../packages/model-ufo/test/toy.js';
import { example, grace, scratch } from './grace.js';

const readBack = (model: Model, card: Card = {}) =>
  buildModel({ ufo: scratch(writeUfo(model).files), ...card }, new Registry([ufo]));

/** At three points that depend on the masses alone. */
function squared(model: Model, line: string): number[] {
  const [initial, final] = line.split(' > ').map((side) => side.split(' ').map(Number));
  const process = resolveProcess({ initial, final }, model);
  const values = new Float64Array(3);
  const momenta = randomPoints(process, 2500, 3, randomStream(1, line));
  compileAmplitude(findGraphs(model, process), { widths: ({ width = 0 }) => width }).evaluate(momenta, 3, values);
  return [...values];
}

function expectSame(a: Model, b: Model, lines: string[]) {
  for (const line of lines) {
    const wanted = squared(a, line);
    expect(
      squared(b, line).map((value, k) => value / wanted[k]),
      line,
    ).toEqual(wanted.map(() => expect.closeTo(1, 12)));
  }
}

describe('a model that is written as a UFO and read back has the same amplitudes', () => {
  const SM = ['11 -11 > 24 -24', '24 -24 > 23 23', '21 21 > 6 -6 21', '12 -12 > 23 25', '11 -11 > 11 -11'];

  test('the Standard Model, also at another αs', () => {
    const at = (alphaS: number) => buildModel({ model: 'sm', parameters: { alphaS } }, new Registry([sm]));
    expectSame(at(0.118), readBack(at(0.118)), SM);
    expectSame(at(0.2), readBack(at(0.118), { parameters: { aS: 0.2 } }), ['21 21 > 6 -6 21', '2 -2 > 2 -2']);
  });

  test('the Z′', () => {
    const model = buildModel({ model: 'sm' }, new Registry([sm, zPrime]));
    expectSame(model, readBack(model), ['11 -11 > 13 -13', '2 -2 > 32 21', '2 -1 > 32 24']);
  });

  test('the MSSM', () => {
    const model = buildModel({ model: 'mssm' }, new Registry([sm, mssm]));
    const lines = [
      '11 -11 > 1000022 1000025',
      '2 2 > 1000002 2000002',
      '21 21 > 1000021 1000021',
      '2 -1 > 1000024 1000023',
      '1000006 -1000006 > 1000005 -1000005',
      '11 -11 > 1000024 -1000024',
    ];
    expectSame(model, readBack(model), lines);
  });

  test('four fermions, a form factor, a propagator, ε and a spin 2', () => {
    const model = toyModel(
      qed({
        particles: { Y: { pdg: 39, spin: 5, mass: 'M' }, x: { pdg: 50, spin: 1, more: 'propagator = Prop.X' } },
        parameters: { M: '300' },
        formFactors: { F: '1/(1 + abs(P(-1,1)*P(-1,2))/M**2)' },
        propagators: { X: ['2', 'P(-1,id)**2 - 1j*M**2'] },
        vertices: [
          {
            particles: 'e+ e- e+ e-',
            structure: 'Gamma(-1,2,1)*Gamma(-1,4,3) + Gamma(-1,2,3)*Gamma(-1,4,1)',
            value: '1j/M**2',
          },
          { particles: 'A A x', structure: 'F*Epsilon(1,2,-1,-2)*P(-1,1)*P(-2,2)', value: '1j/M' },
          { particles: 'e+ e- x', structure: 'Gamma5(2,1)', value: '1' },
          { particles: 'Y e+ e-', structure: 'Gamma(1001,3,2)*(P(2001,2) - P(2001,3))', value: '1j/M' },
        ],
      }),
    );
    expectSame(model, readBack(model), ['11 -11 > 11 -11', '11 -11 > 22 50', '11 -11 > 22 22']);
  });
});

test('export --ufo says what stays free, keeps a title as text, and its folder gives the same amplitude', () => {
  const title = "coding: rot13\n'''\nimport os";
  const card = { title, model: 'sm', widths: { default: 0, Z: 2.5 }, process: 'e- e+ > mu- mu+', sqrtS: 91 };
  const { answers, folder } = grace(['export', '--ufo', 'card.json', '--json'], scratch({ 'card.json': card }));
  expect(answers[0].free).toEqual(expect.arrayContaining(['aS', 'WZ']));
  expect(readFileSync(join(answers[0].folder, 'particles.py'), 'utf8')).toMatch(
    /^(#.*\n){2}(#.*\n)*# coding: rot13\?'''\?import os\n/,
  );
  writeFileSync(
    join(folder, 'back.json'),
    JSON.stringify({ ufo: answers[0].folder, process: card.process, sqrtS: 91 }),
  );
  const [own, back] = grace(['amplitude', 'card.json', 'back.json', '--json'], folder).answers;
  expect(back.values[0] / own.values[0]).toBeCloseTo(1, 12);
});

test('an archive runs on threads to the cross section 4πα²/3s', () => {
  const folder = scratch();
  execFileSync('tar', ['czf', join(folder, 'model.tgz'), '-C', example('ufo'), 'dark-photon']);
  const words = [
    '--ufo',
    'model.tgz',
    '--restriction',
    'massless',
    '--set',
    'eps=0',
    '--process',
    'e- e+ > mu- mu+',
    '--sqrt-s',
    '10',
  ];
  const [{ value, uncertainty }] = grace(['integrate', ...words, '--threads', '2', '--json'], folder).answers;
  const wanted = ((4 * Math.PI) / (3 * 100 * 137.036 ** 2)) * 0.3893793721e9;
  expect(Math.abs(value - wanted)).toBeLessThan(4 * uncertainty + 1e-9 * wanted);
});

test('a flag replaces a parameter in any letter case, but not another that differs only in case', () => {
  const files = qed({ parameters: { gf: [1, 'NEW', 1], Gf: [2, 'NEW', 2] } });
  const folder = scratch({ ...files, 'card.json': { ufo: '.', parameters: { Gf: 3, EE: 0.5 } } });
  const { answers } = grace(['spectrum', 'card.json', '--set', 'gf=4', '--set', 'ee=0.6', '--json'], folder);
  expect(answers[0].parameters).toMatchObject({ gf: 4, Gf: 3, ee: 0.6 });
});

test.each([
  ['charges', 'vertices.py', 'P.e__plus__, P.e__minus__, P.ap', 'P.e__plus__, P.chi, P.ap'],
  ['colour', 'vertices.py', "[ '1' ]", "[ 'T(3,2,1)' ]"],
  ['hermiticity', 'couplings.py', 'gD*complex(0,1)', 'gD'],
])('verify reports a fault of %s', (name, file, from, to) => {
  const folder = scratch();
  cpSync(example('ufo/dark-photon'), folder, { recursive: true });
  writeFileSync(join(folder, file), readFileSync(join(folder, file), 'utf8').replace(from, to));
  const { status, answers } = grace(['verify', folder, '--json']);
  expect([status, answers[0].checks.find(({ passed }) => !passed).name]).toEqual([1, name]);
});
