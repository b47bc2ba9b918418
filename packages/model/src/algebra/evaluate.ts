import type { Atom } from "../functions/atom.js";
import type { Variable } from "../variable.js";
import type { Form, Leaf } from "./form.js";

/** Functions are computed from their arguments, since an auxiliary column only bounds its function. */
export function evaluator(valueOfVariable: (variable: Variable) => number): (form: Form) => number {
  const atoms = new WeakMap<Atom, number>();
  const ofLeaf = (leaf: Leaf): number => {
    if (leaf.kind === "variable") return valueOfVariable(leaf);
    return leaf.kind === "product" ? ofForm(leaf.left) * ofForm(leaf.right) : (atoms.get(leaf) as number);
  };
  const ofForm = ({ leaves, weights, constant }: Form): number =>
    leaves.reduce((total, leaf, k) => total + weights[k] * ofLeaf(leaf), constant);
  const unknownIn = ({ leaves }: Form): Atom[] =>
    leaves.filter((leaf): leaf is Atom => leaf.kind === "atom" && !atoms.has(leaf));

  return (form) => {
    const stack = unknownIn(form);
    for (let atom = stack.pop(); atom; atom = stack.pop()) {
      if (atoms.has(atom)) continue;
      const needed = atom.args.flatMap(unknownIn);
      if (needed.length === 0) atoms.set(atom, atom.rule.value(atom.args.map(ofForm)));
      else for (const next of [atom, ...needed]) stack.push(next);
    }
    return ofForm(form);
  };
}
