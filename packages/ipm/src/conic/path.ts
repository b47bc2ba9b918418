import type { CanonicalProblem } from "@opt/core";
import type { Heap } from "@opt/kernels";
import type { Budget } from "../newton/budget.js";
import { accuracyFor } from "../newton/system.js";
import type { Path } from "../path/path.js";
import { toConicForm } from "./form.js";
import { HomogeneousStepper } from "./homogeneous.js";
import { InfeasibleStepper } from "./infeasible.js";
import { ConicIterate } from "./iterate.js";
import { ConicNewton } from "./newton.js";
import { ProductScaling } from "./product.js";
import { ConicSystem } from "./system.js";

export interface ConicPlan {
  /** The size of an infeasible start, for symmetric cones only. Without it the path is the homogeneous one. */
  radius?: number;
  /** See `placeCones`. */
  tied?: boolean;
}

class Interruption extends Error {}

function unlessInterrupted(work: () => boolean): boolean {
  try {
    return work();
  } catch (error) {
    if (error instanceof Interruption) return false;
    throw error;
  }
}

/** The central path of a scaled minimisation with cones. */
export function conicPath(
  heap: Heap,
  problem: CanonicalProblem,
  tolerance: number,
  budget: Budget,
  { radius, tied = false }: ConicPlan,
): Path {
  const form = toConicForm(problem, tied);
  const cones = new ProductScaling(heap, form, () => {
    if (budget.interrupted()) throw new Interruption();
  });
  const iterate = new ConicIterate(heap, form);
  const newton = new ConicNewton(iterate, cones, new ConicSystem(heap, form, cones, budget));
  const stepper = radius
    ? new InfeasibleStepper(iterate, cones, newton, radius)
    : new HomogeneousStepper(iterate, cones, newton, 1);
  const kept = iterate.allocateTriad();
  return {
    offset: form.offset,
    primalScale: iterate.primalScale,
    dualScale: iterate.dualScale,
    current: iterate.read(iterate.point),
    kept: iterate.read(kept),
    keep: () => iterate.vectors.copy(iterate.length, iterate.point.u, kept.u),
    start: () => unlessInterrupted(() => stepper.start()),
    measure: () => iterate.measure(cones.degree),
    step: (measures) =>
      unlessInterrupted(() => newton.prepare(accuracyFor(measures, iterate, tolerance)) && stepper.step(measures)),
  };
}
