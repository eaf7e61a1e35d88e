// The packages as a library, with no card file and no command: node examples/library.js
import { eventsOf, integrate, observablesPlugin, Registry } from '@grace-susy/core';
import integrator from '@grace-susy/integrator';
import kinematics from '@grace-susy/kinematics';
import standardModel from '@grace-susy/model-sm';

const registry = new Registry([standardModel, kinematics, integrator, observablesPlugin]);

const muonPairs = await integrate(
  {
    model: 'sm',
    process: { initial: ['e-', 'e+'], final: ['mu-', 'mu+'] },
    sqrtS: 200,
    integration: { accuracy: 0.001 },
    events: { count: 10_000 },
  },
  registry,
);
const { value, uncertainty } = muonPairs.estimate;
console.log(`cross section: ${value.toFixed(5)} ± ${uncertainty.toFixed(5)} ${muonPairs.unit}`);

// Events are made as they are asked for. The electron travels along +z.
const counts = { forward: 0, backward: 0 };
for (const { particles } of eventsOf(muonPairs)) {
  const [, , , pz] = particles.find(({ pdg }) => pdg === 13).momentum;
  counts[pz > 0 ? 'forward' : 'backward']++;
}
const asymmetry = (counts.forward - counts.backward) / (counts.forward + counts.backward);
console.log(`forward-backward asymmetry: ${asymmetry.toFixed(3)}`);
