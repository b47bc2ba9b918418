import type { Problem } from "@opt/core";

/** Xiong and Freund's LP Pν. Its optimal value is 1, and its level sets grow thin as ν falls towards 0. */
export function thinLevelSetLp(nu: number): Problem {
  return { c: [(2 + nu) / 10, 1, 1 + nu], A: [[-10, 1, 1]], rowLower: 1, rowUpper: 1, lower: 0 };
}
