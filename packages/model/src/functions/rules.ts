import { symmetricEigen } from "@opt/linalg";
import { hasSign } from "../algebra/curvature.js";
import { constant, difference, type Linear, scaled } from "../algebra/linear.js";
import type { Graph, Rule } from "./atom.js";
import { fromTriangle } from "./triangle.js";

const ONE = constant(1);
const EXPONENTIAL = { type: "exponential" } as const;
const MAGNITUDE = { curvature: 1, monotony: "magnitude", sign: () => 1 } as const;

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, value));
/** A solver's point may lie outside a domain by its tolerance. */
const clipped = (value: number): number => Math.max(value, 0);

function boundMagnitudes(graph: Graph, t: Linear, args: Linear[]): void {
  for (const arg of args) {
    graph.nonnegative(difference(t, [arg]));
    graph.nonnegative(difference(t, [scaled(-1, arg)]));
  }
}

/** t ≥ Σ args², as 2·t·½ ≥ ‖args‖². */
export function boundSquares(graph: Graph, t: Linear, args: Linear[]): void {
  graph.inCone({ type: "rotated-second-order", size: args.length + 2 }, [t, constant(0.5), ...args]);
}

/** The mean of all is a weighted mean of the means of two halves, which is one power cone. */
function boundMean(graph: Graph, t: Linear, args: Linear[]): void {
  const meanOf = (part: Linear[]): Linear => {
    if (part.length === 1) return part[0];
    const mean = graph.auxiliary();
    boundMean(graph, mean, part);
    return mean;
  };
  const all = args.length === 1 ? [args[0], args[0]] : args;
  const half = all.length >> 1;
  graph.inCone({ type: "power", alpha: half / all.length }, [meanOf(all.slice(0, half)), meanOf(all.slice(half)), t]);
}

export const NORM_INF: Rule = {
  ...MAGNITUDE,
  name: "normInf",
  value: (args) => largest(args.map(Math.abs)),
  bound: boundMagnitudes,
};

export const ABS: Rule = { ...NORM_INF, name: "abs" };

export const NORM_1: Rule = {
  ...MAGNITUDE,
  name: "norm1",
  value: (args) => total(args.map(Math.abs)),
  bound(graph, t, args) {
    const magnitudes = args.map(() => graph.auxiliary());
    for (const [k, arg] of args.entries()) boundMagnitudes(graph, magnitudes[k], [arg]);
    graph.nonnegative(difference(t, magnitudes));
  },
};

export const NORM_2: Rule = {
  ...MAGNITUDE,
  name: "norm2",
  value: (args) => args.reduce((norm, arg) => Math.hypot(norm, arg), 0),
  bound: (graph, t, args) => graph.inCone({ type: "second-order", size: args.length + 1 }, [t, ...args]),
};

/** Of an argument that is not affine. The square of one that is, is a `Product`. */
export const SQUARE: Rule = { ...MAGNITUDE, name: "square", value: ([x]) => x * x, bound: boundSquares };

export const MAX: Rule = {
  name: "max",
  curvature: 1,
  monotony: "increasing",
  sign: (args) => (args.some((arg) => hasSign(arg, 1)) ? 1 : 0),
  value: largest,
  bound(graph, t, args) {
    for (const arg of args) graph.nonnegative(difference(t, [arg]));
  },
};

export const MIN: Rule = {
  name: "min",
  curvature: -1,
  monotony: "increasing",
  sign: (args) => (args.some((arg) => hasSign(arg, -1)) ? -1 : 0),
  value: (args) => -largest(args.map((arg) => -arg)),
  bound(graph, t, args) {
    for (const arg of args) graph.nonnegative(difference(arg, [t]));
  },
};

export const EXP: Rule = {
  name: "exp",
  curvature: 1,
  monotony: "increasing",
  sign: () => 1,
  value: ([x]) => Math.exp(x),
  bound: (graph, t, [x]) => graph.inCone(EXPONENTIAL, [x, ONE, t]),
};

export const LOG: Rule = {
  name: "log",
  curvature: -1,
  monotony: "increasing",
  nonnegativeDomain: true,
  sign: () => 0,
  value: ([x]) => Math.log(clipped(x)),
  bound: (graph, t, [x]) => graph.inCone(EXPONENTIAL, [t, ONE, x]),
};

export const ENTROPY: Rule = {
  name: "entropy",
  curvature: -1,
  monotony: "none",
  nonnegativeDomain: true,
  sign: () => 0,
  value: ([x]) => (x > 0 ? -x * Math.log(x) : 0),
  // t ≤ −x·log x is x·exp(t/x) ≤ 1.
  bound: (graph, t, [x]) => graph.inCone(EXPONENTIAL, [t, x, ONE]),
};

export const LOG_SUM_EXP: Rule = {
  name: "logSumExp",
  curvature: 1,
  monotony: "increasing",
  sign: MAX.sign,
  value(args) {
    const most = largest(args);
    return most + Math.log(total(args.map((arg) => Math.exp(arg - most))));
  },
  // Σ exp(xₖ − t) ≤ 1.
  bound(graph, t, args) {
    const shares = args.map(() => graph.auxiliary());
    for (const [k, arg] of args.entries()) graph.inCone(EXPONENTIAL, [difference(arg, [t]), ONE, shares[k]]);
    graph.nonnegative(difference(ONE, shares));
  },
};

export const GEOMETRIC_MEAN: Rule = {
  name: "geometricMean",
  curvature: -1,
  monotony: "increasing",
  nonnegativeDomain: true,
  sign: () => 1,
  value: (args) => Math.exp(total(args.map((arg) => Math.log(clipped(arg)))) / args.length),
  bound: boundMean,
};

export const SQRT: Rule = {
  ...GEOMETRIC_MEAN,
  name: "sqrt",
  value: ([x]) => Math.sqrt(clipped(x)),
  bound: (graph, t, [x]) => boundSquares(graph, x, [t]),
};

/** Its arguments are the lower triangle of a matrix M, and its bound is tI − M ⪰ 0. */
export function largestEigenvalueRule(order: number): Rule {
  return {
    name: "largestEigenvalue",
    curvature: 1,
    monotony: "none",
    sign: () => 0,
    value: (args) => symmetricEigen(fromTriangle(order, args), { vectors: false }).values[order - 1],
    bound(graph, t, args) {
      const entries = fromTriangle(order, args).flatMap((row, i) =>
        row.slice(0, i + 1).map((entry, j) => (i === j ? difference(t, [entry]) : scaled(-1, entry))),
      );
      graph.inCone({ type: "semidefinite", order }, entries);
    },
  };
}
