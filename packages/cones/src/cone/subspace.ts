import { dot } from "../vectors.js";
import type { Factor } from "./factor.js";

const leaveZeros = (): void => {};

/** The zero cone, or its dual, the whole space. Neither has a boundary within itself, so the barrier is zero. */
export function subspaceFactor(size: number, whole: boolean): Factor {
  return {
    size,
    degree: 0,
    dual: () => subspaceFactor(size, !whole),
    inner: dot,
    contains: (x, tolerance) => whole || x.every((entry) => Math.abs(entry) <= tolerance),
    project: whole ? (x, out) => out.set(x) : leaveZeros,
    interiorPoint: leaveZeros,
    barrier: () => ({ value: 0, gradient: leaveZeros, hessianTimes: leaveZeros }),
    stepToBoundary: () => Infinity,
  };
}
