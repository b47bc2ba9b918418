/** A row as MPS gives it. */
export interface RowForm {
  type: "N" | "E" | "L" | "G";
  rightHandSide: number;
  range?: number;
}

/**
 * A reader finds the far bound as near ± range, in floating point. This takes the shortest range that gives it
 * exactly. If there is none, the bound nearer zero is kept and the other is off by a rounding error of its own size.
 */
function rangedForm(lower: number, upper: number): RowForm {
  const width = upper - lower;
  const candidates = [Number(width.toPrecision(6)), Number(width.toPrecision(10)), Number(width.toPrecision(15))];
  for (const range of [...candidates, width, width * (1 + Number.EPSILON), width * (1 - Number.EPSILON / 2)]) {
    if (lower + range === upper) return { type: "G", rightHandSide: lower, range };
    if (upper - range === lower) return { type: "L", rightHandSide: upper, range };
  }
  if (Math.abs(lower) <= Math.abs(upper)) return { type: "G", rightHandSide: lower, range: width };
  return { type: "L", rightHandSide: upper, range: width };
}

/** Requires lower ≤ upper. */
export function toRowForm(lower: number, upper: number): RowForm {
  if (lower === upper) return { type: "E", rightHandSide: lower };
  if (lower === -Infinity)
    return upper === Infinity ? { type: "N", rightHandSide: 0 } : { type: "L", rightHandSide: upper };
  return upper === Infinity ? { type: "G", rightHandSide: lower } : rangedForm(lower, upper);
}
