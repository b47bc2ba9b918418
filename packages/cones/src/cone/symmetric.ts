import { applied, identityOf } from "../jordan/block.js";
import { blockOf, type SymmetricCone } from "../jordan/blocks.js";
import { least, norm } from "../vectors.js";
import type { Factor } from "./factor.js";

/** A symmetric cone, wholly in terms of its Jordan algebra: it holds the elements with no negative eigenvalue. */
export function symmetricFactor(cone: SymmetricCone): Factor {
  const block = blockOf(cone);
  const factor: Factor = {
    size: block.size,
    degree: block.rank,
    cone,
    dual: () => factor,
    inner: (x, y) => block.inner(x, y),
    contains(x, tolerance) {
      if (cone.type === "nonnegative") return least(x) >= -tolerance;
      const values = block.eigenvalues(x);
      return norm(values.map((value) => Math.min(value, 0))) <= tolerance * Math.max(1, norm(values));
    },
    project(x, out) {
      const { values, frame } = block.decompose(x);
      const positive = values.map((value) => Math.max(value, 0));
      if (least(values) >= 0) out.set(x);
      else frame(positive, out);
    },
    interiorPoint: (out) => block.identity(out),
    barrier(x) {
      const centring = block.centre(x);
      if (!centring) return undefined;
      const { map, logDeterminant } = centring;
      const adjoint = map.adjoint();
      const negativeIdentity = identityOf(block).map((entry) => 0 - entry);
      return {
        value: -logDeterminant,
        gradient: (out) => adjoint.apply(negativeIdentity, out),
        hessianTimes: (v, out) => adjoint.apply(applied(map, v), out),
      };
    },
    stepToBoundary(x, direction) {
      const centring = block.centre(x);
      return centring && 1 / Math.max(0, -least(block.eigenvalues(applied(centring.map, direction))));
    },
  };
  return factor;
}
