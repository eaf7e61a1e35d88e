import type { Model, Remark } from '../contracts/model.js';
import type { Colour, Particle } from '../contracts/particle.js';
import type { Vertex } from '../contracts/vertex.js';
import { InputError } from '../support/errors/index.js';
import { sum } from './lagrangian/expression.js';
import { FeynmanRules, verticesWith } from './lagrangian/feynman-rules.js';
import { exchangesOf } from '../support/numeric/permutation.js';
import { isMasslessVector } from './vectors.js';
import type { Entry } from './entries.js';
import { isKept } from './laws.js';
import { blaming, type ModelPart } from './parts.js';
import { describeFields, DOUBLE_ROUNDING, VERTEX_CHECKS } from './vertex-faults.js';

/** A vertex with more ways to exchange its identical legs is slow to derive, so only `verifyModel` checks it whole. */
const MOST_EXCHANGES = 24;

/** The mixing of a vector with its own Goldstone boson is cancelled by fixing the gauge. */
const isGaugeFixed = ({ fields: [a, b] }: Vertex): boolean => a.goldstoneOf === b.anti || b.goldstoneOf === a.anti;

/** Refuses a part with a vertex that breaks a law or lacks its conjugate, and warns of terms that mix particles. */
export function checkPart(part: ModelPart, all: readonly Entry[], model: Pick<Model, 'laws' | 'orders'>): Remark[] {
  if (part.definition.verified) return [];
  const entries = all.filter((entry) => entry.part === part);
  const rulesOf = (some: readonly Entry[], rounding?: number): FeynmanRules =>
    new FeynmanRules(sum(...some.map(({ expression }) => expression)), model.orders[0], rounding);

  function sourceOf(vertex: Vertex, termsOf: (rules: FeynmanRules) => readonly Vertex[]): string {
    const isThis = (other: Vertex): boolean => describeFields(other) === describeFields(vertex);
    return `${part.title}, entry "${entries.find((entry) => termsOf(rulesOf([entry])).some(isThis))?.name}"`;
  }

  const isChecked = (fields: readonly Particle[]): boolean =>
    exchangesOf(fields) <= MOST_EXCHANGES || model.laws.some((law) => !isKept(law, fields));
  const rules = rulesOf(entries, DOUBLE_ROUNDING);
  for (const vertex of blaming(part, () => rules.vertices(isChecked))) {
    for (const check of Object.values(VERTEX_CHECKS)) {
      const fault = check(vertex, { ...model, fusions: (incoming) => rules.fusions(incoming) });
      if (!fault) continue;
      const source = sourceOf(vertex, (each) => verticesWith(each, vertex.fields));
      throw new InputError(`${source}: The vertex ${describeFields(vertex)} ${fault}.`);
    }
  }

  const mixing = rules.mixings().find((term) => !isGaugeFixed(term));
  if (!mixing) return [];
  const [source, [a, b]] = [sourceOf(mixing, (each) => each.mixings()), mixing.fields];
  const text = `${source}: A term that mixes ${a.name} with ${b.name} is left out. Write it in mass eigenstates.`;
  return [{ level: 'warning', text }];
}

/** The vertices in which a particle emits a massless vector of this colour. */
function emissions(particle: Particle, colour: Colour, rules: FeynmanRules): Vertex[] {
  return rules
    .fusions([particle, particle.anti])
    .filter(({ fields: [boson] }) => isMasslessVector(boson) && boson.colour === colour);
}

/** The coefficients of γ·ε and of p·ε, each over the charge of its leg. Gauge invariance makes them all the same. */
function unitCouplings(particle: Particle, rules: FeynmanRules): number[] {
  return emissions(particle, 1, rules).flatMap(({ fields, terms }) =>
    terms.flatMap(({ coupling, lorentz: [factor, ...others] }) => {
      const isCurrent = factor.kind === 'bilinear' && factor.slots.length === 1;
      const leg = isCurrent ? factor.ket : factor.slots.find(({ kind }) => kind === 'momentum')?.index;
      const isMinimal = others.length === 0 && (isCurrent || factor.kind === 'metric');
      return leg && isMinimal ? [coupling.re.hi / fields[leg].charge] : [];
    }),
  );
}

/**
 * Warns of a particle whose kinetic term was forgotten, or does not fit its electric charge.
 * @param all The particles of the whole model, of which the first charged one sets the unit.
 */
export function checkCharges(
  part: ModelPart,
  particles: readonly Particle[],
  all: readonly Particle[],
  rules: FeynmanRules,
): Remark[] {
  if (part.definition.verified) return [];
  const warning = (text: string): Remark[] => [{ level: 'warning', text: `${part.title}: ${text}.` }];
  const radiates = (particle: Particle, colour: Colour): boolean => emissions(particle, colour, rules).length > 0;
  const bare = particles.find((p) => (p.charge !== 0 && !radiates(p, 1)) || (p.colour !== 1 && !radiates(p, 8)));
  const remedy = 'add its kinetic term, such as scalarKinetic() or fermionKinetic()';
  if (bare) return warning(`${bare.name} lacks the gauge couplings of its charges: ${remedy}`);

  const isCharged = ({ charge, spin }: Particle): boolean => charge !== 0 && spin !== 'vector';
  for (const particle of particles.filter(isCharged)) {
    const [unit] = unitCouplings(all.find(isCharged)!, rules);
    const ratios = unitCouplings(particle, rules).map((coupling) => coupling / unit);
    // There may be a second massless vector, and the charge may be given as 0.333.
    if (!Number.isFinite(ratios[0]) || ratios.some((ratio) => Math.abs(ratio - 1) < 0.01)) continue;
    const [declared, coupled] = [1, ratios[0]].map((ratio) => Number((ratio * particle.charge).toPrecision(3)));
    return warning(
      `${particle.name} has the charge ${declared}, but couples as if it had ${coupled}. Hypercharges follow Q = T₃ + Y`,
    );
  }
  return [];
}
