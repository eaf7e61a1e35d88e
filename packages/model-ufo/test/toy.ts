import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Card, compileAmplitude, prepare, Registry } from '@grace-susy/core';
import { buildModel } from '@grace-susy/core/host';
import ufo from '../src/index.js';

export const registry = new Registry([ufo]);

export type Files = Record<string, string>;

export function folderOf(files: Files): string {
  const folder = mkdtempSync(join(tmpdir(), 'toy'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

interface Toy {
  /** By name: the PDG code, 2s + 1, and further arguments. A name with "~" or a sign is that of the antiparticle. */
  particles: Record<
    string,
    {
      pdg: number;
      spin: number;
      anti?: string;
      color?: number;
      mass?: string;
      width?: string;
      charge?: string;
      more?: string;
    }
  >;
  /** A string is an internal parameter. */
  parameters?: Record<string, string | [value: number | string, block: string, ...code: number[]]>;
  /** The particles are outgoing. */
  vertices: { particles: string; structure?: string; value: string; color?: string; order?: string }[];
  formFactors?: Record<string, string>;
  propagators?: Record<string, [numerator: string, denominator: string]>;
}

const variable = (name: string) => name.replace('~', '_bar').replace('+', '_plus').replace('-', '_minus');
const lines = (imports: string, declarations: string[]) => [imports, ...declarations, ''].join('\n');

/** The files of a small model, with one declaration a line from line 2. */
export function toy({ particles, parameters = {}, vertices, formFactors = {}, propagators = {} }: Toy): Files {
  const spinOf = (word: string) =>
    Object.entries(particles).find(([name, { anti }]) => [name, anti].includes(word))![1].spin;
  return {
    'parameters.py': lines(
      'from object_library import all_parameters, Parameter',
      Object.entries({ ...parameters, ZERO: '0.0' }).map(([name, value]) =>
        typeof value === 'string'
          ? `${name} = Parameter(name = '${name}', nature = 'internal', type = 'complex', value = '${value}', texname = 'x')`
          : `${name} = Parameter(name = '${name}', nature = 'external', type = 'real', value = ${value[0]}, texname = 'x', lhablock = '${value[1]}', lhacode = [${value.slice(2)}])`,
      ),
    ),
    'particles.py': lines(
      'import parameters as Param, propagators as Prop',
      Object.entries(particles).map(
        ([name, { pdg, spin, anti, color = 1, mass = 'ZERO', width = 'ZERO', charge = '0', more = '' }]) =>
          `${variable(name)} = Particle(pdg_code = ${pdg}, name = '${name}', antiname = '${anti ?? name}', spin = ${spin}, color = ${color}, mass = Param.${mass}, width = Param.${width}, texname = '${name}', antitexname = '${anti}', charge = ${charge}, ${more})` +
          (anti ? `; ${variable(anti)} = ${variable(name)}.anti()` : ''),
      ),
    ),
    'couplings.py': lines(
      'from object_library import all_couplings, Coupling',
      vertices.map(
        ({ value, order = "'QED':1" }, k) =>
          `GC_${k + 1} = Coupling(name = 'GC_${k + 1}', value = '${value}', order = {${order}})`,
      ),
    ),
    'lorentz.py': lines(
      'from object_library import all_lorentz, Lorentz',
      vertices.map(
        ({ particles, structure = '1' }, k) =>
          `L${k + 1} = Lorentz(name = 'L${k + 1}', spins = [${particles.split(' ').map(spinOf)}], structure = '${structure}')`,
      ),
    ),
    'vertices.py': lines(
      'import particles as P, couplings as C, lorentz as L',
      vertices.map(({ particles, color = '1' }, k) => {
        const legs = particles.split(' ').map((name) => `P.${variable(name)}`);
        return `V_${k + 1} = Vertex(name = 'V_${k + 1}', particles = [${legs}], color = ['${color}'], lorentz = [L.L${k + 1}], couplings = {(0,0):C.GC_${k + 1}})`;
      }),
    ),
    'form_factors.py': lines(
      '',
      Object.entries(formFactors).map(([name, value]) => `${name} = FormFactor('${name}', 'real', '${value}')`),
    ),
    'propagators.py': lines(
      '',
      Object.entries(propagators).map(
        ([name, [above, below]]) => `${name} = Propagator('${name}', "${above}", "${below}")`,
      ),
    ),
  };
}

export const LEPTONS = {
  'e-': { pdg: 11, spin: 2, anti: 'e+', charge: '-1' },
  'm-': { pdg: 13, spin: 2, anti: 'm+', charge: '-3/3' },
};

/** Massless leptons and a photon, with e = 0.3. */
export const qed = (more: Partial<Toy> = {}): Files =>
  toy({
    ...more,
    particles: { ...LEPTONS, A: { pdg: 22, spin: 3 }, ...more.particles },
    parameters: { ee: [0.3, 'INPUTS', 1], ...more.parameters },
    vertices: [
      ...['e+ e- A', 'm+ m- A'].map((particles) => ({
        particles,
        structure: 'Gamma(3,2,1)',
        value: '-ee*complex(0,1)',
      })),
      ...(more.vertices ?? []),
    ],
  });

export const modelOf = (files: Files, card: Card = {}) => buildModel({ ufo: folderOf(files), ...card }, registry);

/** Massless 2 → 2 at √s = 100 GeV and cos θ = 0.6. */
export const [S, T, U] = [10_000, -2000, -8000];
export const SCATTERING = [
  [50, 0, 0, 50],
  [50, 0, 0, -50],
  [50, 40, 0, 30],
  [50, -40, 0, -30],
];

/** The momenta of a decay into two massless particles. */
export const decayOf = (mass: number) => [
  [mass, 0, 0, 0],
  [mass / 2, 0.3 * mass, 0, 0.4 * mass],
  [mass / 2, -0.3 * mass, 0, -0.4 * mass],
];

export function squared(files: Files | string, line: string, momenta = SCATTERING, card: Card = {}): number {
  const [initial, final] = line.split(' > ').map((side) => side.split(' '));
  const path = typeof files === 'string' ? files : folderOf(files);
  const { graphs, amplitudeOptions } = prepare(
    { ufo: path, sqrtS: 100, process: { initial, final }, ...card },
    registry,
  );
  const values = new Float64Array(1);
  compileAmplitude(graphs, amplitudeOptions).evaluate(Float64Array.from(momenta.flat()), 1, values);
  return values[0];
}

export const MUON_PAIRS = (2 * 0.3 ** 4 * (T ** 2 + U ** 2)) / S ** 2;
