import type { Current, Fusion, GraphSet, Particle, Vertex } from '../../../contracts/index.js';
import { hasWardIdentity, xiOf } from '../gauge-dependence.js';

/** The vertices of the graphs that change with the gauge: a wrong coupling in any other graph cannot show. */
export function exercisedVertices({ currents, closings, gauge }: GraphSet): Set<Vertex> {
  const dependsOnGauge = (particle: Particle): boolean => xiOf(particle, gauge) !== undefined;
  const changes = new Set<Current>();
  const anyChanges = ({ parts }: Fusion): boolean => parts.some((part) => changes.has(part));
  for (const current of currents) {
    const own = (current.fusions.length === 0 ? hasWardIdentity : dependsOnGauge)(current.particle);
    if (own || current.fusions.some(anyChanges)) changes.add(current);
  }

  const exercised = new Set<Vertex>();
  /** Currents for which the rest of some graph changes. */
  const meetsChange = new Set<Current>();
  const visit = (fusion: Fusion, restChanges: boolean): void => {
    if (restChanges || anyChanges(fusion)) exercised.add(fusion.vertex);
    for (const part of fusion.parts) {
      if (restChanges || fusion.parts.some((other) => other !== part && changes.has(other))) meetsChange.add(part);
    }
  };
  for (const { current, fusions } of closings) {
    if (fusions.some(anyChanges)) meetsChange.add(current);
    for (const fusion of fusions) visit(fusion, changes.has(current));
  }
  for (const current of currents.toReversed()) {
    for (const fusion of current.fusions) visit(fusion, meetsChange.has(current) || dependsOnGauge(current.particle));
  }
  return exercised;
}

/** The same for every order of a vertex's legs. The couplings' powers tell vertices of the same fields apart. */
export function vertexName({ fields, orders }: Vertex): string {
  const names = fields.toSorted((a, b) => a.id - b.id).map(({ name }) => name);
  const powers = Object.entries(orders).map(([name, power]) => `${name} ${power}`);
  return `${names.join(' ')} (${powers.sort().join(', ')})`;
}
