import { API_VERSION, type Plugin } from '@grace-susy/core';

const plugin: Plugin = { name: '@grace-susy/model-ufo', apiVersion: API_VERSION };

export default plugin;
