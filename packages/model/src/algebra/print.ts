import type { Form, Leaf } from "./form.js";

const MOST_ITEMS = 8;
const MOST_DEPTH = 4;

function printFactor(form: Form, depth: number): string {
  const bare = form.leaves.length === 1 && form.weights[0] === 1 && form.constant === 0;
  return bare ? print(form, depth) : `(${print(form, depth)})`;
}

function printLeaf(leaf: Leaf, depth: number): string {
  if (leaf.kind === "variable") return leaf.name;
  if (leaf.kind === "atom") return printCall(leaf.rule.name, leaf.args, depth);
  const left = printFactor(leaf.left, depth);
  return leaf.left === leaf.right ? `${left}^2` : `${left} * ${printFactor(leaf.right, depth)}`;
}

export function printCall(name: string, args: readonly Form[], depth = 0): string {
  if (depth >= MOST_DEPTH) return `${name}(…)`;
  const shown = args.slice(0, MOST_ITEMS).map((arg) => print(arg, depth + 1));
  return `${name}(${shown.join(", ")}${args.length > MOST_ITEMS ? ", …" : ""})`;
}

/** Such as `3 x - abs(y - 1) + 2`. */
export function print({ leaves, weights, constant }: Form, depth = 0): string {
  let text = "";
  const append = (weight: number, term: string): void => {
    text += text === "" ? `${weight < 0 ? "-" : ""}${term}` : ` ${weight < 0 ? "-" : "+"} ${term}`;
  };
  for (const [k, leaf] of leaves.slice(0, MOST_ITEMS).entries()) {
    const size = Math.abs(weights[k]);
    append(weights[k], `${size === 1 ? "" : `${size} `}${printLeaf(leaf, depth)}`);
  }
  if (leaves.length > MOST_ITEMS) append(1, `… (${leaves.length - MOST_ITEMS} more)`);
  if (constant !== 0 || text === "") append(constant, String(Math.abs(constant)));
  return text;
}

export function printBounds(body: string, lower: number, upper: number): string {
  if (lower === upper) return `${body} = ${lower}`;
  if (lower === -Infinity) return upper === Infinity ? `${body} free` : `${body} <= ${upper}`;
  return upper === Infinity ? `${body} >= ${lower}` : `${lower} <= ${body} <= ${upper}`;
}
