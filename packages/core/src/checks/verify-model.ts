import type { Model } from '../contracts/model.js';
import type { Vertex } from '../contracts/vertex.js';
import { checkGauge } from './gauge/index.js';
import { LegChecker } from './gauge/sweep/leg-checker.js';
import { verticesWith } from '../model/lagrangian/feynman-rules.js';
import { areEqual } from '../model/lagrangian/vertex-algebra.js';
import { randomStream } from '../support/numeric/random.js';
import { describeProcess } from '../process/index.js';
import { probesOf } from '../model/probes.js';
import { describeFields, VERTEX_CHECKS } from '../model/vertex-faults.js';

export interface ModelCheck {
  readonly name: string;
  readonly passed: boolean;
  /** One sentence for people. */
  readonly summary: string;
}

export interface VerifyModelOptions {
  /** The model without the plugin. Only the vertices that are new or changed are then checked. */
  readonly besides?: Model;
  /** How many random processes the gauge check tries. */
  readonly processes?: number;
  readonly seed?: number;
}

function isIn(model: Model, vertex: Vertex): boolean {
  const fields = vertex.fields.flatMap(({ name }) => model.particle(name) ?? []);
  return fields.length === vertex.fields.length && verticesWith(model, fields).some((twin) => areEqual(twin, vertex));
}

/** The quick comparison of two gauges finds suspects; the full check, which allows for rounding, judges them. */
function gaugeInvariance(model: Model, vertices: readonly Vertex[], options: VerifyModelOptions): ModelCheck {
  const { processes = 1000, seed = 1 } = options;
  const name = 'gauge invariance';
  const random = randomStream(seed, 'verify');
  const [probe, checker] = [probesOf(model, random), new LegChecker(model)];
  const shuffled = vertices.map((vertex) => ({ vertex, key: random() })).sort((a, b) => a.key - b.key);
  const passed = new Set<string>();
  for (let attempt = 0; attempt < processes; attempt++) {
    const fields = probe(shuffled[attempt % shuffled.length].vertex);
    if (!fields || passed.has(describeFields({ fields }))) continue;
    const outcome = checker.check(fields, 'double', random);
    if (!('process' in outcome)) continue;
    if (outcome.kind === 'failed') {
      const sqrtS = 2 * fields.reduce((total, { mass }) => total + mass.hi, 100);
      const { verdict, summary } = checkGauge(model, outcome.process, { sqrtS, seed });
      if (verdict === 'failed' || verdict === 'excused') {
        return { name, passed: verdict === 'excused', summary: `${describeProcess(outcome.process)}: ${summary}` };
      }
    }
    passed.add(describeFields({ fields }));
  }
  const summary =
    passed.size > 0 ? `Processes checked: ${passed.size}.` : 'No process was found that depends on the gauge.';
  return { name, passed: true, summary };
}

/** Checks every vertex for its charges, colour, orders and conjugate, and then random processes for gauge invariance. */
export function verifyModel(model: Model, options: VerifyModelOptions = {}): ModelCheck[] {
  const { besides } = options;
  const vertices = model.vertices().filter((vertex) => !besides || !isIn(besides, vertex));
  if (vertices.length === 0) {
    const summary = 'There is no new vertex at this parameter point, so nothing to check: --set switches couplings on.';
    return [{ name: 'vertices', passed: false, summary }];
  }
  const checks = Object.entries(VERTEX_CHECKS).map(([name, faultOf]): ModelCheck => {
    const faulty = vertices.find((vertex) => faultOf(vertex, model));
    if (!faulty) return { name, passed: true, summary: `Vertices checked: ${vertices.length}.` };
    return { name, passed: false, summary: `The vertex ${describeFields(faulty)} ${faultOf(faulty, model)}.` };
  });
  return checks.every(({ passed }) => passed) ? [...checks, gaugeInvariance(model, vertices, options)] : checks;
}
