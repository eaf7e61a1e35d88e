import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { folderOrder } from './scripts/folder-order.js';

/** Which of our packages each package may import. */
const IMPORTS = {
  core: [],
  'model-sm': ['core'],
  'model-mssm': ['core', 'model-sm'],
  'model-rpv': ['core', 'model-mssm'],
  'model-ufo': ['core'],
  beams: ['core'],
  kinematics: ['core'],
  integrator: ['core'],
  cli: ['core', 'core/host', 'model-sm', 'model-mssm', 'model-rpv', 'model-ufo', 'beams', 'kinematics', 'integrator'],
};

const boundaries = Object.entries(IMPORTS).map(([name, allowed]) => ({
  files: [`packages/${name}/src/**`],
  rules: {
    '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^@grace-susy/(?!(${allowed.join('|')})$)`,
            message: `${name} may import: ${allowed.join(', ') || 'none'}.`,
          },
          { regex: `\\.\\./(${Object.keys(IMPORTS).join('|')})/(src|dist)`, message: 'Import a package by its name.' },
        ],
      },
    ],
  },
}));

/** The folders of a package's source. Each imports only from those before it. */
const FOLDERS = {
  core: 'support contracts formats card model process graphs amplitude cuts widths merging integrand events decays checks store run',
  cli: 'terminal plugins cards execution pages scan commands jobs',
};

const layout = { rules: { 'folder-order': folderOrder } };
const folderOrders = Object.entries(FOLDERS).map(([name, folders]) => ({
  files: [`packages/${name}/src/**`],
  plugins: { layout },
  rules: {
    'layout/folder-order': [
      'error',
      fileURLToPath(new URL(`packages/${name}/src`, import.meta.url)),
      folders.split(' '),
    ],
  },
}));

export default typescript.config(
  { ignores: ['**/dist', 'packages/*/types', '.nx', '.hep-tools', '**/grace-output'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  ...boundaries,
  ...folderOrders,
  {
    files: ['packages/cli/src/plugins/slurm/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^\\.\\./|^@grace-susy/(?!core$)', message: 'Slurm is a plugin, on the public API alone.' },
          ],
        },
      ],
    },
  },
);
