import type { Row } from "../program.js";

/** A sparse sum of terms, in a full array. */
export class Sum {
  readonly index: number[] = [];
  readonly values: Float64Array;
  private readonly isListed: Uint8Array;

  constructor(size: number) {
    this.values = new Float64Array(size);
    this.isListed = new Uint8Array(size);
  }

  /** What is left of a cancellation is rounding, and becomes zero. */
  add(j: number, value: number): void {
    if (!this.isListed[j]) this.index.push(j);
    this.isListed[j] = 1;
    const sum = this.values[j] + value;
    this.values[j] = Math.abs(sum) < Math.min(1e-7, 1e-12 * Math.abs(value)) ? 0 : sum;
  }

  addRow({ index, values }: Row, factor: number): void {
    for (let k = 0; k < index.length; k++) this.add(index[k], factor * values[k]);
  }

  clear(): void {
    for (const j of this.index) this.values[j] = this.isListed[j] = 0;
    this.index.length = 0;
  }
}
