import type { Cone } from "@opt/cones";
import { toCone } from "@opt/cones/internal";
import { InputError, type MatrixInput, type SparseMatrix, toSparse } from "@opt/linalg";
import {
  concatenate,
  requireList,
  requireNumber,
  requireOneOf,
  sideBySide,
  stack,
  toFiniteVector,
  transpose,
  zeroMatrix,
} from "@opt/linalg/internal";
import { mapEntries, RowSpace } from "../frame/row-space.js";
import type { Side } from "../frame/scaling.js";
import { Space } from "../frame/space.js";
import { scaled } from "../frame/vectors.js";
import type { InteriorQuestion } from "./types.js";

/** The question whether one side of an operator meets the inside of a cone. */
export interface System {
  space: Space;
  rows: RowSpace;
  side: Side;
}

export const asColumn = (x: Float64Array): SparseMatrix => transpose(toSparse([x]));

/** ⟨aᵢ, x⟩ = bᵢ as the kernel of (x, τ) ↦ ⟨aᵢ, x⟩ − bᵢτ. */
export function affineKernel(cone: Space, elements: SparseMatrix, b: Float64Array): System {
  const space = cone.extended(1);
  const last = transpose(asColumn(scaled(-1, b)));
  return { space, side: "kernel", rows: new RowSpace(space, stack(elements, last)) };
}

/** Σ wᵢaᵢ + b as the range of (w, τ) ↦ (Σ wᵢaᵢ + τb, τ). */
export function affineRange(cone: Space, elements: SparseMatrix, b: Float64Array): System {
  const space = cone.extended(1);
  const padded = stack(elements, zeroMatrix(1, elements.columns));
  return { space, side: "range", rows: new RowSpace(space, sideBySide(padded, asColumn(concatenate(b, [1])))) };
}

export interface Question extends System {
  /** The caller's cone, which `space` extends by a half-line if there is a b. */
  cone: Space;
  b: Float64Array | undefined;
  epsilon: number;
}

export const QUESTION_KEYS = ["subspace", "b", "epsilon"];

export function toQuestion(A: MatrixInput, cones: Cone | readonly Cone[], options: InteriorQuestion): Question {
  const list = Array.isArray(cones) ? requireList(cones, "cones") : [cones];
  const cone = new Space(Array.from(list, (entry, k) => toCone(entry, `cones[${k}]`)));
  const side = requireOneOf(options.subspace ?? "kernel", "options.subspace", ["kernel", "range"] as const);
  const epsilon = requireNumber(
    options.epsilon ?? 1e-12,
    "options.epsilon",
    "at least 0 and below 1",
    (e) => e >= 0 && e < 1,
  );
  const given = toSparse(A, "A");
  const oriented = side === "kernel" ? transpose(given) : given;
  // An empty list of rows does not tell its width.
  const matrix = oriented.rows + oriented.columns === 0 ? zeroMatrix(cone.size, 0) : oriented;
  if (matrix.rows !== cone.size) {
    const lines = side === "kernel" ? "columns" : "rows";
    throw new InputError(
      "A",
      `must have ${cone.size} ${lines}, one for each entry of the cones, but has ${matrix.rows}`,
    );
  }
  const elements = side === "kernel" ? mapEntries(matrix, (value, i) => value / cone.weights[i]) : matrix;
  if (options.b === undefined)
    return { cone, epsilon, b: undefined, space: cone, side, rows: new RowSpace(cone, elements) };
  const b = toFiniteVector(options.b, "options.b", side === "kernel" ? matrix.columns : matrix.rows);
  return { cone, epsilon, b, ...(side === "kernel" ? affineKernel : affineRange)(cone, elements, b) };
}
