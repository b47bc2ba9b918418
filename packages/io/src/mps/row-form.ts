import { isNegative, type Literal, negated, plus } from "../exact/literal.js";

/** A row as MPS gives it. */
export interface RowForm {
  type: "N" | "E" | "L" | "G";
  rightHandSide: Literal;
  range?: Literal;
}

/**
 * The range is the exact difference of the decimals, so our reader gets both bounds back. Others find the far bound as
 * near ± range in floating point, so the near one is that which serves them too, or else the one nearer zero.
 */
function rangedForm(lower: Literal, upper: Literal): RowForm | undefined {
  const range = plus(upper, negated(lower));
  if (isNegative(range)) return undefined;
  const [low, high, width] = [lower, upper, range].map(Number);
  const rises = low + width === high || (high - width !== low && Math.abs(low) <= Math.abs(high));
  return rises ? { type: "G", rightHandSide: lower, range } : { type: "L", rightHandSide: upper, range };
}

/** There is none if the bounds are crossed. */
export function toRowForm(lower: Literal, upper: Literal): RowForm | undefined {
  if (lower === upper) return { type: "E", rightHandSide: lower };
  if (lower === -Infinity)
    return upper === Infinity ? { type: "N", rightHandSide: 0 } : { type: "L", rightHandSide: upper };
  return upper === Infinity ? { type: "G", rightHandSide: lower } : rangedForm(lower, upper);
}
