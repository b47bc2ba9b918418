import { InputError } from "@opt/core";
import type { Atom } from "../functions/atom.js";
import type { Variable } from "../variable.js";
import type { Expression, Product, Sum } from "./expression.js";
import { print } from "./print.js";

export type Leaf = Variable | Product | Atom;

/** Σ weights[k]·leaves[k] + constant, with distinct leaves and no zero weight. */
export interface Form {
  leaves: Leaf[];
  weights: number[];
  constant: number;
  /** Identifies the model of its variables. A constant has none. */
  owner: object | undefined;
}

function countParents(root: Expression): void {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (node.kind !== "sum") continue;
    const { rest, term } = node as Sum;
    if (term && term.pending++ === 0) stack.push(term);
    if (rest && rest.pending++ === 0) stack.push(rest);
  }
}

/**
 * Multiplies out the sums of an expression, in time linear in its nodes however deep or shared they are: a node
 * passes its share of the root on to its children once all its parents have passed theirs to it.
 */
export function flatten(root: Expression): Form {
  countParents(root);
  const form: Form = { leaves: [], weights: [], constant: 0, owner: undefined };
  const ready = [root];
  const pass = (child: Expression | undefined, share: number): void => {
    if (!child) return;
    child.share += share;
    if (--child.pending === 0) ready.push(child);
  };
  root.share = 1;
  for (let node = ready.pop(); node; node = ready.pop()) {
    const { share } = node;
    node.share = 0;
    if (node.kind === "sum") {
      const { rest, weight, term, constant } = node as Sum;
      form.constant += share * constant;
      pass(term, share * weight);
      pass(rest, share);
    } else if (share !== 0) {
      form.leaves.push(node as Leaf);
      form.weights.push(share);
    }
  }
  form.owner = form.leaves[0]?.owner;
  if (form.leaves.some((leaf) => leaf.owner !== form.owner)) {
    throw new InputError(print(form), "mixes the variables of two models");
  }
  if (!Number.isFinite(form.constant) || !form.weights.every(Number.isFinite)) {
    throw new InputError(print(form), "has a coefficient that overflows; choose other units");
  }
  return form;
}

export function isAffine(form: Form): boolean {
  return form.leaves.every((leaf) => leaf.kind === "variable");
}

export function requireOwner(form: Form, owner: object): Form {
  if (form.owner && form.owner !== owner) throw new InputError(print(form), "belongs to another model");
  return form;
}
