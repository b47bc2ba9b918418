import type { CanonicalProblem, Cone, SparseMatrix } from "@opt/all";
import { fromTriplets, transpose } from "@opt/linalg/internal";
import { entriesOf } from "../judge/cones.js";

/** min ½xᵀPx + qᵀx with b − Ax in the cones, which come in the order of their fields. P is an upper triangle. */
export interface ClarabelForm {
  P: SparseMatrix;
  q: Float64Array;
  A: SparseMatrix;
  b: Float64Array;
  cones: { zero: number; nonneg: number; soc: number[]; exp: number; power: number[] };
}

/** An entry of b − Ax: the constant, plus multiples of columns of `source`. */
interface Slack {
  constant: number;
  source?: SparseMatrix;
  /** Pairs of a column and its weight. Without a source the column is a variable. */
  parts: [number, number][];
}

type Slacks = Record<keyof ClarabelForm["cones"], Slack[]>;

function addRanges(slacks: Slacks, lower: Float64Array, upper: Float64Array, source?: SparseMatrix): void {
  for (let i = 0; i < lower.length; i++) {
    const below: Slack = { constant: upper[i], source, parts: [[i, -1]] };
    if (lower[i] === upper[i]) {
      slacks.zero.push(below);
      continue;
    }
    if (upper[i] < Infinity) slacks.nonneg.push(below);
    if (lower[i] > -Infinity) slacks.nonneg.push({ constant: -lower[i], source, parts: [[i, 1]] });
  }
}

/** The cone of Clarabel's onto which a linear map takes ours. `head` is the map's leading block; the rest is I. */
function image(cone: Exclude<Cone, { type: "semidefinite" }>): { kind: keyof Slacks; head?: number[][] } {
  const r = Math.SQRT1_2;
  switch (cone.type) {
    case "zero":
      return { kind: "zero" };
    case "nonnegative":
      return { kind: "nonneg" };
    case "second-order":
      return { kind: cone.size > 1 ? "soc" : "nonneg" };
    case "rotated-second-order":
      return {
        kind: "soc",
        head: [
          [r, r],
          [r, -r],
        ],
      };
    case "exponential":
      return { kind: "exp" };
    case "dual-exponential":
      return { kind: "exp", head: [[1, -1], [-1]] };
    case "power":
      return { kind: "power" };
    case "dual-power":
      return { kind: "power", head: [[1 / cone.alpha], [0, 1 / (1 - cone.alpha)]] };
  }
}

function assemble(slacks: Slack[], columns: number): SparseMatrix {
  const [rowOf, columnOf, entries]: number[][] = [[], [], []];
  const put = (i: number, j: number, value: number): void => {
    rowOf.push(i);
    columnOf.push(j);
    entries.push(-value);
  };
  for (const [i, { source, parts }] of slacks.entries()) {
    for (const [part, weight] of parts) {
      if (!source) {
        put(i, part, weight);
        continue;
      }
      for (let k = source.columnStart[part]; k < source.columnStart[part + 1]; k++) {
        put(i, source.rowIndex[k], weight * source.values[k]);
      }
    }
  }
  return fromTriplets(slacks.length, columns, rowOf, columnOf, entries);
}

function upperTriangle(Q: SparseMatrix | undefined, order: number, sign: number): SparseMatrix {
  const [rowOf, columnOf, entries]: number[][] = [[], [], []];
  for (let j = 0; Q && j < order; j++) {
    for (let k = Q.columnStart[j]; k < Q.columnStart[j + 1] && Q.rowIndex[k] <= j; k++) {
      rowOf.push(Q.rowIndex[k]);
      columnOf.push(j);
      entries.push(sign * Q.values[k]);
    }
  }
  return fromTriplets(order, order, rowOf, columnOf, entries);
}

/** The variables stay as they are. Undefined if a cone is semidefinite, which this build of Clarabel leaves out. */
export function toClarabelForm(problem: CanonicalProblem): ClarabelForm | undefined {
  const { c, G, h = [] } = problem;
  const slacks: Slacks = { zero: [], nonneg: [], soc: [], exp: [], power: [] };
  addRanges(slacks, problem.rowLower, problem.rowUpper, transpose(problem.A));
  addRanges(slacks, problem.lower, problem.upper);

  const source = G && transpose(G);
  const [soc, power]: number[][] = [[], []];
  let start = 0;
  for (const cone of problem.cones ?? []) {
    if (cone.type === "semidefinite") return undefined;
    const { kind, head } = image(cone);
    const size = entriesOf(cone);
    for (let i = 0; i < size; i++) {
      const parts: Slack["parts"] = head?.[i]?.map((weight, k) => [start + k, weight]) ?? [[start + i, 1]];
      slacks[kind].push({ constant: parts.reduce((sum, [row, weight]) => sum + weight * h[row], 0), source, parts });
    }
    if (kind === "soc") soc.push(size);
    if ("alpha" in cone) power.push(cone.alpha);
    start += size;
  }

  const all = Object.values(slacks).flat();
  const sign = problem.sense === "maximize" ? -1 : 1;
  return {
    P: upperTriangle(problem.Q, c.length, sign),
    q: c.map((cost) => sign * cost),
    A: assemble(all, c.length),
    b: Float64Array.from(all, ({ constant }) => constant),
    cones: { zero: slacks.zero.length, nonneg: slacks.nonneg.length, soc, exp: slacks.exp.length / 3, power },
  };
}
