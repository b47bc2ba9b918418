/** Limits on a total. `equal` overrides the other two. */
export interface Constraint {
  readonly equal?: number;
  readonly min?: number;
  readonly max?: number;
}

/** Pairs in any iterable, or a plain object if the keys are strings. */
export type Keyed<Key, Value> =
  Iterable<readonly [Key, Value]> | ([Key] extends [string] ? { readonly [Name in Key]?: Value } : never);

/** What one unit of a variable adds to each total. Of pairs with the same key, the last counts. */
export type Coefficients<ConstraintKey = string> = Keyed<ConstraintKey, number>;

export type OptimizationDirection = "maximize" | "minimize";

/** Every variable is at least 0. */
export interface Model<VariableKey = string, ConstraintKey = string> {
  /** Default: "maximize". */
  readonly direction?: OptimizationDirection;
  /** The total to optimise. Without one, any feasible point is optimal. */
  readonly objective?: ConstraintKey;
  readonly constraints: Keyed<ConstraintKey, Constraint>;
  readonly variables: Keyed<VariableKey, Coefficients<ConstraintKey>>;
  /** Their keys, or `true` for all. */
  readonly integers?: boolean | Iterable<VariableKey>;
  readonly binaries?: boolean | Iterable<VariableKey>;
}

/** `cycled` stands for any run that ended in numerical trouble. */
export type SolutionStatus = "optimal" | "infeasible" | "unbounded" | "timedout" | "cycled";

export interface Solution<VariableKey = string> {
  status: SolutionStatus;
  /** The objective: infinite if unbounded, and NaN without a solution. */
  result: number;
  /** In the model's order. If unbounded, one variable that can grow without end. */
  variables: [VariableKey, number][];
}

export interface Options {
  /** Values are rounded to multiples of this. Default: 1e-8. */
  readonly precision?: number;
  /** The relative gap at which a search for integers may stop. Default: 0. */
  readonly tolerance?: number;
  /** For a search for integers, in milliseconds. Default: none. */
  readonly timeout?: number;
  /** Default: false. */
  readonly includeZeroVariables?: boolean;
  /** Has no effect. */
  readonly checkCycles?: boolean;
  /** Has no effect. */
  readonly maxPivots?: number;
  /** A search for integers stops at its first report after this many nodes. Default: none. */
  readonly maxIterations?: number;
}
