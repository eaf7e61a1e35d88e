import type { Model } from '../contracts/model.js';
import type { Vertex } from '../contracts/vertex.js';
import { checkGauge } from './gauge/index.js';
import { LegChecker } from './gauge/sweep/leg-checker.js';
import { verticesWith } from '../model/lagrangian/feynman-rules.js';
import { areEqual } from '../model/lagrangian/vertex-algebra.js';
import { randomStream } from '../support/numeric/random.js';
import { describeProcess } from '../process/index.js';
import { probesOf } from '../model/probes.js';
import { describeFields, isHermitianInSum, VERTEX_CHECKS } from '../model/vertex-faults.js';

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

/** A process with a vertex that the quick comparison cannot tabulate is compiled, which takes longer. */
const [MOST_COMPILED, MOST_COMPILED_LEGS] = [20, 5];

/** The quick comparison of two gauges finds suspects; the full check, which allows for rounding, judges them. */
function gaugeInvariance(model: Model, vertices: readonly Vertex[], options: VerifyModelOptions): ModelCheck {
  const { processes = 1000, seed = 1 } = options;
  const { tolerance = 0 } = model;
  const name = 'gauge invariance';
  const random = randomStream(seed, 'verify');
  const [probe, checker] = [probesOf(model, random), new LegChecker(model)];
  const shuffled = vertices.map((vertex) => ({ vertex, key: random() })).sort((a, b) => a.key - b.key);
  const passed = new Set<string>();
  // Beyond the orders that it is meant for, a model may lack vertices.
  const bounds = Object.entries(model.orderLimits ?? {}).map(
    ([order, power]) => ({ order, relation: '<=', power }) as const,
  );
  let [compiled, tolerated] = [0, 0];
  for (let attempt = 0; attempt < processes; attempt++) {
    const fields = probe(shuffled[attempt % shuffled.length].vertex);
    if (!fields || passed.has(describeFields({ fields }))) continue;
    const outcome = checker.check(fields, 'double', random);
    const isLarge = outcome.kind === 'tooLarge' && fields.length <= MOST_COMPILED_LEGS && compiled++ < MOST_COMPILED;
    const legs = { initial: fields.slice(0, 2), final: fields.slice(2).map(({ anti }) => anti) };
    const process = 'process' in outcome ? outcome.process : isLarge && legs;
    if (!process) continue;
    if (outcome.kind === 'failed' && outcome.difference <= tolerance)
      tolerated = Math.max(tolerated, outcome.difference);
    else if (outcome.kind !== 'passed') {
      const sqrtS = 2 * fields.reduce((total, { mass }) => total + mass.hi, 100);
      const { verdict, summary } = checkGauge(model, bounds.length > 0 ? { ...process, bounds } : process, {
        sqrtS,
        seed,
      });
      if (verdict === 'untested' && isLarge) continue;
      if (verdict === 'failed' || verdict === 'excused') {
        return { name, passed: verdict === 'excused', summary: `${describeProcess(process)}: ${summary}` };
      }
    }
    passed.add(describeFields({ fields }));
  }
  const summary =
    passed.size > 0 ? `Processes checked: ${passed.size}.` : 'No process was found that depends on the gauge.';
  const digits = tolerated > 0 ? ` They differ by up to ${tolerated.toExponential(1)}, as rounded inputs explain.` : '';
  return { name, passed: true, summary: summary + digits };
}

/** Checks every vertex for its charges, colour, orders and conjugate, and then random processes for gauge invariance. */
export function verifyModel(model: Model, options: VerifyModelOptions = {}): ModelCheck[] {
  const { besides } = options;
  const { tolerance } = model;
  const vertices = model.vertices().filter((vertex) => !besides || !isIn(besides, vertex));
  if (vertices.length === 0) {
    const summary = 'There is no new vertex at this parameter point, so nothing to check: --set switches couplings on.';
    return [{ name: 'vertices', passed: false, summary }];
  }
  const checks = Object.entries(VERTEX_CHECKS).map(([name, faultOf]): ModelCheck => {
    const suspects = vertices.filter((vertex) => faultOf(vertex, model));
    const faulty = suspects.find(
      (vertex) => !(name === 'hermiticity' && tolerance && isHermitianInSum(vertex, model, tolerance)),
    );
    if (!faulty) {
      const [odd] = suspects.map(describeFields);
      const remark = odd ? ` The vertex ${odd} and its conjugate differ in their orders, or in their last digits.` : '';
      return { name, passed: true, summary: `Vertices checked: ${vertices.length}.${remark}` };
    }
    return { name, passed: false, summary: `The vertex ${describeFields(faulty)} ${faultOf(faulty, model)}.` };
  });
  return checks.every(({ passed }) => passed) ? [...checks, gaugeInvariance(model, vertices, options)] : checks;
}
