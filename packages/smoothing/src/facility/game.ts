// The relaxation as min over x of max over u of Σ (cᵢⱼ + fᵢuᵢⱼ)xᵢⱼ. Each client spreads itself over the facilities (x),
// and each facility spreads its opening cost over the clients (u). Section 7.2 of Eleutério's thesis.

import { type F64, f64At, type Heap, type SmoothingKernels, smoothingKernels } from "@opt/kernels";
import type { SparseMatrix } from "@opt/linalg";
import type { SmoothPlayer } from "../methods/game.js";
import { Simplices } from "../methods/simplex.js";
import { type Game, heapSpace } from "../methods/start.js";
import type { Costs } from "./input.js";

/** Rows whose gradients are formed together. */
const BLOCK = 16;

const even = (length: number): number => length + (length % 2);

/** A table with a simplex in each row. The opponent's is stored the other way round. */
interface Side extends SmoothPlayer<F64, F64> {
  simplices: Simplices;
  /** Visits the gradient of each row, with the offset of that row in bytes. */
  sweep(opponent: F64, visit: (gradient: F64, offset: number, row: number) => void): void;
}

/** The gradient at row r and entry k is base[r][k] + rowWeights[r]·weights[k]·opponent[k][r]. */
function createSide(heap: Heap, rowWeights: Float64Array, weights: Float64Array, entropy: boolean, base?: F64): Side {
  const { addTransposed } = heap.kernels(smoothingKernels);
  const rows = rowWeights.length;
  const width = even(weights.length);
  const simplices = new Simplices(heap, rows, weights.length, entropy);
  const [down, across, block, zeros] = [rowWeights, weights, BLOCK * width, BLOCK * width].map((x) => heap.f64(x));
  const sweep: Side["sweep"] = (opponent, visit) => {
    for (let first = 0; first < rows; first += BLOCK) {
      const count = Math.min(BLOCK, rows - first);
      const constant = base ? f64At(base, first * width) : zeros;
      addTransposed(count, width, constant, f64At(down, first), across, f64At(opponent, first), even(rows), block);
      for (let r = 0; r < count; r++) visit(f64At(block, r * width), 8 * (first + r) * width, first + r);
    }
  };
  const prox: Side["prox"] = (opponent, mu, out) =>
    sweep(opponent, (g, offset, r) => simplices.prox(g, mu, (out + offset) as F64, r));
  return {
    ...heapSpace(heap, even(rows) * width),
    size: simplices.size,
    simplices,
    sweep,
    prox,
    // So large a μ leaves nothing of the gradient but the entries that it bars, whatever the opponent.
    centre: (out) => prox(out, 1e300, out, 0),
    descend: (opponent, curvature, point) =>
      sweep(opponent, (g, offset, r) => simplices.descend(g, curvature, (point + offset) as F64, r)),
  };
}

/** For at least two facilities and two clients. */
export class FacilityGame implements Game {
  readonly primal: Side;
  readonly dual: Side;
  readonly norm: number;
  private readonly kernels: SmoothingKernels;
  private readonly opening: Float64Array;
  private readonly clients: number;
  private readonly width: number;
  /** By client, as x is. */
  private readonly service: F64;
  private readonly peaks: F64;

  /** Facilities and pairs that cost more than `limit` are barred. That keeps an optimum of at most `limit`. */
  constructor(
    private readonly heap: Heap,
    { opening, service, clients }: Costs,
    private readonly entropy: boolean,
    limit = Infinity,
  ) {
    const width = even(opening.length);
    this.kernels = heap.kernels(smoothingKernels);
    this.opening = opening.map((cost) => (cost > limit ? 0 : cost));
    this.clients = clients;
    this.width = width;
    this.norm = this.opening.reduce((most, cost) => Math.max(most, cost)) || limit;
    this.peaks = heap.f64(width);
    this.service = heap.f64(even(clients) * width);
    const table = heap.viewF64(this.service, clients * width);
    for (const [i, row] of service.entries()) {
      for (let j = 0; j < clients; j++) table[j * width + i] = opening[i] > limit || row[j] > limit ? Infinity : row[j];
    }
    const ones = new Float64Array(clients).fill(1);
    const losses = this.opening.map((cost) => -cost);
    this.primal = createSide(heap, ones, this.opening, entropy, this.service);
    this.dual = createSide(heap, losses, ones, entropy);
  }

  respond(x: F64, out: F64): void {
    this.dual.sweep(x, (g, offset) => this.dual.simplices.minimize(g, (out + offset) as F64));
  }

  slope(u: F64): number {
    let sum = 0;
    this.primal.sweep(u, (g) => {
      sum += this.squaredNorm(g);
    });
    return Math.sqrt(sum);
  }

  slopeBound(variation: boolean): number {
    const { opening, clients, norm } = this;
    if (variation && this.entropy) return Math.sqrt(clients) * norm;
    if (variation) return Math.sqrt(2 * opening.reduce((sum, cost) => sum + cost * cost, 0)) || norm;
    // No subgradient is longer than c + f, which is the gradient at u = 1.
    return this.heap.scratch(() => {
      const ones = this.dual.create();
      this.heap.viewF64(ones, even(clients) * this.width).fill(1);
      return this.slope(ones) || norm;
    });
  }

  /** Of one client's gradient, over the facilities that it may use, in the dual of the 1-norm or the 2-norm. */
  private squaredNorm(g: F64): number {
    const { floats } = this.heap;
    let result = 0;
    for (let at = g / 8, end = at + this.opening.length; at < end; at++) {
      const square = floats[at] * floats[at];
      if (square < Infinity) result = this.entropy ? Math.max(result, square) : result + square;
    }
    return result;
  }

  /** f(x), and the opening yᵢ = maxⱼ xᵢⱼ of each facility. */
  charge(x: F64): { cost: number; openings: Float64Array } {
    const { width, peaks } = this;
    const openings = this.heap.viewF64(peaks, this.opening.length).fill(0);
    let cost = 0;
    for (let at = 0; at < this.clients * width; at += width) {
      cost += this.kernels.chargeShares(width, f64At(this.service, at), f64At(x, at), peaks);
    }
    return { cost: openings.reduce((sum, y, i) => sum + y * this.opening[i], cost), openings: openings.slice() };
  }

  /** vⱼ = minᵢ cᵢⱼ + fᵢuᵢⱼ, whose sum is ψ(u). */
  prices(u: F64): Float64Array {
    const prices = new Float64Array(this.clients);
    this.primal.sweep(u, (g, _, j) => {
      prices[j] = this.kernels.least(this.opening.length, g);
    });
    return prices;
  }

  shares(x: F64): SparseMatrix {
    const { width, clients } = this;
    const table = this.heap.viewF64(x, clients * width);
    let count = 0;
    for (let at = 0; at < table.length; at++) if (table[at] > 0) count++;
    const columnStart = new Int32Array(clients + 1);
    const rowIndex = new Int32Array(count);
    const values = new Float64Array(count);
    for (let j = 0, k = 0; j < clients; columnStart[++j] = k) {
      for (let i = 0; i < width; i++) {
        if (table[j * width + i] > 0) {
          rowIndex[k] = i;
          values[k++] = table[j * width + i];
        }
      }
    }
    return { rows: this.opening.length, columns: clients, columnStart, rowIndex, values };
  }
}
