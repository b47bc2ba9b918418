// Kitahara and Tsuchiya's parts, for half-lines and second-order cones. Their box bounds the head of each block by 1.
import { RayWalk, rescalingKernels } from "@opt/kernels";
import { type CutRule, MARGIN, type Procedure, type Recipe } from "../frame/recipe.js";
import { requireDenseRoom } from "../frame/row-space.js";
import { greatest, scaled } from "../frame/vectors.js";

/** Von Neumann steps towards violated rays, at most `batch` of them from one iterate to the next. */
export function raySteps(batch: number): Procedure {
  return (frame) => {
    const { heap, space } = frame;
    const { size: n, blocks } = space;
    requireDenseRoom(n, n);
    const axis = space.identity.slice();
    for (const { from, to, rank } of blocks) for (let i = from; i < to; i++) axis[i] /= Math.sqrt(rank);
    const fields = {
      blocks: blocks.length,
      start: heap.i32([...blocks.map(({ from }) => from), n]),
      axis: heap.f64(axis),
      P: heap.f64(n * n),
      y: heap.f64(n),
      z: heap.f64(n),
      ray: heap.f64(n),
      p: heap.f64(n),
    };
    const walk = heap.record(RayWalk, fields);
    return function* () {
      frame.basis.projector(fields.P);
      if (frame.side === "kernel") {
        const P = heap.viewF64(fields.P, n * n);
        for (let k = 0; k < P.length; k++) P[k] = -P[k];
        for (let k = 0; k < P.length; k += n + 1) P[k]++;
      }
      for (let y = scaled(1 / blocks.length, axis), steps = 1; ; ) {
        const z = frame.project(y);
        yield { y, z, steps, inside: space.leastEigenvalue(z) > MARGIN * space.norm(y) ? z : undefined };
        heap.viewF64(fields.y, n).set(y);
        heap.viewF64(fields.z, n).set(z);
        steps = heap.kernels(rescalingKernels).stepTowardsRays(walk, MARGIN, batch);
        y = heap.viewF64(fields.y, n).slice();
      }
    };
  };
}

/**
 * The Lorentz boost that takes the box to the smaller truncated cone, by its factors along the lower and the upper
 * idempotent of y's block, whose tail is η times its head. Up to η = 0.6 the cutting plane itself truncates the cone.
 * Beyond it, the plane of least volume through the edge where that one meets the box does.
 */
export function boostFactors(eta: number): [number, number] {
  if (eta <= 0.6) return [Math.SQRT1_2 / (1 - eta), Math.SQRT1_2 / (1 + eta)];
  const tilt = (1 - Math.SQRT1_2) / eta;
  return [1 + tilt, 1 - tilt];
}

/** Cuts the block of y with the greatest head, or `all` whose heads are at least 2√n·‖z‖, for n blocks. */
function boostCut(all: boolean): CutRule {
  return ({ space }, { y, z }) => {
    const { blocks, identity } = space;
    const heads = Float64Array.from(
      blocks,
      ({ from, to, rank }) => space.inner(identity, y, from, to) / Math.sqrt(rank),
    );
    const needed = 2 * Math.sqrt(blocks.length) * space.norm(z);
    const top = heads.indexOf(greatest(heads));
    if (heads[top] < needed) return undefined;
    const spectrum = space.algebra.decompose(y);
    const factors = new Float64Array(space.rank).fill(1);
    for (const [b, { first, rank }] of blocks.entries()) {
      if (all ? heads[b] < needed || heads[b] === 0 : b !== top) continue;
      const [lower, upper] = spectrum.values.subarray(first);
      factors.set(rank === 1 ? [Math.SQRT1_2] : boostFactors((upper - lower) / (upper + lower)), first);
    }
    return { spectrum, factors };
  };
}

export function secondOrderRecipe(all: boolean): Recipe {
  return { procedure: raySteps(4096), cut: boostCut(all), ledger: "determinant", mostSteps: (rank) => 8 * rank ** 3 };
}
