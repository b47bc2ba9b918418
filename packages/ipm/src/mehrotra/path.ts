import type { CanonicalProblem } from "@opt/core";
import type { Heap } from "@opt/kernels";
import { type Budget, EXPECTED_ITERATIONS } from "../newton/budget.js";
import { DirectSystem } from "../newton/direct.js";
import { EscalatingSystem } from "../newton/escalating.js";
import { choosePartition, type Formulation, type Partition } from "../newton/partition.js";
import { type NewtonSystem, putMatrices } from "../newton/system.js";
import type { Path } from "../path/path.js";
import { Iterate } from "./iterate.js";
import { toStandardForm } from "./standard-form.js";
import { chooseStart } from "./start.js";
import { Stepper } from "./step.js";

/** What a method changes in Mehrotra's. */
export interface Variant {
  /** Another system than the direct one on this partition, if it has one to offer. */
  system?(iterate: Iterate, partition: Partition, budget: Budget): NewtonSystem | undefined;
  stepper?(iterate: Iterate, system: NewtonSystem, tolerance: number): Pick<Stepper, "step" | "direction">;
}

export interface MehrotraPlan {
  formulation: Formulation;
  /** Whether "auto" may change its system on the way. */
  escalate: boolean;
  /** See `chooseStart`. */
  modestStart: boolean;
  /** Hears what a run is expected to cost, and returns whether to call it off. */
  forestall?(flops: number): boolean;
  variant?: Variant;
}

/** Mehrotra's infeasible path, for a scaled linear or quadratic minimisation. */
export function mehrotraPath(
  heap: Heap,
  problem: CanonicalProblem,
  tolerance: number,
  budget: Budget,
  { formulation, escalate, modestStart, forestall, variant }: MehrotraPlan,
): Path | undefined {
  const form = toStandardForm(problem);
  const matrices = putMatrices(heap, form.A, form.Q);
  const System = formulation === "auto" && escalate ? EscalatingSystem : DirectSystem;
  const partition = choosePartition(heap, matrices, formulation, budget);
  if (forestall?.(EXPECTED_ITERATIONS * partition.cost)) return undefined;
  const iterate = new Iterate(heap, form, matrices);
  const system = variant?.system?.(iterate, partition, budget) ?? new System(heap, matrices, partition, budget);
  const stepper = variant?.stepper?.(iterate, system, tolerance) ?? new Stepper(iterate, system, tolerance);
  const kept = iterate.allocateVariables();
  return {
    offset: form.offset,
    primalScale: iterate.primalScale,
    dualScale: iterate.dualScale,
    current: iterate.read(iterate.point, () => stepper.direction),
    kept: iterate.read(kept),
    keep: () => iterate.copyTo(kept),
    start: () => chooseStart(iterate, system, kept, modestStart),
    measure: () => iterate.measure(),
    step: (measures, gap) => stepper.step(measures, gap),
  };
}
