// Quadratic and conic programs built around their own certificates.
import type { Cone, Problem, Status } from "@opt/core";
import { dot, list, type Planted, times, transposeTimes } from "./dense.js";
import { optimalLp, type Shape } from "./linear.js";
import type { Random } from "./random.js";

/** A planted LP with Q = BᵀB of the given rank added, and its costs moved so that the optimum stays. */
export function optimalQp(random: Random, shape: Shape, rank: number): Planted {
  const { problem, x } = optimalLp(random, shape);
  const { columns } = shape;
  const B = list(rank, () => list(columns, () => (random.chance(2 / columns) ? random.nonzero(3) : 0)));
  const Q = list(columns, (j) =>
    transposeTimes(
      B,
      B.map((row) => row[j]),
      columns,
    ),
  );
  const gradient = times(Q, x);
  const c = problem.c.map((cost, j) => cost - gradient[j]);
  return {
    problem: { ...problem, Q, c },
    status: "optimal",
    objective: dot(c, x) + dot(gradient, x) / 2 + problem.offset,
  };
}

/** A point of a cone and one of its dual. The dual's entries are weighted, so that the plain dot product pairs them. */
interface Pair {
  s: number[];
  z: number[];
}

const positive = (random: Random): number => 0.5 + random.uniform();
const scaled = (factor: number, v: number[]): number[] => v.map((entry) => factor * entry);
const plus = (u: number[], v: number[]): number[] => u.map((entry, i) => entry + v[i]);

function semidefinitePair(random: Random, order: number): Pair {
  const basis: number[][] = [];
  while (basis.length < order) {
    const v = basis.reduce(
      (rest, q) => plus(rest, scaled(-dot(rest, q), q)),
      list(order, () => random.normal()),
    );
    basis.push(scaled(1 / Math.hypot(...v), v));
  }
  const rank = random.integer(1, Math.max(1, order - 1));
  const gram = (vectors: number[][], offDiagonal: number): number[] =>
    list(order, (i) =>
      list(i + 1, (j) => (i === j ? 1 : offDiagonal) * vectors.reduce((sum, q) => sum + q[i] * q[j], 0)),
    ).flat();
  return { s: gram(basis.slice(0, rank), 1), z: gram(basis.slice(rank), 2) };
}

/** Both on their boundaries, and orthogonal. */
function complementaryPair(random: Random, cone: Cone): Pair {
  switch (cone.type) {
    case "zero":
      return { s: list(cone.size, () => 0), z: list(cone.size, () => random.normal()) };
    case "nonnegative": {
      const active = list(cone.size, () => random.chance(0.5));
      return { s: active.map((is) => (is ? 0 : positive(random))), z: active.map((is) => (is ? positive(random) : 0)) };
    }
    case "second-order": {
      const tail = list(cone.size - 1, () => random.normal());
      return { s: [Math.hypot(...tail), ...tail], z: [Math.hypot(...tail), ...scaled(-1, tail)] };
    }
    case "rotated-second-order": {
      const [head, tail] = [positive(random), list(cone.size - 2, () => random.normal())];
      const other = dot(tail, tail) / (2 * head);
      return { s: [head, other, ...tail], z: [other, head, ...scaled(-1, tail)] };
    }
    case "semidefinite":
      return semidefinitePair(random, cone.order);
    case "exponential":
    case "dual-exponential": {
      const t = random.normal();
      const [point, normal] = [
        [t, 1, Math.exp(t)],
        [-1, t - 1, Math.exp(-t)],
      ];
      return cone.type === "exponential" ? { s: point, z: normal } : { s: normal, z: point };
    }
    default: {
      const { alpha } = cone;
      const [x, y, sign] = [positive(random), positive(random), random.nonzero(1)];
      const mean = x ** alpha * y ** (1 - alpha);
      const [point, normal] = [
        [x, y, sign * mean],
        [(alpha * mean) / x, ((1 - alpha) * mean) / y, -sign],
      ];
      return cone.type === "power" ? { s: point, z: normal } : { s: normal, z: point };
    }
  }
}

function pairOfProduct(random: Random, cones: Cone[]): Pair {
  const pairs = cones.map((cone) => complementaryPair(random, cone));
  return { s: pairs.flatMap(({ s }) => s), z: pairs.flatMap(({ z }) => scaled(positive(random), z)) };
}

/** A sum of many boundary points lies inside. */
function interiorPair(random: Random, cones: Cone[]): Pair {
  const pairs = list(24, () => pairOfProduct(random, cones));
  const mean = (part: keyof Pair): number[] => scaled(1 / 24, pairs.map((pair) => pair[part]).reduce(plus));
  return { s: mean("s"), z: mean("z") };
}

export interface PlantedConic {
  problem: Problem;
  status: Status;
  objective: number;
}

const gaussian = (random: Random, rows: number, columns: number): number[][] =>
  list(rows, () => list(columns, () => random.normal()));

/** Gx + h ∈ K in free x. One column of G leads inside, and a small box keeps the problem well posed. */
export function optimalInequalityForm(random: Random, cones: Cone[], columns: number): PlantedConic {
  const { s, z } = pairOfProduct(random, cones);
  const inward = plus(interiorPair(random, cones).s, scaled(-1, s));
  const G = gaussian(random, s.length, columns).map((row, i) => [inward[i], ...row.slice(1)]);
  const x = list(columns, () => random.normal());
  const c = transposeTimes(G, z, columns);
  const box = { lower: x.map((value) => value - 5), upper: x.map((value) => value + 5) };
  return {
    problem: { c, G, h: plus(s, scaled(-1, times(G, x))), cones, ...box },
    status: "optimal",
    objective: dot(c, x),
  };
}

/** Ax = b with x ∈ K. The first row is inside the dual cone, and every row is met by an inner point too. */
export function optimalStandardForm(random: Random, cones: Cone[], rows: number): PlantedConic {
  const { s: x, z } = pairOfProduct(random, cones);
  const inner = interiorPair(random, cones);
  const inward = plus(scaled(dot(inner.z, x) / dot(inner.z, inner.s) || 0, inner.s), scaled(-1, x));
  const level = (row: number[]): number[] =>
    plus(row, scaled(-dot(row, inward) / (dot(inward, inward) + 1e-20), inward));
  const A = [inner.z, ...gaussian(random, rows - 1, x.length).map(level)];
  const c = plus(
    z,
    transposeTimes(
      A,
      list(rows, () => random.normal()),
      x.length,
    ),
  );
  const G = x.map((_, i) => x.map((_, j) => Number(i === j)));
  return {
    problem: { c, A, rowLower: times(A, x), rowUpper: times(A, x), G, cones },
    status: "optimal",
    objective: dot(c, x),
  };
}

/** Some z inside the dual cone has Gᵀz = 0 and hᵀz = −1. */
export function infeasibleConic(random: Random, cones: Cone[], columns: number): PlantedConic {
  const { z } = interiorPair(random, cones);
  const across = (v: number[], product: number): number[] => plus(v, scaled((product - dot(v, z)) / dot(z, z), z));
  const [h, ...byColumn] = gaussian(random, columns + 1, z.length).map((v, k) => across(v, k === 0 ? -1 : 0));
  const G = z.map((_, i) => byColumn.map((column) => column[i]));
  return {
    problem: { c: list(columns, () => random.normal()), G, h, cones },
    status: "infeasible",
    objective: Infinity,
  };
}

/** The origin is inside, and the first column of G too, with a negative cost. */
export function unboundedConic(random: Random, cones: Cone[], columns: number): PlantedConic {
  const [h, ray] = [interiorPair(random, cones).s, interiorPair(random, cones).s];
  const G = gaussian(random, h.length, columns).map((row, i) => [ray[i], ...row.slice(1)]);
  const c = list(columns, (j) => (j === 0 ? -1 : random.normal()));
  return { problem: { c, G, h, cones }, status: "unbounded", objective: -Infinity };
}

export const CONE_TYPES: Cone["type"][] = [
  "zero",
  "nonnegative",
  "second-order",
  "rotated-second-order",
  "semidefinite",
  "exponential",
  "dual-exponential",
  "power",
  "dual-power",
];

/** Small, or for a second-order cone sometimes large enough to be handled as low rank. */
export function randomCone(random: Random, type: Cone["type"]): Cone {
  if (type === "semidefinite") return { type, order: random.integer(2, 7) };
  if (type === "power" || type === "dual-power") return { type, alpha: 0.05 + 0.9 * random.uniform() };
  if (type === "exponential" || type === "dual-exponential") return { type };
  return { type, size: random.integer(3, type.endsWith("order") && random.chance(0.4) ? 30 : 6) };
}
