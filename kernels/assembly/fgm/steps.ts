// Nesterov's projected fast gradient method with restarts, for
//
//   min ½‖Ax − b‖² + ½·weight·max(0, cᵀx − target)²   over   lower ≤ x ≤ upper.
import { F64 } from "../shared/arrays";
import { addTransposeProduct, Csc } from "../shared/sparse";
import { dot } from "../shared/vectors";

@unmanaged
export class FastGradient {
  A: Csc;
  transposed: Csc;
  b: F64;
  c: F64;
  lower: F64;
  upper: F64;
  /** The reciprocal of a diagonal matrix that bounds the Hessian. */
  stepLengths: F64;
  x: F64;
  /** The extrapolated point, at which the gradient is taken. */
  ahead: F64;
  /** b − Ax. */
  residual: F64;
  gradient: F64;
  weight: f64;
  target: f64;
  /** Nesterov's θ, which is 1 after a restart. */
  theta: f64;
  /** The steps between restarts, or 0 to restart when the momentum opposes the step. */
  period: f64;
  sinceRestart: f64;
}

/** Sets the residual and the gradient at `point`. Returns the multiplier of c in the gradient. */
export function fgmEvaluate(state: FastGradient, point: F64): f64 {
  const n = state.A.columns;
  const c = state.c;
  const gradient = state.gradient;
  const alpha = state.weight * max(0, dot(n, c, point) - state.target);
  addTransposeProduct(state.b, -1, state.transposed, point, state.residual);
  for (let j = 0; j < n; j++) gradient[j] = alpha * c[j];
  addTransposeProduct(gradient, -1, state.A, state.residual, gradient);
  return alpha;
}

/** Drops the momentum, and aims at a new target. */
export function fgmRestart(state: FastGradient, target: f64): void {
  state.ahead.copy(state.x, state.A.columns);
  state.target = target;
  state.theta = 1;
  state.sinceRestart = 0;
}

function step(state: FastGradient): void {
  const n = state.A.columns;
  const x = state.x;
  const ahead = state.ahead;
  const gradient = state.gradient;
  const lower = state.lower;
  const upper = state.upper;
  const stepLengths = state.stepLengths;
  fgmEvaluate(state, ahead);
  const theta = 0.5 + sqrt(0.25 + state.theta * state.theta);
  const momentum = (state.theta - 1) / theta;
  let opposition: f64 = 0;
  for (let j = 0; j < n; j++) {
    const from = f64x2.splat(ahead[j] - stepLengths[j] * gradient[j]);
    const next = f64x2.extract_lane(f64x2.pmin(f64x2.pmax(from, lower.twice(j)), upper.twice(j)), 0);
    const move = next - x[j];
    opposition += ((ahead[j] - next) * move) / stepLengths[j];
    x[j] = next;
    ahead[j] = next + momentum * move;
  }
  state.theta = theta;
  state.sinceRestart += 1;
  if (state.period > 0 ? state.sinceRestart >= state.period : opposition > 0) fgmRestart(state, state.target);
}

export function fgmAdvance(state: FastGradient, steps: i32): void {
  for (let k = 0; k < steps; k++) step(state);
}
