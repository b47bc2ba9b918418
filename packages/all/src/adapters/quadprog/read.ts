import { denseCholesky, InputError, PivotError } from "#library";
import { complain, toNumber } from "../shared/checks.js";
import { dot, forward, type Program } from "./least-distance.js";

/** Its first entry is at index 1. Whatever is at index 0 is ignored. */
export type OneBased<Entry> = ArrayLike<Entry | undefined | null>;
export type Matrix = OneBased<OneBased<number>>;

function countOf(list: unknown, field: string, wanted?: number): number {
  const length = (list as ArrayLike<unknown> | undefined)?.length;
  if (typeof list !== "object" || length === undefined) complain(field, "an array that starts at index 1", list);
  const count = Math.max(0, length - 1);
  if (count === (wanted ?? count)) return count;
  throw new InputError(field, `must end at index ${wanted}, but ends at ${count}`);
}

/** Entries before `first` are not read, and become 0. */
function toVector(list: OneBased<number> | undefined | null, field: string, count: number, first = 0): Float64Array {
  countOf(list, field, count);
  const vector = new Float64Array(count);
  for (let k = first; k < count; k++) {
    vector[k] = toNumber(list?.[k + 1]);
    if (!Number.isFinite(vector[k])) complain(`${field}[${k + 1}]`, "a finite number", list?.[k + 1]);
  }
  return vector;
}

function transpose(rows: readonly Float64Array[], columns = rows.length): Float64Array[] {
  return Array.from({ length: columns }, (_, j) => {
    const column = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) column[i] = rows[i][j];
    return column;
  });
}

function fromTriangle(upper: readonly Float64Array[]): Pick<Program, "D" | "L"> {
  const D = upper.map((row, i) => row.map((entry, j) => (j < i ? upper[j][i] : entry)));
  try {
    return { D, L: denseCholesky(D).lower() };
  } catch (error) {
    if (!(error instanceof PivotError)) throw error;
    throw new InputError("Dmat", `is not positive definite, from row ${error.index + 1} on`);
  }
}

/** `inverse` is L⁻ᵀ. */
function fromInverseFactor(inverse: readonly Float64Array[]): Pick<Program, "D" | "L"> {
  const zero = inverse.findIndex((row, i) => row[i] === 0);
  if (zero >= 0) throw new InputError(`Dmat[${zero + 1}][${zero + 1}]`, "is 0, so this is not the inverse of a factor");
  const lower = transpose(inverse);
  const L = transpose(
    lower.map((row, j) =>
      forward(
        lower,
        row.map((_, k) => (k === j ? 1 : 0)),
      ),
    ),
  );
  return { L, D: L.map((row) => Float64Array.from(L, (other) => dot(row, other))) };
}

/** Only the upper triangle of `Dmat` is read. */
export function toProgram(
  Dmat: Matrix,
  dvec: OneBased<number>,
  Amat: Matrix,
  bvec: OneBased<number> | undefined,
  meq: number,
  isFactorized: boolean,
): Program {
  const n = countOf(Dmat, "Dmat");
  if (n === 0) throw new InputError("Dmat", "has no row at index 1");
  countOf(Amat, "Amat", n);
  const m = countOf(Amat[1], "Amat[1]");
  if (!(Number.isInteger(meq) && meq >= 0 && meq <= m)) complain("meq", `a whole number from 0 to ${m}`, meq);
  const upper = Array.from({ length: n }, (_, i) => toVector(Dmat[i + 1], `Dmat[${i + 1}]`, n, i));
  const rows = upper.map((_, i) => toVector(Amat[i + 1], `Amat[${i + 1}]`, m));
  return {
    d: toVector(dvec, "dvec", n),
    normals: transpose(rows, m),
    b: bvec && countOf(bvec, "bvec") > 0 ? toVector(bvec, "bvec", m) : new Float64Array(m),
    equalities: meq,
    ...(isFactorized ? fromInverseFactor(upper) : fromTriangle(upper)),
  };
}
