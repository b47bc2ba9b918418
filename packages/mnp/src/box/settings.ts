import { InputError } from "@opt/linalg";
import {
  describe,
  isList,
  isRecord,
  requireCount,
  requireKnownKeys,
  requireOneOf,
  toFiniteVector,
} from "@opt/linalg/internal";
import { type Bounds, toBounds } from "../input.js";
import { RUN_KEYS } from "../run.js";
import { type LeastSquaresMethod, type LeastSquaresOptions, METHODS } from "../types.js";
import type { CentroidRule } from "./centroid.js";

export const NNLS_KEYS = [...RUN_KEYS, "method", "centroid", "updatesPerCycle", "start"];
/** The checker takes these too, so that one options object serves both calls. */
export const BOUNDED_KEYS = ["lower", "upper", ...NNLS_KEYS];

const METHOD_CHOICES = ["auto", ...METHODS] as const;

export interface Settings {
  bounds: Bounds;
  method: LeastSquaresMethod | "auto";
  centroid: CentroidRule;
  updatesPerCycle: number;
}

function toCentroidRule(value: unknown, columns: number): CentroidRule {
  if (value === "local-norm" || value === "oblivious") return value;
  if (!isRecord(value) || isList(value)) {
    throw new InputError("options.centroid", `must be local-norm, oblivious or { weights }; got ${describe(value)}`);
  }
  requireKnownKeys(value, "options.centroid", ["weights"]);
  const weights = toFiniteVector(value.weights, "options.centroid.weights", columns);
  const j = weights.findIndex((weight) => weight <= 0);
  if (j >= 0) throw new InputError(`options.centroid.weights[${j}]`, `must be positive, got ${weights[j]}`);
  return weights;
}

export function isBounded({ lower, upper }: Bounds): boolean {
  return lower.every(Number.isFinite) && upper.every(Number.isFinite);
}

export function toSettings(options: Omit<LeastSquaresOptions, "start">, columns: number): Settings {
  const { method = "auto", centroid = "local-norm", updatesPerCycle = 1 } = options;
  const bounds = toBounds(options, columns);
  if (method === "frank-wolfe" && !isBounded(bounds)) {
    throw new InputError("options.method", "frank-wolfe needs finite bounds; give them, or use projected-gradient");
  }
  return {
    bounds,
    method: requireOneOf(method, "options.method", METHOD_CHOICES),
    centroid: toCentroidRule(centroid, columns),
    updatesPerCycle: requireCount(updatesPerCycle, "options.updatesPerCycle", 1),
  };
}

export function toStart(start: unknown, field: string, columns: number): Float64Array {
  if (!isRecord(start) || isList(start)) {
    throw new InputError(field, `must have an x, as a result does; got ${describe(start)}`);
  }
  return toFiniteVector(start.x, `${field}.x`, columns);
}
