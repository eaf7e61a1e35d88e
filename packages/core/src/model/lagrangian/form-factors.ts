import type { FormFactor } from '../../contracts/vertex.js';
import { quadComplex } from '../../support/numeric/quad-complex.js';

type Leaf = Extract<FormFactor, { kind: 'number' | 'dot' | 'width' }>;

/** The same tree with other leaves. They are visited from left to right. */
export function mapLeaves(tree: FormFactor, replace: (leaf: Leaf) => FormFactor): FormFactor {
  switch (tree.kind) {
    case 'sum':
    case 'product':
      return { kind: tree.kind, parts: tree.parts.map((part) => mapLeaves(part, replace)) };
    case 'power':
      return { kind: 'power', base: mapLeaves(tree.base, replace), exponent: tree.exponent };
    case 'function':
      return { kind: 'function', name: tree.name, argument: mapLeaves(tree.argument, replace) };
    default:
      return replace(tree);
  }
}

/** The tree as a formula, with the given words for its leaves. */
export function formFactorText(tree: FormFactor, leafText: (leaf: Leaf) => string): string {
  switch (tree.kind) {
    case 'sum':
    case 'product':
      return `(${tree.parts.map((part) => formFactorText(part, leafText)).join(tree.kind === 'sum' ? ' + ' : ' × ') || Number(tree.kind === 'product')})`;
    case 'power':
      return `${formFactorText(tree.base, leafText)}^${tree.exponent}`;
    case 'function':
      return `${tree.name}(${formFactorText(tree.argument, leafText)})`;
    default:
      return leafText(tree);
  }
}

const keys = new WeakMap<FormFactor, string>();

/** Equal for equal trees, and empty for none. */
export function formFactorKey(tree: FormFactor | undefined): string {
  if (!tree) return '';
  if (!keys.has(tree)) {
    const text = formFactorText(tree, (leaf) => {
      if (leaf.kind !== 'number') return leaf.kind === 'dot' ? `p${leaf.legs.toSorted().join('.p')}` : 'width';
      const { re, im } = quadComplex(leaf.value);
      return `[${re.hi} ${im.hi}]`;
    });
    keys.set(tree, text);
  }
  return keys.get(tree)!;
}

export function renameLegs(tree: FormFactor, rename: (leg: number) => number): FormFactor {
  return mapLeaves(tree, (leaf) =>
    leaf.kind === 'dot' ? { kind: 'dot', legs: [rename(leaf.legs[0]), rename(leaf.legs[1])] } : leaf,
  );
}

/** The form factor of the conjugate vertex. */
export function conjugateFormFactor(tree: FormFactor): FormFactor {
  if (tree.kind === 'function' && tree.name === 'im') return tree;
  if (tree.kind === 'function') return { ...tree, argument: conjugateFormFactor(tree.argument) };
  if (tree.kind === 'power') return { ...tree, base: conjugateFormFactor(tree.base) };
  if (tree.kind === 'number') return { kind: 'number', value: quadComplex(tree.value).conj() };
  return 'parts' in tree ? { kind: tree.kind, parts: tree.parts.map(conjugateFormFactor) } : tree;
}
