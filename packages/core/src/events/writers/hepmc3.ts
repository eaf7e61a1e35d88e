import type { Event, EventParticle, EventRun, EventWriter } from '../../contracts/events.js';
import { GENERATOR, HEADER_VERSION, runNotes } from './run-notes.js';
import { formatWeight, NOMINAL_WEIGHT, weightIdentifiers, weightUnit } from './weights.js';

const BEAM = 4;
/** What a beam gives to the hard process. */
const PARTON = 21;
const STATUS = { incoming: BEAM, resonance: 2, outgoing: 1 } as const;

/** HepMC3 reads lines of up to 256 kB, and a character takes up to four bytes. */
const PIECES = /[^]{1,60000}/gu;

/** A text that is too long for a line goes on in `name.2`, `name.3` and so on. */
function runAttribute([name, text]: readonly [string, string]): string[] {
  return [...text.matchAll(PIECES)].map(([piece], k) => {
    const escaped = piece.replaceAll('\\', '\\\\').replaceAll('\n', '\\|');
    return `A ${k === 0 ? name : `${name}.${k + 1}`} ${escaped}`;
  });
}

/** The cross section with its error, the unknown counts of events, and the same pair for each variation. */
function crossSections({ value, uncertainty, variations = [] }: EventRun): string {
  const varied = variations.map((other) => [other.value, Math.abs((uncertainty * other.value) / value) || 0]);
  return [value, uncertainty, -1, -1, ...varied.flat().map(formatWeight)].join(' ');
}

const knownCrossSections = new WeakMap<EventRun, string>();

function eventAttributes(event: Event, run: EventRun): string {
  const { scales, partons, process, alphaS = run.alphaS } = event;
  const factorisation = scales?.factorisation ?? run.scale;
  let text = `A 0 event_scale ${event.showerScale ?? factorisation}\n`;
  if (!knownCrossSections.has(run)) knownCrossSections.set(run, crossSections(run));
  if (run.unit === 'pb') text += `A 0 GenCrossSection ${knownCrossSections.get(run)}\n`;
  if (run.alpha !== undefined) text += `A 0 alphaQED ${run.alpha}\n`;
  if (alphaS !== undefined) text += `A 0 alphaQCD ${alphaS}\n`;
  if (process !== undefined) text += `A 0 signal_process_id ${process}\n`;
  if (scales) text += `A 0 muR ${scales.renormalisation}\nA 0 muF ${factorisation}\n`;
  if (partons?.length === 2) {
    const [a, b] = partons;
    const sets = `${run.beams[0].set ?? 0} ${run.beams[1].set ?? 0}`;
    text += `A 0 GenPdfInfo ${a.pdg} ${b.pdg} ${a.x} ${b.x} ${factorisation} ${a.xf} ${b.xf} ${sets}\n`;
  }
  return text;
}

function weightsLine({ weight = 1, weights = [] }: Event, run: EventRun): string {
  const unit = weightUnit(run);
  let text = `W ${weight * unit}`;
  for (const varied of weights) text += ` ${formatWeight(varied * unit)}`;
  return `${text}\n`;
}

/** The lines of the beams, where they are not themselves what collides. Rivet takes the collider from them. */
function beamLines({ particles }: Event, { beams }: EventRun): string[] {
  const isBeam = ({ pdg, energy }: EventRun['beams'][number], k: number): boolean =>
    particles[k].pdg === pdg && Math.abs(particles[k].momentum[0] - energy) <= 1e-9 * energy;
  if (beams.length < 2 || beams.every(isBeam)) return [];
  return beams.map(({ pdg, energy, mass = 0 }, k) => {
    const pz = (k === 0 ? 1 : -1) * Math.sqrt(Math.max((energy - mass) * (energy + mass), 0));
    return `P ${k + 1} 0 ${pdg} 0 0 ${pz} ${energy} ${mass} ${BEAM}\n`;
  });
}

/** Where a particle decays, as [t, x, y, z] in mm; nothing at the origin. */
function decayPoint(particles: readonly EventParticle[], k: number): number[] | undefined {
  const { mothers, lifetime, momentum, mass } = particles[k];
  const start = mothers.length > 0 ? decayPoint(particles, mothers[0]) : undefined;
  return lifetime ? momentum.map((p, axis) => (start?.[axis] ?? 0) + (lifetime * p) / mass) : start;
}

function eventText(event: Event, run: EventRun): string {
  const { particles } = event;
  const beams = beamLines(event, run);
  const first = beams.length + 1;
  // Vertices count from −1 downwards, and each is declared before its first daughter. Its first mother names it here.
  const vertices: number[] = [];
  let record = beams.join('');
  let attributes = '';
  particles.forEach(({ pdg, status, mothers, colour, momentum: p, mass, helicity, lifetime }, k) => {
    const isParton = beams.length > 0 && status === 'incoming';
    const origins = isParton ? [k - beams.length] : mothers;
    if (origins.length > 0 && !vertices.includes(origins[0])) {
      const x = isParton ? undefined : decayPoint(particles, origins[0]);
      const position = x ? ` @ ${x[1]} ${x[2]} ${x[3]} ${x[0]}` : '';
      record += `V -${vertices.push(origins[0])} 0 [${origins.map((mother) => mother + first)}]${position}\n`;
    }
    const origin = -(vertices.indexOf(origins[0]) + 1);
    record += `P ${k + first} ${origin} ${pdg} ${p[1]} ${p[2]} ${p[3]} ${p[0]} ${mass} ${isParton ? PARTON : STATUS[status]}\n`;
    if (colour[0]) attributes += `A ${k + first} flow1 ${colour[0]}\n`;
    if (colour[1]) attributes += `A ${k + first} flow2 ${colour[1]}\n`;
    if (helicity !== undefined) attributes += `A ${k + first} helicity ${helicity}\n`;
    if (lifetime) attributes += `A ${k + first} lifetime ${lifetime}\n`;
  });
  const opening = `E ${event.number} ${vertices.length} ${beams.length + particles.length}\nU GEV MM\n`;
  return opening + weightsLine(event, run) + eventAttributes(event, run) + attributes + record;
}

export const hepMc3Writer: EventWriter = {
  name: 'hepmc3',
  description: 'HepMC3 ASCII',
  extension: 'hepmc3',
  header: (run) =>
    [
      'HepMC::Version 3.01.02',
      'HepMC::Asciiv3-START_EVENT_LISTING',
      `W ${[NOMINAL_WEIGHT, ...weightIdentifiers(run)].join('\\|')}`,
      `T ${GENERATOR}\\|${run.version}\\|tree-level events`,
      `A format ${GENERATOR} events ${HEADER_VERSION}`,
      ...runNotes(run).flatMap(runAttribute),
      '',
    ].join('\n'),
  event: eventText,
  footer: () => 'HepMC::Asciiv3-END_EVENT_LISTING\n\n',
};
