import { InputError, type Vector } from "@opt/linalg";
import { requireDimension, toFiniteVector } from "@opt/linalg/internal";
import { coneSize, toCone } from "./describe.js";
import type { Cone } from "./types.js";

/** Checked copies of one cone, or of the factors of a product, each passed through `build`. */
export function readCones<T>(given: unknown, build: (cone: Cone, field: string) => T): T[] {
  let size = 0;
  const read = (entry: unknown, field: string): T => {
    const cone = toCone(entry, field);
    size = requireDimension(size + coneSize(cone), `the size up to ${field}`);
    return build(cone, field);
  };
  return Array.isArray(given) ? Array.from(given, (entry, k) => read(entry, `cones[${k}]`)) : [read(given, "cone")];
}

/** Where each factor of a product lies in a vector. */
export class Layout {
  readonly size: number;
  private readonly start = [0];

  constructor(sizes: readonly number[]) {
    for (const [k, size] of sizes.entries()) this.start.push(this.start[k] + size);
    this.size = this.start[sizes.length];
  }

  /** A view of factor k's entries. */
  part(x: Float64Array, k: number): Float64Array {
    return x.subarray(this.start[k], this.start[k + 1]);
  }

  /** A checked copy of an argument, cut into its factors. */
  read(given: Vector, field: string): Float64Array[] {
    const x = toFiniteVector(given, field, this.size);
    return this.start.slice(1).map((_, k) => this.part(x, k));
  }

  /** A new vector, whose parts start as zeros and are written by `fill`. */
  build(fill: (out: Float64Array, k: number) => void): Float64Array {
    const x = new Float64Array(this.size);
    for (let k = 0; k + 1 < this.start.length; k++) fill(this.part(x, k), k);
    return x;
  }

  /** The error for an argument that is not as `wanted` in factor k. */
  refuse(field: string, k: number, wanted: string): InputError {
    return new InputError(field, `must be ${wanted}, but entries ${this.start[k]} to ${this.start[k + 1] - 1} are not`);
  }
}

export const INSIDE = "strictly inside the cone";
