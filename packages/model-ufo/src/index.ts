import { API_VERSION, type ModelReader, type Plugin } from '@grace-susy/core';
import { definitionOf } from './point/definition.js';

const reader: ModelReader = {
  name: 'ufo',
  description: 'Models in the UFO format, from a folder or an archive',
  serves: ({ ufo }) => ufo !== undefined,
  read: definitionOf,
};

const plugin: Plugin = { name: '@grace-susy/model-ufo', apiVersion: API_VERSION, modelReaders: [reader] };

export default plugin;

export { type UfoExport, type UfoExportOptions, writeUfo } from './write/write-ufo.js';
