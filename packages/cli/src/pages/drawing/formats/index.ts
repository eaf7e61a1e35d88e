import { writeEps } from './eps.js';
import { writeSvg } from './svg.js';
import { writeTikz } from './tikz.js';

export const FORMATS = {
  svg: { extension: 'svg', write: writeSvg },
  eps: { extension: 'eps', write: writeEps },
  tikz: { extension: 'tex', write: writeTikz },
};

export type FormatName = keyof typeof FORMATS;
