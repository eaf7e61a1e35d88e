import { loadRegistry } from '@grace-susy/cli';
import { compileAmplitude, describeProcess, findGraphs, randomStream } from '@grace-susy/core';
import { buildModel, checkCard, findSubprocesses, inBeamOrder, numbersOf, randomPoints } from '@grace-susy/core/host';
import { expect, test } from 'vitest';

const registry = await loadRegistry();
const parameters = { mup: 0, md: 0, ms: 0, mc: 0, me: 0, mmu: 0 };
const model = buildModel({ model: 'sm', parameters }, registry);

const groupsOf = (process, keys = {}) => findSubprocesses(checkCard({ process, ...keys }), model).groups;
const namesOf = (groups) => groups.flatMap(({ members }) => members.map(inBeamOrder).map(describeProcess));

function squared(graphs, point, options = {}) {
  const values = new Float64Array(1);
  compileAmplitude(graphs, options).evaluate(point, 1, values);
  return values[0];
}

test('two jets have the subprocesses and the amplitudes of the textbook', () => {
  const groups = groupsOf('p p > j j QED=0');
  // gg: 1 + 4. qg: 16. Two quarks or antiquarks: 8 × 8. Annihilation: 8 × (1 + 3).
  expect(new Set(namesOf(groups)).size).toBe(5 + 16 + 64 + 32);
  // Eight kinds, and the conjugates of qg, qq and qq′, and q q̄′.
  expect(groups).toHaveLength(12);
});

test.each(['p p > j j', 'p p > l+ vl j', 'p p > t t~ j QED=0'])(
  'the members of a group of %s have one amplitude',
  (line) => {
    const groups = groupsOf(line).filter(({ members }) => members.at(-1).process !== members[0].process);
    expect(groups.length).toBeGreaterThan(1);
    for (const { graphs, members } of groups) {
      const point = randomPoints(graphs.process, 700, 1, randomStream(1, line));
      expect(squared(findGraphs(model, members.at(-1).process), point) / squared(graphs, point)).toBeCloseTo(1, 11);
    }
  },
);

test.each(
  ['/ Z', '$$ t', 'QED<=2 / b'].map((rule) => `g g > W+ W- b b~ ${rule}`).concat('u u~ > Z h | a > b b~ mu- mu+'),
)('the search keeps those graphs of %s that a look at each would keep', (line) => {
  const [group] = groupsOf(line);
  expect(group.graphs.count).toBe(numbersOf(group, model).length);
  expect(group.graphs.count).toBeLessThan(findGraphs(model, group.graphs.process).count);
});

test('the squared orders add up to the whole', () => {
  const [whole] = groupsOf('u u > u u');
  const point = randomPoints(whole.graphs.process, 300, 1, randomStream(1, 'orders'));
  const terms = [0, 2, 4].map((power) => {
    const [{ graphs, squaredOrders }] = groupsOf(`u u > u u QCD^2==${power}`);
    return squared(graphs, point, { squaredOrders });
  });
  expect(terms.every((term) => term !== 0)).toBe(true);
  expect(terms.reduce((sum, term) => sum + term) / squared(whole.graphs, point)).toBeCloseTo(1, 12);
});

test('the lowest order is one bound for the line', () => {
  const groups = groupsOf('p p > t t~ x WEIGHTED=min', { labels: { x: ['Z', 'a', 'g'] } });
  expect(new Set(groups.map(({ graphs }) => graphs.process.final[2].name))).toEqual(new Set(['gluon']));
});

test('a label may build on others, and on the one that it replaces', () => {
  expect(namesOf(groupsOf('p p~ > t t~ QED=0', { labels: { p: ['p', 'heavy'], heavy: 'b b~' } }))).toHaveLength(11);
});

test.each([
  [['p p > t t~', 'g g > t t~'], {}, /gluon gluon → t t-bar is in both processes 1 and 2/],
  [['p p > Z, Z > l+ l-', 'p p > Z, Z > mu+ mu-'], {}, /in both processes/],
  ['p p > x x', { labels: { x: [] } }, /label "x" matches no particle/],
  ['p p > Z', { labels: { Z: ['h'] } }, /is a particle, so it cannot be a label/],
  ['p p > t t', {}, /No subprocess of p p → t t conserves/],
  ['p p > all all all all all all all', {}, /limit of 1000000 final states/],
  ['p p > W+ 6j', {}, /limit of 1000 subprocesses/],
  ['p p > t t~ QCD>2', {}, /no graphs with QCD > 2; it has \d+ at other orders/],
  ['p p > t t~', { graphs: { only: 1 } }, /numbers only within one subprocess/],
])('refuses %j %j', (process, keys, message) => expect(() => groupsOf(process, keys)).toThrow(message));

test.each([
  [['p p > Z, Z > l+ l-', 'p p > Z, Z > j j']],
  [['e- e+ > W+{0} W-', 'e- e+ > W+{T} W-']],
  [['u u > u u QCD^2==2', 'u u > u u QCD^2>2']],
])('%j do not overlap', (lines) => expect(new Set(groupsOf(lines).map(({ number }) => number)).size).toBe(2));
