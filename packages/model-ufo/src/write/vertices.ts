import { type Model, type Orders, type Particle, Quad, QuadComplex, type Vertex } from '@grace-susy/core';
import { SPINS } from '../read/particles.js';
import { vertexIndices } from '../structures/terms.js';
import { inUfoOrder } from './fermion-order.js';
import { complex, declaration, Declarations, dictionary, list, literal } from './python.js';
import { colourText, formFactorText, lorentzText, momentaIn, type Notation } from './structures.js';

/** The declarations of vertices.py, and of the files that it refers to. */
export interface VertexFiles {
  readonly vertices: readonly string[];
  readonly couplings: readonly string[];
  readonly lorentz: readonly string[];
  readonly formFactors: readonly string[];
}

/** Products whose couplings are small multiples of one, such as the six of three gluons. */
interface Sum {
  readonly colour: string;
  readonly formFactor?: string;
  readonly coupling: QuadComplex;
  structure: string;
}

/** By 2s + 1. */
const LETTERS = ' SFVRT';

function smallRatio(a: QuadComplex, b: QuadComplex): number | undefined {
  const ratio = a.div(b);
  const halves = Math.round(2 * ratio.re.hi) / 2;
  return halves !== 0 && Math.abs(halves) <= 8 && ratio.sub(halves).size() < 1e-16 ? halves : undefined;
}

function sumsOf({ terms }: Vertex, notation: Notation): Sum[] {
  const sums: Sum[] = [];
  for (const term of terms) {
    // The format's momenta are outgoing, and its couplings hold the i of iL.
    const coupling = term.coupling.mul(QuadComplex.I).mul((-1) ** momentaIn(term.lorentz));
    const [colour, structure] = [colourText(term.colour), lorentzText(term.lorentz, notation)];
    const formFactor = term.formFactor && formFactorText(term.formFactor, notation);
    const sum = sums.find(
      (each) => each.colour === colour && each.formFactor === formFactor && smallRatio(coupling, each.coupling),
    );
    const ratio = sum && smallRatio(coupling, sum.coupling);
    if (!sum || !ratio) sums.push({ colour, formFactor, coupling, structure });
    else sum.structure += ` ${ratio < 0 ? '-' : '+'} ${Math.abs(ratio) === 1 ? '' : `${Math.abs(ratio)}*`}${structure}`;
  }
  return sums;
}

/**
 * @param variableOf The name of a particle in particles.py.
 * @param ordersOf The orders to write, under the names to write.
 */
export function vertexFiles(
  model: Model,
  variableOf: (particle: Particle) => string,
  ordersOf: (orders: Orders) => Orders,
): VertexFiles {
  const [couplings, lorentz, formFactors] = [new Declarations(), new Declarations(), new Declarations()];
  const { running } = model;
  const strong = Quad.PI.mul(4 * (running?.alphaS ?? 0)).sqrt();

  function couplingOf(value: QuadComplex, orders: Orders): string {
    const power = running && running.alphaS > 0 ? (orders[running.order] ?? 0) : 0;
    for (let k = 0; k < Math.abs(power); k++) value = power > 0 ? value.div(strong) : value.mul(strong);
    const text =
      complex(value) +
      (power === 0 ? '' : `${power > 0 ? '*' : '/'}G${Math.abs(power) > 1 ? `**${Math.abs(power)}` : ''}`);
    const order = dictionary(Object.entries(ordersOf(orders)).map(([name, each]) => [literal(name), each]));
    return couplings.nameOf(text + order, 'GC_', (name) =>
      declaration(name, 'Coupling', { name: literal(name), value: literal(text), order }),
    );
  }

  function structureOf({ structure, formFactor }: Sum, spins: readonly number[]): string {
    const factor =
      formFactor &&
      formFactors.nameOf(formFactor, 'FormFactor', (name) =>
        declaration(name, 'FormFactor', { name: literal(name), type: literal('complex'), value: literal(formFactor) }),
      );
    const text = factor ? `${factor}*(${structure})` : structure;
    return lorentz.nameOf(spins + text, spins.map((spin) => LETTERS[spin]).join(''), (name) =>
      declaration(name, 'Lorentz', {
        name: literal(name),
        spins: list(spins),
        structure: literal(text),
        formfactors: factor && list([`ForFac.${factor}`]),
      }),
    );
  }

  const physical = model.vertices().filter(({ fields }) => !fields.some(({ goldstoneOf }) => goldstoneOf));
  const vertices = physical.map(inUfoOrder).map((vertex, k) => {
    const { fields, orders } = vertex;
    const sums = sumsOf(vertex, { legs: vertexIndices(fields.map(({ spin }) => spin)), momentum: (leg) => leg + 1 });
    const spins = fields.map(({ spin }) => SPINS.indexOf(spin));
    const names = sums.map((sum) => `L.${structureOf(sum, spins)}`);
    const [colours, structures] = [[...new Set(sums.map(({ colour }) => colour))], [...new Set(names)]];
    return declaration(`V_${k + 1}`, 'Vertex', {
      name: literal(`V_${k + 1}`),
      particles: list(fields.map(({ anti }) => `P.${variableOf(anti)}`)),
      color: list(colours.map(literal)),
      lorentz: list(structures),
      couplings: dictionary(
        sums.map(({ colour, coupling }, j) => [
          `(${colours.indexOf(colour)},${structures.indexOf(names[j])})`,
          `C.${couplingOf(coupling, orders)}`,
        ]),
      ),
    });
  });
  return { vertices, couplings: couplings.texts(), lorentz: lorentz.texts(), formFactors: formFactors.texts() };
}
