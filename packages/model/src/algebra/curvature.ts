// The rules of Grant, Boyd and Ye, "Disciplined Convex Programming", with products judged together by their matrix.

import { UnsupportedError } from "@opt/core";
import type { Form } from "./form.js";
import { print } from "./print.js";
import { arePlainSquares, productsOf, squaresOf } from "./quadratic.js";

/** 1 is convex, −1 is concave, and 0 is affine. */
export type Curvature = 1 | -1 | 0;

const WORDS = { 1: "convex", [-1]: "concave", 0: "linear" };

export function nonConvex(subject: string, reason: string): UnsupportedError {
  return new UnsupportedError("non-convex expression", `${subject} breaks the rules of convexity: ${reason}`);
}

/** The term that keeps a form from the wanted curvature, in words, if there is one. */
function findOffence(form: Form, wanted: Curvature): string | undefined {
  const { leaves, weights } = form;
  for (let k = 0; k < leaves.length; k++) {
    const leaf = leaves[k];
    if (leaf.kind !== "atom") continue;
    const curvature = leaf.rule.curvature * weights[k] > 0 ? 1 : -1;
    if (curvature !== wanted) return `${leaf.times(weights[k])} is ${WORDS[curvature]}`;
  }
  const products = productsOf(form);
  if (products.length === 0) return undefined;
  if (arePlainSquares(products) && Math.sign(products[0].weight) === wanted) return undefined;
  const split = squaresOf(form);
  if (split && (split.sign === wanted || split.squares.length === 0)) return undefined;
  const part = { ...form, leaves: products.map((p) => p.product), weights: products.map((p) => p.weight), constant: 0 };
  return `${print(part)} is ${split ? WORDS[split.sign] : "neither convex nor concave"}`;
}

/** Throws unless the form has the wanted curvature or is affine. `role` completes "… must be convex". */
export function requireCurvature(form: Form, wanted: Curvature, role: string, subject: () => string): void {
  const offence = findOffence(form, wanted);
  if (offence) throw nonConvex(subject(), `${role} must be ${WORDS[wanted]}, but ${offence}`);
}

/** Whether side·form ≥ 0 everywhere, as far as its terms show. Bounds are not used, since they can be changed. */
export function hasSign({ leaves, weights, constant }: Form, side: 1 | -1): boolean {
  const termHasSign = (leaf: Form["leaves"][number], k: number): boolean => {
    const sign = leaf.kind === "atom" ? leaf.sign : leaf.kind === "product" && leaf.left === leaf.right ? 1 : 0;
    return side * sign * weights[k] > 0;
  };
  return side * constant >= 0 && leaves.every(termHasSign);
}
