import type { ExactProblem, SolverOptions } from "@opt/core";
import { isRecord, requireOneOf } from "@opt/linalg/internal";
import { type DnvOptions, dnvMethod } from "../dnv/method.js";
import { type MsdOptions, msdMethod } from "../msd/method.js";
import { vertexMethod } from "../vertex/method.js";
import { solveExactWith } from "./front-end.js";
import type { ExactResult } from "./result.js";
import type { ExactMethod } from "./types.js";

export type ExactOptions = SolverOptions &
  ({ method?: "auto" } | ({ method: "tardos-dnv" } & DnvOptions) | ({ method: "tardos-msd" } & MsdOptions));

export type ExactMethodName = NonNullable<ExactOptions["method"]>;

const METHODS: Record<ExactMethodName, ExactMethod> = {
  auto: vertexMethod,
  "tardos-dnv": dnvMethod,
  "tardos-msd": msdMethod,
};

/**
 * Solves a linear program in rational numbers, and verifies the answer with no tolerance. A double in the problem means
 * the decimal that it prints as, so 0.1 is 1/10.
 */
export function solveExact(problem: ExactProblem, options: ExactOptions = {}): ExactResult {
  const names = Object.keys(METHODS) as ExactMethodName[];
  const name = requireOneOf((isRecord(options) ? options.method : undefined) ?? "auto", "options.method", names);
  return solveExactWith(METHODS[name], problem, options);
}
