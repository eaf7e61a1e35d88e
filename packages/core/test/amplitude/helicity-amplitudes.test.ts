import { compileComplexAmplitudes, findGraphs, type Particle, type Setup } from '@grace-susy/core';
import { describe, expect, it } from 'vitest';
import { compileHelicityAmplitudes, type HelicityOptions } from '../../src/amplitude/index.js';
import { selectGraphs } from '../../src/graphs/index.js';
import { ALPHA_S, invariant, pointsOf, setupOf, valuesOf, worstRatio } from './setups.js';

/** ρ over the states of one leg, as [re, im], with the weights of all others. */
function densityMatrix(graphs: Setup['graphs'], options: HelicityOptions, point: number[], leg: number) {
  const { states, choices, colours, factor, evaluate } = compileHelicityAmplitudes(graphs, options);
  const m = new Float64Array(2 * choices.length * colours);
  evaluate(Float64Array.from(point), 1, m);
  const rho = states[leg].map(() => states[leg].map(() => [0, 0]));
  choices.forEach((a, i) =>
    choices.forEach((b, j) => {
      if (a.some((state, k) => k !== leg && state !== b[k])) return;
      const weight = a.reduce((product, state, k) => (k === leg ? product : product * states[k][state].weight), factor);
      for (let c = 0; c < colours; c++) {
        const [x, y] = [2 * (i * colours + c), 2 * (j * colours + c)];
        rho[a[leg]][b[leg]][0] += weight * (m[x] * m[y] + m[x + 1] * m[y + 1]);
        rho[a[leg]][b[leg]][1] += weight * (m[x + 1] * m[y] - m[x] * m[y + 1]);
      }
    }),
  );
  return rho;
}

describe('helicity amplitudes', () => {
  it('add to |M|² in an orthonormal basis of colours', () => {
    const setup = setupOf('g g > t t~ g');
    const point = pointsOf(setup, 900, 1);
    const rho = densityMatrix(setup.graphs, { resolved: [2] }, [...point], 2);
    expect(worstRatio([rho[0][0][0] + rho[1][1][0]], valuesOf(setup, point))).toBeLessThan(1e-12);
  });

  it('are those of Parke and Taylor, by colour ordering', () => {
    const setup = setupOf('g g > g g');
    const point = pointsOf(setup, 100, 1);
    const { colourBasis, colourMatrix, at } = compileComplexAmplitudes(setup.graphs);
    const amplitudes = at(point);
    const squares = amplitudes.flatMap(({ weight, partials }) =>
      partials.flatMap((a, i) => partials.map((b, j) => weight * colourMatrix[i][j] * a.conjugate().mul(b).re)),
    );
    expect(worstRatio([squares.reduce((sum, square) => sum + square)], valuesOf(setup, point))).toBeLessThan(1e-12);

    // With tr T^a T^b = ½ δ^ab, the ordering 1 2 3 4 has |M| = 4 g² s²/|s₁₂ s₂₃| for + + → + +.
    const { partials } = amplitudes.find(({ helicities }) => helicities.every((helicity) => helicity === 1))!;
    colourBasis.forEach(([{ colours, coefficient }], c) => {
      const [first, second] = colours[0].map((tag) => colours.findLastIndex((tags) => tags.includes(tag)));
      const expected = (16 * Math.PI * ALPHA_S * 1e8) / (invariant(point, 0, first) * invariant(point, 0, second));
      expect(partials[c].mul(coefficient).abs() / expected).toBeCloseTo(1, 12);
    });
  });

  // The resonance turns into the last two legs, and is far from its shell.
  it.each([
    ['sm', 'e- e+ > t~ b W+', 't'],
    ['sm', 'e- e+ > t b~ W-', 't~'],
    ['sm', 'e- e+ > W- t b~', 'W+'],
    ['mssm', 'e- e+ > n1 mu- mur+', 'n2'],
  ])('join to the graphs through a resonance: %s, %s', (model, text, name) => {
    const setup = setupOf(text, { model });
    const resonance = setup.model.particle(name) as Particle;
    const { initial, final } = setup.process;
    const isResonant = ({ legs, particle }: { legs: number; particle: Particle }) =>
      legs === 0b11000 && particle === resonance.anti;
    const graphs = selectGraphs(setup.graphs, ({ lines }) => lines.some(isResonant));
    const point = [...pointsOf(setup, 900, 1)];
    const q = [0, 1, 2, 3].map((mu) => point[12 + mu] + point[16 + mu]);
    const production = findGraphs(setup.model, { initial, final: [final[0], resonance] });
    const decay = findGraphs(setup.model, { initial: [resonance], final: final.slice(1) });
    const made = densityMatrix(
      production,
      { offShell: [3], numerators: true },
      [...point.slice(0, 12), ...q],
      3,
    ).flat();
    const decayed = densityMatrix(decay, { offShell: [0], numerators: true }, [...q, ...point.slice(12)], 0).flat();
    const joined = made.reduce((sum, [re, im], k) => sum + re * decayed[k][0] - im * decayed[k][1], 0);
    const denominator = q[0] ** 2 - q[1] ** 2 - q[2] ** 2 - q[3] ** 2 - resonance.mass.hi ** 2;
    const whole = valuesOf({ ...setup, graphs }, Float64Array.from(point));
    expect(worstRatio([joined / denominator ** 2], whole)).toBeLessThan(1e-10);

    // With the mass moved to that of the products, the helicities alone do the same.
    const moved = { ...resonance, mass: resonance.mass.square().add(denominator).sqrt() };
    const onShell = (set: Setup['graphs'], numerators: boolean, leg: number, momenta: number[]) => {
      const swap = (list: readonly Particle[]) => list.map((particle) => (particle === resonance ? moved : particle));
      const process = { initial: swap(set.process.initial), final: swap(set.process.final) };
      return densityMatrix({ ...set, process }, { offShell: [leg], numerators }, momenta, leg).flat();
    };
    const [byHelicity, byComponent] = [false, true].map((numerators) => {
      const first = onShell(production, numerators, 3, [...point.slice(0, 12), ...q]);
      const second = onShell(decay, numerators, 0, [...q, ...point.slice(12)]);
      return first.reduce((sum, [re, im], k) => sum + re * second[k][0] - im * second[k][1], 0);
    });
    expect(worstRatio([byHelicity], [byComponent])).toBeLessThan(1e-10);
  });
});
