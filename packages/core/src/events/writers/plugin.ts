import { API_VERSION, type Plugin } from '../../contracts/plugin.js';
import { hepMc3Writer } from './hepmc3.js';
import { lesHouchesWriter } from './les-houches.js';

export const eventWritersPlugin: Plugin = {
  name: 'event-writers',
  apiVersion: API_VERSION,
  eventWriters: [lesHouchesWriter, hepMc3Writer],
};
