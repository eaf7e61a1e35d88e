import { type Card, eventWritersPlugin, observablesPlugin, type Plugin, Registry } from '@grace-susy/core';
import beams from '@grace-susy/beams';
import integrator from '@grace-susy/integrator';
import kinematics from '@grace-susy/kinematics';
import mssm from '@grace-susy/model-mssm';
import rpv from '@grace-susy/model-rpv';
import sm from '@grace-susy/model-sm';
import ufo from '@grace-susy/model-ufo';
import slurm from './slurm/index.js';
import { blameable } from './blame.js';

const BUILT_IN: readonly Plugin[] = [
  sm,
  mssm,
  rpv,
  ufo,
  beams,
  kinematics,
  observablesPlugin,
  integrator,
  eventWritersPlugin,
  slurm,
];

/** The built-in plugins and the card's, whose `plugins` are the absolute paths of entry files. */
export async function loadRegistry({ plugins: files = [] }: Pick<Card, 'plugins'> = {}): Promise<Registry> {
  // Naming a plugin twice, or one that is built in, does no harm.
  const added = new Set<Plugin>();
  for (const file of files) added.add(await (await import('./import-plugin.js')).importPlugin(file));
  return new Registry(
    [...BUILT_IN, ...[...added].filter((plugin) => !BUILT_IN.includes(plugin)).map(blameable)],
    files,
  );
}
