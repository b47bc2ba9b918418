import { InputError, type Problem, type Result, type SolverOptions } from "@opt/core";
import { requireOneOf, requireOptionKeys } from "@opt/core/internal";
import { type Method, solveWith } from "@opt/presolve/internal";
import { chubanovLpMethod } from "../linear/method.js";
import { chubanovSdpMethod, chubanovSocpMethod } from "./methods.js";

const METHODS = ["chubanov-lp", "chubanov-socp", "chubanov-sdp"] as const;

export type ChubanovMethod = (typeof METHODS)[number];

export interface ChubanovOptions extends SolverOptions {
  /** Default: `chubanov-sdp`, which takes every symmetric cone. */
  method?: ChubanovMethod;
  /**
   * Runs only one of the level searches of `chubanov-sdp`: in the `primal` (kernel) or the `dual` (range) model of the
   * standard form. Default: the dual, and then if need be the primal.
   */
  model?: "primal" | "dual";
}

export function chubanovMethod(name: ChubanovMethod): Method {
  if (name === "chubanov-lp") return chubanovLpMethod;
  return name === "chubanov-socp" ? chubanovSocpMethod() : chubanovSdpMethod();
}

/** Solves a small linear or conic program by projection and rescaling. */
export function solveChubanov(problem: Problem, options: ChubanovOptions = {}): Result {
  const ownKeys = ["method", "model"];
  requireOptionKeys(options, ownKeys);
  const name = requireOneOf(options.method ?? "chubanov-sdp", "options.method", METHODS);
  if (options.model === undefined) return solveWith(chubanovMethod(name), problem, options, ownKeys);
  if (name !== "chubanov-sdp") throw new InputError("options.model", `does not apply to ${name}`);
  const side = requireOneOf(options.model, "options.model", ["primal", "dual"]) === "primal" ? "kernel" : "range";
  return solveWith(chubanovSdpMethod([side]), problem, options, ownKeys);
}
