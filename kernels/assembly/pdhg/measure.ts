// How far a point is from a saddle point, or a difference of points from a ray.
import { F64 } from "../shared/arrays";
import { project } from "./cones";
import { dualsOf, pullOf, rowValuesOf, Saddle } from "./saddle";

function isBound(value: f64): bool {
  return abs(value) < Infinity;
}

/**
 * violation ← Kx less the nearest value that the rows allow. Returns p(y), without entries of y that have the wrong
 * sign. With `recession`, Kx is taken as a direction, for which every finite bound is zero.
 */
export function measureRows(saddle: Saddle, point: F64, recession: bool, violation: F64): f64 {
  const y = dualsOf(saddle, point);
  const rowValues = rowValuesOf(saddle, point);
  const firstCone = saddle.rowCones.start[0];
  const rows = saddle.rows;
  let support: f64 = 0;
  for (let i = 0; i < rows; i++) {
    let lower = saddle.rowLower[i];
    let upper = saddle.rowUpper[i];
    const bound = select<f64>(lower, upper, y[i] > 0);
    support += select<f64>(y[i] * bound, 0, isBound(bound));
    if (recession && isBound(lower)) lower = 0;
    if (recession && isBound(upper)) upper = 0;
    const value = rowValues[i];
    violation[i] = value - select<f64>(lower, select<f64>(upper, value, value > upper), value < lower);
  }
  const slack = saddle.rowScratch;
  slack.from(firstCone).copy(violation.from(firstCone), rows - firstCone);
  project(saddle.rowCones, slack);
  for (let i = firstCone; i < rows; i++) violation[i] -= slack[i];
  return support;
}

/**
 * violation ← the part of c − pull that no bound or cone can take as its dual. Returns the value of the part that is
 * taken. A bound further from x than x is from zero takes nothing, since it would magnify a small error into a large
 * gap. With `ray`, c counts as zero and every finite bound serves.
 */
export function measureColumns(saddle: Saddle, point: F64, ray: bool, violation: F64): f64 {
  const pull = pullOf(saddle, point);
  const firstCone = saddle.costCones.start[0];
  const columns = saddle.columns;
  let value: f64 = 0;
  for (let j = 0; j < columns; j++) {
    const cost = select<f64>(0, saddle.c[j], ray) - pull[j];
    const bound = select<f64>(saddle.lower[j], saddle.upper[j], cost > 0);
    const taken = ray ? isBound(bound) : abs(point[j] - bound) <= abs(point[j]);
    value += select<f64>(cost * bound, 0, taken);
    violation[j] = select<f64>(0, cost, taken);
  }
  const dual = saddle.columnScratch;
  dual.from(firstCone).copy(violation.from(firstCone), columns - firstCone);
  project(saddle.costCones, dual);
  for (let j = firstCone; j < columns; j++) violation[j] -= dual[j];
  return value;
}

/**
 * L(x, ŷ) − L(x̂, y) for the point (x, y) and the probe (x̂, ŷ), summed so that it keeps its digits near an optimum.
 */
export function measureGain(saddle: Saddle, point: F64, probe: F64): f64 {
  const pull = pullOf(saddle, point);
  const y = dualsOf(saddle, point);
  const probed = dualsOf(saddle, probe);
  const rowValues = rowValuesOf(saddle, point);
  let gain: f64 = 0;
  for (let j = 0, end = saddle.columns; j < end; j++) gain += (pull[j] - saddle.c[j]) * (probe[j] - point[j]);
  for (let i = 0, end = saddle.rows; i < end; i++) {
    const up = max(probed[i], 0) - max(y[i], 0);
    const down = min(probed[i], 0) - min(y[i], 0);
    if (up !== 0) gain += up * (saddle.rowLower[i] - rowValues[i]);
    if (down !== 0) gain += down * (saddle.rowUpper[i] - rowValues[i]);
  }
  return gain;
}

/** Σ|xᵢyᵢ|, over an even length. */
export function absoluteDot(length: i32, x: F64, y: F64): f64 {
  let sum = f64x2.splat(0);
  for (let i = 0; i < length; i += 2) sum = f64x2.add(sum, f64x2.abs(f64x2.mul(x.pair(i), y.pair(i))));
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}
