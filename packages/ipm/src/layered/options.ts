import type { SolverOptions } from "@opt/core";
import { requireNumber } from "@opt/linalg/internal";

export interface LayeredOptions extends SolverOptions {
  /** β: each iterate has ‖xs/μ − e‖ ≤ β. Default: 0.25, the most that is allowed. */
  radius?: number;
  /**
   * ε₀: a layered step is tried when the affine step's residual is at most this. With 0 none is, which leaves Mizuno,
   * Todd and Ye's method. Default: 0.1.
   */
  trigger?: number;
  /** If given, layers are cut where √(s/x) jumps by more than this factor, after Vavasis and Ye. */
  layerGap?: number;
}

export interface LayeredPlan {
  radius: number;
  trigger: number;
  layerGap: number | undefined;
}

/** Has a key for each of the method's own options. */
export function toLayeredPlan(options: LayeredOptions | null = {}): LayeredPlan {
  const { radius = 0.25, trigger = 0.1, layerGap } = options ?? {};
  if (layerGap !== undefined) requireNumber(layerGap, "options.layerGap", "a number, at least 1", (x) => x >= 1);
  return {
    radius: requireNumber(radius, "options.radius", "above 0 and at most 0.25", (x) => x > 0 && x <= 0.25),
    trigger: requireNumber(trigger, "options.trigger", "a number, at least 0", (x) => x >= 0),
    layerGap,
  };
}
