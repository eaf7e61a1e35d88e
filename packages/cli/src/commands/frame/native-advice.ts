import type { Card, Remark } from '@grace-susy/core';
import { kernelSeconds } from '@grace-susy/core/host';

/** Native kernels are two to five times as fast, and take a few seconds to compile. */
const [LONG_SECONDS, LARGE_SHARE] = [20, 0.5];

/** Starts a watch on this thread. What it returns says whether the work since would have gained from `--native`. */
export function nativeAdvice(card: Card): () => Remark[] {
  const [began, before] = [performance.now() / 1000, kernelSeconds()];
  return () => {
    const seconds = kernelSeconds() - before;
    const share = seconds / (performance.now() / 1000 - began);
    if (card.native || seconds < LONG_SECONDS || share < LARGE_SHARE) return [];
    const text = `Amplitudes took ${Math.round(100 * share)} % of the time. With a C compiler at hand, --native makes them faster.`;
    return [{ level: 'note', text }];
  };
}
