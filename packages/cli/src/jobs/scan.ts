export { scanJob as default } from '../scan/job.js';
