import type { CanonicalProblem } from "@opt/core";
import { judge, toCanonical } from "@opt/core/internal";
import { assert, describe, expect, test } from "vitest";
import { extract } from "./extract.js";
import { solveWithHighs, undoClaim } from "./highs.fixtures.js";
import { aggregate } from "./rules/aggregator.js";
import { removeDependentRows } from "./rules/dependent-rows.js";
import { removeDominatedColumns } from "./rules/dominated-columns.js";
import { removeImpliedRows } from "./rules/implied-rows.js";
import { inspectColumn } from "./rules/inspect-column.js";
import { inspectRow } from "./rules/inspect-row.js";
import { mergeParallelColumns } from "./rules/parallel-columns.js";
import { mergeParallelRows } from "./rules/parallel-rows.js";
import { toTransform } from "./undo.js";
import { Workspace } from "./workspace.js";

const oo = Infinity;
const firstRow = (work: Workspace): void => inspectRow(work, 0);
const firstColumn = (work: Workspace): void => inspectColumn(work, 0);

type Row = [lower: number, coefficients: number[], upper: number];

/** A rule, and the rows that make it fire on columns x₀ to x₃, which lie in [0, ∞) unless stated. */
interface Case {
  apply(work: Workspace): void;
  rows: Row[];
  /** The cost of x₀. The others cost 1. */
  cost?: number;
  bounds?: [number, number];
  /** Whether the rule needs x₀ to stay out of further rows. */
  alone?: true;
  /** How many rows and columns go. */
  removes: [number, number];
}

// biome-ignore format: a case on each line
const CASES: Record<string, Case> = {
  "empty row": { apply: firstRow, rows: [[-1, [0, 0, 0, 0], 0]], removes: [1, 0] },
  "free row": { apply: firstRow, rows: [[-oo, [1, 2, 3, 0], oo]], removes: [1, 0] },
  "redundant row": { apply: firstRow, rows: [[-1, [1, 2, 3, 0], oo]], removes: [1, 0] },
  "singleton row": { apply: firstRow, rows: [[-oo, [-2, 0, 0, 0], -6]], removes: [1, 0] },
  "forcing row": { apply: firstRow, rows: [[-oo, [2, 1, 0, 0], 2]], cost: -1, bounds: [1, 9], removes: [1, 2] },
  "doubleton equation": { apply: firstRow, rows: [[1, [2, -1, 0, 0], 1]], bounds: [2, oo], removes: [1, 1] },
  "fixed column": { apply: firstColumn, rows: [[5, [1, 1, 1, 0], 5]], bounds: [2, 2], removes: [0, 1] },
  "empty column": { apply: firstColumn, rows: [], cost: -1, bounds: [0, 4], removes: [0, 1] },
  "dual fixing": { apply: firstColumn, rows: [[2, [-1, 1, 1, 0], oo]], bounds: [1, oo], removes: [0, 1] },
  "absorbing column": { apply: firstColumn, rows: [[2, [1, -1, 0, -1], oo], [-oo, [-2, 0, 1, 1], -1]], cost: 0,
    removes: [2, 1] },
  "slack column": { apply: firstColumn, rows: [[9, [2, 1, 1, -1], 9]], cost: 0, bounds: [1, 3], removes: [0, 1] },
  "tight row": { apply: firstColumn, rows: [[-oo, [1, -1, 1, 0], 4]], cost: -0.5, bounds: [-oo, oo], alone: true,
    removes: [1, 1] },
  "implied free singleton": { apply: firstColumn, rows: [[3, [1, -1, 0, -2], 3]], alone: true, removes: [1, 1] },
  aggregator: { apply: aggregate, rows: [[3, [1, -1, 0, -2], 3], [7, [2, 0, 1, 1], oo]], removes: [1, 1] },
  "implied row": { apply: removeImpliedRows, rows: [[-oo, [1, 1, 0, 0], 4], [-oo, [1, 0, -1, 0], 5]], cost: -1,
    removes: [1, 0] },
  "dominated column": { apply: removeDominatedColumns, rows: [[4, [1, 1, 0, 0], oo]], cost: 3, alone: true,
    removes: [0, 1] },
  "parallel rows": { apply: mergeParallelRows, rows: [[2, [2, 4, 0, 0], oo], [-oo, [-1, -2, 0, 0], -9]],
    removes: [1, 0] },
  "parallel columns": { apply: mergeParallelColumns, rows: [[20, [2, 1, 0, 0], oo], [-oo, [2, 1, -1, 0], 9]],
    cost: 2, bounds: [0, 3], removes: [0, 1] },
  "dependent equation": { apply: removeDependentRows,
    rows: [[3, [1, 1, 0, 0], 3], [1, [0, 1, 1, -1], 1], [2, [1, 0, -1, 1], 2]], removes: [1, 0] },
};

function toProblem({ rows, cost = 1, bounds = [0, oo] }: Case, extra: Row[], lastCost: number): CanonicalProblem {
  const all: Row[] = [...rows, [2, [0, 0, 2, 1], oo], [-oo, [0, 0, 1, -2], 8], ...extra];
  return toCanonical({
    c: [cost, 1, 1, lastCost],
    A: all.map((row) => row[1]),
    rowLower: all.map((row) => row[0]),
    rowUpper: all.map((row) => row[2]),
    lower: [bounds[0], 0, 0, 0],
    upper: [bounds[1], oo, oo, oo],
  });
}

/** Applies the one rule, solves what is left, and checks the undone answer. Returns how many rows and columns went. */
function solveThrough(rule: Case, problem: CanonicalProblem, status: string): number[] {
  const work = new Workspace(problem);
  rule.apply(work);
  const transform = toTransform(problem, work.history, extract(work));
  const claim = solveWithHighs(transform.problem, "simplex");
  assert(claim);
  expect(claim.status).toBe(status);
  expect(judge(problem, undoClaim(transform, claim), 1e-12).failures).toEqual([]);
  const { rows, columns } = transform.problem.A;
  const removed = [problem.A.rows - rows, problem.A.columns - columns];
  expect(removed).not.toEqual([0, 0]);
  return removed;
}

describe.each(Object.entries(CASES))("%s", (_, rule) => {
  const problem = toProblem(rule, [], 1);

  test("fires, and is undone for a point", () => {
    expect(solveThrough(rule, problem, "optimal")).toEqual(rule.removes);
  });

  test("is undone for a Farkas ray", () => {
    // Asking for less than the optimum makes the optimal duals a Farkas ray.
    const claim = solveWithHighs(problem, "simplex");
    assert(claim);
    const optimum = Number(judge(problem, claim, 1e-8).objective);
    const cut: Row = rule.alone ? [-oo, [0, 0, 2, 1], 1] : [-oo, [...problem.c], optimum - 0.25];
    solveThrough(rule, toProblem(rule, [cut], 1), "infeasible");
  });

  test("is undone for a direction", () => {
    solveThrough(rule, toProblem(rule, [], -10), "unbounded");
  });
});
