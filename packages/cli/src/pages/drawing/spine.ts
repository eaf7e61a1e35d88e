import type { Catalogue, DrawnGraph, DrawnParticle } from './catalogue.js';

/** A line with all that lies beyond it: a leg, or a vertex and its other lines. */
export interface Branch {
  readonly particle: DrawnParticle;
  readonly vertex?: number;
  readonly branches: readonly Branch[];
  readonly legs: readonly number[];
}

/** A vertex on the way from leg 1 to leg 2, with the branches that lead off it to final legs. */
export interface Joint {
  readonly vertex: number;
  readonly branches: readonly Branch[];
  /** Whether one particle runs through it and radiates one leg. */
  readonly radiates: boolean;
}

export const legsBeyond = (branches: readonly Branch[]): number[] => branches.flatMap(({ legs }) => legs);
const meanLeg = ({ legs }: Branch): number => legs.reduce((sum, leg) => sum + leg) / legs.length;
export const continues = (a: Branch, b: Branch): boolean => a.particle.pair === b.particle.pair;

/** The whole graph as seen from leg 1, with the branches of each vertex as near to the card's order as can be. */
function treeOf(graph: DrawnGraph, { initial, final, particles }: Catalogue): Branch {
  const external = [...initial, ...final];
  const beyond = (particle: DrawnParticle, vertex: number, before?: number): Branch => {
    const legs = graph.external.flatMap((met, leg) =>
      leg > 0 && met === vertex ? [{ particle: external[leg], branches: [], legs: [leg] }] : [],
    );
    const lines = graph.lines.flatMap(([from, to, carried]) => {
      const other = from === vertex ? to : to === vertex ? from : before;
      return other === before ? [] : [beyond(particles[carried], other!, vertex)];
    });
    const branches = [...legs, ...lines].sort((a, b) => meanLeg(a) - meanLeg(b));
    return { particle, vertex, branches, legs: legsBeyond(branches) };
  };
  return beyond(initial[0], graph.external[0]);
}

/** The joints from leg 1 to leg 2. A decay has one. */
function jointsOf(line: Branch, collision: boolean): Joint[] {
  if (line.vertex === undefined) return [];
  const onward = line.branches.find(({ legs }) => collision && legs.includes(1));
  const branches = line.branches.filter((branch) => branch !== onward);
  const radiates = onward !== undefined && continues(line, onward) && legsBeyond(branches).length === 1;
  return [{ vertex: line.vertex, branches, radiates }, ...(onward ? jointsOf(onward, collision) : [])];
}

/** The lines between the beams, with the radiation of each beam set apart, outermost first. */
interface Spine {
  readonly upper: readonly Joint[];
  readonly hard: readonly Joint[];
  readonly lower: readonly Joint[];
}

/** Radiation sits on the beams as long as it leaves two final legs or more to the hard part. */
function divide(joints: readonly Joint[]): Spine {
  const first = joints.findIndex(({ radiates }) => !radiates);
  const end = joints.findLastIndex(({ radiates }) => !radiates) + 1;
  const hard = joints.slice(first, end);
  if (legsBeyond(hard.flatMap(({ branches }) => branches)).length < 2) return { upper: [], hard: joints, lower: [] };
  return { upper: joints.slice(0, first), hard, lower: joints.slice(end).reverse() };
}

export const spineOf = (graph: DrawnGraph, catalogue: Catalogue): Spine =>
  divide(jointsOf(treeOf(graph, catalogue), catalogue.initial.length === 2));
