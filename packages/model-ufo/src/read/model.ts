import type { Remark } from '@grace-susy/core';
import type { Coupling } from './couplings.js';
import { type Declarations, declarationsOf } from './declarations.js';
import { type ModelFiles, openFiles } from './files.js';
import { type Parameters, parametersOf } from './parameters.js';
import { particlesOf, type Species } from './particles.js';
import { type UfoVertex, verticesOf } from './vertices.js';

export interface Order {
  readonly name: string;
  readonly hierarchy: number;
  /** Its `expansion_order`, where that is a limit. */
  readonly limit?: number;
}

/** All of a model that does not depend on the parameter point. */
export interface UfoModel {
  readonly files: ModelFiles;
  readonly species: readonly Species[];
  readonly parameters: Parameters;
  readonly couplings: readonly Coupling[];
  readonly vertices: readonly UfoVertex[];
  readonly orders: readonly Order[];
  /** The order that counts the powers of g_s: QCD if it does so in every coupling, and else one that we add. */
  readonly runningOrder?: string;
  readonly remarks: readonly Remark[];
}

/** What `expansion_order` is for no limit, beside −1. */
const UNLIMITED = 99;

function ordersOf(declarations: Declarations, couplings: readonly Coupling[]): Order[] {
  const orders = new Map<string, Order>();
  for (const object of declarations.orders) {
    const limit = object.has('expansion_order') ? object.integer('expansion_order') : UNLIMITED;
    const { name } = object;
    orders.set(name, {
      name,
      hierarchy: object.number('hierarchy'),
      limit: limit >= 0 && limit < UNLIMITED ? limit : undefined,
    });
  }
  for (const name of couplings.flatMap((coupling) => Object.keys(coupling.orders))) {
    if (!orders.has(name)) orders.set(name, { name, hierarchy: name === 'QED' ? 2 : 1 });
  }
  // The first order fills up the vertices of a plugin, which must not run with αs for that.
  const first = orders.get('QED') ?? { name: 'QED', hierarchy: 2 };
  return [first, ...[...orders.values()].filter((order) => order !== first)];
}

function parse(path: string): UfoModel {
  const files = openFiles(path);
  const declarations = declarationsOf(files);
  const particles = particlesOf(declarations);
  const parameters = parametersOf(declarations);
  const { vertices, couplings } = verticesOf(declarations, particles, parameters);
  const orders = ordersOf(declarations, couplings);
  let runningOrder = parameters.strong && 'QCD';
  if (runningOrder && !couplings.every(({ powers, orders }) => powers.join() === `${orders.QCD ?? 0}`)) {
    for (runningOrder = 'gs'; orders.some(({ name }) => name.toLowerCase() === runningOrder);) runningOrder += '_';
  }
  if (runningOrder && !orders.some(({ name }) => name === runningOrder))
    orders.push({ name: runningOrder, hierarchy: runningOrder === 'QCD' ? 1 : 0 });
  return {
    files,
    species: particles.species,
    parameters,
    couplings,
    vertices,
    orders,
    runningOrder,
    remarks: declarations.remarks,
  };
}

const MOST_KEPT = 4;
const parsed = new Map<string, UfoModel>();

/** A scan asks at every point, so a model is parsed anew only when its files change. */
export function readModel(path: string): UfoModel {
  const known = parsed.get(path);
  if (known?.files.isCurrent()) return known;
  const model = parse(path);
  parsed.set(path, model);
  if (parsed.size > MOST_KEPT) parsed.delete(parsed.keys().next().value!);
  return model;
}
