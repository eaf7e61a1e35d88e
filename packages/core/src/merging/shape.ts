// Reads the order of a clustering as a parton shower: which legs were radiated, and where the beams' lines end.
import type { Particle } from '../contracts/particle.js';
import type { LegSet } from '../contracts/process.js';
import { legsOf } from '../process/legs.js';
import type { Clustering } from './kt-clustering.js';

/** A vertex on the way from a beam to the hard process, as far as partons radiate partons. */
export interface BeamVertex {
  readonly step: number;
  /** The parton that comes in: a gluon, or the leg whose flavour it has when that is taken as incoming. */
  readonly parton: Particle | number;
}

/** What all points have in common that are clustered in one order. Steps count from 0, and the hard process is the last. */
export interface Shape {
  /** For each initial leg; empty if it has no colour. */
  readonly beamLines: readonly (readonly BeamVertex[])[];
  /** For each initial leg, the step at which its colour ends, or without colour its first step. */
  readonly central: readonly number[];
  /** The legs that a shower could have made, and their number. */
  readonly radiatedLegs: LegSet;
  readonly radiated: number;
  /** The steps at which the strong force radiates a jet, and those at which a radiated leg is clustered. */
  readonly emissions: readonly number[];
  readonly resolving: readonly number[];
  /** Each step at which a radiated jet is clustered, with the legs that lead it. */
  readonly jets: readonly { readonly step: number; readonly leads: readonly number[] }[];
  /** Whether the hard process is an s-channel parton that makes a coloured pair. */
  readonly makesPair: boolean;
}

/** A cluster, with what flows in it. */
interface Line {
  readonly legs: LegSet;
  readonly isColoured: boolean;
  /** Whether the particle in it is of a kind that makes jets, and whether all that it holds is so. */
  readonly isParton: boolean;
  readonly isJet: boolean;
  readonly isGluon: boolean;
  /** Nothing in a line that a vertex of four or more has left open. */
  readonly particle?: Particle;
  readonly parton: Particle | number;
  /** The final legs that carry it on: a quark's own, both quarks of a pair, or the harder of two gluons. */
  readonly leads: readonly number[];
}

/** A step of the clustering. Each beam has one for the hard process too, at which it "emits" all that is left. */
interface Vertex {
  readonly parts: readonly [Line, Line];
  readonly joined: Line;
  readonly beam?: number;
  readonly step: number;
  readonly isCore?: boolean;
}

/** The particles of a subprocess, and which of them make jets. */
export interface Partons {
  readonly external: readonly Particle[];
  isParton(particle: Particle): boolean;
  isReweighted(particle: Particle): boolean;
}

const isGluon = (particle: Particle): boolean =>
  particle.colour === 8 && particle.spin === 'vector' && particle.mass.hi === 0;
const isStrong = ({ parts, joined }: Vertex): boolean =>
  joined.isColoured && parts[0].isColoured && parts[1].isColoured;

/** Whether a parton is emitted by a beam's line, or by a final one that is a parton itself or stays what it is. */
function emitsJet(vertex: Vertex): boolean {
  const { parts, joined, beam, isCore } = vertex;
  if (isCore || !isStrong(vertex)) return false;
  if (beam !== undefined) return parts[1].isParton;
  const stays = ({ particle }: Line): boolean => particle === joined.particle || particle?.anti === joined.particle;
  return parts.some((part, k) => part.isParton && (joined.isParton || !joined.particle || stays(parts[1 - k])));
}

function verticesOf({ steps, topologies }: Clustering, partons: Partons, hardness: (leg: number) => number): Vertex[] {
  const lines = new Map<LegSet, Line>();
  partons.external.forEach((particle, leg) => {
    const [isParton, gluon] = [partons.isParton(particle), isGluon(particle)];
    const line = { isColoured: particle.colour !== 1, isParton, isJet: isParton, isGluon: gluon, particle };
    lines.set(1 << leg, { ...line, legs: 1 << leg, parton: gluon ? particle : leg, leads: leg < 2 ? [] : [leg] });
  });
  const vertices = steps.map(({ first, second }, step): Vertex => {
    const [a, b] = [lines.get(first)!, lines.get(second)!];
    const particle = topologies.particleIn(first | second);
    const isColoured = particle ? particle.colour !== 1 : a.isColoured || b.isColoured;
    const isParton = particle ? partons.isParton(particle) : a.isParton && b.isParton && (a.isGluon || b.isGluon);
    const gluon = particle ? isGluon(particle) : a.isGluon && b.isGluon;
    const carrier =
      !a.isColoured || (a.isGluon && b.isColoured && (!b.isGluon || hardness(b.leads[0]) > hardness(a.leads[0])))
        ? b
        : a;
    const leads = !isColoured || (gluon && !carrier.isGluon) ? [...a.leads, ...b.leads] : carrier.leads;
    const parton = gluon && particle ? particle : carrier.parton;
    const joined = {
      legs: first | second,
      isColoured,
      isParton,
      isJet: isParton && a.isJet && b.isJet,
      isGluon: gluon,
      particle,
      parton,
      leads,
    };
    lines.delete(first);
    lines.delete(second);
    lines.set(joined.legs, joined);
    return { parts: [a, b], joined, beam: first & 3 ? (first & 3) - 1 : undefined, step };
  });
  const [one, two, rest] = [1, 2, 0].map((beam) => [...lines.values()].find(({ legs }) => (legs & 3) === beam)!);
  const step = steps.length;
  return [
    ...vertices,
    { parts: [one, rest], joined: two, beam: 0, step, isCore: true },
    { parts: [two, rest], joined: one, beam: 1, step, isCore: true },
  ];
}

/** The vertices of a beam's line, up to the first one after which `goesOn` fails. */
function lineOf(vertices: readonly Vertex[], beam: number, goesOn: (vertex: Vertex) => boolean): Vertex[] {
  const own = vertices.filter((vertex) => vertex.beam === beam);
  const end = own.findIndex((vertex) => !goesOn(vertex));
  return own[0].parts[0].isColoured ? own.slice(0, end < 0 ? undefined : end + 1) : [];
}

const radiates = ({ parts, joined }: Vertex): boolean => parts[1].isJet && joined.isParton;

/**
 * The final legs that a shower could have made. A quark is none if it comes from a colourless line, or from a beam's
 * line that has emitted something else, unless no more than jets lie between it and the other beam.
 */
function radiatedLegs(vertices: readonly Vertex[], partonLines: readonly (readonly Vertex[])[]): LegSet {
  let radiated = 0;
  const isIntact = partonLines.map((line) => line.length > 0 && line.at(-1)!.isCore && radiates(line.at(-1)!));
  vertices.forEach((vertex, position) => {
    const { parts, joined, beam } = vertex;
    const single = parts.filter(({ legs, isParton }) => isParton && legs > 3 && (legs & (legs - 1)) === 0);
    if (beam === undefined && emitsJet(vertex)) for (const { legs } of single) radiated |= legs;
    else if (beam === undefined) {
      const quarks = parts.filter((part) => !part.isGluon && !isStrong(vertex) && !joined.isGluon);
      for (const leg of quarks.flatMap(({ leads }) => leads)) radiated &= ~(1 << leg);
    } else if (parts[1].isJet) {
      const onlyJetsFollow = vertices
        .slice(position)
        .every((later) => later.beam !== beam || (radiates(later) && later.parts[0].isParton));
      const isSure = parts[1].isGluon || (partonLines[beam].includes(vertex) && radiates(vertex));
      const lead = 1 << parts[1].leads[0];
      radiated = isSure || (isIntact[1 - beam] && onlyJetsFollow) ? radiated | lead : radiated & ~lead;
    }
  });
  return radiated;
}

/** The steps at which αs is taken at their own scale: where all that a beam has emitted, or one final part, is radiation. */
function emissionsOf(steps: readonly Vertex[], radiated: LegSet, partons: Partons): number[] {
  const isEmitter = ({ isParton, particle }: Line): boolean =>
    isParton || (!!particle && partons.isReweighted(particle));
  const made = new Map(steps.map(({ joined, parts }) => [joined, parts]));
  const isRadiation = (line: Line): boolean =>
    isEmitter(line) && (made.get(line)?.every(isRadiation) ?? (!line.isParton || (line.legs & (radiated | 3)) !== 0));
  return steps
    .filter(
      (vertex) => isStrong(vertex) && (vertex.beam === undefined ? vertex.parts : [vertex.joined]).some(isRadiation),
    )
    .map(({ step }) => step);
}

/** @param hardness Of a leg. It decides only which of two gluons leads their jet. */
export function shapeOf(clustering: Clustering, partons: Partons, hardness: (leg: number) => number = () => 0): Shape {
  const vertices = verticesOf(clustering, partons, hardness);
  const partonLines = [0, 1].map((beam) => lineOf(vertices, beam, radiates));
  const radiated = radiatedLegs(vertices, partonLines);
  const isRadiated = ({ legs, isJet }: Line): boolean => isJet && (legs & ~3 & ~radiated) === 0;
  const isRadiatedLeg = ({ legs }: Line): boolean => (legs & (legs - 1)) === 0 && (legs & radiated) !== 0;
  const [steps, strong] = [vertices.slice(0, -2), vertices.filter(emitsJet)];
  const last = steps.at(-1);
  const centralOf = (beam: number): Vertex =>
    lineOf(vertices, beam, ({ joined }) => joined.isColoured).at(-1) ??
    vertices.find((vertex) => vertex.beam === beam)!;
  return {
    beamLines: partonLines.map((line) => line.map(({ step, parts }) => ({ step, parton: parts[0].parton }))),
    radiatedLegs: radiated,
    radiated: legsOf(radiated).length,
    central: [0, 1].map((beam) => centralOf(beam).step),
    emissions: emissionsOf(steps, radiated, partons),
    resolving: steps.filter(({ parts }) => parts.some(isRadiatedLeg)).map(({ step }) => step),
    jets: strong.map(({ step, parts }) => ({
      step,
      leads: parts.filter((part) => !(part.legs & 3) && isRadiated(part)).flatMap(({ leads }) => leads),
    })),
    makesPair: Boolean(
      last && last.beam === undefined && isStrong(last) && partonLines.every((line) => line.at(-1)?.isCore),
    ),
  };
}
