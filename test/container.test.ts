// Plugins that bring, replace or wrap the parts of a run, on the public API alone.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { example, grace, scratch } from './grace.js';

const PICOBARN = 0.3893793721e9;
const [ALPHA, SQRT_S, LEAST_MASS] = [1 / 128, 200, 40];

/** A wrapper that says where events are made. On two threads, the main one dawdles until a worker has made some. */
const WITNESS = `
  import { appendFileSync, readFileSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  export default { name: 'witness', apiVersion: 1, wrap: { integrator: (inner) => ({ ...inner,
    unweight(...parts) {
      appendFileSync('threads.txt', isMainThread ? 'main ' : 'worker ');
      const waits = isMainThread && process.argv.includes('2') && !readFileSync('threads.txt', 'utf8').includes('worker');
      if (waits) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
      return inner.unweight(...parts);
    },
  }) } };`;

const LIST = {
  model: 'sm',
  plugins: [example('plugins/toy-beams.js'), './witness.js'],
  process: ['e- e+ > mu- mu+ / Z h', 'e- e+ > u u~ / Z h'],
  parameters: { me: 0, mmu: 0, mup: 0, alpha: ALPHA },
  sqrtS: SQRT_S,
  cuts: [{ on: 'mass', legs: [3, 4], min: LEAST_MASS }],
  integration: { accuracy: 0.0002 },
  events: { count: 15_000 },
};

const generate = (files, threads) => {
  const { answers, folder } = grace(
    ['generate', 'card.json', '--json', '--threads', `${threads}`],
    scratch({ ...files, 'witness.js': WITNESS }),
  );
  expect(answers[0].failure).toBeUndefined();
  if (threads > 1) expect(readFileSync(`${folder}/threads.txt`, 'utf8')).toContain('worker');
  return { ...answers[0], folder, text: readFileSync(answers[0].file, 'utf8').replaceAll(folder, '') };
};

describe('beams with f(x) = 2x over a list of two processes', () => {
  const one = generate({ 'card.json': LIST }, 1);
  // ∫ dx₁ dx₂ 4x₁x₂ σ(s)/(x₁x₂) over x₁x₂ > τ is 4σ(s)(1 − τ + τ ln τ).
  const tau = (LEAST_MASS / SQRT_S) ** 2;
  const muons = ((PICOBARN * 4 * Math.PI * ALPHA ** 2) / (3 * SQRT_S ** 2)) * 4 * (1 - tau + tau * Math.log(tau));

  test('give the analytic convolution, and the share of each', () => {
    expect(Math.abs(one.value - (muons * 7) / 3)).toBeLessThan(4 * one.uncertainty);
    expect(one.uncertainty).toBeLessThan(3e-4 * one.value);
    expect(one.shares.map(({ number }) => number)).toEqual([1, 2]);
    expect(one.shares[0].value / muons).toBeCloseTo(1, 2);
    const ofMuons = one.text.match(/<event>\n\d+ 1 /g).length;
    expect(Math.abs(ofMuons - (15_000 * 3) / 7)).toBeLessThan(4 * Math.sqrt((15_000 * 12) / 49));
  });

  test('give the same events on two threads', () => {
    expect(generate({ 'card.json': LIST }, 2).text).toBe(one.text);
  });
});

describe('the container', () => {
  const doubling = `
    export default { name: 'doubling', apiVersion: 1, wrap: { integrator(inner, { model }) {
      const doubled = (integrand) => ({ legs: integrand.legs, phaseSpace: integrand.phaseSpace,
        evaluate(momenta, count, weights) {
          integrand.evaluate(momenta, count, weights);
          for (let i = 0; i < count; i++) weights[i] *= 3 * model.particle('u').charge;
        },
      });
      return { ...inner,
        sample: (state, chunk, integrand, ...rest) => inner.sample(state, chunk, doubled(integrand), ...rest),
        unweight: (state, count, integrand, ...rest) => inner.unweight(state, count, doubled(integrand), ...rest),
      };
    } } };`;
  const counting = (name) => `
    export default { name: '${name}', apiVersion: 1, replace: { writer: ({ beams }) => ({
      name: 'count', extension: 'txt', header: () => beams.beams[0].energy + '\\n', footer: () => '',
      event: ({ number, particles }) => number + ' ' + particles[2].momentum[3] + '\\n',
    }) } };`;
  const card = { ...LIST, process: 'e- e+ > mu- mu+ / Z h', cuts: [] };
  const files = {
    'doubling.js': doubling,
    'count.js': counting('count'),
    'card.json': { ...card, plugins: ['./doubling.js', './count.js', './witness.js'] },
  };

  test('lets one plugin wrap the integrator and another replace the writer, on worker threads too', () => {
    const one = generate(files, 1);
    expect(one.value / ((PICOBARN * 4 * Math.PI * ALPHA ** 2) / (3 * SQRT_S ** 2))).toBeCloseTo(2, 2);
    expect(one.text).toMatch(/^100\n1 \S+\n2 /);
    expect(generate(files, 2).text).toBe(one.text);
  });

  test.each([
    [counting('rival'), /"count" and "rival" both replace the writer/],
    [
      `export default { name: 'loop', apiVersion: 1, replace: { model: ({ beams }) => beams } };`,
      /need each other: model → beams → model/,
    ],
    [
      `export default { name: 'idle', apiVersion: 1, wrap: { kinematics() {} } };`,
      /"idle", wrap.kinematics: It must return/,
    ],
  ])('refuses plugins that do not fit together', (other, message) => {
    const folder = scratch({
      ...files,
      'other.js': other,
      'card.json': { ...card, plugins: ['./count.js', './other.js'] },
    });
    expect(grace(['generate', 'card.json'], folder).stderr).toMatch(message);
  });
});
