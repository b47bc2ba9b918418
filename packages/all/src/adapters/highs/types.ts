type Choice = "off" | "choose" | "on";

/** Those that have an effect. Others that only tune or log are accepted, and the rest are refused by name. */
export interface LegacyHighsOptions {
  /** In seconds. */
  readonly time_limit?: number;
  /** Default: 1e-4. */
  readonly mip_rel_gap?: number;
  readonly presolve?: Choice;
  /** For a linear program without integers. */
  readonly solver?: "choose" | "simplex" | "ipm" | "ipx" | "hipo" | "pdlp" | "hipdlp" | "qpasm";
  readonly run_crossover?: Choice;
  readonly threads?: number;
  readonly [option: string]: string | number | boolean | undefined;
}

export type HighsModelStatus =
  | "Optimal"
  | "Infeasible"
  | "Unbounded"
  | "Empty"
  | "Time limit reached"
  | "Iteration limit reached"
  | "Solve error"
  | "Unknown"
  // These never occur. They are here so that code which tests for them still compiles.
  | "Primal infeasible or unbounded"
  | "Bound on objective reached"
  | "Target for objective reached"
  | "Not Set"
  | "Load error"
  | "Model error"
  | "Presolve error"
  | "Postsolve error";

/** Basic, at the lower or upper bound, or free and not basic. The last two never occur. */
export type HighsBasisStatus = "BS" | "LB" | "UB" | "FR" | "FX" | "NB";

export interface Row {
  Index: number;
  Name: string;
  Lower: number;
  Upper: number;
}

export interface Column extends Row {
  Type: "Integer" | "Continuous";
}

export interface Primal {
  Primal: number;
}

export interface PrimalAndDual extends Primal {
  Dual: number;
  Status: HighsBasisStatus;
}

interface Outcome<Status, Values> {
  Status: Status;
  ObjectiveValue: number;
  Columns: Record<string, Column & Values>;
  Rows: (Row & Values)[];
}

/** Of a model without integers, one with them, or an infeasible one. */
export type LegacyHighsSolution =
  Outcome<HighsModelStatus, PrimalAndDual> | Outcome<HighsModelStatus, Primal> | Outcome<"Infeasible", unknown>;

export interface LegacyHighs {
  /** Solves a model in the CPLEX LP format. A malformed one throws `ParseError`. */
  solve(problem: string, options?: LegacyHighsOptions): LegacyHighsSolution;
}

export interface Highs extends LegacyHighs {
  readonly infinity: number;
}

/** None has an effect, as there is no file to load and nothing is printed. */
export interface InitOptions {
  locateFile?(file: string): string;
  wasmBinary?: ArrayBuffer | ArrayBufferView;
  wasmModule?: object;
  print?(message: string): void;
  printErr?(message: string): void;
}
