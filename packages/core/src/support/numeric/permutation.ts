/** +1 or −1, as an even or an odd number of exchanges sorts the values; 0 if two are equal. */
export function signOf(values: readonly number[]): number {
  let sign = 1;
  for (let k = 1; k < values.length; k++) for (let j = 0; j < k; j++) sign *= Math.sign(values[k] - values[j]);
  return sign;
}

function permutations<T>(items: readonly T[]): T[][] {
  if (items.length < 2) return [[...items]];
  return items.flatMap((item, k) => permutations(items.toSpliced(k, 1)).map((rest) => [item, ...rest]));
}

/**
 * Of all ways to number some dummies, the one whose key comes first. Its factor is zero if two ways give one key and
 * opposite signs, since the product then equals its own negative.
 */
export function firstNumbering<Dummy, Product extends { readonly factor: number; readonly key: string }>(
  dummies: readonly Dummy[],
  numbered: (order: readonly Dummy[]) => Product,
): Product {
  if (dummies.length < 2) return numbered(dummies);
  const ways = permutations(dummies).map(numbered);
  const first = ways.reduce((a, b) => (b.key < a.key ? b : a));
  return ways.some(({ key, factor }) => key === first.key && factor !== first.factor) ? { ...first, factor: 0 } : first;
}

/** The number of ways to exchange equal items. */
export function exchangesOf<T>(items: readonly T[]): number {
  return items.reduce((ways, item, k) => ways * items.slice(0, k + 1).filter((other) => other === item).length, 1);
}
