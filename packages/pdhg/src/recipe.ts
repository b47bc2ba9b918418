import { InputError } from "@opt/core";
import { requireBoolean, requireCount, requireNumber, requireOneOf } from "@opt/linalg/internal";
import type { Norm } from "./core/gauge.js";
import type { PdhgMethod, PdhgOptions, PdhgParts, StandardFormParts } from "./options.js";

/** All that tells one method from another. */
export interface Recipe extends PdhgParts, StandardFormParts {
  standardForm: boolean;
  adaptiveHessian: boolean;
  norm: Norm;
  /**
   * Restart when the measure has fallen to `sufficient` of its value at the anchor; or to `necessary` of it, and is
   * rising; or when this loop has had the share `artificial` of all the steps.
   */
  thresholds: { sufficient: number; necessary: number; artificial: number };
}

const FASTEST: Recipe = {
  stepRule: "constant",
  stepShare: 0.998,
  primalWeight: "balanced",
  reflection: 1,
  restart: "fixed-point",
  restartFrom: "last",
  checkEvery: 64,
  rescaling: "ruiz",
  thresholds: { sufficient: 0.15, necessary: 0.8, artificial: 0.25 },
  norm: "euclidean",
  standardForm: false,
  adaptiveHessian: false,
  centralError: undefined,
  hessianFactor: "theory",
  firstBudget: 10_000,
  completePreconditioner: false,
  projectObjective: false,
  preProjection: false,
};

const RESTARTED: Recipe = {
  ...FASTEST,
  stepRule: "ratio-search",
  primalWeight: "fixed",
  reflection: false,
  restart: "gap",
  restartFrom: "better",
  rescaling: "ruiz-by-cone",
  thresholds: { sufficient: 1 / Math.E, necessary: 0, artificial: Infinity },
  standardForm: true,
  projectObjective: true,
};

const RECIPES: Record<PdhgMethod, Recipe> = {
  pdhg: FASTEST,
  pdcs: {
    ...FASTEST,
    stepRule: "line-search",
    primalWeight: "smoothed",
    reflection: "adaptive",
    restart: "gap",
    restartFrom: "better",
    thresholds: { sufficient: 0.4, necessary: 0.8, artificial: 0.223 },
    norm: "maximum",
  },
  rpdhg: RESTARTED,
  "rpdhg-ahr": { ...RESTARTED, adaptiveHessian: true },
};

type Check = (value: unknown, field: string) => unknown;

const oneOf =
  (...choices: string[]): Check =>
  (value, field) =>
    requireOneOf(value, field, choices);

const numberOr =
  (wanted: string, accepts: (x: number) => boolean, ...choices: unknown[]): Check =>
  (value, field) =>
    choices.includes(value) || requireNumber(value, field, [wanted, ...choices].join(", or "), accepts);

const positiveCount: Check = (value, field) => requireCount(value, field, 1);
const fraction = numberOr("a number between 0 and 1", (x) => x > 0 && x < 1);

const GENERAL: Record<keyof PdhgParts, Check> = {
  stepRule: oneOf("constant", "line-search", "ratio-search", "theory"),
  stepShare: fraction,
  primalWeight: numberOr("a positive number", (x) => x > 0 && x < Infinity, "fixed", "smoothed", "balanced"),
  reflection: numberOr("a number from 0 to 1", (x) => x >= 0 && x <= 1, "adaptive", false),
  restart: numberOr(
    "a number of steps",
    (x) => Number.isInteger(x) && x > 0,
    "none",
    "gap",
    "exact-gap",
    "kkt",
    "fixed-point",
  ),
  restartFrom: oneOf("average", "last", "better"),
  checkEvery: positiveCount,
  rescaling: oneOf("none", "columns", "ruiz", "ruiz-by-cone"),
};

const OF_STANDARD_FORM: Record<keyof StandardFormParts, Check> = {
  centralError: fraction,
  hessianFactor: oneOf("theory", "printed"),
  firstBudget: positiveCount,
  completePreconditioner: requireBoolean,
  projectObjective: requireBoolean,
  preProjection: requireBoolean,
};

const CHECKS = { ...GENERAL, ...OF_STANDARD_FORM };

export const PART_KEYS = Object.keys(CHECKS) as (keyof typeof CHECKS)[];

/** The method's recipe, with the caller's parts in place of its own. */
export function toRecipe(method: PdhgMethod, options: PdhgOptions = {}): Recipe {
  const recipe = { ...RECIPES[method] };
  for (const key of PART_KEYS.filter((part) => options[part] !== undefined)) {
    const applies = key === "centralError" ? method === "rpdhg" : key in GENERAL || recipe.standardForm;
    if (!applies) throw new InputError(`options.${key}`, `is not a part of ${method}; use the method rpdhg`);
    CHECKS[key](options[key], `options.${key}`);
    Object.assign(recipe, { [key]: options[key] });
  }
  if (typeof recipe.primalWeight === "number" && (recipe.stepRule === "ratio-search" || recipe.stepRule === "theory")) {
    throw new InputError(
      "options.primalWeight",
      `is chosen by the stepRule ${recipe.stepRule}; use the stepRule constant`,
    );
  }
  return recipe;
}
