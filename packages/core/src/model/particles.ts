import type { Colour, Helicity, Particle, Spin } from '../contracts/particle.js';
import { didYouMean, InputError } from '../support/errors/index.js';
import { Quad, quad } from '../support/numeric/quad.js';
import type { FieldDefinition, ModelInputs, ParticleNames } from '../contracts/model-definition.js';
import { blaming } from './parts.js';
import { requireScalar } from './term-faults.js';

type Draft = { -readonly [Key in keyof Particle]: Particle[Key] };

/** A massless particle has only the first and the last. */
const HELICITIES: Record<Spin, readonly Helicity[]> = {
  scalar: [0],
  fermion: [-1, 1],
  vector: [-1, 0, 1],
  vectorSpinor: [-3, -1, 1, 3],
  tensor: [-2, -1, 0, 1, 2],
};

const isReal = (colour: Colour): boolean => colour === 1 || colour === 8;

function helicitiesOf({ spin, helicities }: FieldDefinition, mass: Quad): readonly Helicity[] {
  if (helicities && mass.hi !== 0) throw new InputError('A massive particle has all its helicities.');
  const all = HELICITIES[spin];
  return helicities ?? (mass.hi !== 0 || all.length === 1 ? all : [all[0], all.at(-1)!]);
}

function massOf({ name, mass = 0 }: FieldDefinition, inputs: ModelInputs): Quad {
  const value = typeof mass === 'string' ? inputs.value(mass) : quad(mass);
  if (value.hi >= 0 && Number.isFinite(value.hi)) return value;
  const place = typeof mass === 'string' ? inputs.place(mass) : undefined;
  throw new InputError(`The mass of ${name} is ${value.hi}, and must be zero or positive.`, place);
}

/** The particles of a model, by every word that names them. */
export class ParticleTable {
  readonly particles: Draft[] = [];
  /** By id; an antiparticle shares its particle's. */
  readonly definitions: FieldDefinition[] = [];
  private readonly asWritten = new Map<string, Particle>();
  private readonly inAnyCase = new Map<string, Particle>();

  /** Words that differ only in case, such as h and H, or a plugin's S and the quark s, go as they are written. */
  find(word: string | number): Particle | undefined {
    const text = String(word).trim();
    return this.asWritten.get(text) ?? this.inAnyCase.get(text.toLowerCase());
  }

  get(word: string): Particle {
    const particle = this.find(word);
    if (particle) return particle;
    throw new InputError(`The model has no particle "${word}".${didYouMean(String(word), this.asWritten.keys())}`);
  }

  /** The fields of one part of the model. */
  add(fields: readonly FieldDefinition[], inputs: ModelInputs): void {
    const firstId = this.particles.length;
    for (const field of fields) {
      const { name, charge = 0, colour = 1, pdg } = field;
      const goldstoneOf = field.goldstoneOf === undefined ? undefined : this.get(field.goldstoneOf);
      const mass = goldstoneOf?.mass ?? massOf(field, inputs);
      const helicities = helicitiesOf(field, mass);
      for (const term of field.propagator ?? [])
        blaming({ title: `The propagator of ${name}` }, () => requireScalar(term, [field, field]));
      const custom = field.propagator && { propagator: field.propagator };
      const own = { pdg, isAnti: false, charge, colour, mass, helicities, goldstoneOf, ...custom };
      const particle = this.register(field, field, own, firstId);
      if (!field.anti) {
        if (charge === 0 && isReal(colour)) continue;
        throw new InputError(`${name} has a charge or a colour, so it needs an antiparticle: give it "anti".`);
      }
      const opposite = {
        pdg: -pdg,
        isAnti: true,
        charge: 0 - charge,
        colour: (isReal(colour) ? colour : -colour) as Colour,
        mass,
        helicities: helicities.map((helicity) => (0 - helicity) as Helicity).reverse(),
        goldstoneOf: goldstoneOf?.anti,
        ...custom,
      };
      const anti = this.register(field, field.anti, opposite, firstId);
      [particle.anti, anti.anti] = [anti, particle];
    }
  }

  private register(
    field: FieldDefinition,
    { name, aliases = [], symbol = `\\mathrm{${name}}` }: ParticleNames,
    properties: Omit<Particle, 'id' | 'anti' | 'spin' | keyof ParticleNames>,
    firstIdOfPart: number,
  ): Draft {
    const particle = { id: this.particles.length, name, aliases, symbol, spin: field.spin, ...properties } as Draft;
    particle.anti = particle;
    for (const word of [name, ...aliases, String(particle.pdg)]) {
      const lookalike = this.inAnyCase.get(word.toLowerCase());
      const mayDifferInCase = !lookalike || lookalike.id >= firstIdOfPart || /\b[A-Z](?![A-Za-z])/.test(word);
      const rival = mayDifferInCase ? this.asWritten.get(word) : lookalike;
      if (rival && rival !== particle) throw new InputError(`"${word}", for ${name}, is taken by ${rival.name}.`);
      this.asWritten.set(word, particle);
      if (!lookalike) this.inAnyCase.set(word.toLowerCase(), particle);
    }
    this.particles.push(particle);
    this.definitions.push(field);
    return particle;
  }
}
