import { isRecord, toFiniteVector } from "@opt/linalg/internal";
import type { SolverOptions } from "./options.js";
import type { CanonicalProblem } from "./problem/types.js";

/** A checked copy of the option `start`. */
export interface Start {
  x: Float64Array;
  rowDuals?: Float64Array;
  coneDuals?: Float64Array;
}

export function toStart(start: SolverOptions["start"], { A, G }: CanonicalProblem): Start | undefined {
  if (start === undefined) return undefined;
  const x = toFiniteVector(isRecord(start) ? start.x : undefined, "options.start.x", A.columns);
  const { rowDuals, coneDuals } = start;
  return {
    x,
    ...(rowDuals !== undefined && { rowDuals: toFiniteVector(rowDuals, "options.start.rowDuals", A.rows) }),
    ...(coneDuals !== undefined && { coneDuals: toFiniteVector(coneDuals, "options.start.coneDuals", G?.rows ?? 0) }),
  };
}
