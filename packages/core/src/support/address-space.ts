import { readFileSync } from 'node:fs';

/** The bytes of addresses that this process may reserve: what `ulimit -v` says on Linux, and else no limit. */
export function addressLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}
