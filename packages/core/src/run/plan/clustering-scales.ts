import type { EventParticle } from '../../contracts/events.js';
import type { Momenta } from '../../contracts/process.js';
import type { Rate } from '../../integrand/rate.js';

/**
 * Under MLM merging, the record in the laboratory with the scale at which each radiated parton is clustered. All other
 * final particles get √s, by which the shower knows not to match them.
 *
 * A beam's gluon that turns into a quark gets the scale of that emission. Above it there is only the quark, and a shower
 * that let the gluon radiate there would veto a third too many of the events just above the matching scale.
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
  const jets = clustered.jets(rate.laboratoryByLegs(records, Int32Array.of(point)));
  const { limitsGluons = true } = clustered.merging;
  return record.map((particle) => {
    const isLimited = limitsGluons && particle.status === 'incoming';
    if (particle.status !== 'outgoing' && !isLimited) return particle;
    const own = jets.find(({ momentum }) =>
      momentum.every((p, axis) => Math.abs(p - particle.momentum[axis]) <= 1e-7 * momentum[0]),
    );
    if (isLimited && !own) return particle;
    return { ...particle, clusteringScale: own?.scale ?? sqrtS };
  });
}
