import type { CanonicalProblem } from "@opt/core";
import type { Start } from "@opt/core/internal";
import { transient } from "@opt/linalg/internal";
import type { Reversible } from "../transform.js";

function negated(v: Float64Array): Float64Array {
  const out = transient.floats(v.length);
  for (let i = 0; i < out.length; i++) out[i] = 0 - v[i];
  return out;
}

function withDualsNegated<T extends Start & { reducedCosts?: Float64Array }>(point: T): T {
  const flipped = { ...point };
  if (point.rowDuals) flipped.rowDuals = negated(point.rowDuals);
  if (point.coneDuals) flipped.coneDuals = negated(point.coneDuals);
  if (point.reducedCosts) flipped.reducedCosts = negated(point.reducedCosts);
  return flipped;
}

/** The minimisation of a maximised objective's negative. */
export function asMinimisation(problem: CanonicalProblem): Reversible {
  const { c, Q, offset } = problem;
  const minimised: CanonicalProblem = { ...problem, sense: "minimize", c: negated(c), offset: -offset };
  if (Q) minimised.Q = { ...Q, values: negated(Q.values) };
  return {
    problem: minimised,
    undoPoint: withDualsNegated,
    undoFarkasRay: (ray) => ray,
    undoDirection: (direction) => direction,
    carry: withDualsNegated,
  };
}
