// The step rules: each starts a descent with its η and ω.
import type { Descent, Supervisor } from "../core/descent.js";
import { estimateNorm } from "../core/norm.js";
import type { Place, Space } from "../core/space.js";
import type { Stride } from "../core/trajectory.js";
import type { Recipe } from "../recipe.js";
import { extremeSingularValues } from "../rescale/gram.js";
import { initialWeight } from "./weight.js";

/** Xiong and Freund's (3.15): τ = 1/κ and σ = 1/(λmax·λmin). As printed they make M singular, hence the share. */
export function theoryStride(space: Space, share: number): Stride {
  const { least, greatest } = extremeSingularValues(space);
  return { size: share / greatest, weight: 1 / least };
}

const SEARCHED_EXPONENTS = [0, -1, 1, -2, 2];

/** Tries (τ, σ) = (10^ℓ, 10^−ℓ)/(2‖K‖) from the same start. Returns the stride of least error, unless one finishes. */
function searchRatio(descent: Descent, supervisor: Supervisor, start: Place, trialSteps: number): Stride | undefined {
  const size = 0.5 / estimateNorm(descent.frame.space);
  let chosen = { size, weight: 1 };
  for (const exponent of SEARCHED_EXPONENTS) {
    const [stride, before] = [{ size, weight: 10 ** -exponent }, descent.leastError];
    descent.begin(start, stride);
    if (descent.proceed(supervisor, trialSteps)) return undefined;
    if (descent.leastError < before) chosen = stride;
  }
  return chosen;
}

/**
 * Begins the descent by the recipe's step rule. Returns the stride, or nothing if the search for it ended the descent.
 */
export function setOut(
  descent: Descent,
  supervisor: Supervisor,
  recipe: Recipe,
  start: Place,
  trialSteps: number,
): Stride | undefined {
  const { space } = descent.frame;
  const { stepRule, stepShare, primalWeight } = recipe;
  if (stepRule === "ratio-search") {
    const stride = searchRatio(descent, supervisor, start, trialSteps);
    // The winning trial is not thrown away.
    if (stride) descent.begin(descent.best, stride);
    return stride;
  }
  const stride =
    stepRule === "theory"
      ? theoryStride(space, stepShare)
      : {
          size: stepShare / estimateNorm(space),
          weight: typeof primalWeight === "number" ? primalWeight : initialWeight(space),
        };
  descent.begin(start, stride);
  return stride;
}
