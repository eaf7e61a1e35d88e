import { API_VERSION, type Plugin } from '@grace-susy/core';

const plugin: Plugin = { name: '@grace-susy/beams', apiVersion: API_VERSION };

export default plugin;
