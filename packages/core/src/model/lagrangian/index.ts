export { conjugate, plusConjugate } from './conjugate.js';
export {
  derivative,
  difference,
  order,
  product,
  sum,
  unconjugated,
  type Expression,
  type Factor,
  type Index,
} from './expression.js';
export {
  abelianGroup,
  colourGroup,
  covariantDerivative,
  fermionKinetic,
  fieldStrength,
  gaugeKinetic,
  innerProduct,
  isospinGroup,
  scalarKinetic,
  type GaugeGroup,
  type Multiplet,
} from './gauge.js';
export { bilinear, left, right, spinorProduct } from './spinors.js';
export {
  chiralMultiplet,
  dFields,
  doubletTerms,
  gauginoTerms,
  softTerms,
  superpotentialTerms,
  type ChiralMultiplet,
  type SuperpotentialTerm,
} from './supersymmetry.js';
export { colourTensor, leviCivita, metric } from './tensors.js';
