import type { Problem, Result } from "@opt/core";
import { requireOneOf, requireOptionKeys } from "@opt/core/internal";
import { solveWith } from "@opt/presolve/internal";
import { pdhgMethod } from "./method.js";
import { METHODS, type PdhgOptions } from "./options.js";
import { PART_KEYS, toRecipe } from "./recipe.js";

export interface PdhgResult extends Result {
  /** The products with the constraint matrix or its transpose, in all phases. Unlike seconds, they repeat exactly. */
  products: number;
}

/** Solves a linear or conic program by a primal-dual hybrid gradient method, which factorises nothing. */
export function solvePdhg(problem: Problem, options: PdhgOptions = {}): PdhgResult {
  const ownKeys = ["method", ...PART_KEYS];
  requireOptionKeys(options, ownKeys);
  const name = requireOneOf(options.method ?? "pdhg", "options.method", METHODS);
  const tally = { products: 0 };
  const result = solveWith(pdhgMethod(name, { recipe: toRecipe(name, options), tally }), problem, options, ownKeys);
  return { ...result, ...tally };
}
