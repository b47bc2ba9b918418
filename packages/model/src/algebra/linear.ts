import type { Variable } from "../variable.js";
import type { Form } from "./form.js";

/** Σ weights[k]·x[columns[k]] + constant, over the columns of the problem. A column may appear more than once. */
export interface Linear {
  columns: number[];
  weights: number[];
  constant: number;
}

export function constant(value: number): Linear {
  return { columns: [], weights: [], constant: value };
}

export function column(index: number): Linear {
  return { columns: [index], weights: [1], constant: 0 };
}

/** The form must be affine. Its weights are shared. */
export function toLinear({ leaves, weights, constant }: Form): Linear {
  return { columns: leaves.map((leaf) => (leaf as Variable).index), weights, constant };
}

/** target ← target + weight·source. */
export function accumulate(target: Linear, weight: number, source: Linear): Linear {
  for (let k = 0; k < source.columns.length; k++) {
    target.columns.push(source.columns[k]);
    target.weights.push(weight * source.weights[k]);
  }
  target.constant += weight * source.constant;
  return target;
}

export function scaled(weight: number, source: Linear): Linear {
  return accumulate(constant(0), weight, source);
}

/** first − Σ others. */
export function difference(first: Linear, others: readonly Linear[]): Linear {
  return others.reduce((total, other) => accumulate(total, -1, other), scaled(1, first));
}
