import type { Remark } from '../../contracts/model.js';
import type { Kernel } from '../kernels/arithmetic.js';
import type { BatchEvaluator, Routine } from '../routine/routine.js';
import { Evaluator } from '../wasm/evaluator.js';
import { DRIVER_SOURCE, kernelBody, librarySource } from './c-library.js';
import { Compiler, hashOf, type Addon } from './compiler.js';
import { NativeEvaluator } from './evaluator.js';
import { agreesWithWebAssembly } from './kernel-check.js';

/** A thread's native kernels. Those that no library in the cache has are compiled together, as one more library. */
class NativeMachine {
  private readonly compiler = new Compiler();
  private readonly driver = this.compiler.addon('driver', () => DRIVER_SOURCE);
  /** By the digest of the source. */
  private readonly loaded = new Map<string, bigint>();
  private readonly checked = new Map<Kernel, bigint>();

  evaluator(routine: Routine): BatchEvaluator {
    const fresh = [...new Set(routine.calls.map(({ kernel }) => kernel))].filter((kernel) => !this.checked.has(kernel));
    const bodies = fresh.map(kernelBody);
    const digests = bodies.map(hashOf);
    this.load(new Map(digests.map((digest, k) => [digest, bodies[k]])));
    fresh.forEach((kernel, k) => {
      const address = this.loaded.get(digests[k])!;
      if (
        !agreesWithWebAssembly(kernel, (trial) => new NativeEvaluator(trial, BigUint64Array.of(address), this.driver))
      )
        throw new Error('a compiled kernel gives other values than WebAssembly does');
      this.checked.set(kernel, address);
    });
    const addresses = BigUint64Array.from(routine.calls, ({ kernel }) => this.checked.get(kernel)!);
    return new NativeEvaluator(routine, addresses, this.driver);
  }

  private load(bodies: ReadonlyMap<string, string>): void {
    const { compiler } = this;
    const isMissing = (digest: string): boolean => bodies.has(digest) && !this.loaded.has(digest);
    if (![...bodies.keys()].some(isMissing)) return;
    for (const [name, digests] of compiler.catalogue())
      if (digests.some(isMissing)) this.take(digests, compiler.load(name));
    const missing = [...bodies.keys()].filter(isMissing);
    if (missing.length === 0) return;
    const source = (): string => librarySource(missing.map((digest) => bodies.get(digest)!));
    this.take(missing, compiler.addon(compiler.enter(missing), source));
  }

  private take(digests: readonly string[], library: Addon | undefined): void {
    if (!library) return;
    const addresses = new BigUint64Array(digests.length);
    library(addresses);
    digests.forEach((digest, k) => this.loaded.set(digest, addresses[k]));
  }
}

let machine: NativeMachine | undefined;
let failure: string | undefined;

/** Native where that is asked for and can be had, and else WebAssembly. */
export function doubleEvaluator(routine: Routine, native = false): BatchEvaluator {
  try {
    if (native && failure === undefined) return (machine ??= new NativeMachine()).evaluator(routine);
  } catch (error) {
    failure = (error as Error).message;
  }
  return new Evaluator(routine, 'double');
}

/** Why this thread went on without native kernels, if it did. */
export function nativeRemarks(): Remark[] {
  return failure === undefined
    ? []
    : [{ level: 'note', text: `The kernels ran in WebAssembly, not natively: ${failure}.` }];
}
