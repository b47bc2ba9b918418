import type { SolverOptions } from "@opt/core";
import { requireNumber, requireOneOf } from "@opt/linalg/internal";

export interface InexactOptions extends SolverOptions {
  /**
   * "basis" is the maximum-weight basis, which on a network is a spanning tree; it needs Q to be diagonal.
   * "partial-update" is a factor whose weights may lag. Default: "basis" for a linear program, otherwise the other.
   */
  preconditioner?: "basis" | "partial-update";
  /**
   * "direct" factorises and corrects nothing. "corrected-direct" factorises, applies the preconditioner's correction,
   * and iterates only if that is too large. Default: "cg".
   */
  innerSolver?: "cg" | "steepest-descent" | "direct" | "corrected-direct";
  /** Test the correction entry by entry, the default, or by its scaled norm, which takes more steps. */
  innerStop?: "correction" | "norm";
  /** Start each inner solve at 0, the default, or at a multiple of one least-squares dual. */
  innerStart?: "zero" | "scaled";
  /** "short" stays near the central path, and takes a multiple of √n more iterations. Default: "long". */
  steps?: "long" | "short";
  /** γ: no product of a gap and its dual falls below (1 − γ)μ. Default: 0.999. */
  width?: number;
  /** σ: the share of μ that a long step aims at, below 0.8. Default: from 0.1 to 0.79, by the last step's length. */
  centring?: number;
  /** ρ: the factor by which a weight may lag under "partial-update". Default: 2. */
  drift?: number;
}

type Own = Omit<InexactOptions, keyof SolverOptions>;
type Adaptive = "preconditioner" | "centring";
export type InexactPlan = Required<Omit<Own, Adaptive>> & Pick<Own, Adaptive>;

/** Has a key for each of the method's own options. */
export function toInexactPlan(options: Own | null = {}): InexactPlan {
  const { preconditioner, innerSolver, innerStop, innerStart, steps, width, centring, drift } = options ?? {};
  const choose = <T extends string>(value: unknown, key: string, ...choices: T[]): T =>
    requireOneOf(value ?? choices[0], `options.${key}`, choices);
  const share = (value: unknown, key: string, most: number): number =>
    requireNumber(value, `options.${key}`, `above 0 and below ${most}`, (x) => x > 0 && x < most);
  return {
    preconditioner:
      preconditioner === undefined ? undefined : choose(preconditioner, "preconditioner", "basis", "partial-update"),
    innerSolver: choose(innerSolver, "innerSolver", "cg", "steepest-descent", "direct", "corrected-direct"),
    innerStop: choose(innerStop, "innerStop", "correction", "norm"),
    innerStart: choose(innerStart, "innerStart", "zero", "scaled"),
    steps: choose(steps, "steps", "long", "short"),
    width: share(width ?? 0.999, "width", 1),
    centring: centring === undefined ? undefined : share(centring, "centring", innerSolver === "direct" ? 1 : 0.8),
    drift: requireNumber(drift ?? 2, "options.drift", "a finite number, at least 1", (x) => x >= 1 && x < Infinity),
  };
}
