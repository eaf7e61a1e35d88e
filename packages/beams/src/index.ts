import { API_VERSION, type Plugin } from '@grace-susy/core';
import { colliderBeams } from './definition.js';

const plugin: Plugin = { name: '@grace-susy/beams', apiVersion: API_VERSION, beams: [colliderBeams] };

export default plugin;
