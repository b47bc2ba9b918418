import { InputError } from "@opt/linalg";
import { requireNumber, requireOneOf } from "@opt/linalg/internal";
import { DEPTHS, spectralCut, stepBound } from "../frame/cuts.js";
import { LEDGERS, type Procedure, type Recipe } from "../frame/recipe.js";
import type { Space } from "../frame/space.js";
import { mirrorProx } from "../procedures/mirror-prox.js";
import { secondOrderRecipe } from "../procedures/second-order.js";
import { smoothPerceptron } from "../procedures/smooth-perceptron.js";
import { vonNeumann } from "../procedures/von-neumann.js";
import { QUESTION_KEYS } from "./system.js";
import type { InteriorMethod, InteriorOptions } from "./types.js";

const METHODS = ["kanoh-yoshise", "kitahara-tsuchiya", "zhang-roos"] as const;
const PROCEDURES = ["von-neumann", "averaged", "smooth-perceptron", "mirror-prox"] as const;
/** Those that Kitahara and Tsuchiya's method has no use for. */
const PART_KEYS = ["procedure", "threshold", "ledger", "stepSize"] as const;

export const OPTION_KEYS = [
  ...QUESTION_KEYS,
  ...PART_KEYS,
  "method",
  "cut",
  "maxIterations",
  "timeLimit",
  "onProgress",
];

const DEFAULTS = {
  "kanoh-yoshise": { procedure: "averaged", threshold: 0.25, cut: "fixed", ledger: "trace" },
  "zhang-roos": { procedure: "mirror-prox", threshold: 0.1, cut: "weak", ledger: "determinant" },
} as const;

export function toMethod({ method }: InteriorOptions, { cones }: Space): InteriorMethod {
  const usual = cones.every(({ type }) => type === "nonnegative") ? "zhang-roos" : "kanoh-yoshise";
  return requireOneOf(method ?? usual, "options.method", METHODS);
}

export function toRecipe(method: InteriorMethod, options: InteriorOptions, { cones }: Space): Recipe {
  if (method === "kitahara-tsuchiya") {
    const k = cones.findIndex(({ type }) => type === "semidefinite");
    if (k >= 0) throw new InputError(`cones[${k}]`, `is semidefinite, which ${method} cannot take; use kanoh-yoshise`);
    const idle = PART_KEYS.find((key) => options[key] !== undefined);
    if (idle) throw new InputError(`options.${idle}`, `does not apply to ${method}`);
    return secondOrderRecipe(requireOneOf(options.cut ?? "single", "options.cut", ["single", "all"]) === "all");
  }
  const usual = DEFAULTS[method];
  const { threshold = usual.threshold, stepSize = 1 } = options;
  requireNumber(threshold, "options.threshold", "at least 0 and below 1", (t) => t >= 0 && t < 1);
  requireNumber(stepSize, "options.stepSize", "above 0 and at most 1", (t) => t > 0 && t <= 1);
  const name = requireOneOf(options.procedure ?? usual.procedure, "options.procedure", PROCEDURES);
  const procedures: Record<(typeof PROCEDURES)[number], Procedure> = {
    "von-neumann": vonNeumann(false),
    averaged: vonNeumann(true),
    "smooth-perceptron": smoothPerceptron,
    "mirror-prox": mirrorProx(stepSize),
  };
  return {
    procedure: procedures[name],
    mostSteps: stepBound(threshold, name === "mirror-prox" || name === "smooth-perceptron", stepSize),
    cut: spectralCut(threshold, requireOneOf(options.cut ?? usual.cut, "options.cut", DEPTHS)),
    ledger: requireOneOf(options.ledger ?? usual.ledger, "options.ledger", LEDGERS),
  };
}
