// Preconditioned conjugate gradients (Hestenes and Stiefel) for a symmetric positive definite A.
// A step has two halves, so that JavaScript can supply the product or the preconditioner between them.
import { F64 } from "../shared/arrays";
import { addProduct, subtractProduct, total } from "../shared/simd";
import { addTransposeProduct, Csc } from "../shared/sparse";
import { combine, dot, multiplyEach } from "../shared/vectors";

@unmanaged
export class Krylov {
  size: i32;
  x: F64;
  /** r = b − Ax, by recurrence. */
  residual: F64;
  /** z = M⁻¹r. */
  preconditioned: F64;
  /** p. */
  direction: F64;
  /** Ap. */
  image: F64;
  /** rᵀz of the last step. Zero starts afresh. */
  energy: f64;
}

/** Forgets the direction, after the residual has been set anew. */
export function cgRestart(state: Krylov): void {
  state.energy = 0;
}

/** p ← z + βp, conjugate to the earlier directions. Returns rᵀz, which is positive if M is definite. */
export function cgTurn(state: Krylov): f64 {
  const energy = dot(state.size, state.residual, state.preconditioned);
  const beta = state.energy > 0 ? energy / state.energy : 0;
  combine(state.size, 1, state.preconditioned, beta, state.direction, state.direction);
  state.energy = energy;
  return energy;
}

/** Moves x to the minimum along p. Returns ‖r‖², or −1 without moving if pᵀAp is not positive. */
export function cgAdvance(state: Krylov): f64 {
  const n = state.size;
  const x = state.x;
  const r = state.residual;
  const p = state.direction;
  const image = state.image;
  const curvature = dot(n, p, image);
  if (!(curvature > 0)) return -1;
  const step = state.energy / curvature;
  const steps = f64x2.splat(step);
  let squares = f64x2.splat(0);
  let i = 0;
  for (; i + 2 <= n; i += 2) {
    const left = subtractProduct(r.pair(i), steps, image.pair(i));
    x.setPair(i, addProduct(x.pair(i), steps, p.pair(i)));
    r.setPair(i, left);
    squares = addProduct(squares, left, left);
  }
  if (i === n) return total(squares);
  x[i] += step * p[i];
  r[i] -= step * image[i];
  return total(squares) + r[i] * r[i];
}

/**
 * Steps with the diagonal preconditioner M⁻¹ = `scaling` until ‖r‖² ≤ `target`, at most `limit` times.
 * Returns the number of steps, or −1 − that number if a direction of no positive curvature ended them.
 */
export function cgIterate(state: Krylov, A: Csc, scaling: F64, target: f64, limit: i32): i32 {
  for (let steps = 1; steps <= limit; steps++) {
    multiplyEach(state.size, scaling, state.residual, state.preconditioned);
    cgTurn(state);
    state.image.clear(state.size);
    addTransposeProduct(state.image, 1, A, state.direction, state.image);
    const squaredNorm = cgAdvance(state);
    if (squaredNorm < 0) return -steps;
    if (squaredNorm <= target) return steps;
  }
  return limit;
}
