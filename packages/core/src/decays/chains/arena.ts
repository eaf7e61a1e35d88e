/** Buffers for one batch, which all become free at once. They are not zeroed. */
export class Arena {
  private block = new Float64Array(0);
  private used = 0;

  take(size: number): Float64Array {
    if (this.used + size > this.block.length) {
      this.block = new Float64Array(2 * (this.block.length + size));
      this.used = 0;
    }
    return this.block.subarray(this.used, (this.used += size));
  }

  clear(): void {
    this.used = 0;
  }
}
