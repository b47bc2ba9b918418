// Kitahara and Tsuchiya's basic procedure, on half-lines and second-order cones.
import { F64, I32 } from "../shared/arrays";
import { axpy, combine, dot } from "../shared/vectors";

@unmanaged
export class RayWalk {
  blocks: i32;
  /** Where each block begins, and then the size. */
  start: I32;
  /** The unit vector along each block's axis. An element's head is its part along that, and its tail the rest. */
  axis: F64;
  /** The projector onto the subspace. */
  P: F64;
  y: F64;
  /** Py. */
  z: F64;
  ray: F64;
  /** P·ray. */
  p: F64;
}

function head(walk: RayWalk, k: i32, x: F64): f64 {
  let sum: f64 = 0;
  for (let i = walk.start[k], end = min(i + 2, walk.start[k + 1]); i < end; i++) sum += walk.axis[i] * x[i];
  return sum;
}

/** The head less the length of the tail, which is positive inside the cone. */
function depth(walk: RayWalk, k: i32, x: F64): f64 {
  const along = head(walk, k, x);
  let squares: f64 = 0;
  for (let i = walk.start[k], end = walk.start[k + 1]; i < end; i++) {
    const across = x[i] - along * walk.axis[i];
    squares += across * across;
  }
  return along - sqrt(squares);
}

function isInside(walk: RayWalk, x: F64, margin: f64): bool {
  for (let k = 0; k < walk.blocks; k++) if (!(depth(walk, k, x) > margin)) return false;
  return true;
}

/**
 * Takes von Neumann steps towards the ray that z violates most, until z is inside the cone by `margin` times its
 * length, y − z is inside it, or 2√blocks·‖z‖ is at most some head of y. Returns the steps, from 1 to `limit`.
 */
export function stepTowardsRays(walk: RayWalk, margin: f64, limit: i32): i32 {
  const blocks = walk.blocks;
  const n = walk.start[blocks];
  const y = walk.y;
  const z = walk.z;
  const p = walk.p;
  const ray = walk.ray;
  for (let step = 1; step <= limit; step++) {
    let worst = 0;
    let least: f64 = Infinity;
    for (let k = 0; k < blocks; k++) {
      const value = depth(walk, k, z);
      if (value < least) worst = k;
      least = min(least, value);
    }
    const from = walk.start[worst];
    const to = walk.start[worst + 1];
    const along = head(walk, worst, z);
    const tail = along - least;
    for (let i = 0; i < n; i++) p[i] = ray[i] = 0;
    for (let i = from; i < to; i++) {
      ray[i] = walk.axis[i] - (tail > 1e-8 * abs(along) ? (z[i] - along * walk.axis[i]) / tail : 0);
      axpy(n, ray[i], walk.P.from(i * n), p);
    }
    const pp = dot(n, p, p);
    const pz = dot(n, p, z);
    const nearest = (pp - pz) / (pp - 2 * pz + dot(n, z, z));
    const alpha = isInside(walk, p, margin * sqrt(pp)) || !(nearest > 0) ? 0 : min(1, nearest);
    combine(n, alpha, y, 1 - alpha, ray, y);
    combine(n, alpha, z, 1 - alpha, p, z);

    const length = sqrt(dot(n, z, z));
    combine(n, 1, y, -1, z, p);
    if (isInside(walk, z, margin * length) || isInside(walk, p, 0)) return step;
    for (let k = 0; k < blocks; k++) if (2 * sqrt(<f64>blocks) * length <= head(walk, k, y)) return step;
  }
  return limit;
}
