import type { EventParticle } from '../../contracts/events.js';
import type { Momenta } from '../../contracts/process.js';
import type { Rate } from '../../integrand/rate.js';

/**
 * Under MLM merging, the record in the laboratory with the scale at which each radiated parton is clustered. All other
 * final particles get √s, by which the shower knows not to match them.
 */
export function withClusteringScales(
  record: readonly EventParticle[],
  rate: Rate,
  records: Momenta,
  point: number,
  sqrtS: number,
): readonly EventParticle[] {
  const { clustered } = rate.hard;
  if (clustered?.merging?.scheme !== 'mlm') return record;
  const jets = clustered.jets(rate.laboratory(records, Int32Array.of(point)));
  return record.map((particle) => {
    if (particle.status !== 'outgoing') return particle;
    const own = jets.find(({ momentum }) =>
      momentum.every((p, axis) => Math.abs(p - particle.momentum[axis]) <= 1e-7 * momentum[0]),
    );
    return { ...particle, clusteringScale: own?.scale ?? sqrtS };
  });
}
