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

/** Gives each node below the root a slot, and returns the number of parents by slot. */
function countParents(root: Expression): number[] {
  const parents = [0];
  const stack = [root];
  const meet = (child: Expression | undefined): void => {
    if (!child) return;
    if (child.slot === 0) {
      child.slot = parents.push(0) - 1;
      if (child.kind === "sum") stack.push(child);
    }
    parents[child.slot]++;
  };
  for (let node = stack.pop(); node?.kind === "sum"; node = stack.pop()) {
    meet((node as Sum).term);
    meet((node as Sum).rest);
  }
  return parents;
}

/** Small expressions share this, since making a typed array would cost more than the rest of their work. */
const fewShares = new Float64Array(4096);

/**
 * Multiplies out the sums of an expression, in time linear in its nodes however deep or shared they are: a node
 * passes its share of the root on to its children once all its parents have passed theirs to it.
 */
export function flatten(root: Expression): Form {
  const parents = countParents(root);
  const count = parents.length;
  const shares = count <= fewShares.length ? fewShares.fill(0, 0, count) : new Float64Array(count);
  const form: Form = { leaves: [], weights: [], constant: 0, owner: undefined };
  const ready = [root];
  const pass = (child: Expression | undefined, share: number): void => {
    if (!child) return;
    shares[child.slot] += share;
    if (--parents[child.slot] === 0) ready.push(child);
  };
  shares[0] = 1;
  for (let node = ready.pop(); node; node = ready.pop()) {
    const share = shares[node.slot];
    node.slot = 0;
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
