// The second maker of hard processes: from a production with decays.
import { mixingWarnings, pairsAtRisk } from '../../../checks/mixing-check.js';
import { checkProduction, isModelInDoubt } from '../../../checks/run-check.js';
import type { KinematicsContext } from '../../../contracts/kinematics.js';
import type { Remark } from '../../../contracts/model.js';
import type { Momenta, Process } from '../../../contracts/process.js';
import type { Scale, ScaleFunction } from '../../../contracts/scale.js';
import { defaultCutsOn, refuseSingularities, withCuts } from '../../../cuts/index.js';
import {
  chainPhaseSpace,
  ChainRecorder,
  chainTerms,
  type Children,
  cutsOfWhole,
  cutsWithin,
  decayMaps,
  decaysIn,
  isOffShell,
  massRanges,
  productionMap,
  spansOf,
  sumLegs,
  windowOf,
} from '../../../decays/chains/index.js';
import { eventBuilder } from '../../../events/event-builder.js';
import { colliderOf } from '../../../integrand/collider.js';
import type { HardProcess } from '../../../integrand/hard-process.js';
import { Scratch } from '../../../integrand/layout.js';
import { massOf } from '../../../process/conservation.js';
import { describeProcess, symmetryFactor } from '../../../process/legs.js';
import { onShell } from '../../../process/random-points.js';
import { ClosedError } from '../../../support/errors/index.js';
import { quad } from '../../../support/numeric/quad.js';
import { once } from '../../../support/once.js';
import { applyTreatment, type WidthContext } from '../../../widths/index.js';
import { type Candidate, decide, type Decision, fittingKinematics, givenContext, peaksOf } from '../hard-processes.js';
import type { Outline } from '../outline.js';
import { contextOf, refuseClosed } from '../reach.js';
import { afterDecays, type ChainCandidate } from './candidates.js';
import type { ChainLine } from './line.js';
import { branchingRatio, chainRemarks } from './remarks.js';

/** The share of the points that is spread evenly over the combinations, whatever their branching ratios. */
const EVEN_SHARE = 0.1;

const ofProduction = new Scratch();

/** The production with each resonance as light as its window and its decays allow. */
function lightestContext(
  { parts: { beams } }: Outline,
  { group, members, cuts }: Candidate,
  chain: ChainCandidate,
): WidthContext {
  const { graphs } = group;
  const final = graphs.process.final.map((particle, k) => {
    const least = chain.combinations.reduce(
      (min, { children }) => Math.min(min, children[k]?.masses[0] ?? Infinity),
      Infinity,
    );
    return least < Infinity ? { ...particle, mass: quad(least) } : particle;
  });
  const context = contextOf({ ...graphs, process: { ...graphs.process, final } }, cuts, beams, members);
  const [only] = chain.combinations[0].children;
  if (final.length > 1 || !isOffShell(only) || !context.energies) return context;
  const energies = [context.energies[0], Math.min(colliderOf(beams!).energies[1], windowOf(only!)[1])] as const;
  return { ...context, energies, sqrtS: energies[1] };
}

function refuseClosedChain(outline: Outline, candidate: Candidate, chain: ChainCandidate): void {
  const context = lightestContext(outline, candidate, chain);
  const [only, other] = context.process.final;
  const [decay] = chain.combinations[0].children;
  if (other || !isOffShell(decay)) return refuseClosed(context, outline.parts.beams);
  const [least, most] = context.energies ?? [context.sqrtS, context.sqrtS];
  if (least <= most && most >= only.mass.hi && least <= windowOf(decay!)[1]) return;
  throw new ClosedError(`The beams do not reach the window of ${only.name}, which "resonanceWindow" sets.`, ['sqrtS']);
}

/** Whether the production is possible with every resonance at its pole. */
function isOpenOnShell({ process, sqrtS }: WidthContext): boolean {
  return process.final.length > 1 && massOf(process.final) < sqrtS;
}

function probabilitiesOf({ combinations, line }: ChainCandidate): number[] {
  const rates = combinations.map(({ children, orders }) =>
    decaysIn(children).reduce((product, decay) => product * branchingRatio(decay, line), orders),
  );
  const sum = rates.reduce((total, rate) => total + rate);
  return rates.map((rate) =>
    sum > 0 ? ((1 - EVEN_SHARE) * rate) / sum + EVEN_SHARE / rates.length : 1 / rates.length,
  );
}

function picker(probabilities: readonly number[]): (variable: number) => number {
  let sum = 0;
  const ends = Float64Array.from(probabilities, (probability) => (sum += probability));
  return (variable) => {
    let [low, high] = [0, ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (variable < ends[middle]) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}

function productsOf(children: Children): Process['final'] {
  const left = decaysIn(children).flatMap(({ terms, children: own }) =>
    terms.flatMap(({ members }) => members.flatMap(({ final }) => final.filter((_, k) => !own[k]))),
  );
  return [...new Set(left)];
}

function productionContext(
  outline: Outline,
  candidate: Candidate,
  chain: ChainCandidate,
  decision: Decision,
): KinematicsContext {
  const { graphs } = candidate.group;
  const { amplitudeOptions, cuts } = applyTreatment(decision.treatment);
  const masses = massRanges(chain.combinations[0].children, graphs.process.initial.length);
  const context = { ...lightestContext(outline, candidate, chain), process: graphs.process, graphs, masses };
  return withCuts({ ...context, widths: amplitudeOptions.widths }, [...defaultCutsOn(decision.softPhotons), ...cuts]);
}

function assemble(outline: Outline, candidate: Candidate, chain: ChainCandidate, decision: Decision): HardProcess[] {
  const { card, model, decays, parts } = outline;
  const { line, combinations } = chain;
  const { graphs, number, squaredOrders } = candidate.group;
  const { process } = graphs;
  const [{ children: shape }] = combinations;
  const beams = process.initial.length;
  const { amplitudeOptions, cuts: longLived } = applyTreatment(decision.treatment);
  const context = productionContext(outline, candidate, chain, decision);
  const isWholeCollision = process.final.length === 1 && isOffShell(shape[0]);
  const kinematics = isWholeCollision ? undefined : fittingKinematics(outline, context);
  const options = {
    ...amplitudeOptions,
    squaredOrders,
    native: card.native,
    runningOrder: parts.scale && model.running?.order,
  };
  const piece = line.pieces.make(graphs, options, shape);
  const builder = once(() => eventBuilder(context, piece.options, model));
  const recorder = new ChainRecorder(line.pieces);

  const probabilities = probabilitiesOf(chain);
  const combinationAt = picker(probabilities);
  const { energies, ...others } = peaksOf(context);
  const peaks = isWholeCollision
    ? { energies, resonances: [{ mass: shape[0]!.particle.mass.hi, width: shape[0]!.width }] }
    : { energies, ...others };
  const phaseSpace = once(() => {
    const all = combinations.map(({ children }) => children);
    const space = {
      process,
      energies,
      production: kinematics?.create(context),
      combinations: all,
      probabilities,
      combinationAt,
    };
    return chainPhaseSpace(space, line.pieces, card.resonances !== 'on-shell');
  });

  const spans = [...process.initial.map(() => 1), ...spansOf(shape)];
  const legs = spans.reduce((sum, span) => sum + span);
  const beforeDecays = (momenta: Momenta, count: number): Momenta =>
    sumLegs({ momenta, count, legs, first: 0 }, spans, false, ofProduction.of(4 * spans.length * count));
  const scales = new Map<Scale, ScaleFunction>();
  const scaleOf = (scale: Scale, whole: Process): ScaleFunction => {
    if (scale.afterDecays) return scale.create({ process: whole, graphs });
    const measure = scales.get(scale) ?? scales.set(scale, scale.create({ process, graphs })).get(scale)!;
    return (momenta, count, values) => measure(beforeDecays(momenta, count), count, values);
  };
  const productions = candidate.members.map((member) => member.process);
  const ownCuts = cutsOfWhole([...defaultCutsOn(decision.softPhotons), ...longLived], productionMap(beams, shape));

  const hasCloseStates = once(() => pairsAtRisk(graphs, amplitudeOptions).length > 0);
  let ofModel: Remark[] | undefined;
  const check: HardProcess['check'] = (points) => {
    ofModel ??= isModelInDoubt({ graphs }, model) ? checkProduction(graphs, model, points) : [];
    if (!hasCloseStates()) return ofModel;
    const production = onShell(process, beforeDecays(points.momenta, points.count), points.count);
    return [...ofModel, ...mixingWarnings(graphs, amplitudeOptions, outline.policy, production)];
  };

  return combinations.map(({ children, orders, cuts }, combination): HardProcess => {
    const members = candidate.members.map(({ process: own, swapped, strength = 1 }) => ({
      ...afterDecays(own, children),
      swapped,
      factor:
        strength *
        (card.symmetryFactor === false ? 1 : symmetryFactor(own) * orders) *
        decays.openShare(own.final.filter((_, k) => !children[k])),
    }));
    const ofDecays = decayMaps(children, beams).flatMap(({ decay, map }) =>
      cutsOfWhole(line.defaultCuts(decay.terms[0].step), map),
    );
    return {
      number,
      members,
      graphs,
      cuts: [...cuts, ...ownCuts, ...ofDecays],
      chain: {
        productions,
        key: children.map((child) => child?.key).join(' '),
        resonances: decaysIn(children),
        products: productsOf(children),
        combination,
        combinationAt,
        beforeDecays,
        offShell: piece.options.offShell,
        scale: (scale) => scaleOf(scale, members[0].process),
      },
      peaks,
      phaseSpace,
      needsCheck: () => isModelInDoubt({ graphs }, model) || hasCloseStates(),
      check,
      terms: once(() => chainTerms(piece, beams, children, line.pieces)),
      records({ momenta, count, members: picked, couplings }, random) {
        const processes = Array.from(picked, (member) => productions[member]);
        const summed = beforeDecays(momenta, count);
        return builder()({ count, momenta: summed, couplings, processes }, 1, random).map(({ particles }, k) => {
          const production = {
            piece,
            process: processes[k],
            particles,
            momenta: summed.subarray(4 * spans.length * k),
          };
          return recorder.record(
            production,
            children,
            momenta.subarray(4 * (legs * k + beams)),
            couplings?.[k] ?? 1,
            random,
          );
        });
      },
    };
  });
}

function judgeDecays(line: ChainLine, { combinations }: ChainCandidate, beams: number): Remark[] {
  return combinations.flatMap(({ children, cuts }) =>
    decayMaps(children, beams).flatMap(({ decay, map }) => {
      const own = decay.children.length > 2 ? cutsWithin(cuts, map) : [];
      return decay.terms.flatMap(({ step }) => line.judge(step, own));
    }),
  );
}

/** As `hardProcessOf`, with one hard process for each combination of decays. */
export function chainProcessesOf(
  outline: Outline,
  candidate: Candidate,
  chain: ChainCandidate,
  decided?: Decision,
): { hard: HardProcess[]; decision: Decision; remarks: Remark[] } {
  const { line, combinations, closed } = chain;
  if (decided) {
    for (const [id, own] of Object.entries(decided.steps!)) line.decisions.set(id, own);
    return { hard: assemble(outline, candidate, chain, decided), decision: decided, remarks: [] };
  }
  if (closed) throw closed;
  refuseClosedChain(outline, candidate, chain);
  const nominal = givenContext(outline, candidate);
  const ofDecays = judgeDecays(line, chain, nominal.process.initial.length);
  const all = combinations.map(({ children }) => children);
  const ids = new Set(all.flatMap(decaysIn).flatMap(({ terms }) => terms.map(({ step }) => step.id)));
  const { decision: own, remarks } = decide(outline, candidate);
  const decision = { ...own, steps: Object.fromEntries([...ids].map((id) => [id, line.decisions.get(id)!])) };
  if (isOpenOnShell(nominal)) {
    const { widths, cuts, laboratory } = productionContext(outline, candidate, chain, decision);
    refuseSingularities({ ...nominal, widths, cuts, laboratory }, decision.treatment.scheme, outline);
  } else if (nominal.process.final.length > 1) {
    const text = `${describeProcess(nominal.process)} is below threshold, so only the tails of its resonances within "resonanceWindow" count.`;
    remarks.push({ level: 'warning', text });
  }
  return {
    hard: assemble(outline, candidate, chain, decision),
    decision,
    remarks: [...remarks, ...ofDecays, ...chainRemarks(all, line, outline.card, outline.model)],
  };
}
