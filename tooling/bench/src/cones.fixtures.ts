import { type CanonicalProblem, type Cone, type Problem, readProblem, writeProblem } from "@opt/all";

export function canonical(problem: Problem): CanonicalProblem {
  return readProblem(writeProblem(problem, "json"), { format: "json" });
}

export function identity(order: number): number[][] {
  return Array.from({ length: order }, (_, i) => Array.from({ length: order }, (_, j) => Number(i === j)));
}

/** A point on the boundary of each cone. Lowering its entry `edge` leaves the cone. */
export const BOUNDARY_POINTS: { cone: Cone; s: number[]; edge: number }[] = [
  { cone: { type: "zero", size: 2 }, s: [0, 0], edge: 1 },
  { cone: { type: "nonnegative", size: 2 }, s: [1e6, 0], edge: 1 },
  { cone: { type: "second-order", size: 1 }, s: [0], edge: 0 },
  { cone: { type: "second-order", size: 3 }, s: [5, 3, -4], edge: 0 },
  { cone: { type: "rotated-second-order", size: 4 }, s: [2.5, 5, 3, -4], edge: 1 },
  // The matrix (1, 2, 0)(1, 2, 0)ᵀ + (0, 1, 3)(0, 1, 3)ᵀ.
  { cone: { type: "semidefinite", order: 3 }, s: [1, 2, 5, 0, 3, 9], edge: 2 },
  { cone: { type: "exponential" }, s: [1, 2, 2 * Math.exp(0.5)], edge: 2 },
  { cone: { type: "dual-exponential" }, s: [-2, 1, 2 * Math.exp(-1.5)], edge: 2 },
  { cone: { type: "power", alpha: 0.25 }, s: [16, 1, -2], edge: 1 },
  { cone: { type: "dual-power", alpha: 0.25 }, s: [4, 0.75, -2], edge: 1 },
];
