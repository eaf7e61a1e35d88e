import { existsSync } from 'node:fs';
import type { BeamCard, Card } from '@grace-susy/core';
import { isMapping } from '@grace-susy/core/host';
import { pathFrom } from '../plugins/paths.js';

/** A set of densities is a path if it looks like one, or lies in the folder. `NAME/3` is a member of a set. */
function densitiesIn(folder: string, pdf: string): string {
  const set = pdf.replace(/\/\d+$/, '');
  const isPath = /[\\/]|^[.~]|\.(tar|gz|tgz|zip)$/i.test(set) || existsSync(pathFrom(folder, set));
  return isPath ? pathFrom(folder, pdf) : pdf;
}

function beamIn(folder: string, beam: BeamCard): BeamCard {
  return {
    ...beam,
    ...(typeof beam.pdf === 'string' && { pdf: densitiesIn(folder, beam.pdf) }),
    ...(typeof beam.spectrum === 'string' && { spectrum: pathFrom(folder, beam.spectrum) }),
  };
}

/** The card with absolute paths. It need not have been checked yet. */
export function withPathsFrom(folder: string, card: Card): Card {
  const scan = card.scan?.map((axis) =>
    `${axis?.over}`.toLowerCase() === 'slha' && axis.values
      ? { ...axis, values: axis.values.map((path) => pathFrom(folder, `${path}`)) }
      : axis,
  );
  return {
    ...card,
    ...(typeof card.slha === 'string' && { slha: pathFrom(folder, card.slha) }),
    ...(typeof card.ufo === 'string' && { ufo: pathFrom(folder, card.ufo) }),
    ...(/[\\/]|\.dat$/i.test(`${card.restriction}`) && { restriction: pathFrom(folder, `${card.restriction}`) }),
    ...(card.beams && { beams: card.beams.map((beam) => (isMapping(beam) ? beamIn(folder, beam) : beam)) }),
    ...(scan && { scan }),
  };
}
