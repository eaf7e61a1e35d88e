// Where a run that clusters its points does not give what MadGraph5 gives.
import type { Card } from '../../contracts/card.js';
import type { Remark } from '../../contracts/model.js';
import type { Process } from '../../contracts/process.js';
import { propagatorsOf } from '../../graphs/index.js';
import type { HardProcess } from '../../integrand/hard-process.js';
import { HEAVIEST_JET, isTooLargeForSquares } from '../../merging/index.js';
import { sChannelParticle } from '../../process/legs.js';

const TWO_SCALES =
  "Each beam's densities are taken at the scale of its own parton. MadGraph5 3.5.7 exchanges the two scales in half of " +
  'the events, which moves its result by up to 15 %. It agrees after "set group_subprocesses False".';
const BY_PROPAGATORS =
  'With so many graphs, the one that a point is clustered along is drawn by its propagators, as under ' +
  "MadGraph5's sde_strategy 2, and not by its square. That can move the result by a few per cent.";

const LIMITED_GLUONS =
  "In the events, a beam's gluon that turns into a quark radiates only below that emission, which keeps the jet rates " +
  "smooth if the matching scale lies well below the hard one. MadGraph5's events, whose rates drop at the " +
  'matching scale, are those of --set merging.limitsGluons=false.';

function hasLimitedGluons({ clustered }: HardProcess): boolean {
  const { scheme, limitsGluons = true } = clustered?.merging ?? {};
  const splitsGluon = ({ initial, final }: Process): boolean =>
    initial.some(({ colour }) => colour === 8) &&
    final.some(({ colour, mass }) => Math.abs(colour) === 3 && mass.hi < HEAVIEST_JET);
  return scheme === 'mlm' && limitsGluons && clustered!.productions.some(splitsGluon);
}

/** The scales part where a beam radiates under MLM merging, or where no colour passes from one beam to the other. */
function hasTwoScales({ clustered, graphs }: HardProcess): boolean {
  if (!clustered?.hasBeamScales || graphs.process.initial.some(({ colour }) => colour === 1)) return false;
  const { scheme, reweight = 'all' } = clustered.merging ?? {};
  return propagatorsOf(graphs).some(
    (line) =>
      !sChannelParticle(graphs.process, line) &&
      (line.particle.colour === 1 || (scheme === 'mlm' && reweight === 'all')),
  );
}

export function clusteringRemarks({ clustering }: Card, processes: readonly HardProcess[]): Remark[] {
  const isRough = ({ clustered, graphs }: HardProcess): boolean => Boolean(clustered) && isTooLargeForSquares(graphs);
  return [
    ...(processes.some(hasTwoScales) ? [TWO_SCALES] : []),
    ...(clustering?.odds !== 'propagators' && processes.some(isRough) ? [BY_PROPAGATORS] : []),
    ...(processes.some(hasLimitedGluons) ? [LIMITED_GLUONS] : []),
  ].map((text) => ({ level: 'note', text }));
}
