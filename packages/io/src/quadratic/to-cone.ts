import type { Cone } from "@opt/core";
import { NOISE, type Product, type Square, type Terms } from "./squares.js";

/** Completing the squares is given up if it would bury the constraint's constant under one this much larger. */
const SWAMPING = 1e4;

/** An affine expression. */
export interface Row extends Terms {
  constant: number;
}

export interface ConeRows {
  cone: Cone;
  rows: Row[];
}

/** Σ squares + product + linear ≤ 0, in variables with these bounds. */
export interface Inequality {
  squares: Square[];
  product?: Product;
  /** Dense. */
  linear: Float64Array;
  constant: number;
  lower: number[];
  upper: number[];
}

/** The same function as ‖rows‖² + product + linear + constant, with no linear term in the pivot of a square. */
interface Completed {
  rows: Row[];
  linear: Float64Array;
  constant: number;
  /** The sum of the squared constants of the rows. */
  shift: number;
}

function constantRow(constant: number): Row {
  return { index: [], values: [], constant };
}

/** a + b, or zero if that is only what rounding left of them. */
function cancelled(a: number, b: number, magnitude = Math.abs(a) + Math.abs(b)): number {
  return Math.abs(a + b) <= NOISE * magnitude && magnitude < Infinity ? 0 : a + b;
}

/** (lᵀx)² + 2g·lᵀx = (lᵀx + g)² − g², where g is chosen to use up the linear term of l's pivot. */
function completeSquares({ squares, linear: given, constant }: Inequality): Completed {
  const linear = given.slice();
  const magnitudes = given.map(Math.abs);
  let shift = 0;
  const rows = squares.map(({ index, values }) => {
    const g = linear[index[0]] / (2 * values[0]);
    for (const [k, j] of index.entries()) {
      magnitudes[j] += Math.abs(2 * g * values[k]);
      linear[j] = cancelled(linear[j], -2 * g * values[k], magnitudes[j]);
    }
    shift += g * g;
    return { index, values, constant: g };
  });
  return { rows, linear, constant: cancelled(constant, -shift), shift };
}

/** ‖rows‖² ≤ u as 2·(u/2σ)·σ ≥ ‖rows‖², with σ such that the two factors are alike for x of order one. */
function paraboloid(rows: Row[], linear: Float64Array, constant: number): ConeRows {
  const sigma = Math.sqrt(linear.reduce((most, a) => Math.max(most, Math.abs(a)), Math.abs(constant)) / 2);
  const index = Array.from(linear.keys()).filter((j) => linear[j] !== 0);
  const u = { index, values: index.map((j) => -linear[j] / (2 * sigma)), constant: -constant / (2 * sigma) };
  return { cone: { type: "rotated-second-order", size: rows.length + 2 }, rows: [u, constantRow(sigma), ...rows] };
}

function convexCone(inequality: Inequality): ConeRows {
  const { rows, linear, constant, shift } = completeSquares(inequality);
  if (!(shift <= SWAMPING * (Math.abs(inequality.constant) || 1))) {
    const plain = inequality.squares.map((square) => ({ ...square, constant: 0 }));
    return paraboloid(plain, inequality.linear, inequality.constant);
  }
  if (linear.some((a) => a !== 0)) return paraboloid(rows, linear, constant);
  // A ball of radius zero has no interior, and is better stated as equations.
  const room = shift - inequality.constant;
  if (constant === 0 && room <= 8 * Number.EPSILON * shift) return { cone: { type: "zero", size: rows.length }, rows };
  // A negative radius keeps an empty set empty.
  const radius = Math.sign(room) * Math.sqrt(Math.abs(room));
  return { cone: { type: "second-order", size: rows.length + 1 }, rows: [constantRow(radius), ...rows] };
}

/**
 * With the product v·xᵢxⱼ, the inequality is ‖rows‖² + κ ≤ −v(xᵢ − p)(xⱼ − q). If κ ≥ 0 that is two opposite cones,
 * and the bounds must rule one of them out.
 */
function hyperbolicCone(inequality: Inequality, { i, j, value }: Product): ConeRows | undefined {
  const { lower, upper } = inequality;
  const { rows, linear, constant, shift } = completeSquares(inequality);
  if (linear.some((a, k) => a !== 0 && k !== i && k !== j)) return undefined;
  const slope = i === j ? 2 * value : value;
  const [p, q] = [-linear[j] / slope, -linear[i] / slope];
  const kappa = cancelled(constant, -value * p * q, Math.abs(inequality.constant) + shift + Math.abs(value * p * q));
  const side = (k: number, centre: number): number =>
    cancelled(lower[k], -centre) >= 0 ? 1 : cancelled(upper[k], -centre) <= 0 ? -1 : 0;
  if (!(kappa >= 0 && -value * side(i, p) * side(j, q) > 0)) return undefined;
  const scale = Math.sqrt(Math.abs(value) / (i === j ? 1 : 2));
  const factor = (k: number, centre: number): Row => {
    const signed = scale * side(k, centre);
    return { index: [k], values: [signed], constant: -signed * centre };
  };
  const head = i === j ? [factor(i, p)] : [factor(j, q), factor(i, p)];
  const all = [...head, ...rows, ...(kappa > 0 ? [constantRow(Math.sqrt(kappa))] : [])];
  return { cone: { type: i === j ? "second-order" : "rotated-second-order", size: all.length }, rows: all };
}

/** A cone that holds exactly the points, within the bounds, that meet the inequality; if one is found. */
export function toCone(inequality: Inequality): ConeRows | undefined {
  return inequality.product ? hyperbolicCone(inequality, inequality.product) : convexCone(inequality);
}
