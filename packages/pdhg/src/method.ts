import { type CanonicalProblem, UnsupportedError } from "@opt/core";
import { type Method, type Task, withScaling } from "@opt/presolve/internal";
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

/** Presolve needs more memory than the whole method, and memory is why a larger problem comes here. */
const MOST_TO_PRESOLVE = 4_000_000;

interface Extras {
  recipe?: Recipe;
  tally?: Tally;
  /** Is given the task in whose terms the referee has had its offers. */
  afterwards?: (task: Task) => void;
}

export function pdhgMethod(
  name: PdhgMethod,
  { recipe = toRecipe(name), tally = { products: 0 }, afterwards }: Extras = {},
): Method {
  const solve = (task: Task): void => {
    work(task, recipe, tally);
    afterwards?.(task);
  };
  return {
    name,
    defaultMaxIterations: 10_000_000,
    admit: (problem) => admit(name, recipe, problem),
    prefers: ({ A }) => ({ start: true, presolve: A.values.length <= MOST_TO_PRESOLVE }),
    // The papers' methods see the problem in its own units.
    work: name === "pdhg" && recipe.rescaling !== "none" ? (task) => withScaling(task, solve) : solve,
  };
}
