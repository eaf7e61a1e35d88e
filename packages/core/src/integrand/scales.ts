import type { Card, ScaleCard, ScaleWord } from '../contracts/card.js';
import type { Model } from '../contracts/model.js';
import type { Registry } from '../contracts/registry.js';
import type { Scale, Scales } from '../contracts/scale.js';
import { clusteredScale, clusteringRulesOf } from '../merging/index.js';
import { externalParticles } from '../process/legs.js';
import { didYouMean, InputError } from '../support/errors/index.js';

/** A factor times the sum, over the final particles, of a function of E, pT², pz and m². */
function finalSum(
  name: string,
  description: string,
  factor: number,
  term: (e: number, ptSquared: number, pz: number, massSquared: number) => number,
): Scale {
  return {
    name,
    description,
    create({ process }) {
      const massesSquared = externalParticles(process).map(({ mass }) => mass.hi ** 2);
      const legs = massesSquared.length;
      return (p, count, values) => {
        for (let i = 0; i < count; i++) {
          let sum = 0;
          for (let leg = process.initial.length, at = 4 * (legs * i + leg); leg < legs; leg++, at += 4) {
            sum += term(p[at], p[at + 1] ** 2 + p[at + 2] ** 2, p[at + 3], massesSquared[leg]);
          }
          values[i] = factor * sum;
        }
      };
    },
  };
}

const transverseMass = (_e: number, ptSquared: number, _pz: number, massSquared: number): number =>
  Math.sqrt(massSquared + ptSquared);
const transverseEnergy = (e: number, ptSquared: number, pz: number): number =>
  ptSquared && e * Math.sqrt(ptSquared / (ptSquared + pz * pz));

const sqrtShat: Scale = {
  name: 'sqrtShat',
  description: 'The energy of the collision in its own frame',
  create({ process }) {
    const [size, incoming] = [4 * externalParticles(process).length, process.initial.length];
    return (p, count, values) => {
      for (let i = 0; i < count; i++) {
        let [plus, minus] = [0, 0];
        for (let at = size * i; at < size * i + 4 * incoming; at += 4) {
          plus += p[at] + p[at + 3];
          minus += p[at] - p[at + 3];
        }
        values[i] = Math.sqrt(plus * minus);
      }
    };
  },
};

const BUILT_IN: readonly Scale[] = [
  finalSum('halfSumMT', 'Half the sum of √(m² + pT²)', 0.5, transverseMass),
  finalSum('sumMT', 'The sum of √(m² + pT²)', 1, transverseMass),
  finalSum('sumET', 'The sum of E sin θ', 1, transverseEnergy),
  sqrtShat,
];

function scaleOf(word: ScaleWord | undefined, known: readonly Scale[], place: readonly string[]): Scale {
  if (word === undefined) return BUILT_IN[0];
  if (typeof word === 'number')
    return { name: `${word} GeV`, create: () => (_, count, values) => void values.fill(word, 0, count) };
  const found = known.find(({ name }) => name.toLowerCase() === word.toLowerCase());
  if (found) return found;
  const names = known.map(({ name }) => name);
  throw new InputError(
    `Unknown scale "${word}".${didYouMean(word, names) || ` Give GeV, or one of ${names.join(', ')}.`}`,
    place,
  );
}

function times(factor: number, scale: Scale): Scale {
  return {
    ...scale,
    name: `${factor} × ${scale.name}`,
    create(subprocess) {
      const measure = scale.create(subprocess);
      return (momenta, count, values) => {
        measure(momenta, count, values);
        for (let k = 0; k < count; k++) values[k] *= factor;
      };
    },
  };
}

export function scalesOf(card: Card, registry: Registry, model: Model): Scales {
  const { scale } = card;
  const written: ScaleCard = typeof scale === 'object' ? scale : { renormalisation: scale, factorisation: scale };
  const { factor = 1, afterDecays } = written;
  const [renormalisation, factorisation] = (['renormalisation', 'factorisation'] as const).map((kind) => {
    const clustered = clusteredScale(kind, () => clusteringRulesOf(card, model));
    const known = [...registry.all('scales').map(({ entry }) => entry), ...BUILT_IN, clustered];
    const found = scaleOf(written[kind], known, typeof scale === 'object' ? ['scale', kind] : ['scale']);
    const isClustered = found === clustered;
    if (typeof written[kind] === 'number') return { isClustered, scale: found };
    const placed = afterDecays === undefined || isClustered ? found : { ...found, afterDecays };
    return { isClustered, scale: factor === 1 ? placed : times(factor, placed) };
  });
  const isOne = written.renormalisation === written.factorisation && !factorisation.isClustered;
  return {
    renormalisation: renormalisation.scale,
    factorisation: (isOne ? renormalisation : factorisation).scale,
    ...(factorisation.isClustered && { hasBeamScales: true }),
  };
}
