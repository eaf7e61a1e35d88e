// A second integrator: plain Monte Carlo, which adapts nothing. It suits smooth integrands, and checks the built-in one
// on them. A card chooses it with `integrator: plain`. State and tallies are JSON, so its chunks run on any thread.

const POINTS = 2048;
const CHUNKS = 8;
const MOST_CALLS = 5e7;

/** Each point comes from a channel chosen at random. Any channel covers all of phase space, so each weight is unbiased. */
function draw(integrand, random) {
  const { dimensions, channels } = integrand.phaseSpace;
  const variables = Float64Array.from({ length: POINTS * dimensions }, random);
  const momenta = new Float64Array(POINTS * 4 * integrand.legs);
  const weights = new Float64Array(POINTS);
  for (let i = 0; i < POINTS; i++) {
    const channel = channels[Math.floor(random() * channels.length)];
    const point = momenta.subarray(4 * integrand.legs * i);
    channel.generate(variables.subarray(dimensions * i), 1, point, weights.subarray(i));
  }
  integrand.evaluate(momenta, POINTS, weights);
  return { count: POINTS, variables, momenta, weights };
}

function estimate({ accuracy, calls, sum, squares, largest }) {
  const value = calls && sum / calls;
  const uncertainty = calls && Math.sqrt(Math.max(0, squares - sum * value)) / calls;
  const accuracyReached = calls > 0 && uncertainty <= accuracy * value;
  const progress = accuracyReached ? 1 : calls && ((accuracy * value) / uncertainty) ** 2;
  const remarks = accuracyReached ? [] : [{ level: 'warning', text: 'The accuracy was not reached.' }];
  const efficiency = largest && value / largest;
  return { value, uncertainty, accuracyReached, calls, iterations: [], efficiency, progress, remarks };
}

const plain = {
  name: 'plain',
  description: 'Plain Monte Carlo, with hit-or-miss events',
  start: (_phaseSpace, { accuracy = 0.001 }) => ({ accuracy, calls: 0, sum: 0, squares: 0, largest: 0 }),
  chunks: (state) => (estimate(state).accuracyReached || state.calls >= MOST_CALLS ? 0 : CHUNKS),
  estimate,

  sample(_state, _chunk, integrand, random, observe) {
    const { weights, ...points } = draw(integrand, random);
    observe?.(points, weights);
    const sum = weights.reduce((total, weight) => total + weight);
    return { sum, squares: weights.reduce((total, weight) => total + weight ** 2, 0), largest: Math.max(...weights) };
  },

  absorb: (state, tallies) =>
    tallies.reduce(
      (total, { sum, squares, largest }) => ({
        ...total,
        calls: total.calls + POINTS,
        sum: total.sum + sum,
        squares: total.squares + squares,
        largest: Math.max(total.largest, largest),
      }),
      state,
    ),

  unweight({ largest }, count, integrand, random) {
    const sizes = { variables: integrand.phaseSpace.dimensions, momenta: 4 * integrand.legs };
    const events = {
      variables: new Float64Array(count * sizes.variables),
      momenta: new Float64Array(count * sizes.momenta),
    };
    const trials = [];
    let [tried, repeated] = [0, 0];
    while (trials.length < count) {
      const points = draw(integrand, random);
      points.weights.forEach((weight, i) => {
        tried++;
        // A weight above the largest so far is not clipped: its point is taken more than once.
        const copies = Math.min(Math.floor(weight / largest + random()), count - trials.length);
        repeated += Math.max(0, copies - 1);
        for (let copy = 0; copy < copies; copy++) {
          for (const [key, size] of Object.entries(sizes)) {
            events[key].set(points[key].subarray(size * i, size * (i + 1)), size * trials.length);
          }
          trials.push(tried);
        }
        if (copies > 0) tried = 0;
      });
    }
    return { count, ...events, trials, repeated, remarks: [] };
  },
};

export default { name: 'plain-monte-carlo', apiVersion: 1, integrators: [plain] };
