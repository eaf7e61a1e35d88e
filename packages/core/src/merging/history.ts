// Reads a clustering as the history of a parton shower: which legs were radiated, and at which scales.
import type { Particle } from '../contracts/particle.js';
import type { LegSet, Momenta } from '../contracts/process.js';
import type { Clustering } from './kt-clustering.js';

/** A vertex on the way from a beam to the hard process, as far as partons radiate partons. */
export interface BeamVertex {
  /** In GeV. */
  readonly scale: number;
  /** What is left after it of the beam's x. */
  readonly fraction: number;
  /** The parton that comes in: a gluon, or the leg whose flavour it has when that is taken as incoming. */
  readonly parton: Particle | number;
  /** Whether the coloured line from the beam ends here. */
  readonly isCentral: boolean;
}

/** All scales are in GeV. */
export interface History {
  readonly renormalisation: number;
  /** For each initial leg. */
  readonly factorisation: readonly number[];
  readonly beamLines: readonly (readonly BeamVertex[])[];
  /** The scales of the vertices at which a jet is radiated by the strong force. */
  readonly emissions: readonly number[];
  /** The least scale at which a radiated leg is clustered; infinite if there is none. */
  readonly resolution: number;
  /** By leg, the highest scale at which it is part of a radiated jet; nothing for a leg of the hard process. */
  readonly jetScales: readonly (number | undefined)[];
}

/** A cluster, with what flows in it. */
interface Line {
  readonly legs: LegSet;
  readonly isColoured: boolean;
  /** Whether the particle in it is of a kind that makes jets, and whether all that it holds is so. */
  readonly isParton: boolean;
  readonly isJet: boolean;
  readonly isGluon: boolean;
  readonly parton: Particle | number;
  /** The final legs that carry it on: a quark's own, both quarks of a pair, or the harder of two gluons. */
  readonly leads: readonly number[];
}

/** A step of the clustering. Each beam has one for the hard process too, at which it "emits" all that is left. */
interface Vertex {
  readonly parts: readonly [Line, Line];
  readonly joined: Line;
  readonly beam?: number;
  readonly z: number;
  /** The two vertices of the hard process share this. */
  readonly at: { scale: number };
  readonly isCore?: boolean;
}

/** The particles of a subprocess, and which of them make jets. */
export interface Partons {
  readonly external: readonly Particle[];
  isParton(particle: Particle): boolean;
}

const isGluon = (particle: Particle): boolean =>
  particle.colour === 8 && particle.spin === 'vector' && particle.mass.hi === 0;
const isStrong = ({ parts, joined }: Vertex): boolean =>
  joined.isColoured && parts[0].isColoured && parts[1].isColoured;

/** Whether a parton is emitted, by a beam's line or by a final one. */
const emitsJet = (vertex: Vertex): boolean =>
  !vertex.isCore &&
  isStrong(vertex) &&
  (vertex.parts[1].isParton || (vertex.beam === undefined && vertex.parts[0].isParton));

function verticesOf(
  { steps, core, topologies }: Clustering,
  partons: Partons,
  hardness: (leg: number) => number,
): Vertex[] {
  const lines = new Map<LegSet, Line>();
  partons.external.forEach((particle, leg) => {
    const [isParton, gluon] = [partons.isParton(particle), isGluon(particle)];
    const line = { isColoured: particle.colour !== 1, isParton, isJet: isParton, isGluon: gluon };
    lines.set(1 << leg, { ...line, legs: 1 << leg, parton: gluon ? particle : leg, leads: leg < 2 ? [] : [leg] });
  });
  const vertices = steps.map(({ first, second, scale, z }): Vertex => {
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
      parton,
      leads,
    };
    lines.delete(first);
    lines.delete(second);
    lines.set(joined.legs, joined);
    return { parts: [a, b], joined, beam: first & 3 ? (first & 3) - 1 : undefined, z, at: { scale } };
  });
  const [one, two, rest] = [1, 2, 0].map((beam) => [...lines.values()].find(({ legs }) => (legs & 3) === beam)!);
  const at = { scale: core };
  return [
    ...vertices,
    { parts: [one, rest], joined: two, beam: 0, z: 1, at, isCore: true },
    { parts: [two, rest], joined: one, beam: 1, z: 1, at, isCore: true },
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
    } else if (single.length > 0) {
      const onlyJetsFollow = vertices
        .slice(position)
        .every((later) => later.beam !== beam || (radiates(later) && later.parts[0].isParton));
      const isSure = parts[1].isGluon || (partonLines[beam].includes(vertex) && radiates(vertex));
      if (isSure || (isIntact[1 - beam] && onlyJetsFollow)) radiated |= parts[1].legs;
    }
  });
  return radiated;
}

/**
 * Each beam's scale is the geometric mean of those at which its line of partons and its coloured line end, and that of
 * αs is the mean of the two beams'.
 */
function scalesOf(
  vertices: readonly Vertex[],
  partonLines: readonly (readonly Vertex[])[],
  colouredLines: readonly (readonly Vertex[])[],
  ofLastPair: number | undefined,
): Pick<History, 'renormalisation' | 'factorisation'> {
  const [lastStep, core] = [vertices.at(-3), vertices.at(-1)!];
  // An s-channel gluon's own mass would be too hard a scale for the pair that it makes.
  if (ofLastPair && isStrong(lastStep!) && partonLines.every((line) => line.at(-1)?.isCore)) core.at.scale = ofLastPair;
  for (const line of partonLines.filter(({ length }) => length > 0)) {
    line.at(-1)!.at.scale = Math.max(line.at(-1)!.at.scale, line[0].at.scale);
  }
  const own = partonLines.map(
    (line, beam) => line.length > 0 && Math.sqrt(line.at(-1)!.at.scale * colouredLines[beam].at(-1)!.at.scale),
  );
  const [first, second] = own;
  if (!first && !second) return { renormalisation: core.at.scale, factorisation: [core.at.scale, core.at.scale] };
  const renormalisation = first && second ? Math.sqrt(first * second) : ((first || second) as number);
  const isOneLine = colouredLines.every((line) => line.at(-1)?.isCore);
  const factorisation = own.map((scale, beam) =>
    isOneLine ? Math.max(first || 0, second || 0) : scale || vertices.find((vertex) => vertex.beam === beam)!.at.scale,
  );
  return { renormalisation, factorisation };
}

/** @param at Where the point starts among the momenta. */
export function historyOf(clustering: Clustering, partons: Partons, momenta: Momenta, at: number): History {
  const hardness = (leg: number): number => momenta[at + 4 * leg + 1] ** 2 + momenta[at + 4 * leg + 2] ** 2;
  const vertices = verticesOf(clustering, partons, hardness);
  const partonLines = [0, 1].map((beam) => lineOf(vertices, beam, radiates));
  const colouredLines = [0, 1].map((beam) => lineOf(vertices, beam, ({ joined }) => joined.isColoured));
  const radiated = radiatedLegs(vertices, partonLines);
  const isRadiated = ({ legs, isJet }: Line): boolean => isJet && (legs & ~3 & ~radiated) === 0;

  let resolution = Infinity;
  for (const { parts, at: own } of vertices.slice(0, -2)) {
    if (parts.some(({ legs }) => (legs & (legs - 1)) === 0 && legs & radiated))
      resolution = Math.min(resolution, own.scale);
  }
  const scales = scalesOf(vertices, partonLines, colouredLines, clustering.ofLastPair);
  const emissions: number[] = [];
  const jetScales: (number | undefined)[] = [];
  for (const vertex of vertices.filter(emitsJet)) {
    const { parts, joined, beam, at: own } = vertex;
    if (beam === undefined ? parts.some(isRadiated) : isRadiated(joined)) emissions.push(own.scale);
    for (const leg of parts.filter((part) => !(part.legs & 3) && isRadiated(part)).flatMap(({ leads }) => leads)) {
      jetScales[leg] = Math.max(jetScales[leg] ?? 0, own.scale);
    }
  }
  const beamLines = partonLines.map((line, beam) => {
    let fraction = 1;
    return line.map((vertex) => ({
      scale: vertex.at.scale,
      fraction: (fraction *= vertex.z > 0 && vertex.z < 1 ? vertex.z : 1),
      parton: vertex.parts[0].parton,
      isCentral: vertex === colouredLines[beam].at(-1),
    }));
  });
  return { ...scales, beamLines, emissions, resolution, jetScales };
}
