import { TripletList } from "@opt/linalg/internal";
import type { Product } from "../algebra/expression.js";
import { type Form, isAffine } from "../algebra/form.js";
import { accumulate, column, constant, difference, type Linear, toLinear } from "../algebra/linear.js";
import { arePlainSquares, expand, productsOf, type Squares, squaresOf } from "../algebra/quadratic.js";
import type { Atom, Graph } from "../functions/atom.js";
import { boundSquares } from "../functions/rules.js";
import { Block, type Tableau } from "./tableau.js";

/** ½xᵀQx + linear. */
export interface Objective {
  block: Block;
  linear: Linear;
  Q: TripletList;
}

/** An auxiliary column, with what gives it its meaning. */
interface Definition {
  block: Block;
  value: Linear;
}

/** A longer square in an objective gets a column of its own, since n terms would put n² entries in Q. */
const LONGEST_EXPANDED_SQUARE = 3;

/**
 * Turns forms, whose curvature has been checked, into linear ones. A function becomes a column that bounds it on the
 * side on which the rules of convexity make that exact, and one column serves all its uses.
 */
export class Compiler {
  private readonly definitions = new WeakMap<Atom | Product, Definition>();
  private readonly waiting: [Atom, Definition][] = [];
  /** The constraint or objective at hand, after which auxiliary rows and columns are named. */
  private label = "";

  constructor(private readonly tableau: Tableau) {}

  constraint(form: Form, label: string): Linear {
    if (isAffine(form)) return toLinear(form);
    this.label = label;
    const linear = this.linearise(form, this.tableau.permanent);
    this.defineWaiting();
    return linear;
  }

  objective(form: Form): Objective {
    this.label = "objective";
    const block = new Block();
    const Q = new TripletList();
    if (isAffine(form)) return { block, linear: toLinear(form), Q };
    const linear = this.withoutProducts(form, block);
    const products = productsOf(form);
    const plain = arePlainSquares(products);
    for (const { weight, product } of products) {
      if (plain && product.left.leaves.length > LONGEST_EXPANDED_SQUARE) {
        const root = this.rootOf(product, block);
        expand(weight, root, root, Q, linear);
      } else expand(weight, toLinear(product.left), toLinear(product.right), Q, linear);
    }
    this.defineWaiting();
    return { block, linear, Q };
  }

  private graph(block: Block, name: string): Graph {
    const { tableau } = this;
    const stem = `${this.label}.${name}#`;
    return {
      auxiliary: () => column(tableau.addColumn(block, stem + tableau.columnNames.length)),
      nonnegative: (row) => tableau.addRow(block, stem + tableau.rowNames.length, row, 0, Infinity),
      inCone: (cone, entries) => tableau.addCone(block, cone, entries),
    };
  }

  /** The column of a leaf. The first time, `define` is called to constrain it. */
  private columnOf(leaf: Atom | Product, name: string, user: Block, define: (made: Definition) => void): Linear {
    let definition = this.definitions.get(leaf);
    if (!definition) {
      const block = new Block();
      definition = { block, value: this.graph(block, name).auxiliary() };
      this.definitions.set(leaf, definition);
      define(definition);
    }
    user.uses.push(definition.block);
    return definition.value;
  }

  private rootOf(square: Product, user: Block): Linear {
    return this.columnOf(square, "square", user, ({ block, value }) => {
      const name = `${this.label}.square#${this.tableau.rowNames.length}`;
      this.tableau.addRow(block, name, difference(value, [toLinear(square.left)]), 0, 0);
    });
  }

  private withoutProducts({ leaves, weights, constant: offset }: Form, user: Block): Linear {
    const linear = constant(offset);
    for (let k = 0; k < leaves.length; k++) {
      const leaf = leaves[k];
      if (leaf.kind === "variable") {
        linear.columns.push(leaf.index);
        linear.weights.push(weights[k]);
      } else if (leaf.kind === "atom") {
        const t = this.columnOf(leaf, leaf.rule.name, user, (made) => this.waiting.push([leaf, made]));
        accumulate(linear, weights[k], t);
      }
    }
    return linear;
  }

  private linearise(form: Form, user: Block): Linear {
    const linear = this.withoutProducts(form, user);
    if (!form.leaves.some((leaf) => leaf.kind === "product")) return linear;
    const { sign, squares, rest } = squaresOf(form) as Squares;
    if (squares.length > 0) {
      const graph = this.graph(user, "quadratic");
      const t = graph.auxiliary();
      boundSquares(graph, t, squares);
      accumulate(linear, sign, t);
    }
    return accumulate(linear, 1, rest);
  }

  /** A list, not recursion, since functions may be nested to any depth. */
  private defineWaiting(): void {
    for (const [{ rule, args }, { block, value }] of this.waiting) {
      const linear = args.map((arg) => this.linearise(arg, block));
      rule.bound(this.graph(block, rule.name), value, linear);
    }
    this.waiting.length = 0;
  }
}
