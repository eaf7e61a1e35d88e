import { randomStream, type Model, type Particle, type Vertex } from '@grace-susy/core';
import { Complex } from 'complex.js';
import { expect, test } from 'vitest';
import { contract, factorTensor } from '../../../core/src/checks/plain/colour.js';
import { modelOf, verticesOf } from '../../../core/test/model/models.js';
import { scalarPotential } from './potential.js';

const MIXED = {
  ...{ higgsMode: 2, C4: 0.11, C9: -0.07, C10: 0.05, tanBeta: 4 },
  ...{ upMass: 21, downMass: 13, charmMass: 32, strangeMass: 11, electronMass: 12, muonMass: 16 },
  ...{ supAngle: 0.6, sdownAngle: 1.1, selectronAngle: 0.8, scharmAngle: -0.9, sstrangeAngle: 1.2, smuonAngle: -0.5 },
};
const RPV = {
  ...{ lambda121: 0.3, lambda123: -0.2, lambdaPrime211: 0.25, lambdaPrime333: -0.4 },
  ...{ lambdaDoublePrime312: 0.35, lambdaDoublePrime223: 0.15, T122: 40, TPrime233: -70, TDoublePrime313: 55 },
};

const random = randomStream(3, 'scalar vertices');
const sample = <T>(items: readonly T[], count: number) =>
  Array.from({ length: count }, () => items[Math.floor(random() * items.length)]);

/** Central differences are exact for a quartic polynomial, so the step is as large as the vevs. */
const STEP = 100;

/** Sets each vertex, contracted with random colour vectors, beside minus the derivative of the potential. */
function expectDerivatives(model: Model, legSets: readonly (readonly Particle[])[]) {
  const potential = scalarPotential(model.parameters);
  for (const legs of legSets) {
    const colours = legs.map(({ colour }) => (colour === 1 ? [1] : [random(), random(), random()]));
    let derivative = Complex.ZERO;
    for (let corner = 0; corner < 2 ** legs.length; corner++) {
      const signs = legs.map((_, leg) => 1 - 2 * ((corner >> leg) & 1));
      const value = potential((name, colour) => {
        const shifts = legs.map((particle, leg) => (particle.name === name ? signs[leg] * colours[leg][colour] : 0));
        return new Complex(STEP * shifts.reduce((a, b) => a + b));
      });
      derivative = derivative.add(value.div(signs.reduce((all, sign) => all * sign * 2 * STEP, 1)));
    }
    const vectors = colours.map((vector, leg) => ({
      indices: vector.length > 1 ? [`${leg}`] : [],
      entries: vector.map((x, c) => ({ at: vector.length > 1 ? [c] : [], value: new Complex(x) })),
    }));
    const names = legs.map(({ name }) => name).join(' ');
    const rule = verticesOf(model, names)
      .flatMap(({ terms }) => terms)
      .reduce((total, { coupling, colour }) => {
        const tensors = colour.map(({ kind, indices }) => factorTensor(kind, indices.map(String)));
        const [entry] = [...vectors, ...tensors].reduce(contract).entries;
        return entry ? total.add(entry.value.mul(coupling.re.hi, coupling.im.hi)) : total;
      }, Complex.ZERO);
    expect(rule.add(derivative).abs(), names).toBeLessThan(1e-11 * STEP ** (4 - legs.length));
  }
}

const isScalar = ({ spin }: Particle) => spin === 'scalar';
const isHiggs = (particle: Particle) => isScalar(particle) && Math.abs(particle.pdg) < 1000;
const scalarLegs = (model: Model, keep: (vertex: Vertex) => boolean = () => true) =>
  model.vertices().flatMap((vertex) => (vertex.fields.every(isScalar) && keep(vertex) ? [vertex.fields] : []));

const mssm = modelOf({ parameters: MIXED });

test('every self-coupling of the Higgs bosons in mode 2, and every absent one, is a derivative of (2.18)', () => {
  const higgses = mssm.particles.filter(isHiggs);
  const grow = (sets: Particle[][]) =>
    sets.flatMap((set) => higgses.filter(({ id }) => id >= (set.at(-1)?.id ?? 0)).map((more) => [...set, more]));
  const triples = grow(grow(grow([[]])));
  const neutral = [...triples, ...grow(triples)].filter((set) => set.reduce((q, { charge }) => q + charge, 0) === 0);
  expect(neutral.length).toBeGreaterThan(100);
  expectDerivatives(mssm, neutral);
});

test.each<[string, (legs: readonly Particle[]) => boolean]>([
  ['four squarks', (legs) => legs.length === 4 && legs.every(({ colour }) => colour !== 1)],
  ['four sleptons', (legs) => legs.length === 4 && legs.every((leg) => leg.colour === 1 && !isHiggs(leg))],
  ['squarks and sleptons', (legs) => !legs.some(isHiggs) && new Set(legs.map(({ colour }) => colour)).size === 3],
  ['sfermions and Higgs bosons', (legs) => legs.some(isHiggs) && !legs.every(isHiggs)],
])('the vertices of %s are derivatives of the potential', (_, isOfKind) => {
  expectDerivatives(mssm, sample(scalarLegs(mssm).filter(isOfKind), 30));
});

test('scalar vertices that violate R-parity are derivatives of the potential', () => {
  const rpv = modelOf({ model: 'rpv', parameters: { ...MIXED, ...RPV } });
  const legSets = scalarLegs(rpv, ({ orders }) => orders.RPV > 0);
  const kindOf = (legs) => `${legs.length} legs, ${legs.filter(({ colour }) => colour !== 1).length} coloured`;
  for (const kind of new Set(legSets.map(kindOf))) {
    expectDerivatives(
      rpv,
      sample(
        legSets.filter((legs) => kindOf(legs) === kind),
        10,
      ),
    );
  }
});
