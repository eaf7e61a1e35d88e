// The first promise: what was written against f264614 keeps working. `declarations.txt` is what
// scripts/api-surface.js gives for that commit, and `examples` are its own. Neither is ever changed.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { surfaceOf } from '../../scripts/api-surface.js';
import { grace, ROOT } from '../grace.js';

const released = (path: string) => join(ROOT, 'test/released', path);

describe('the declarations', () => {
  const before = readFileSync(released('declarations.txt'), 'utf8').trim().split('\n');
  const { lines, isWithin } = surfaceOf(ROOT);

  test('are all still there, though a parameter may take more', () => {
    const now = new Set(lines);
    const isWidened = (line) => {
      const [, parameter, type] = /^(.*\(\d\)\??): (\w+)$/.exec(line) ?? [];
      const wider = lines.filter((each) => each.startsWith(`${parameter}: `)).map((each) => each.split(': ')[1]);
      return wider.some((name) => /^[A-Z]/.test(name) && isWithin(type, name));
    };
    /** A type that had no name may have got one. */
    const isNamed = (line) =>
      lines.some((each) => {
        const [path, name] = each.split(': ');
        return line.startsWith(`${path}.`) && now.has(`${path.split(' ')[0]} ${name}#${line.slice(path.length)}`);
      });
    expect(before.filter((line) => !now.has(line) && !isWidened(line) && !isNamed(line))).toEqual([]);
  });

  test('ask nothing new of a caller or a plugin', () => {
    /** Only we make these, so they may grow by members that are always there. */
    const OURS =
      /^(core (Integration|Generation|Registry|LagrangianContext|Quad|QuadComplex|Expression)\b|model-(sm|mssm) )/;
    const stepsOf = (line) => line.split(': ')[0].split(/(?=[.([{<])/);
    const known = new Set(before.flatMap((line) => stepsOf(line).map((_, k, steps) => steps.slice(0, k + 1).join(''))));
    const isDemand = (line) => {
      const steps = stepsOf(line);
      const first = steps.findIndex((_, k) => !known.has(steps.slice(0, k + 1).join('')));
      if (first < 1 || !/^(\.\w+|\(\d\))$/.test(steps[first])) return false;
      const isResult = !steps[0].endsWith('#') && steps[1] === '()';
      return steps[first].startsWith('(') ? !steps[0].endsWith('#') : !OURS.test(line) && !isResult;
    };
    expect(lines.filter(isDemand)).toEqual([]);
  });
});

describe('the examples of that release give its results', () => {
  const MUONS = ['--process', 'e- e+ > mu- mu+', '--model', 'sm', '--sqrt-s', '200'];
  const plugin = (name) => ['--plugin', released(`examples/plugins/${name}.js`)];
  const expectResult = (words, value, uncertainty) => {
    const [answer] = grace([
      'generate',
      ...words,
      '--accuracy',
      '0.5%',
      '--events',
      '20',
      '--threads',
      '1',
      '--json',
    ]).answers;
    expect(answer).toMatchObject({ events: 20 });
    expect(Math.abs(answer.value - value)).toBeLessThan(4 * Math.hypot(answer.uncertainty, uncertainty) + 1e-9 * value);
  };

  test.each([
    ['anomalous-couplings', 707.83, 0.4],
    ['heavy-neutrino', 8.3231e-5, 6e-8],
    ['quark-mixing', 0.00262926654482, 0],
    ['z-prime', 0.161976, 7.4e-5],
  ])('%s', (name, value, uncertainty) => expectResult([released(`examples/cards/${name}.yaml`)], value, uncertainty));

  test('its kinematics and its integrator', () => {
    const words = [
      ...plugin('rambo'),
      '--kinematics',
      'rambo',
      ...plugin('plain-monte-carlo'),
      '--set',
      'integrator=plain',
    ];
    expectResult([...MUONS, ...words], 3.04378, 0.00059);
  });

  test('its script', () => {
    const { stdout } = spawnSync(process.execPath, [released('examples/library.js')], { encoding: 'utf8' });
    const [value, uncertainty] = stdout.match(/\d+\.\d+/g).map(Number);
    const [wanted, itsUncertainty] = [3.04378, 0.00059];
    expect(Math.abs(value - wanted)).toBeLessThan(4 * Math.hypot(uncertainty, itsUncertainty));
    expect(stdout).toMatch(/asymmetry: 0\.5/);
  });
});
