import { addressLimit } from '../../support/address-space.js';
import { InputError } from '../../support/errors/index.js';
import type { Kernel } from '../kernels/arithmetic.js';
import { quadKernel } from '../kernels/quad-kernel.js';
import { driverModule, kernelModule } from './modules.js';

export type Precision = 'double' | 'quad';

type Run = (entry: number, entriesEnd: number, firstWorkspace: number, workspacesEnd: number, stride: number) => void;

const PAGE_BYTES = 65536;

/** V8 reserves the addresses of all the pages that a memory may have. Under a limit, each thread takes this share. */
const SHARE_OF_ADDRESSES = 1 / 16;

/**
 * Enough for all but the largest routines; a page costs nothing until it is written. Growing detaches a buffer, and
 * from then on V8 tests for that at every access to any typed array.
 */
const FIRST_PAGES = 512;

function newMemory(): WebAssembly.Memory {
  const limit = addressLimit();
  if (limit === Infinity) return new WebAssembly.Memory({ initial: FIRST_PAGES });
  const maximum = Math.min(2 ** 16, Math.floor((SHARE_OF_ADDRESSES * limit) / PAGE_BYTES));
  try {
    return new WebAssembly.Memory({
      initial: Math.min(FIRST_PAGES, maximum),
      maximum,
    });
  } catch {
    throw new InputError(
      'WebAssembly has no room under this "ulimit -v". Start Node with --disable-wasm-trap-handler, or raise the limit.',
    );
  }
}

/** A thread's WebAssembly memory and compiled kernels. Routines take turns in it, and leave nothing there that matters. */
class Machine {
  private readonly memory = newMemory();
  private readonly kernels = new WebAssembly.Table({ element: 'anyfunc', initial: 0 });
  private readonly positions = new Map<string, number>();
  private image?: Uint8Array;
  private numbers = new Float64Array(0);
  readonly run = this.instantiate(driverModule());

  /** The kernel's position in the table. It is compiled when first asked for. */
  position(kernel: Kernel, precision: Precision): number {
    const key = `${precision} ${kernel.name}`;
    if (!this.positions.has(key)) {
      const position = this.kernels.grow(1);
      this.kernels.set(position, this.instantiate(kernelModule(precision === 'quad' ? quadKernel(kernel) : kernel)));
      this.positions.set(key, position);
    }
    return this.positions.get(key)!;
  }

  /** Puts a routine's tables at address 0 of a memory of at least `bytes`, and returns that memory. */
  load(image: Uint8Array, bytes: number): Float64Array {
    if (this.image !== image) {
      const missing = Math.ceil((bytes - this.memory.buffer.byteLength) / PAGE_BYTES);
      if (missing > 0) this.memory.grow(missing);
      new Uint8Array(this.memory.buffer).set(image);
      this.image = image;
      this.numbers = new Float64Array(this.memory.buffer);
    }
    return this.numbers;
  }

  private instantiate(bytes: Uint8Array<ArrayBuffer>): Run {
    const imports = { machine: { memory: this.memory, kernels: this.kernels } };
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports.run as Run;
  }
}

let instance: Machine | undefined;

export function machine(): Machine {
  return (instance ??= new Machine());
}
