// The vector work of a primal-dual interior-point method with bounds. Each finite bound has a gap t > 0 and a dual
// z > 0. Lower bounds come first and belong to columns 0, 1, …; upper bounds follow and belong to columns 0, 1, …
// again. Arrays over the bounds end in a zero if their length is odd, so loops take two entries at a time.
import { F64 } from "../shared/arrays";
import { addProduct, high, low, subtractProduct, total } from "../shared/simd";

@unmanaged
export class Barrier {
  columns: i32;
  lowers: i32;
  uppers: i32;
  /** l, then u. */
  bound: F64;
  x: F64;
  t: F64;
  z: F64;
  inverseT: F64;
  inverseZ: F64;
  /** x − l − t, then u − x − t. */
  boundResidual: F64;
  /** c + Qx − Aᵀy − z_lower + z_upper. */
  dualResidual: F64;
}

/** Fills `boundResidual`, and adds the bounds' duals to `dualResidual`. Returns lᵀz_lower − uᵀz_upper. */
export function measureBounds(barrier: Barrier): f64 {
  const x = barrier.x;
  const t = barrier.t;
  const z = barrier.z;
  const bound = barrier.bound;
  const residual = barrier.boundResidual;
  const dualResidual = barrier.dualResidual;
  const lowers = barrier.lowers;
  let value: f64 = 0;
  for (let j = 0; j < lowers; j++) {
    residual[j] = x[j] - bound[j] - t[j];
    dualResidual[j] -= z[j];
    value += bound[j] * z[j];
  }
  for (let j = 0, k = lowers, uppers = barrier.uppers; j < uppers; j++, k++) {
    residual[k] = bound[k] - x[j] - t[k];
    dualResidual[j] += z[k];
    value -= bound[k] * z[k];
  }
  return value;
}

/** The largest bound residual, each over `scale` plus its own bound, since a far bound's gap is known only coarsely. */
export function boundError(barrier: Barrier, scale: f64): f64 {
  const residual = barrier.boundResidual;
  const bound = barrier.bound;
  const scales = f64x2.splat(scale);
  let worst = f64x2.splat(0);
  for (let k = 0, count = barrier.lowers + barrier.uppers; k < count; k += 2) {
    worst = f64x2.pmax(worst, f64x2.div(f64x2.abs(residual.pair(k)), f64x2.add(scales, f64x2.abs(bound.pair(k)))));
  }
  return max(low(worst), high(worst));
}

/**
 * Takes the inverses of t and z, and sets weights[j] = Σ z/t over column j's bounds, plus `least`.
 * A free column gets the weight of a bound far away, `freeWeight`/(1 + x²), as a proximal term.
 */
export function weighColumns(barrier: Barrier, least: f64, freeWeight: f64, weights: F64): void {
  const t = barrier.t;
  const z = barrier.z;
  const inverseT = barrier.inverseT;
  const inverseZ = barrier.inverseZ;
  const lowers = barrier.lowers;
  const count = lowers + barrier.uppers;
  const ones = f64x2.splat(1);
  for (let k = 0; k < count; k += 2) {
    inverseT.setPair(k, f64x2.div(ones, t.pair(k)));
    inverseZ.setPair(k, f64x2.div(ones, z.pair(k)));
  }
  if (count & 1) inverseT[count] = inverseZ[count] = 0;
  for (let j = 0; j < lowers; j++) weights[j] = least + z[j] * inverseT[j];
  for (let k = lowers; k < count; k++) weights[k - lowers] += z[k] * inverseT[k];
  for (let j = lowers; j < barrier.columns; j++) weights[j] = least + freeWeight / (1 + barrier.x[j] * barrier.x[j]);
}

/**
 * Eliminates Δt = ±Δx + boundResidual and Δz = (g − z∘Δt)/t from the Newton system, where g is the wanted change in
 * t∘z. What is left of the dual equation is −(Q + weights)Δx + AᵀΔy = f.
 */
export function eliminateBounds(barrier: Barrier, g: F64, f: F64): void {
  const z = barrier.z;
  const inverseT = barrier.inverseT;
  const residual = barrier.boundResidual;
  const dualResidual = barrier.dualResidual;
  const lowers = barrier.lowers;
  for (let j = 0; j < lowers; j += 2) {
    const change = subtractProduct(g.pair(j), z.pair(j), residual.pair(j));
    f.setPair(j, subtractProduct(dualResidual.pair(j), change, inverseT.pair(j)));
  }
  // This also mends the one entry that the loop above may have overrun.
  f.from(lowers).copy(dualResidual.from(lowers), barrier.columns - lowers + (barrier.columns & 1));
  for (let j = 0, k = lowers, uppers = barrier.uppers; j < uppers; j++, k++)
    f[j] += (g[k] - z[k] * residual[k]) * inverseT[k];
}

/** Δt and Δz from Δx: the inverse of `eliminateBounds`. */
export function recoverBounds(barrier: Barrier, g: F64, dx: F64, dt: F64, dz: F64): void {
  const z = barrier.z;
  const inverseT = barrier.inverseT;
  const residual = barrier.boundResidual;
  const lowers = barrier.lowers;
  const count = lowers + barrier.uppers;
  for (let j = 0; j < lowers; j += 2) dt.setPair(j, f64x2.add(residual.pair(j), dx.pair(j)));
  for (let k = lowers; k < count; k++) dt[k] = residual[k] - dx[k - lowers];
  if (count & 1) dt[count] = 0;
  for (let k = 0; k < count; k += 2) {
    dz.setPair(k, f64x2.mul(subtractProduct(g.pair(k), z.pair(k), dt.pair(k)), inverseT.pair(k)));
  }
}

/** The longest step that keeps v nonnegative along (1 − ω)·d + ω·e, given 1/v. It may be infinite. */
export function stepToBoundary(count: i32, inverse: F64, d: F64, e: F64, omega: f64): f64 {
  const ofD = f64x2.splat(omega - 1);
  const ofE = f64x2.splat(omega);
  let fastest = f64x2.splat(0);
  for (let k = 0; k < count; k += 2) {
    const fall = subtractProduct(f64x2.mul(ofD, d.pair(k)), ofE, e.pair(k));
    fastest = f64x2.pmax(fastest, f64x2.mul(fall, inverse.pair(k)));
  }
  return 1 / max(low(fastest), high(fastest));
}

/** The entry of v that reaches zero first along d, given 1/v. */
export function blockingEntry(count: i32, inverse: F64, d: F64): i32 {
  let blocking = 0;
  let fastest: f64 = 0;
  for (let k = 0; k < count; k++) {
    if (d[k] * inverse[k] < fastest) {
      fastest = d[k] * inverse[k];
      blocking = k;
    }
  }
  return blocking;
}

/** (t + αΔt)ᵀ(z + βΔz). */
export function complementarityAfter(barrier: Barrier, dt: F64, dz: F64, alpha: f64, beta: f64): f64 {
  const t = barrier.t;
  const z = barrier.z;
  const alphas = f64x2.splat(alpha);
  const betas = f64x2.splat(beta);
  let sum = f64x2.splat(0);
  for (let k = 0, count = barrier.lowers + barrier.uppers; k < count; k += 2) {
    sum = addProduct(sum, addProduct(t.pair(k), alphas, dt.pair(k)), addProduct(z.pair(k), betas, dz.pair(k)));
  }
  return total(sum);
}

/** g ← target − t∘z − curvature·Δt∘Δz: the predictor's aim with no curvature, and Mehrotra's corrector's with it. */
export function aimAt(barrier: Barrier, target: f64, curvature: f64, dt: F64, dz: F64, g: F64): void {
  const t = barrier.t;
  const z = barrier.z;
  const targets = f64x2.splat(target);
  const curvatures = f64x2.splat(curvature);
  for (let k = 0, count = barrier.lowers + barrier.uppers; k < count; k += 2) {
    const linear = subtractProduct(targets, t.pair(k), z.pair(k));
    g.setPair(k, subtractProduct(linear, f64x2.mul(curvatures, dt.pair(k)), dz.pair(k)));
  }
}

/**
 * Gondzio's corrector: g ← z∘Δt + t∘Δz, the aim that gave this direction, plus whatever would bring the products at
 * the steps α and β into [least, most]. A large product is pulled down by no more than `most`.
 */
export function aimAtCentre(
  barrier: Barrier,
  dt: F64,
  dz: F64,
  alpha: f64,
  beta: f64,
  least: f64,
  most: f64,
  g: F64,
): void {
  const t = barrier.t;
  const z = barrier.z;
  const alphas = f64x2.splat(alpha);
  const betas = f64x2.splat(beta);
  const floors = f64x2.splat(least);
  const ceilings = f64x2.splat(most);
  for (let k = 0, count = barrier.lowers + barrier.uppers; k < count; k += 2) {
    const product = f64x2.mul(addProduct(t.pair(k), alphas, dt.pair(k)), addProduct(z.pair(k), betas, dz.pair(k)));
    const shortfall = f64x2.sub(f64x2.pmin(ceilings, f64x2.pmax(floors, product)), product);
    const aim = addProduct(f64x2.mul(z.pair(k), dt.pair(k)), t.pair(k), dz.pair(k));
    g.setPair(k, f64x2.add(aim, f64x2.pmax(shortfall, f64x2.neg(ceilings))));
  }
}
