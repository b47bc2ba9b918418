import type { NewtonSystem } from "../newton/system.js";
import type { Iterate, Variables } from "./iterate.js";

/** A bound this many times farther than anything else takes no part in the balancing, which it would swamp. */
const FAR = 1e3;
const LEAST_SHIFT = 1e-2;
/**
 * With one step length for both, duals that start too small hold x back too, for dozens of iterations. Duals that start
 * too large cost one or two.
 */
const QUADRATIC_BOOST = 1e5;

/** x nearest to its bounds' smallest point with Ax = b, and y with the least dual residual. */
function solveLeastSquares(iterate: Iterate, system: NewtonSystem, scratch: Variables): boolean {
  const { heap, vectors, form, point, rows, columns } = iterate;
  const { At, Q } = iterate.matrices.inHeap;
  const x = heap.viewF64(point.x, columns);
  for (let j = 0; j < form.lowers; j++) x[j] = Math.max(0, form.bound[j]);
  for (let j = 0; j < form.uppers; j++) x[j] = Math.min(x[j], form.bound[form.lowers + j]);

  const weights = heap.f64(columns);
  const f = heap.f64(columns);
  vectors.fill(columns, 1, weights);
  if (!system.prepare(weights, { mu: 1, gap: 1, balance: 1 })) return false;
  vectors.addTransposeProduct(iterate.b, -1, At, point.x, iterate.rowResidual);
  system.solve({ x: f, y: iterate.rowResidual }, scratch);
  vectors.axpy(columns, 1, scratch.x, point.x);

  vectors.copy(columns, iterate.c, f);
  if (Q) vectors.addTransposeProduct(f, 1, Q, point.x, f);
  vectors.fill(rows, 0, iterate.rowResidual);
  system.solve({ x: f, y: iterate.rowResidual }, { x: scratch.x, y: point.y });
  return true;
}

/**
 * Mehrotra's starting point ("On the implementation of a primal-dual interior point method", section 7), with upper
 * bounds: least-squares estimates, shifted to be positive and then again to balance the products t∘z.
 * Large duals can stay large and cost digits, so a `modest` start does without the boost.
 * Returns false if the run was interrupted.
 */
export function chooseStart(iterate: Iterate, system: NewtonSystem, scratch: Variables, modest: boolean): boolean {
  if (!solveLeastSquares(iterate, system, scratch)) return false;
  const { heap, vectors, point, fields, bounds, columns } = iterate;
  const { lowers, uppers } = iterate.form;
  // While t and z are zero, the residuals are the gaps and the reduced costs themselves.
  iterate.measure();
  const [t, z] = [heap.viewF64(point.t, bounds), heap.viewF64(point.z, bounds)];
  const reducedCosts = heap.viewF64(fields.dualResidual, columns);
  t.set(heap.viewF64(fields.boundResidual, bounds));
  z.set(reducedCosts.subarray(0, lowers));
  for (let j = 0; j < uppers; j++) {
    z[j] = Math.max(0, reducedCosts[j]);
    z[lowers + j] = Math.max(0, -reducedCosts[j]);
  }

  let [primalShift, dualShift] = [LEAST_SHIFT, LEAST_SHIFT];
  for (let k = 0; k < bounds; k++) {
    primalShift = Math.max(primalShift, -1.5 * t[k]);
    dualShift = Math.max(dualShift, -1.5 * z[k]);
  }
  const far = FAR * (1 + primalShift + vectors.maxNorm(columns, point.x));
  let [products, sumT, sumZ, near] = [0, 0, 0, 0];
  for (let k = 0; k < bounds; k++) {
    if (t[k] > far) continue;
    products += (t[k] + primalShift) * (z[k] + dualShift);
    sumT += t[k] + primalShift;
    sumZ += z[k] + dualShift;
    near++;
  }
  if (near > 0) {
    primalShift += (0.5 * products) / sumZ;
    dualShift += (0.5 * products) / sumT;
  }
  if (iterate.form.Q && !modest) dualShift *= QUADRATIC_BOOST;
  for (let k = 0; k < bounds; k++) {
    z[k] = (z[k] + dualShift) * Math.min(1, far / Math.abs(t[k]));
    t[k] += primalShift;
  }
  return true;
}
