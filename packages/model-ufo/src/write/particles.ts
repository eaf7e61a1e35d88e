import { type Model, type Particle, quadComplex, type Widths } from '@grace-susy/core';
import { standardName } from '../read/names.js';
import { SPINS } from '../read/particles.js';
import { propagatorIndices } from '../structures/terms.js';
import { complex, declaration, exact, float, identifier, list, literal, Names } from './python.js';
import { formFactorText, lorentzText } from './structures.js';

export interface ParticleFiles {
  readonly particles: readonly string[];
  readonly parameters: readonly string[];
  readonly propagators: readonly string[];
  /** The names of the external parameters. */
  readonly free: readonly string[];
  variableOf(particle: Particle): string;
}

/** What MadGraph5's lines of processes take as one word. */
const PLAIN_NAME = /^[A-Za-z]\w*(?:[+-]*|~)$/;
const LABELS = ['p', 'j', 'l+', 'l-', 'vl', 'vl~', 'all'];
const KEYWORDS =
  'and as assert break class continue def del elif else except exec finally for from global if import in is lambda nonlocal not or pass print raise return try while with yield None True False Param Prop Particle'.split(
    ' ',
  );

/** MadGraph5 renames a particle with a standard code, and refuses a model in which another has that name. */
function namesOf(particles: readonly Particle[]): Map<Particle, string> {
  const standard = new Map(particles.map((particle) => [particle, standardName(particle.pdg)]));
  const taken = new Names([...LABELS, ...[...standard.values()].flatMap((name) => name ?? [])]);
  const own = ({ name, aliases }: Particle): string =>
    taken.take([name, ...aliases].find((word) => PLAIN_NAME.test(word) && !taken.has(word)) ?? identifier(name));
  return new Map(particles.map((particle) => [particle, standard.get(particle) ?? own(particle)]));
}

const spelledOut = (name: string): string =>
  identifier(name.replaceAll('+', '__plus__').replaceAll('-', '__minus__').replaceAll('~', '__tilde__'));

function parameter(name: string, value: number | string, place?: readonly [string, number]): string {
  return declaration(name, 'Parameter', {
    name: literal(name),
    nature: literal(place ? 'external' : 'internal'),
    type: literal('real'),
    value: place ? float(Number(value)) : literal(`${value}`),
    texname: literal(name),
    lhablock: place && literal(place[0]),
    lhacode: place && list([place[1]]),
  });
}

/** Each term brings its own denominator, as a form factor. */
function propagatorOf({ propagator = [], spin }: Particle, name: string): string {
  const notation = { legs: propagatorIndices(spin), momentum: () => 'id' };
  const terms = propagator.map(({ coupling, lorentz = [], formFactor }) => {
    const reversed = lorentz
      .flatMap(({ slots }) => slots)
      .filter(({ kind, index }) => kind === 'momentum' && index === 0);
    const factors = [complex(quadComplex(coupling).mul((-1) ** reversed.length)), lorentzText(lorentz, notation)];
    return [...factors, ...(formFactor ? [formFactorText(formFactor, notation)] : [])].join('*');
  });
  return declaration(name, 'Propagator', {
    name: literal(name),
    numerator: literal(terms.join(' + ') || '0'),
    denominator: literal('1'),
  });
}

/** The masses are internal parameters, since the couplings are numbers that could not follow them. */
export function particleFiles(model: Model, widths: Widths): ParticleFiles {
  const physical = model.particles.filter(({ goldstoneOf }) => !goldstoneOf);
  const names = namesOf(physical);
  const [takenVariables, takenParameters] = [new Names(KEYWORDS), new Names(['ZERO', 'aS', 'G'])];
  const variables = new Map(
    physical.map((particle) => [particle, takenVariables.take(spelledOut(names.get(particle)!))]),
  );
  const alphaS = model.running?.alphaS;
  const free = alphaS ? ['aS'] : [];
  const externals = alphaS ? [parameter('aS', alphaS, ['SMINPUTS', 3])] : [];
  const internals = alphaS ? [parameter('G', '2*cmath.sqrt(aS)*cmath.sqrt(cmath.pi)')] : [];
  const propagators: string[] = [];

  const particles = physical.flatMap((particle) => {
    if (particle.isAnti) return [];
    const { anti, pdg, mass, charge } = particle;
    const [variable, stem] = [variables.get(particle)!, names.get(particle)!.replace(/[+~-]/g, '').toUpperCase()];
    const [massName, widthName] = ['M', 'W'].map((letter) =>
      mass.hi === 0 ? 'ZERO' : takenParameters.take(letter + stem),
    );
    if (mass.hi !== 0) {
      internals.push(parameter(massName, exact(mass)));
      externals.push(parameter(widthName, widths(particle), ['DECAY', pdg]));
      free.push(widthName);
    }
    if (particle.propagator) propagators.push(propagatorOf(particle, `of_${variable}`));
    const own = declaration(variable, 'Particle', {
      pdg_code: pdg,
      name: literal(names.get(particle)!),
      antiname: literal(names.get(anti)!),
      spin: SPINS.indexOf(particle.spin),
      color: particle.colour,
      mass: `Param.${massName}`,
      width: `Param.${widthName}`,
      texname: literal(particle.symbol),
      antitexname: literal(anti.symbol),
      charge: float(charge),
      propagator: particle.propagator && `Prop.of_${variable}`,
    });
    return anti === particle ? [own] : [own, `${variables.get(anti)} = ${variable}.anti()`];
  });
  const parameters = [parameter('ZERO', '0.0'), ...externals, ...internals];
  return { particles, parameters, propagators, free, variableOf: (particle) => variables.get(particle)! };
}
