import type { GraphSet } from '../../contracts/graphs.js';
import type { SpinState } from '../../contracts/process.js';
import { propagatorsOf } from '../../graphs/graph-set.js';
import { externalParticles } from '../../process/legs.js';
import type { LineWidths } from './line-widths.js';
import { conservesParity, verticesOf } from './vertex-rules.js';

type States = readonly (readonly SpinState[])[];

/**
 * Halves the sum over spins where parity allows. With real polarisations, no widths and couplings that are the same for
 * left and right, flipping every fermion conjugates the amplitude, so one fermion can keep one helicity.
 */
export function halvedByParity(graphs: GraphSet, states: States, widths: LineWidths): States {
  const particles = externalParticles(graphs.process);
  const fermion = particles.findIndex(({ spin }) => spin === 'fermion');
  const isSymmetricLeg = (own: readonly SpinState[], leg: number): boolean =>
    particles[leg].spin === 'fermion'
      ? own.length === 2 && own[0].weight === own[1].weight
      : own.every((state) => !('helicity' in state) || state.helicity === 0);
  const isSymmetric =
    fermion >= 0 &&
    states.every(isSymmetricLeg) &&
    verticesOf(graphs).every(conservesParity) &&
    propagatorsOf(graphs).every((line) => widths.of(line) === 0 && !line.particle.propagator);
  return isSymmetric
    ? states.with(fermion, [{ ...states[fermion][0], weight: 2 * states[fermion][0].weight }])
    : states;
}
