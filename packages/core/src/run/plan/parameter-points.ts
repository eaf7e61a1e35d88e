// Reweighting: the amplitudes of a run's subprocesses at the card's other parameter points.
import type { Beams } from '../../contracts/beams.js';
import type { Card, VariationsCard } from '../../contracts/card.js';
import type { Model, Remark } from '../../contracts/model.js';
import type { Particle } from '../../contracts/particle.js';
import type { HardProcess, Member } from '../../integrand/hard-process.js';
import type { Running } from '../../integrand/rate.js';
import type { Counterpart, ParameterPoint } from '../../integrand/variations.js';
import { spelling } from '../../model/parameters.js';
import { describeProcess, externalParticles } from '../../process/legs.js';
import { resolveParticle } from '../../process/resolve.js';
import { InputError } from '../../support/errors/index.js';
import { randomStream } from '../../support/numeric/random.js';
import { representative } from '../../widths/card-widths.js';
import { coverageFactor, judgeResonances } from './chains/reweighting.js';

/** What reweighting needs of the plan at another point. */
export interface PointPlan {
  readonly name: string;
  readonly processes: readonly HardProcess[];
  readonly running?: Running;
  readonly beams?: Beams;
}

type Point = NonNullable<VariationsCard['points']>[number];

function withWidths({ widths = {} }: Card, changed: NonNullable<Point['widths']>, model: Model): Card['widths'] {
  const ownerOf = (word: string): Particle | string =>
    word.toLowerCase() === 'default' ? 'default' : representative(resolveParticle(word, model, ['widths', word]));
  const replaced = new Set(Object.keys(changed).map(ownerOf));
  const given = Object.entries(widths === 'auto' ? { default: widths } : widths);
  return { ...Object.fromEntries(given.filter(([word]) => !replaced.has(ownerOf(word)))), ...changed };
}

/** The card at another point. A parameter or a width of the point takes the place of the card's, by whichever name. */
export function cardAtPoint(card: Card, { parameters, widths }: Point, model: Model): Card {
  const nameOf = (word: string): string =>
    model.inputs.find(({ name, aliases = [] }) => [name, ...aliases].map(spelling).includes(spelling(word)))?.name ??
    word;
  const replaced = new Set(Object.keys(parameters).map(nameOf));
  const kept = Object.entries(card.parameters ?? {}).filter(([word]) => !replaced.has(nameOf(word)));
  return {
    ...card,
    variations: undefined,
    parameters: { ...Object.fromEntries(kept), ...parameters },
    widths: widths ? withWidths(card, widths, model) : card.widths,
  };
}

/** Equal for the same subprocess of the same line at any parameter point. */
function keyOf({ members, number, chain }: HardProcess, position: number): string {
  const { process, swapped } = members[position];
  const { initial, final } = chain?.productions[position] ?? process;
  const codes = (particles: readonly Particle[]): number[] => particles.map(({ pdg }) => pdg);
  return [
    number,
    ...codes(swapped ? initial.toReversed() : initial),
    ...(chain ? [...codes(final), chain.key] : codes(final).sort()),
  ].join();
}

function byKey(processes: readonly HardProcess[]): Map<string, { hard: HardProcess; member: Member }> {
  return new Map(processes.flatMap((hard) => hard.members.map((member, k) => [keyOf(hard, k), { hard, member }])));
}

/** For each of their legs, ours. */
function legsFor(theirs: Member, ours: Member): number[] {
  const incoming = ours.process.initial.length;
  const free: (number | undefined)[] = ours.process.final.map(({ pdg }) => pdg);
  const final = theirs.process.final.map(({ pdg }, k) => {
    // The legs of a chain stand in the order of its decays.
    const position = ours.decayProducts === undefined ? free.indexOf(pdg) : k;
    free[position] = undefined;
    return incoming + position;
  });
  return [...(theirs.swapped === ours.swapped ? ours.process.initial.keys() : [1, 0]), ...final];
}

export function parameterPoint(
  { name, processes, running }: PointPlan,
  central: readonly HardProcess[],
): ParameterPoint {
  const there = byKey(processes);
  const shared = new Map<string, Counterpart>();
  const counterparts = new Map<Member, Counterpart>();
  for (const own of central) {
    for (const [position, ours] of own.members.entries()) {
      const { hard, member } = there.get(keyOf(own, position)) ?? {};
      if (!hard || !member) continue;
      const [legs, factor] = [
        legsFor(member, ours),
        (member.factor / ours.factor) * (own.chain ? coverageFactor(hard.chain!, own.chain) : 1),
      ];
      const key = [processes.indexOf(hard), factor, ...legs].join();
      if (!shared.has(key)) shared.set(key, { terms: hard.terms(), legs, factor });
      counterparts.set(ours, shared.get(key)!);
    }
  }
  return { name, running, counterpart: (member) => counterparts.get(member) };
}

/** Refuses a point whose events would need other momenta, and warns of subprocesses that the sample lacks. */
export function judgePoint(
  { name, processes }: PointPlan,
  central: readonly HardProcess[],
  place: readonly (string | number)[],
): Remark[] {
  const ours = byKey(central);
  const ofChains: Remark[] = [];
  const missing = [...byKey(processes)].flatMap(([key, { hard, member }]) => {
    const own = ours.get(key)?.member;
    if (!own) return [describeProcess(member.process)];
    if (hard.chain) ofChains.push(...judgeResonances(hard.chain, ours.get(key)!.hard.chain!, name, place));
    const masses = new Map(externalParticles(own.process).map(({ pdg, mass }) => [pdg, mass.hi]));
    const moved = externalParticles(member.process).find(
      ({ pdg, mass }) => Math.abs(mass.hi - masses.get(pdg)!) > 1e-9 * mass.hi,
    );
    if (moved)
      throw new InputError(
        `At the point "${name}", ${moved.name} has another mass, which no weight can give an event. Use a scan.`,
        place,
      );
    return [];
  });
  if (missing.length === 0) return ofChains;
  const text =
    `The weight "${name}" lacks ${missing.length} of that point's subprocesses, such as ${missing[0]}, which the card's own ` +
    'point does not have. Make the events at a point where their couplings are not zero.';
  return [...ofChains, { level: 'warning', text }];
}

const PROBES = 16;

/** The weights and the √ŝ that some fixed variables give. */
function probe(beams: Beams | undefined, { peaks }: HardProcess): number[] {
  const mapping = beams?.mapping?.(peaks);
  if (!mapping) return [];
  const variables = Float64Array.from({ length: PROBES * mapping.dimensions }, randomStream(0, 'beams'));
  const [collisions, weights] = [new Float64Array(PROBES * mapping.size), new Float64Array(PROBES)];
  mapping.generate(variables, PROBES, collisions, weights);
  return [...weights].flatMap((weight, k) => [weight, weight && collisions[mapping.size * k]]);
}

/** A weight changes the amplitude alone, but radiation and photon fluxes follow α and the lepton's mass. */
export function judgeBeams(point: PointPlan, beams: Beams | undefined, [hard]: readonly HardProcess[]): Remark[] {
  if (!point.beams) return [];
  const [ours, theirs] = [probe(beams, hard), probe(point.beams, hard)];
  if (ours.every((value, k) => Math.abs(value - theirs[k]) <= 1e-9 * Math.abs(value))) return [];
  const text =
    `The beams differ at the point "${point.name}", but its weight changes the hard process alone, so its cross section ` +
    "is that under the card's own beams. A scan changes both.";
  return [{ level: 'warning', text }];
}
