import type { Task } from "@opt/presolve/internal";

export function simplexAllowance({ problem, start }: Task): number {
  return start || problem.A.rows < 300 ? Infinity : 0;
}
