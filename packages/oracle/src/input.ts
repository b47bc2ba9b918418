import { InputError } from "@opt/core";
import { type Settings, toCanonical, toSettings } from "@opt/core/internal";
import {
  describe,
  isList,
  isRecord,
  requireBoolean,
  requireCount,
  requireFinite,
  requireKnownKeys,
  requireList,
  requireNumber,
  requireOneOf,
  toFiniteVector,
} from "@opt/linalg/internal";
import type { OracleOptions, OracleProblem, SparseOracleCut } from "./types.js";

/** A checked copy of a problem, as a maximisation. */
export interface Instance {
  /** The user's objective is sign·⟨c, x⟩. */
  sign: 1 | -1;
  c: Float64Array;
  radius: number;
  cuts: SparseOracleCut[];
  nonnegative: boolean;
}

const SHARED_KEYS = ["tolerance", "maxIterations", "timeLimit", "onProgress"] as const;
const DEFAULTS: Required<Omit<OracleOptions, (typeof SHARED_KEYS)[number] | "start">> = {
  method: "general",
  correctEvery: 1,
  correction: "full",
  sparsify: "none",
  sparsifyEvery: 10,
  nonnegativeSearch: true,
  oracleTolerance: 0,
  lpBound: true,
};

export type OracleSettings = Settings & typeof DEFAULTS & { start: Float64Array | undefined };

/** A copy with increasing indices and no stored zero. */
export function toCut(value: unknown, field: string, columns: number): SparseOracleCut {
  if (!isRecord(value) || isList(value)) {
    throw new InputError(field, `must be an inequality { a, b }, got ${describe(value)}`);
  }
  requireKnownKeys(value, field, ["a", "b", "index"]);
  const b = requireFinite(value.b, `${field}.b`);
  const given = value.index === undefined ? undefined : requireList(value.index, `${field}.index`);
  const values = toFiniteVector(value.a, `${field}.a`, given?.length ?? columns);
  const entries = new Map<number, number>();
  const isColumn = (j: unknown): j is number => Number.isInteger(j) && (j as number) >= 0 && (j as number) < columns;
  for (let k = 0; k < values.length; k++) {
    const j = given ? given[k] : k;
    if (!isColumn(j)) {
      throw new InputError(
        `${field}.index[${k}]`,
        `must be a whole number from 0 to ${columns - 1}, got ${describe(j)}`,
      );
    }
    if (values[k] !== 0) entries.set(j, requireFinite((entries.get(j) ?? 0) + values[k], `${field}.a`));
  }
  const index = Int32Array.from(entries.keys())
    .filter((j) => entries.get(j) !== 0)
    .sort();
  return { index, a: Float64Array.from(index, (j) => entries.get(j) ?? 0), b };
}

export function toCuts(value: unknown, field: string, columns: number): SparseOracleCut[] {
  return Array.from(requireList(value, field), (cut, i) => toCut(cut, `${field}[${i}]`, columns));
}

export function toInstance(problem: Omit<OracleProblem<unknown>, "separate">): Instance {
  requireKnownKeys(problem, "problem", ["sense", "c", "radius", "separate", "cuts", "nonnegative"]);
  const { sense, radius, cuts = [], nonnegative = false } = problem;
  const c = toFiniteVector(problem.c, "problem.c");
  if (c.length === 0) throw new InputError("problem.c", "must have an entry for each variable, got none");
  const sign = toCanonical({ sense, c }).sense === "maximize" ? 1 : -1;
  return {
    sign,
    c: c.map((cost) => sign * cost),
    radius: requireNumber(radius, "problem.radius", "a positive finite number", (r) => r > 0 && r < Infinity),
    cuts: toCuts(cuts, "problem.cuts", c.length),
    nonnegative: requireBoolean(nonnegative, "problem.nonnegative"),
  };
}

function toStart(start: unknown, columns: number): Float64Array | undefined {
  if (start === undefined) return undefined;
  if (!isRecord(start) || !("x" in start))
    throw new InputError("options.start", `must be { x }, got ${describe(start)}`);
  return start.x === undefined ? undefined : toFiniteVector(start.x, "options.start.x", columns);
}

export function toOracleSettings(options: OracleOptions, columns: number): OracleSettings {
  requireKnownKeys(options, "options", [...Object.keys(DEFAULTS), ...SHARED_KEYS, "start"]);
  const { tolerance = 1e-6, maxIterations, timeLimit, onProgress } = options;
  const shared = toSettings({ tolerance, maxIterations, timeLimit, onProgress });
  const given = (key: keyof typeof DEFAULTS): [value: unknown, field: string] => [
    options[key] === undefined ? DEFAULTS[key] : options[key],
    `options.${key}`,
  ];
  const method = requireOneOf(...given("method"), ["general", "polar", "packing"]);
  const oracleTolerance = requireNumber(
    ...given("oracleTolerance"),
    `at least 0 and below the tolerance, ${tolerance}`,
    (tau) => tau >= 0 && tau < tolerance,
  );
  if (method === "general" && oracleTolerance > 0) {
    throw new InputError("options.oracleTolerance", "is for the polar and packing methods only");
  }
  return {
    ...shared,
    method,
    oracleTolerance,
    start: toStart(options.start, columns),
    correctEvery: requireCount(...given("correctEvery")),
    correction: requireOneOf(...given("correction"), ["full", "partial"]),
    sparsify: requireOneOf(...given("sparsify"), ["none", "caratheodory", "lp"]),
    sparsifyEvery: requireCount(...given("sparsifyEvery"), 1),
    nonnegativeSearch: requireBoolean(...given("nonnegativeSearch")),
    lpBound: requireBoolean(...given("lpBound")),
  };
}

/** Refuses a problem whose data show that it lacks the shape that the method needs. */
export function requireShape({ c, sign, cuts, nonnegative }: Instance, method: OracleSettings["method"]): void {
  if (method === "general") return;
  if (nonnegative !== (method === "packing")) {
    throw new InputError("problem.nonnegative", `must be ${!nonnegative} for the ${method} method; or use "general"`);
  }
  const j = nonnegative ? c.findIndex((cost) => cost < 0) : -1;
  if (j >= 0) {
    const wanted = sign > 0 ? "at least 0 to maximise" : "at most 0 to minimise";
    throw new InputError(`problem.c[${j}]`, `must be ${wanted} by the packing method, got ${sign * c[j]}`);
  }
  const i = cuts.findIndex((cut) => cut.b <= 0 && !isVacuous(cut, nonnegative));
  if (i >= 0) {
    throw new InputError(`problem.cuts[${i}].b`, `must be positive for the ${method} method; or use "general"`);
  }
}

/** Whether a cut excludes nothing, or nothing that x ≥ 0 does not. */
export function isVacuous({ a, b }: SparseOracleCut, nonnegative: boolean): boolean {
  return b >= 0 && a.every((entry) => nonnegative && entry < 0);
}
