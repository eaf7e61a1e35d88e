import type { Model } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { Vertex } from '../contracts/vertex.js';
import type { Random } from '../support/numeric/random.js';

const MOST_LEGS = 6;

/** The check tabulates a vertex component by component, which takes minutes with more coloured legs than this. */
const MOST_COLOURED_LEGS = 4;

type Legs = readonly Particle[];

const isTooColoured = (legs: Legs): boolean => legs.filter(({ colour }) => colour !== 1).length > MOST_COLOURED_LEGS;

/** Draws the incoming legs of processes in which a given vertex meets a gauge boson, so that gauge invariance has a say about it. */
export function probesOf(model: Model, random: Random): (vertex: Vertex) => Legs | undefined {
  const pick = <T>(items: readonly T[]): T | undefined => items[Math.floor(random() * items.length)];
  const absorbers = new Set(model.particles.map(({ goldstoneOf }) => goldstoneOf));
  const isGaugeBoson = (p: Particle): boolean => absorbers.has(p) || (p.spin === 'vector' && p.mass.hi === 0);

  /** By particle: the pairs of physical particles that fuse into it. */
  const splittings = model.particles.map((): Legs[] => []);
  for (const { fields } of model.vertices().filter((vertex) => vertex.fields.length === 3)) {
    for (const [leg, { anti }] of fields.entries()) {
      const pair = fields.toSpliced(leg, 1);
      if (!pair.some(({ goldstoneOf }) => goldstoneOf)) splittings[anti.id].push(pair);
    }
  }

  const hasLargeVertex = model.vertices().some(({ fields }) => isTooColoured(fields));
  const fits = (legs: Legs): boolean => legs.length <= MOST_LEGS && !(hasLargeVertex && isTooColoured(legs));

  function split(legs: Legs, particle: Particle | undefined, suits: (pair: Legs) => boolean = () => true): Legs {
    const pair = particle && pick(splittings[particle.id].filter(suits));
    const longer = pair && legs.toSpliced(legs.indexOf(particle), 1, ...pair);
    return longer && fits(longer) ? longer : legs;
  }

  return ({ fields }) => {
    let legs = fields;
    for (const goldstone of fields.filter(({ goldstoneOf }) => goldstoneOf)) legs = split(legs, goldstone);
    legs = split(legs, pick(legs), (pair) => pair.some(isGaugeBoson));
    // A gauge boson depends on the gauge only as an inner line.
    legs = split(legs, pick(legs.filter(isGaugeBoson)));
    const isProcess = legs.length >= 4 && fits(legs) && !legs.some(({ goldstoneOf }) => goldstoneOf);
    return isProcess ? legs.toSorted((a, b) => a.id - b.id) : undefined;
  };
}
