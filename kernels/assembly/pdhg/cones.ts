import { F64, I32 } from "../shared/arrays";
import { combine } from "../shared/vectors";
import { ontoExponential, ontoPower } from "./nonsymmetric";
import { applyQuadratic, ontoEllipticCone, ontoRoundCone, rotate } from "./second-order";
import { applyCongruence, MatrixRoom, ontoSemidefinite } from "./semidefinite";

// The same numbers are in the package's `cone-list.ts`.
const ROUND = 0;
const ELLIPTIC = 1;
const EXPONENTIAL = 2;
const DUAL_EXPONENTIAL = 3;
const POWER = 4;
const SEMIDEFINITE = 5;
/** Added to ROUND or ELLIPTIC. */
const ROTATED = 8;

/** Stretched cones that lie end to end at the back of a vector. */
@unmanaged
export class ConeList {
  count: i32;
  kind: I32;
  /** Where each cone starts in the vector, and where the last ends. */
  start: I32;
  /** What the projections need of each cone, at its entries' places, counted from the first cone. */
  shape: F64;
  /** The root that each cone's last projection found. */
  root: F64;
  room: MatrixRoom;
}

export function project(cones: ConeList, vector: F64): void {
  const start = cones.start;
  const root = cones.root;
  for (let k = 0, count = cones.count; k < count; k++) {
    const v = vector.from(start[k]);
    const shape = cones.shape.from(start[k] - start[0]);
    const size = start[k + 1] - start[k];
    const kind = cones.kind[k];
    if (kind & ROTATED) rotate(v);
    switch (kind & ~ROTATED) {
      case ROUND:
        ontoRoundCone(size, shape[0], v);
        break;
      case ELLIPTIC:
        root[k] = ontoEllipticCone(size, shape, v, root[k]);
        break;
      case EXPONENTIAL:
        root[k] = ontoExponential(shape, false, v, root[k]);
        break;
      case DUAL_EXPONENTIAL:
        combine(3, -1, v, 0, v, v);
        root[k] = ontoExponential(shape, true, v, root[k]);
        combine(3, -1, v, 0, v, v);
        break;
      case POWER:
        root[k] = ontoPower(shape[0], shape[1], v, root[k]);
        break;
      default:
        ontoSemidefinite(cones.room, <i32>shape[0], v);
    }
    if (kind & ROTATED) {
      rotate(v);
      v[0] = max(v[0], 0);
      v[1] = max(v[1], 0);
    }
  }
}

/** v ← Q(g)·v on round and semidefinite cones, with g counted from the first cone. This map is its own adjoint. */
export function applyAutomorphism(cones: ConeList, g: F64, vector: F64): void {
  const start = cones.start;
  for (let k = 0; k < cones.count; k++) {
    const at = start[k] - start[0];
    const v = vector.from(start[k]);
    if (cones.kind[k] === SEMIDEFINITE) applyCongruence(cones.room, <i32>cones.shape[at], g.from(at), v);
    else applyQuadratic(start[k + 1] - start[k], g.from(at), v);
  }
}
