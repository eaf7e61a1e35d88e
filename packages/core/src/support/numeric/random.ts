import seedrandom from 'seedrandom';

/** Uniform numbers in the open interval (0, 1). */
export type Random = () => number;

/**
 * The stream named by a seed and a path such as `('events', chunk)`; different names give unrelated streams.
 * The fast generator is keyed through ARC4, since its own string hash lets similar names collide.
 */
export function randomStream(seed: number, ...path: readonly (string | number)[]): Random {
  const key = seedrandom(JSON.stringify([seed, ...path]));
  const [x, y, z, w] = [key.int32(), key.int32(), key.int32(), key.int32() | 1];
  const generator = seedrandom.xor128('', { state: { x, y, z, w } });
  return () => ((generator.int32() >>> 6) * 2 ** 26 + (generator.int32() >>> 6) + 0.5) * 2 ** -52;
}
