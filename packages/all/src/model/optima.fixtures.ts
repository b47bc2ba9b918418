import { expect } from "vitest";
import { type Model, type ModelSolution, solveIpm, verify } from "../index.js";

export function solved(model: Model): ModelSolution {
  const solution = model.solve(solveIpm, { tolerance: 1e-9 });
  expect(solution.status).toBe("optimal");
  expect(verify(model.toProblem(), solution.result).ok).toBe(true);
  return solution;
}

/** Matches numbers, or arrays of them to any depth. */
export function near(expected: unknown, digits = 3): unknown {
  return Array.isArray(expected)
    ? expected.map((item) => near(item, digits))
    : expect.closeTo(expected as number, digits);
}
