import { QuadComplex, quadComplex, type Scalar } from '../../../support/numeric/index.js';
import type { Table } from './tables.js';

/** Complex numbers by address, in one precision. */
export interface Memory {
  /** The address of `size` fresh zeros. */
  allocate(size: number): number;
  /** Gives back everything from this address on. */
  release(address: number): void;
  write(address: number, value: Scalar): void;
  read(address: number): QuadComplex;
  /** Adds sign × factor × the table's products to the field at `target`. `operands` are addresses. */
  accumulate(target: number, table: Table, factor: QuadComplex, sign: number, operands: readonly number[]): void;
}

export class DoubleMemory implements Memory {
  private cells = new Float64Array(1 << 12);
  private used = 0;

  allocate(size: number): number {
    const address = this.used;
    this.used += size;
    if (2 * this.used > this.cells.length) {
      const larger = new Float64Array(4 * this.used);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells.fill(0, 2 * address, 2 * this.used);
    return address;
  }

  release(address: number): void {
    this.used = address;
  }

  write(address: number, value: Scalar): void {
    const { re, im } = quadComplex(value);
    this.cells[2 * address] = re.hi;
    this.cells[2 * address + 1] = im.hi;
  }

  read(address: number): QuadComplex {
    return quadComplex({ re: this.cells[2 * address], im: this.cells[2 * address + 1] });
  }

  accumulate(target: number, table: Table, factor: QuadComplex, sign: number, operands: readonly number[]): void {
    const { cells } = this;
    const { positions, rounded, operands: count } = table;
    const factorRe = sign * factor.re.hi;
    const factorIm = sign * factor.im.hi;
    for (let value = 0, position = 0; value < rounded.length; value += 2) {
      const sum = 2 * (target + positions[position++]);
      let re = rounded[value] * factorRe - rounded[value + 1] * factorIm;
      let im = rounded[value] * factorIm + rounded[value + 1] * factorRe;
      for (let k = 0; k < count; k++) {
        const cell = 2 * (operands[k] + positions[position++]);
        const nextRe = re * cells[cell] - im * cells[cell + 1];
        im = re * cells[cell + 1] + im * cells[cell];
        re = nextRe;
      }
      cells[sum] += re;
      cells[sum + 1] += im;
    }
  }
}

export class QuadMemory implements Memory {
  private readonly cells: QuadComplex[] = [];

  allocate(size: number): number {
    const address = this.cells.length;
    for (let k = 0; k < size; k++) this.cells.push(QuadComplex.ZERO);
    return address;
  }

  release(address: number): void {
    this.cells.length = address;
  }

  write(address: number, value: Scalar): void {
    this.cells[address] = quadComplex(value);
  }

  read(address: number): QuadComplex {
    return this.cells[address];
  }

  accumulate(target: number, table: Table, factor: QuadComplex, sign: number, operands: readonly number[]): void {
    const { cells } = this;
    const signed = sign < 0 ? factor.neg() : factor;
    let position = 0;
    for (const value of table.values) {
      const sum = target + table.positions[position++];
      let product = signed.mul(value);
      for (let k = 0; k < table.operands; k++) product = product.mul(cells[operands[k] + table.positions[position++]]);
      cells[sum] = cells[sum].add(product);
    }
  }
}
