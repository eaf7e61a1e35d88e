// Tests computed widths against runs. After a build: node scripts/width-properties.js [POINTS [FIRST SEED]]
// Each seed draws a point of a model and a particle, and integrates some of its decays as processes of their own.
//  1. No such rate is more than 1.02 of the width in use, or more than the table of decays explains, without a warning.
//  2. Where the particle is narrow, a collision through it gives its production times its branching ratio.
import { fileURLToPath } from 'node:url';
import { ClosedError, InputError, observablesPlugin, randomStream, Registry } from '@grace-susy/core';
import { buildModel, integrateSync, resolveWidths } from '@grace-susy/core/host';
import integrator from '@grace-susy/integrator';
import kinematics from '@grace-susy/kinematics';
import mssm from '@grace-susy/model-mssm';
import rpv from '@grace-susy/model-rpv';
import sm from '@grace-susy/model-sm';
import heavyNeutrino from '../examples/plugins/heavy-neutrino.js';
import zPrime from '../examples/plugins/z-prime.js';

const PLUGINS = [sm, mssm, rpv, kinematics, integrator, observablesPlugin];
const ACCURACY = 0.01;
const DECAYS_A_POINT = 3;
/** What a table may leave out, as a share of the width: channels that it estimates at 1 %, and the tails of cascades. */
const OMITTED = 0.03;
/** In widths, on either side of the pole. It holds 99.7 % of the peak. */
const WINDOW = 100;

class Draw {
  constructor(seed) {
    this.random = randomStream(seed, 'width properties');
  }
  between = (low, high) => low + (high - low) * this.random();
  scale = (low, high) => low * (high / low) ** this.random();
  among = (items) => items[Math.floor(items.length * this.random())];
}

/** Half of the sfermions are light, and those often close to the lightest neutralino. */
function susyParameters(draw) {
  const soft = () => (draw.random() < 0.5 ? draw.scale(120, 500) : draw.scale(500, 2000));
  const names = [1, 2, 3].flatMap((k) => ['Q', 'U', 'D', 'L', 'E'].map((field) => `soft${field}${k}`));
  return {
    ...Object.fromEntries(names.map((name) => [name, name.endsWith('3') || draw.random() < 0.3 ? soft() : 2000])),
    tanBeta: draw.scale(2, 40),
    mu: draw.among([-1, 1]) * draw.scale(100, 1500),
    M1: draw.scale(30, 600),
    M2: draw.scale(100, 800),
    M3: draw.scale(300, 2000),
    At: draw.between(-500, 500),
  };
}

const SPARTICLES = [
  'n2',
  'n3',
  'n4',
  'x1+',
  'x2+',
  'go',
  'st1',
  'st1',
  'st2',
  'sb1',
  'stau1',
  'snu-tau',
  'su1',
  'selectron1',
];
const COUPLINGS = [
  'lambda121',
  'lambda133',
  'lambdaPrime211',
  'lambdaPrime333',
  'lambdaDoublePrime112',
  'lambdaDoublePrime312',
];

/** Each gives a card, the particles to choose from, and any plugin. */
export const MODELS = {
  sm: (draw) => [
    {
      model: 'sm',
      parameters: {
        higgsMass: draw.among([125, draw.scale(20, 600)]),
        topMass: draw.among([173, draw.scale(70, 250)]),
        alpha: 1 / draw.between(120, 137),
      },
    },
    ['h', 'h', 't', 't', 'Z', 'W+', 'tau'],
  ],
  mssm: (draw) => [
    { model: 'mssm', parameters: susyParameters(draw) },
    [...SPARTICLES, 'Higgs1', 'Higgs2', 'Higgs3', 'H+', 't'],
  ],
  rpv: (draw) => [
    { model: 'rpv', parameters: { ...susyParameters(draw), [draw.among(COUPLINGS)]: draw.scale(1e-4, 1) } },
    [...SPARTICLES, 'n1', 'n1', 'n1'],
  ],
  plugin: (draw) =>
    draw.random() < 0.5
      ? [
          { model: 'sm', parameters: { zPrimeMass: draw.scale(0.05, 2000), zPrimeCoupling: draw.scale(1e-4, 0.3) } },
          ['Zp'],
          zPrime,
        ]
      : [
          {
            model: 'heavy-neutrino',
            parameters: { heavyNeutrinoMass: draw.scale(2, 600), neutrinoMixing: draw.scale(1e-3, 0.3) },
          },
          ['N', 'N', 'h'],
          heavyNeutrino,
        ],
};

const massOf = (particles) => particles.reduce((sum, { mass }) => sum + mass.hi, 0);
const namesOf = (particles) => particles.map(({ name }) => name);
const keyOf = (particles) => namesOf(particles).sort().join(' ');
const isOrdinary = ({ goldstoneOf, spin, mass }) => !goldstoneOf && (spin !== 'vector' || mass.hi > 0);
const warningsOf = (remarks) => remarks.filter(({ level }) => level === 'warning').map(({ text }) => text);

/** By a walk through the vertices that knows nothing of the tables. It favours large couplings and light lines. */
function drawDecay(model, parent, bodies, draw) {
  const light = model.particles.filter((particle) => isOrdinary(particle) && particle.mass.hi < parent.mass.hi);
  const known = new Map();
  const splittingsOf = (line) => {
    if (known.has(line)) return known.get(line);
    const all = light.flatMap((first) =>
      model.fusions([line, first.anti]).flatMap(({ fields, terms }) => {
        const coupling = Math.min(1, Math.max(...terms.map((term) => term.coupling.size())));
        return isOrdinary(fields[0]) ? [{ pair: [first, fields[0].anti], coupling }] : [];
      }),
    );
    return known.set(line, all).get(line);
  };
  for (let attempt = 0; attempt < 3000; attempt++) {
    let products = [parent];
    while (products.length > 0 && products.length < bodies) {
      const last = products.at(-1);
      const step = draw.among(splittingsOf(last));
      const isTaken =
        step &&
        draw.random() < Math.max(0.02, step.coupling) &&
        massOf([...products.slice(0, -1), step.pair[0]]) < parent.mass.hi;
      products = isTaken ? [...products.slice(0, -1), ...step.pair] : [];
    }
    if (products.length === bodies && massOf(products) < parent.mass.hi) return products;
  }
  return undefined;
}

/** The rate into some particles that the tables give: directly, and through every cascade. */
function tabulated(resolved, parent, wanted) {
  return resolved.decays(parent).channels.reduce((sum, { products, width }) => {
    if (keyOf(products) === keyOf(wanted)) return sum + width;
    if (products.length >= wanted.length) return sum;
    const shares = products.map((unstable, k) => {
      const rest = [...wanted];
      const areKept = products.every(
        (other, j) => j === k || (rest.includes(other) && rest.splice(rest.indexOf(other), 1)),
      );
      if (!areKept || massOf(rest) >= unstable.mass.hi || resolved.widths(unstable) === 0) return 0;
      return tabulated(resolved, unstable, rest) / resolved.widths(unstable);
    });
    return sum + width * shares.reduce((a, b) => a + b);
  }, 0);
}

/** Undefined where the run is refused, which tells the user no wrong number. */
function run(card, registry, process, more = {}) {
  try {
    const { estimate, remarks } = integrateSync(
      { ...card, ...more, process, defaultPlots: false, integration: { accuracy: ACCURACY } },
      registry,
    );
    return { ...estimate, warnings: warningsOf(remarks) };
  } catch (error) {
    if (error instanceof InputError || error instanceof ClosedError) return undefined;
    throw error;
  }
}

function checkDecay({ card, registry, resolved, parent }, products) {
  const rate = run(card, registry, { initial: [parent.name], final: namesOf(products) });
  if (!rate) return { kind: 'refused' };
  const width = resolved.widths(parent);
  const [ratio, explained] = [rate.value - 4 * rate.uncertainty, tabulated(resolved, parent, products)].map(
    (each) => each / width,
  );
  // In H → h h → h b b̄, either of two particles can decay.
  const isTwice = resolved.decays(parent).channels.some(({ products: [a, b] }) => a === b && products.includes(a));
  const holds = ratio <= (isTwice ? 2.04 : 1.02) && ratio <= (1 + OMITTED) * explained + OMITTED;
  const what = `→ ${keyOf(products)} has ${(rate.value / width).toPrecision(3)} of the width, and ${explained.toPrecision(3)} in the tables`;
  if (holds) return { kind: 'decay', what };
  return {
    kind: [...rate.warnings, ...warningsOf(resolved.remarks())].some((text) => text.includes(parent.name))
      ? 'warned'
      : 'failed',
    what,
  };
}

/** Muons make the particle beside its antiparticle, a Z or a neutrino. */
function checkProduction({ card, registry, model, resolved, parent }) {
  const [mass, width] = [parent.mass.hi, resolved.widths(parent)];
  const isPlain = ({ products, width: partial }) =>
    products.every(({ pdg }) => ![13, 14].includes(Math.abs(pdg))) &&
    tabulated(resolved, parent, products) < 1.001 * partial &&
    20 * WINDOW * width < mass - massOf(products);
  const channel = width > 1e-11 * mass && resolved.decays(parent).channels.slice(0, 6).find(isPlain);
  if (!channel || channel.width < 0.02 * width) return [];
  const partners = [parent.anti, model.particle('Z'), model.particle('n1'), model.particle('nu-e-bar')].filter(Boolean);
  for (const partner of partners.filter((each) => !channel.products.includes(each))) {
    const initial = partner.pdg === -12 ? ['e-', 'e+'] : ['mu-', 'mu+'];
    const sqrtS = 1.5 * (mass + partner.mass.hi) + 1;
    const production = run(card, registry, { initial, final: [partner.name, parent.name] }, { sqrtS });
    if (!production) continue;
    const window = {
      on: 'mass',
      legs: channel.products.map((_, k) => 4 + k),
      min: mass - WINDOW * width,
      max: mass + WINDOW * width,
    };
    const process = { initial, through: [[parent.name]], final: [partner.name, ...namesOf(channel.products)] };
    const whole = run(card, registry, process, { sqrtS, cuts: [window] });
    if (!whole) return [{ kind: 'refused' }];
    const share = (2 / Math.PI) * Math.atan(2 * WINDOW) * (partner === parent ? 2 : 1);
    const ratio = whole.value / (production.value * share * (channel.width / width));
    const error = Math.hypot(whole.uncertainty / whole.value, production.uncertainty / production.value);
    const what = `beside ${partner.name}, → ${keyOf(channel.products)} is ${ratio.toPrecision(3)} of production × branching ratio`;
    return [{ kind: Math.abs(ratio - 1) < 0.01 + 4 * error ? 'production' : 'failed', what }];
  }
  return [];
}

/** What was found at the point of one seed: a `kind` for each check, of which `failed` is a fault. */
export function checkPoint(seed) {
  const draw = new Draw(seed);
  const name = Object.keys(MODELS)[seed % Object.keys(MODELS).length];
  for (;;) {
    const [card, words, plugin] = MODELS[name](draw);
    const registry = new Registry([...PLUGINS, ...(plugin ? [plugin] : [])]);
    let model;
    try {
      model = buildModel(card, registry);
    } catch (error) {
      // A tachyon.
      if (error instanceof InputError) continue;
      throw error;
    }
    const point = {
      card,
      registry,
      model,
      resolved: resolveWidths(card, model),
      parent: model.particle(draw.among(words)),
    };
    // Four bodies are tried where they can matter.
    const most = point.resolved.widths(point.parent) < 1e-6 * point.parent.mass.hi && !point.parent.observed ? 4 : 3;
    const drawn = Array.from({ length: DECAYS_A_POINT }, (_, k) =>
      drawDecay(model, point.parent, [2, 3, most][k], draw),
    );
    const decays = [...new Map(drawn.filter(Boolean).map((products) => [keyOf(products), products])).values()];
    const found = [...decays.map((products) => checkDecay(point, products)), ...checkProduction(point)];
    return found.map(({ kind, what }) => ({ kind, what: `seed ${seed}, ${name}: ${point.parent.name} ${what}`, card }));
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [points = 1000, first = 0] = process.argv.slice(2).map(Number);
  const counts = { decay: 0, production: 0, warned: 0, refused: 0, failed: 0 };
  for (let seed = first; seed < first + points; seed++) {
    for (const { kind, what, card } of checkPoint(seed)) {
      counts[kind]++;
      if (kind === 'failed') console.log(`${what}\n  ${JSON.stringify(card)}`);
      else if (kind === 'warned') console.log(`${what}, with a warning`);
    }
    if ((seed - first + 1) % 100 === 0 || seed === first + points - 1)
      console.log(`${seed - first + 1} points:`, JSON.stringify(counts));
  }
  process.exitCode = counts.failed > 0 ? 1 : 0;
}
