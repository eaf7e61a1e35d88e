export { collisionEnergy } from './conservation.js';
export { exactPoint } from './exact-point.js';
export { particlesOf } from './labels.js';
export {
  describeLine,
  describeProcess,
  externalParticles,
  incomingParticles,
  legsOf,
  symmetryFactor,
  timelikeLegs,
} from './legs.js';
export { randomPoints } from './random-points.js';
export { resolveParticle, resolveProcess } from './resolve.js';
