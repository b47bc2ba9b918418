import { dot } from "../vectors.js";
import type { Block, Centring, Frame, Operator } from "./block.js";

class Diagonal implements Operator {
  constructor(private readonly entries: Float64Array) {}

  apply(x: Float64Array, out: Float64Array): void {
    for (let i = 0; i < x.length; i++) out[i] = this.entries[i] * x[i];
  }

  adjoint(): Operator {
    return this;
  }

  after(first: Diagonal): Operator {
    return new Diagonal(this.entries.map((entry, i) => entry * first.entries[i]));
  }
}

/** Vectors under the entrywise product. */
export class OrthantBlock implements Block {
  readonly rank: number;

  constructor(readonly size: number) {
    this.rank = size;
  }

  identity(out: Float64Array): void {
    out.fill(1);
  }

  inner(x: Float64Array, y: Float64Array): number {
    return dot(x, y);
  }

  product(x: Float64Array, y: Float64Array, out: Float64Array): void {
    new Diagonal(x).apply(y, out);
  }

  eigenvalues(x: Float64Array): Float64Array {
    return x.slice();
  }

  decompose(x: Float64Array): { values: Float64Array; frame: Frame } {
    return { values: x.slice(), frame: (weights, out) => out.set(weights) };
  }

  quadratic(g: Float64Array): Operator {
    return new Diagonal(g.map((entry) => entry * entry));
  }

  centre(x: Float64Array): Centring | undefined {
    if (!x.every((entry) => entry > 0)) return undefined;
    const logDeterminant = x.reduce((sum, entry) => sum + Math.log(entry), 0);
    return { map: new Diagonal(x.map((entry) => 1 / entry)), logDeterminant };
  }
}
