import { dot } from "../vectors.js";
import { applied, type Operator } from "./block.js";

/** A linear map, with its cost in passes over a vector. */
export interface Link {
  readonly cost: number;
  apply(x: Float64Array, out: Float64Array): void;
  adjoint(): Link;
}

function denseLink(rows: readonly Float64Array[]): Link {
  return {
    cost: rows.length,
    apply(x, out) {
      for (let i = 0; i < rows.length; i++) out[i] = dot(rows[i], x);
    },
    adjoint: () => denseLink(rows.map((row, j) => row.map((_, i) => rows[i][j]))),
  };
}

/**
 * Maps applied in turn. They are multiplied out only once that is the cheaper form, so a few automorphisms of a large
 * second-order cone make no dense matrix, and many of a small one make no long list.
 */
export class Chain implements Operator {
  constructor(
    private readonly size: number,
    private readonly links: readonly Link[],
  ) {}

  apply(x: Float64Array, out: Float64Array): void {
    out.set(this.links.reduce((v, link) => applied(link, v), x));
  }

  adjoint(): Chain {
    return new Chain(this.size, this.links.map((link) => link.adjoint()).reverse());
  }

  after(first: Chain): Operator {
    const { size } = this;
    const chain = new Chain(size, first.links.concat(this.links));
    if (chain.links.reduce((cost, link) => cost + link.cost, 0) <= 2 * size) return chain;
    const adjoint = chain.adjoint();
    const rows = Array.from({ length: size }, (_, i) => applied(adjoint, new Float64Array(size).fill(1, i, i + 1)));
    return new Chain(size, [denseLink(rows)]);
  }
}
