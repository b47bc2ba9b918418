import { INFINITE_BOUND } from "@opt/core/internal";
import { requireKnownKeys, requireNumber } from "@opt/linalg/internal";
import type { Expression } from "./expression.js";
import type { Form } from "./form.js";
import { printBounds, printCall } from "./print.js";

export interface Bounds {
  lower: number;
  upper: number;
}

/** `open` is the infinity that means "no bound" on this side. */
export function toBound(value: unknown, field: string, open: number): number {
  if (value === open) return open;
  const widen = (bound: number): number => (Math.abs(bound) >= INFINITE_BOUND ? bound * Infinity : bound);
  const wanted = `a number of magnitude below 1e20, or ${open} for no bound`;
  return widen(requireNumber(value, field, wanted, (bound) => !Number.isNaN(bound) && widen(bound) !== -open));
}

export function changeBounds(old: Bounds, change: Partial<Bounds>): Bounds {
  requireKnownKeys(change, "bounds", ["lower", "upper"]);
  const { lower = old.lower, upper = old.upper } = change;
  return { lower: toBound(lower, "bounds.lower", -Infinity), upper: toBound(upper, "bounds.upper", Infinity) };
}

/** lower ≤ body ≤ upper. It has no effect until it is given to `Model.constraint`. */
export class Relation {
  constructor(
    readonly body: Expression,
    readonly lower: number,
    readonly upper: number,
  ) {}

  toString(): string {
    return printBounds(this.body.toString(), this.lower, this.upper);
  }
}

/** That a symmetric matrix is positive semidefinite. It has no effect until it is given to `Model.constraint`. */
export class MatrixRelation {
  readonly order: number;
  /** @internal The lower triangle, row by row. */
  readonly entries: Form[];

  /** @internal */
  constructor(order: number, entries: Form[]) {
    this.order = order;
    this.entries = entries;
  }

  toString(): string {
    return printCall("semidefinite", this.entries);
  }
}
