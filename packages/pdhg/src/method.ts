import { type CanonicalProblem, UnsupportedError } from "@opt/core";
import type { Method } from "@opt/presolve/internal";
import type { Tally } from "./core/space.js";
import type { PdhgMethod } from "./options.js";
import { type Recipe, toRecipe } from "./recipe.js";
import { work } from "./schemes/work.js";

function admit(name: PdhgMethod, recipe: Recipe, { Q, cones = [] }: CanonicalProblem): void {
  if (Q && name !== "pdhg") {
    throw new UnsupportedError("quadratic objective", `${name} takes no quadratic objective; use pdhg or ipm`);
  }
  const skewed = cones.find(({ type }) => /exponential|power/.test(type));
  if (skewed && (recipe.adaptiveHessian || recipe.centralError !== undefined)) {
    const complaint = `Hessian rescaling needs symmetric cones, but the problem has a ${skewed.type} cone`;
    throw new UnsupportedError(`${skewed.type} cone`, `${complaint}; use pdhg, pdcs or ipm`);
  }
}

export function pdhgMethod(name: PdhgMethod, recipe: Recipe = toRecipe(name), tally: Tally = { products: 0 }): Method {
  return {
    name,
    defaultMaxIterations: 10_000_000,
    takesStart: true,
    // Presolve needs more memory than the whole method, and memory is why so large a problem comes here.
    presolvesUpTo: 4_000_000,
    scalesItself: name !== "pdhg" || recipe.rescaling === "none",
    admit: (problem) => admit(name, recipe, problem),
    work: (task) => work(task, recipe, tally),
  };
}
