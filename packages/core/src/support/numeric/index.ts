export { Quad, quad, type Real } from './quad.js';
export { QuadComplex, quadComplex, type Scalar } from './quad-complex.js';
export { randomStream, type Random } from './random.js';
