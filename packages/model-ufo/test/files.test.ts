import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, randomStream } from '@grace-susy/core';
import { expect, test } from 'vitest';
import { type Files, folderOf, modelOf, MUON_PAIRS, qed, squared } from './toy.js';

const edited = (file: string, from: string | RegExp, to: string, files = qed()): Files => {
  expect(files[file]).toMatch(from);
  return { ...files, [file]: files[file].replace(from, () => to) };
};
const everywhere = (edit: (text: string) => string): Files =>
  Object.fromEntries(Object.entries(qed()).map(([name, text]) => [name, edit(text)]));

test.each<[string, Files]>([
  [
    'CRLF, tabs and a byte order mark',
    everywhere((text) => `\uFEFF${text.replaceAll(', ', ',\t').replaceAll('\n', '\r\n')}`),
  ],
  [
    'comments, and lines that go on',
    everywhere(
      (text) => `"""A 'model'\n"""\n${text.replaceAll(', name', ', # é (\n name').replace(/^(\w+) = /gm, '$1 = \\\n')}`,
    ),
  ],
  [
    'relative and guarded imports',
    edited(
      'vertices.py',
      /^import.*/,
      'from . import particles as P\ntry:\n  from . import (couplings as C,\n lorentz as L)\nexcept ImportError:\n  print "no"\n  pass',
    ),
  ],
  [
    'Python 2 code, and files left by macOS',
    { ...qed(), 'object_library.py': 'raise UFOError, "no"', '._vertices.py': '\0\x05\x16' },
  ],
  ['masses as strings, and joined strings', edited('particles.py', 'mass = Param.ZERO', "mass = 'ZE' + r'R' \"O\"")],
  ['counterterms', edited('particles.py', /$/, 'A.counterterm = {(1,0):CT.x.value}\nA.loop_particles = [[1]],\n')],
  [
    'a structure that is malformed and unused',
    edited('lorentz.py', /$/, "X = Lorentz(name = 'X', spins = [1], structure = 'Nonsense(')\n"),
  ],
  [
    'an antiparticle that is declared first',
    edited(
      'particles.py',
      /m_minus = .*/,
      "m_plus = Particle(-13, 'm+', 'm-', 2, 1, 'ZERO', 'ZERO', '', '', 1.0001)\nm_minus = m_plus.anti()",
    ),
  ],
  [
    'vertices in a file that only __init__.py names',
    {
      ...edited('vertices.py', /V_2.*/, ''),
      '__init__.py': 'import more',
      'more.py': qed()['vertices.py'].replace(/V_1.*/, ''),
    },
  ],
])('%s change nothing', (_, files) => {
  expect(squared(files, 'e- e+ > m- m+') / MUON_PAIRS).toBeCloseTo(1, 13);
});

test('an archive gives what its folder gives', () => {
  const folder = folderOf(qed());
  execFileSync('tar', ['czf', `${folder}.tgz`, '-C', dirname(folder), basename(folder)]);
  expect(squared(`${folder}.tgz`, 'e- e+ > m- m+') / MUON_PAIRS).toBeCloseTo(1, 13);
});

const deep = (depth: number) => `${'('.repeat(depth)}1${')'.repeat(depth)}`;
const doubling = Array.from(
  { length: 40 },
  (_, k) => `f${k + 1} = Function('f${k + 1}', ('x',), 'f${k}(x) + f${k}(x)')`,
);

test.each<[string, Files]>([
  ['vertices.py, line 4: "for" is not understood here.', edited('vertices.py', /$/, 'for x in y: pass\n')],
  ['vertices.py, line 3: "B" is not defined in particles.py.', edited('vertices.py', 'P.m_minus,P.A', 'P.m_minus,P.B')],
  ['vertices.py, line 3: a bracket is never closed. Is the file truncated?', edited('vertices.py', /\)\n$/, '')],
  ['vertices.py, line 2: "couplings" of the vertex V_1 must be', edited('vertices.py', '(0,0)', '(0,1)')],
  ['couplings.py, line 2: in the coupling GC_1, "ef" is not defined.', edited('couplings.py', '-ee', '-ef')],
  [
    'couplings.py, line 2: in the coupling GC_1, the value is not finite: it divides by zero.',
    edited('couplings.py', '-ee', '1/ZERO'),
  ],
  [
    'couplings.py, line 2: in the coupling GC_1, the method "system" is not defined.',
    edited('couplings.py', '-ee', 'os.system(1)'),
  ],
  [
    'parameters.py, line 3: parameters are defined in a circle: x → y → x.',
    qed({ parameters: { x: '2*y', y: 'ee + x' } }),
  ],
  ['parameters.py, line 3: in the parameter x, the value is not finite', qed({ parameters: { x: 'cmath.exp(1000)' } })],
  [
    'parameters.py, line 3: in the parameter x, an expression is nested more than 100 deep.',
    qed({ parameters: { x: deep(5000) } }),
  ],
  [
    'there are more than 1000000 operations',
    {
      ...qed({ parameters: { x: 'f40(1)' } }),
      'function_library.py': ["f0 = Function('f0', 'x', 'x')", ...doubling].join('\n'),
    },
  ],
  [
    'defined in a circle, or nested too deep',
    { ...qed({ parameters: { x: 'f(1)' } }), 'function_library.py': "f = Function('f', 'x', 'f(x)')" },
  ],
  [
    'particles.py, line 2: "spin" of the particle e- must be 2s + 1, from 1 to 5.',
    edited('particles.py', 'spin = 2', 'spin = 7'),
  ],
  [
    'particles.py, line 3: the particle m- has the name or the PDG code of the particle e-',
    edited('particles.py', '13', '11'),
  ],
  [
    'lorentz.py, line 2: in the structure L1 of the vertex V_1 (e- e+ A, all incoming), a term lacks the Lorentz index 3.',
    edited('lorentz.py', 'Gamma(3,2,1)', 'ProjP(2,1)'),
  ],
  ['from the spinor index 1 to 2, against the order of the fermions.', edited('lorentz.py', '(3,2,1)', '(3,1,2)')],
  [
    'vertices.py, line 2: the vertex V_1 (e- e+ A, all incoming) is not invariant under colour rotations',
    edited('vertices.py', "['1']", "['Identity(1,2)']"),
  ],
  ['has no particles.py', { 'README.txt': 'no model' }],
])('%s', (message, files) => {
  expect(() => modelOf(files).vertices()).toThrow(message);
});

test('code in a model is never run', () => {
  const marker = join(folderOf({}), 'ran');
  const code = `import os\nos.mkdir('${marker}')\n`;
  expect(modelOf({ ...qed(), '__init__.py': code, 'object_library.py': code }).vertices()).toHaveLength(2);
  expect(() => modelOf(edited('vertices.py', /$/, code))).toThrow('line 5: the call of "mkdir" is not understood');
  expect(existsSync(marker)).toBe(false);
});

test.each<[string, Files]>([
  [
    'vertices.py, line 4: the vertex V_3 (e- e- A, all incoming) does not conserve electric charge.',
    qed({ vertices: [{ particles: 'e+ e+ A', structure: 'Gamma(3,2,1)', value: '1' }] }),
  ],
  [
    'vertices.py, line 4: the vertex V_3 (e- m+, all incoming) is left out',
    qed({ vertices: [{ particles: 'e+ m-', structure: 'Identity(2,1)', value: '1' }] }),
  ],
  [
    '__init__.py, line 2 may change the model',
    { ...qed(), '__init__.py': 'all_vertices = vertices.all_vertices\nall_vertices.pop()' },
  ],
])('a warning: %s', (text, files) => {
  expect(modelOf(files).remarks).toEqual([{ level: 'warning', text: expect.stringContaining(text) }]);
});

/** FUZZ_ROUNDS=20000 makes it a long sweep. */
test('a damaged model is read, or refused with its file and line', () => {
  const random = randomStream(1, 'fuzz');
  const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)];
  const files = qed({
    particles: {
      q: { pdg: 1, spin: 2, anti: 'q~', color: 3, mass: 'M', more: 'propagator = Prop.F' },
      g: { pdg: 21, spin: 3, color: 8 },
    },
    parameters: { aS: [0.1, 'SMINPUTS', 3], G: 'cmath.sqrt(4*cmath.pi*aS)', M: 'abs(2 if G > 1 else 3)' },
    formFactors: { F: '1/(1 + P(-1,3)**2/M**2)' },
    propagators: { F: ['PSlash(1,2,id) + Mass(id)*Identity(1,2)', 'P(-1,id)**2 - Mass(id)*Width(id)'] },
    vertices: [
      {
        particles: 'q~ q g',
        structure: 'F*Gamma(3,2,-1)*ProjM(-1,1) + Epsilon(3,-1,-2,-3)*P(-1,1)*P(-2,2)*Gamma(-3,2,1)',
        color: 'T(3,2,1)',
        value: '1j*G + G**2',
      },
    ],
  });
  const tokensOf = (text: string) => text.match(/\w+|[^]/g)!;
  const extras = [
    '1e999',
    '0',
    '-1',
    '**',
    '"""',
    '\\',
    '\0',
    'None',
    '__proto__',
    'constructor',
    '[]',
    '{}',
    '1j',
    '.anti()',
  ];
  const outcomes = { read: 0, refused: 0 };
  for (let round = 0; round < Number(process.env.FUZZ_ROUNDS ?? 150); round++) {
    const name = pick(Object.keys(files));
    const tokens = tokensOf(files[name]);
    tokens.splice(random() * tokens.length, pick([0, 1, 1, 1, 3]), ...pick([[], [pick(tokens)], [pick(extras)]]));
    try {
      const couplings = modelOf({ ...files, [name]: tokens.join('') })
        .vertices()
        .flatMap(({ terms }) => terms.map(({ coupling }) => coupling.size()));
      expect(couplings.every(Number.isFinite)).toBe(true);
      outcomes.read++;
    } catch (error) {
      expect(error, `${error.stack}\n${tokens.join('')}`).toBeInstanceOf(InputError);
      expect(error.message, tokens.join('')).toMatch(/^toy\w+\/\w+\.py, line \d+: /);
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(15);
});
