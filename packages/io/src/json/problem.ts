import { type CanonicalProblem, type ExactProblem, LimitError } from "@opt/core";
import { toExactCanonical } from "@opt/core/internal";
import { isRecord } from "@opt/linalg/internal";
import { quote, type Source } from "../text/source.js";
import { readDocument, reviveNumber, writeDocument } from "./document.js";

const NO_BOUND = { rowLower: -Infinity, rowUpper: Infinity, lower: -Infinity, upper: Infinity };

/** How many more rows or columns a matrix may declare than its file has bytes. */
const MOST_UNMENTIONED = 1_000_000;

/** A few bytes could otherwise claim gigabytes, in rows that hold nothing. */
function refuseHollowMatrices(fields: Record<string, unknown>, fileBytes: number): void {
  for (const [field, matrix] of Object.entries(fields)) {
    for (const side of ["rows", "columns"]) {
      const count = isRecord(matrix) ? matrix[side] : 0;
      if (typeof count === "number" && count > fileBytes + MOST_UNMENTIONED) {
        throw new LimitError(
          `${quote(field)} declares ${count} ${side}, far more than a file of ${fileBytes} bytes can use`,
        );
      }
    }
  }
}

export function readJsonProblem(source: Source): CanonicalProblem {
  const fields = readDocument(source, "opt-problem");
  refuseHollowMatrices(fields, source.bytes.length);
  for (const [field, open] of Object.entries(NO_BOUND)) {
    // `JSON.stringify` turns an infinity into null.
    const revive = (bound: unknown): unknown => (bound === null ? open : reviveNumber(bound));
    const bounds = fields[field];
    fields[field] = Array.isArray(bounds) ? bounds.map(revive) : revive(bounds);
  }
  return toExactCanonical(fields as unknown as ExactProblem);
}

export function writeJsonProblem(problem: CanonicalProblem): string {
  return writeDocument("opt-problem", problem);
}
