export { slhaForShower } from './header.js';
export { RunDecays } from './run-decays.js';
