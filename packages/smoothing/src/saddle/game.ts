import { type F64, type Heap, vectorKernels } from "@opt/kernels";
import { InputError, type SparseMatrix, toSparse } from "@opt/linalg";
import { putMatrix, requireKnownKeys, toFiniteVector, transpose } from "@opt/linalg/internal";
import type { SmoothPlayer } from "../methods/game.js";
import { type Game, heapSpace } from "../methods/start.js";
import { type Domain, toDomain } from "./domains.js";
import type { SaddleOptions, SaddleProblem } from "./types.js";

/** Stands in for the size of a set that is one point, and for the norm of a zero matrix: any upper bound will do. */
const TINY = 1e-30;

interface Side extends SmoothPlayer<F64, F64> {
  length: number;
  domain: Domain;
  /** The linear part of the loss. */
  cost: F64;
  gradient(opponent: F64): F64;
  /** The least of ⟨gradient, ·⟩. */
  bestLoss(opponent: F64): number;
}

/** The player whose gradient is costs + sign·Bᵀ·opponent. */
function createSide(heap: Heap, B: SparseMatrix, sign: number, costs: Float64Array, domain: Domain): Side {
  const { addTransposeProduct, dot, fill } = heap.kernels(vectorKernels);
  const length = B.columns;
  const matrix = putMatrix(heap, B);
  const [cost, g, best] = [costs, length, length].map((content) => heap.f64(content));
  const gradient = (opponent: F64): F64 => {
    addTransposeProduct(cost, sign, matrix, opponent, g);
    return g;
  };
  return {
    ...heapSpace(heap, length),
    size: domain.size || TINY,
    length,
    domain,
    cost,
    gradient,
    centre(out) {
      fill(length, 0, g);
      domain.prox(g, 1, out, 0);
    },
    prox: (opponent, mu, out, delta) => domain.prox(gradient(opponent), mu, out, delta),
    descend: (opponent, curvature, point, delta) => domain.descend(gradient(opponent), curvature, point, delta),
    bestLoss(opponent) {
      domain.minimize(gradient(opponent), best);
      return dot(length, g, best);
    },
  };
}

/** A bound on uᵀAx over the two unit balls: Schur's or Frobenius's for 2-norms, and the exact one otherwise. */
function operatorNorm(A: SparseMatrix, transposed: SparseMatrix, xEntropy: boolean, uEntropy: boolean): number {
  const largest = (
    { columns, columnStart, values }: SparseMatrix,
    fold: (sum: number, a: number) => number,
  ): number => {
    let most = 0;
    for (let j = 0; j < columns; j++) {
      most = Math.max(most, values.subarray(columnStart[j], columnStart[j + 1]).reduce(fold, 0));
    }
    return most;
  };
  const squares = (sum: number, a: number): number => sum + a * a;
  const sizes = (sum: number, a: number): number => sum + Math.abs(a);
  if (xEntropy && uEntropy) return largest(A, (most, a) => Math.max(most, Math.abs(a)));
  if (xEntropy || uEntropy) return Math.sqrt(largest(xEntropy ? A : transposed, squares));
  return Math.sqrt(Math.min(A.values.reduce(squares, 0), largest(A, sizes) * largest(transposed, sizes)));
}

export interface MatrixGame extends Game {
  primal: Side;
  dual: Side;
  /** ψ(u) and f(x). */
  bounds(x: F64, u: F64): [lower: number, upper: number];
}

export function matrixGame(heap: Heap, problem: SaddleProblem, { prox, respond }: SaddleOptions): MatrixGame {
  requireKnownKeys(problem, "problem", ["A", "b", "c", "primal", "dual"]);
  const A = toSparse(problem.A, "A");
  if (!A.rows || !A.columns) throw new InputError("A", "must have a row and a column");
  const transposed = transpose(A);
  const side = (B: SparseMatrix, sign: number, cost: "b" | "c", name: "primal" | "dual"): Side => {
    const costs = toFiniteVector(problem[cost] ?? new Float64Array(B.columns), cost, B.columns);
    return createSide(heap, B, sign, costs, toDomain(heap, problem[name], name, B.columns, prox === "entropy"));
  };
  const primal = side(A, 1, "c", "primal");
  const dual = side(transposed, -1, "b", "dual");
  const norm = operatorNorm(A, transposed, primal.domain.entropy, dual.domain.entropy) || TINY;
  const { dot, maxNorm } = heap.kernels(vectorKernels);
  const slope = (u: F64): number => {
    const g = primal.gradient(u);
    return primal.domain.entropy ? maxNorm(A.columns, g) : Math.sqrt(dot(A.columns, g, g));
  };
  return {
    primal,
    dual,
    norm,
    slope,
    respond(x, out) {
      const g = dual.gradient(x);
      if (!respond) return dual.domain.minimize(g, out);
      const residual = heap.viewF64(g, A.rows).map((loss) => -loss);
      heap.viewF64(out, A.rows).set(toFiniteVector(respond(residual), "options.respond()", A.rows));
    },
    slopeBound(variation) {
      // No u is farther than √(2D) from the centre.
      const reach = norm * Math.sqrt(2 * dual.size);
      const centre = dual.create();
      dual.centre(centre);
      return reach + (variation ? reach : slope(centre));
    },
    bounds: (x, u) => [
      primal.bestLoss(u) - dot(A.rows, dual.cost, u),
      dot(A.columns, primal.cost, x) - dual.bestLoss(x),
    ],
  };
}
