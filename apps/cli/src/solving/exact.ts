import {
  type CanonicalProblem,
  type ExactMethodName,
  type Result,
  type SolverOptions,
  solveExact,
  writeResult,
} from "@opt/all";

export const EXACT_METHODS: readonly ExactMethodName[] = ["auto", "tardos-dnv", "tardos-msd"];

export interface ExactJob {
  problem: CanonicalProblem;
  options: SolverOptions & { method: ExactMethodName };
  wantsJson: boolean;
}

/** The JSON is made here, since a rational that has passed between threads would have to be reduced again. */
export function solveAndSpell({ problem, options, wantsJson }: ExactJob): { result: Result; json?: string } {
  const result = solveExact(problem, options);
  return { result, json: wantsJson ? writeResult(result) : undefined };
}
