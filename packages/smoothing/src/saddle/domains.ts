import type { F64, Heap } from "@opt/kernels";
import { InputError, type Vector } from "@opt/linalg";
import { describe, isList, requireKnownKeys, toFiniteVector } from "@opt/linalg/internal";
import { requireNonnegative } from "../methods/run.js";
import { Simplices } from "../methods/simplex.js";
import type { OracleDomain, SaddleDomain } from "./types.js";

/** A set's oracles for a loss ⟨g, ·⟩, in a heap. All but `minimize` may overwrite g. */
export interface Domain {
  size: number;
  /** Whether its norm is the 1-norm, and not the 2-norm. */
  entropy: boolean;
  prox(g: F64, mu: number, out: F64, delta: number): void;
  descend(g: F64, curvature: number, point: F64, delta: number): void;
  minimize(g: F64, out: F64): void;
}

function box(bounds: { lower: Vector | number; upper: Vector | number }, field: string, n: number): OracleDomain {
  requireKnownKeys(bounds, field, ["lower", "upper"]);
  const [lower, upper] = (["lower", "upper"] as const).map((side) =>
    toFiniteVector(isList(bounds[side]) ? bounds[side] : Array(n).fill(bounds[side]), `${field}.${side}`, n),
  );
  const crossed = lower.findIndex((bound, k) => bound > upper[k]);
  if (crossed >= 0) throw new InputError(`${field}.lower[${crossed}]`, "must not exceed the upper bound");
  const project = (point: Float64Array): Float64Array => {
    for (let k = 0; k < n; k++) point[k] = Math.min(upper[k], Math.max(lower[k], point[k]));
    return point;
  };
  // Not the middle: bounds are often generous, and solutions near 0.
  const center = project(new Float64Array(n));
  return {
    center,
    radius: Math.sqrt(center.reduce((sum, at, k) => sum + Math.max(at - lower[k], upper[k] - at) ** 2, 0)),
    project,
    minimize: (gradient) => gradient.map((slope, k) => (slope > 0 ? lower[k] : upper[k])),
  };
}

export function toDomain(heap: Heap, domain: SaddleDomain, field: string, n: number, entropy: boolean): Domain {
  if (domain === "simplex") {
    const simplex = new Simplices(heap, 1, n, entropy);
    return {
      size: simplex.size,
      entropy,
      prox: (g, mu, out) => simplex.prox(g, mu, out),
      descend: (g, curvature, point) => simplex.descend(g, curvature, point),
      minimize: (g, out) => simplex.minimize(g, out),
    };
  }
  if (typeof domain !== "object" || !domain) {
    throw new InputError(field, `must be "simplex", a box or a set of oracles, got ${describe(domain)}`);
  }
  const set = "center" in domain ? domain : box(domain, field, n);
  for (const name of ["project", "minimize"] as const) {
    if (typeof set[name] !== "function") throw new InputError(`${field}.${name}`, "must be a function");
  }
  const center = heap.f64(toFiniteVector(set.center, `${field}.center`, n));
  const view = (vector: F64): Float64Array => heap.viewF64(vector, n);
  const step = (from: F64, g: F64, curvature: number, out: F64, delta: number): void => {
    const target = view(from).slice();
    for (let k = 0, slopes = view(g); k < n; k++) target[k] -= slopes[k] / curvature;
    view(out).set(toFiniteVector(set.project(target, (2 * delta) / curvature), `${field}.project()`, n));
  };
  return {
    size: requireNonnegative(set.radius, `${field}.radius`) ** 2 / 2,
    entropy: false,
    prox: (g, mu, out, delta) => step(center, g, mu, out, delta),
    descend: (g, curvature, point, delta) => step(point, g, curvature, point, delta),
    minimize: (g, out) => view(out).set(toFiniteVector(set.minimize(view(g).slice()), `${field}.minimize()`, n)),
  };
}
