export type ObjectiveDirection = "max" | "min";
export type ConstraintRelation = "min" | "max" | "equal";

/** Limits on a total. `equal` overrides the other two. */
export interface ConstraintBound {
  min?: number;
  max?: number;
  equal?: number;
  /** Refused, unless `priority` is "required" or 0. */
  weight?: number;
  /** Only "required" and 0 are taken. */
  priority?: number | "required" | "strong" | "medium" | "weak";
}

/** What one unit of a variable adds to each total. */
export type VariableCoefficients = Record<string, number>;

export interface SolveOptions {
  /** The relative gap at which a search for integers may stop. Default: 0. */
  tolerance?: number;
  /** For a search for integers, in milliseconds. Default: none. */
  timeout?: number;
  presolve?: boolean;
  /** Refused if true. */
  keep_solutions?: boolean;
  /** This and the rest have no effect. */
  useMIRCuts?: boolean;
  useIncremental?: boolean;
  exitOnCycles?: boolean;
  branching?: "most-fractional" | "pseudocost" | "strong";
  nodeSelection?: "best-first" | "depth-first" | "hybrid";
}

type Flags = Record<string, boolean | 0 | 1>;

export interface Model {
  name?: string;
  /** A total, or else a variable. Several objectives are refused. */
  optimize: string | Record<string, ObjectiveDirection>;
  /** Default: "min". */
  opType?: ObjectiveDirection;
  constraints: Record<string, ConstraintBound | ConstraintRelation>;
  variables: Record<string, VariableCoefficients>;
  ints?: Flags;
  binaries?: Flags;
  /** The variables that may be negative. */
  unrestricted?: Flags;
  /** This and `timeout` yield to their namesakes in `options`. */
  tolerance?: number;
  timeout?: number;
  options?: SolveOptions;
  /** Refused. */
  external?: { solver: string; [setting: string]: unknown };
}

/** The outcome, and beside it each variable that is not 0. */
export interface SolveResult {
  feasible: boolean;
  /** The objective: infinite if unbounded, and 0 without a solution. */
  result: number;
  bounded?: boolean;
  /** Present if the model has integer variables and a solution. */
  isIntegral?: boolean;
  [variable: string]: number | boolean | undefined;
}

export type Solution<Variable extends string = string> = SolveResult & Record<Variable, number | undefined>;
