import { checkGauge, randomStream } from '@grace-susy/core';
import type { Particle, Random, Vertex } from '@grace-susy/core';
import { expect, test } from 'vitest';
import { vertexName } from '../../src/checks/gauge/sweep/coverage.js';
import { LegChecker } from '../../src/checks/gauge/sweep/leg-checker.js';
import { comfortableEnergy, crossed, sweepModel, withWrongVertex } from './models.js';

const model = sweepModel();
const right = new LegChecker(model);
const physical = model.particles.filter(({ goldstoneOf }) => !goldstoneOf);
const vectors = physical.filter(({ spin }) => spin === 'vector');
const goldstonesOf = (legs: readonly Particle[]) => legs.filter(({ goldstoneOf }) => goldstoneOf).length;
const pick = <T>(items: readonly T[], random: Random) => items[Math.floor(random() * items.length)];

/** The spins of the legs fix the Lorentz structure of a renormalisable vertex. Goldstone bosons and colour count too. */
function kindOf({ fields }: Vertex) {
  const spins = fields.map(({ spin }) => spin).sort();
  return `${spins.join(' ')}${goldstonesOf(fields) ? ', Goldstone' : ''}${fields.some(({ colour }) => colour !== 1) ? ', colour' : ''}`;
}

// A Goldstone boson needs two external legs, so some vertices occur in no process of six.
const byKind = new Map<string, Vertex[]>();
for (const vertex of model.vertices().filter(({ fields }) => fields.length + goldstonesOf(fields) <= 6)) {
  byKind.set(kindOf(vertex), [...(byKind.get(kindOf(vertex)) ?? []), vertex]);
}

/** A vector and another particle that fuse into a leg, or nothing if this draw does not. */
function split(leg: Particle, random: Random) {
  const vector = pick(vectors, random);
  const partners = physical.filter((other) =>
    model.fusions([vector, other]).some(({ fields }) => fields[0] === leg.anti),
  );
  return partners.length > 0 ? [vector, pick(partners, random)] : [leg];
}

/** Processes that hold the vertex, with ever more legs. */
function* processesAround({ fields }: Vertex, random: Random) {
  for (let attempt = 0; attempt < 300; attempt++) {
    const legs = fields.flatMap((leg) => (leg.goldstoneOf || random() < attempt / 300 ? split(leg, random) : [leg]));
    if (legs.length >= 4 && legs.length <= 6 && goldstonesOf(legs) === 0) yield legs;
  }
}

test('the sample covers every Lorentz structure of the MSSM', () => {
  expect(new Set([...byKind.keys()].map((kind) => kind.split(',')[0])).size).toBe(9);
});

const sample = [...byKind].map(([kind, vertices]) => pick(vertices, randomStream(1, kind)));

for (const vertex of sample) {
  test(`a change of 1 % in ${vertexName(vertex)} is caught by the sweep and by the check of one process`, () => {
    const random = randomStream(1, vertexName(vertex));
    const wrong = withWrongVertex(model, vertex, 1.01);
    const changed = new LegChecker(wrong);
    const legs = [...processesAround(vertex, random)].find(
      (legs) => changed.check(legs, 'double', random).kind === 'failed',
    );
    expect(legs).toBeDefined();
    expect(right.check(legs!, 'double', random).kind).toBe('passed');
    const process = crossed(legs!);
    expect(checkGauge(wrong, process, { sqrtS: comfortableEnergy(process), points: 1 }).verdict).toBe('failed');
  });
}
