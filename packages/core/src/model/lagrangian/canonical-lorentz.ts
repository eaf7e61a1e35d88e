import type { LorentzFactor, VectorSlot } from '../../contracts/vertex.js';
import { opposite } from './expression.js';
import { firstNumbering, signOf } from '../../support/numeric/permutation.js';

interface LorentzProduct {
  readonly factor: number;
  readonly lorentz: readonly LorentzFactor[];
}

/** Its key is equal for equal tensors. */
type SortedProduct = LorentzProduct & { readonly key: string };

type Bilinear = Extract<LorentzFactor, { kind: 'bilinear' }>;

const FIRST_RANK = { polarisation: 0, momentum: 100, dummy: 200 } as const;
const rank = ({ kind, index }: VectorSlot): number => FIRST_RANK[kind] + index;
const isDummy = ({ kind }: VectorSlot): boolean => kind === 'dummy';

function keyOf(factor: LorentzFactor): string {
  const name = factor.kind === 'bilinear' ? `b${factor.bar},${factor.ket}${factor.chirality}` : factor.kind;
  return name + factor.slots.map(rank).join();
}

export function renameSlots(
  lorentz: readonly LorentzFactor[],
  rename: (slot: VectorSlot) => VectorSlot,
): LorentzFactor[] {
  return lorentz.map((factor) => ({ ...factor, slots: factor.slots.map(rename) }));
}

/** The fermion legs in the order in which their fields stand. */
export function fermionLegs(lorentz: readonly LorentzFactor[]): number[] {
  return lorentz.flatMap((factor) => (factor.kind === 'bilinear' ? [factor.bar, factor.ket] : []));
}

function withoutDummyMetrics({ factor, lorentz }: LorentzProduct): LorentzProduct {
  const metric = lorentz.find(({ kind, slots }) => kind === 'metric' && slots.some(isDummy));
  if (!metric) return { factor, lorentz };
  const [dummy, other] = isDummy(metric.slots[0]) ? metric.slots : metric.slots.toReversed();
  const rest = lorentz.filter((each) => each !== metric);
  const contracted = renameSlots(rest, (slot) => (rank(slot) === rank(dummy) ? other : slot));
  return withoutDummyMetrics({ factor: rank(dummy) === rank(other) ? 4 * factor : factor, lorentz: contracted });
}

/** w̄₁ γ^μ … γ^ν P w₂ = −(−1)ⁿ w̄₂ P γ^ν … γ^μ w₁ for n matrices. The sign is the caller's. */
export function flipped({ bar, ket, slots, chirality }: Bilinear): Bilinear {
  const passed = slots.length % 2 === 0 ? chirality : opposite(chirality);
  return { kind: 'bilinear', bar: ket, ket: bar, slots: slots.toReversed(), chirality: passed };
}

function sorted({ factor, lorentz }: LorentzProduct): SortedProduct {
  const factors = lorentz.map((each): LorentzFactor => {
    if (each.kind !== 'bilinear') {
      if (each.kind === 'epsilon') factor *= signOf(each.slots.map(rank));
      return { kind: each.kind, slots: each.slots.toSorted((a, b) => rank(a) - rank(b)) };
    }
    if (each.bar < each.ket) return each;
    if (each.slots.length % 2 === 0) factor = -factor;
    return flipped(each);
  });
  factors.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  return { factor, lorentz: factors, key: factors.map(keyOf).join() };
}

function numbered({ factor, lorentz }: LorentzProduct): SortedProduct {
  const dummies = new Set(lorentz.flatMap(({ slots }) => slots.filter(isDummy).map(rank)));
  return firstNumbering([...dummies], (order) => {
    const rename = (slot: VectorSlot): VectorSlot =>
      isDummy(slot) ? { kind: 'dummy', index: order.indexOf(rank(slot)) } : slot;
    return sorted({ factor, lorentz: order.length > 0 ? renameSlots(lorentz, rename) : lorentz });
  });
}

/** Sorts the γ matrices of each bilinear by γ^μ γ^ν = 2 g^{μν} − γ^ν γ^μ. Dummies keep their order among themselves. */
function anticommuted(product: SortedProduct): SortedProduct[] {
  for (const each of product.lorentz) {
    const { slots } = each;
    const at = slots.findIndex((slot, k) => k > 0 && !isDummy(slot) && rank(slots[k - 1]) > rank(slot));
    if (each.kind !== 'bilinear' || at < 0) continue;
    const [mu, nu] = [slots[at - 1], slots[at]];
    const rest = product.lorentz.filter((other) => other !== each);
    const metric: LorentzFactor = { kind: 'metric', slots: [mu, nu] };
    return [
      { factor: 2 * product.factor, lorentz: [...rest, metric, { ...each, slots: slots.toSpliced(at - 1, 2) }] },
      { factor: -product.factor, lorentz: [...rest, { ...each, slots: slots.toSpliced(at - 1, 2, nu, mu) }] },
    ].flatMap(canonicalLorentz);
  }
  return [product];
}

/** An equal sum of products with metrics contracted, `bar` before `ket`, slots sorted and dummies numbered from 0. */
export function canonicalLorentz(product: LorentzProduct): SortedProduct[] {
  if (product.lorentz.length === 0) return [{ ...product, key: '' }];
  const canonical = numbered(withoutDummyMetrics(product));
  return canonical.factor === 0 ? [] : anticommuted(canonical);
}
