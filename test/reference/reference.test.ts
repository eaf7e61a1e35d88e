// Values from other programs and from closed formulas, against the built command. Each file names its source.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { grace, ROOT, scratch } from '../grace.js';

const VALUES = join(ROOT, 'test/reference/values');

/** Of a slow file, only every so many cases run, unless GRACE_REFERENCE is `all`. */
const STRIDES = {
  'cross-sections.json': 5,
  'example-cross-sections.json': 2,
  'gauge-double.json': 4,
  'gauge-quad.json': 5,
  'lepton-beams.json': 3,
  'mssm-amplitudes.json': 4,
  'widths.json': 2,
};
const strideOf = (file: string) => (process.env.GRACE_REFERENCE === 'all' ? 1 : (STRIDES[file] ?? 1));

function expectClose(actual: number, wanted: number, allowed: number) {
  expect(Math.abs(actual - wanted), `${actual} is not ${wanted}`).toBeLessThanOrEqual(allowed);
}

/** By the key of `expected` that they test. */
const COMPARISONS = {
  failure: (answer, { failure }) => expect(answer.failure).toMatch(new RegExp(failure, 'i')),
  count: (answer, { count }) => expect(answer.count).toBe(count),
  worst(answer, { worst }) {
    expect(answer.verdict).toBe('passed');
    expect(answer.worst).toBeLessThanOrEqual(worst);
  },
  values(answer, { values, tolerance = 1e-8 }) {
    values.forEach((value, point) => expectClose(answer.values[point], value, tolerance * value));
  },
  masses(answer, { masses, tolerance = 1e-8 }) {
    for (const pdg in masses) expectClose(answer.masses[pdg], masses[pdg], tolerance * masses[pdg]);
  },
  // `slack` is the source's own bias, relative to the value.
  value(answer, { value, uncertainty, slack }, card) {
    expect(answer.uncertainty).toBeLessThanOrEqual(1.5 * card.integration.accuracy * value);
    expectClose(answer.value, value, 4 * Math.hypot(answer.uncertainty, uncertainty) + slack * value);
  },
};

describe.each(readdirSync(VALUES))('%s', (file) => {
  const { command, setups, cases } = JSON.parse(readFileSync(join(VALUES, file), 'utf8'));
  const chosen = cases.filter((_, number) => number % strideOf(file) === 0);
  const cards = chosen.map(({ setup, card }) => {
    const whole = { ...setups[setup], ...card };
    return { ...whole, slha: whole.slha && join(VALUES, whole.slha) };
  });

  let answers;
  beforeAll(() => {
    const files = Object.fromEntries(cards.map((card, number) => [`${number}.json`, card]));
    ({ answers } = grace([...command.split(' '), '--json', '--threads', '1', ...Object.keys(files)], scratch(files)));
  }, 600_000);

  chosen.forEach(({ setup, expected }, number) => {
    const { process } = cards[number];
    const line = process?.initial ? `${process.initial.join(' ')} → ${process.final.join(' ')}` : process;
    test(`${setup}${line ? `: ${line}` : ''}`, () => {
      if (!expected.failure) expect(answers[number].failure).toBeUndefined();
      const kind = Object.keys(COMPARISONS).find((key) => key in expected)!;
      COMPARISONS[kind](answers[number], expected, cards[number]);
    });
  });
});
