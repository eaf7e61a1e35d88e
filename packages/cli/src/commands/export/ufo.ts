import { join } from 'node:path';
import type { Widths } from '@grace-susy/core';
import { cardModel, resolveWidths, withFolder, writeResult } from '@grace-susy/core/host';
import { writeUfo } from '@grace-susy/model-ufo';
import { VERSION } from '../../version.js';
import type { Invocation, Outcome } from '../frame/command.js';

/** A computed width below this share of the mass is written as 0: it would only make the muon unstable to others. */
const STABLE = 1e-10;

export async function exportUfo({ card, registry, out }: Invocation): Promise<Outcome> {
  const model = cardModel(card, registry);
  const resolved = resolveWidths(card, model);
  const widths: Widths = (particle) => {
    const { source, isByName } = resolved.choice(particle);
    const width = resolved.widths(particle);
    return source === 'auto' && !isByName && particle.observed && width < STABLE * particle.mass.hi ? 0 : width;
  };
  const extensions = registry.all('extensions').map(({ entry }) => entry.name);
  const title = `The model ${[model.name, ...extensions].join(' + ')}, written by grace-susy ${VERSION}.`;
  const description = [title, ...(card.title ? [card.title] : [])];
  const { name, files, free, summary } = writeUfo(
    { ...model, name: [model.name, ...extensions].join('_') },
    { widths, description },
  );
  const folder = join(out, name);
  const moved = await withFolder(out, async () =>
    Object.entries(files).flatMap(([file, text]) => writeResult(join(folder, file), text)),
  );
  return {
    json: { folder, files: Object.keys(files), free },
    text: `Wrote the UFO model ${folder}\n${summary}\nIn MadGraph5: import model ${folder}`,
    remarks: [...model.remarks, ...resolved.remarks(false), ...moved],
  };
}
