import type { F64 } from "@opt/kernels";
import type { Frame } from "./frame.js";
import type { Place } from "./space.js";

export interface Errors {
  primalObjective: number;
  dualObjective: number;
  /** Relative, in the form's own units. `worst` is the largest of the three. */
  primal: number;
  dual: number;
  gap: number;
  worst: number;
  /** Σ|dual·violation| on both sides: how far the violations can have moved the objectives. */
  slippage: number;
  /** The Euclidean lengths of the violations in the rescaled problem. */
  rowViolation: number;
  costViolation: number;
}

/** Xiong and Freund's relative error (5.14), or the ∞-norm test (16) of PDCS. */
export type Norm = "euclidean" | "maximum";

/** The magnitude of each range's larger finite bound. */
export function sides(lower: Float64Array, upper: Float64Array): Float64Array {
  const size = (bound: number): number => (Number.isFinite(bound) ? Math.abs(bound) : 0);
  const out = new Float64Array(lower.length);
  for (let i = 0; i < out.length; i++) out[i] = Math.max(size(lower[i]), size(upper[i]));
  return out;
}

export function euclidean(v: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < v.length; i++) sum += v[i] * v[i];
  return Math.sqrt(sum);
}

const largest = (v: Float64Array): number => v.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);

/** Measures the points of a frame. */
export class Gauge {
  private readonly violation: { rows: F64; costs: F64 };
  private readonly unit: { rows: F64; costs: F64 };
  private readonly dataSize: { rows: number; costs: number };

  constructor(
    private readonly frame: Frame,
    private readonly norm: Norm,
  ) {
    const { heap, form, plain } = frame;
    this.violation = { rows: heap.f64(plain.saddle.paddedRows), costs: heap.f64(plain.saddle.paddedColumns) };
    this.unit = { rows: frame.putReciprocals("row"), costs: frame.putReciprocals("column") };
    const sizeOf = norm === "euclidean" ? euclidean : largest;
    this.dataSize = { rows: sizeOf(sides(form.rowLower, form.rowUpper)), costs: sizeOf(form.c) };
  }

  errors(given: Place): Errors {
    const { plain } = this.frame;
    const { kernels, vectors, record, saddle } = plain;
    const { paddedRows: m, paddedColumns: n } = saddle;
    const { rows, costs } = this.violation;
    const { x, pull, y, rowValues } = this.frame.toPlain(given);
    const support = kernels.measureRows(record, x, 0, rows) + kernels.measureColumns(record, x, 0, costs);
    const curvature = saddle.Q ? (vectors.dot(m, y, rowValues) - vectors.dot(n, x, pull)) / 2 : 0;
    const [primalObjective, dualObjective] = [vectors.dot(n, saddle.c, x) + curvature, support - curvature];
    const slippage = kernels.absoluteDot(m, y, rows) + kernels.absoluteDot(n, x, costs);
    const [rowViolation, costViolation] = [plain.norm(m, rows), plain.norm(n, costs)];
    const [primal, dual] = [this.relative("rows", m, rowValues), this.relative("costs", n, pull)];
    const [p, d] = [Math.abs(primalObjective), Math.abs(dualObjective)];
    const gap = Math.abs(primalObjective - dualObjective) / (1 + (this.norm === "maximum" ? Math.max(p, d) : p + d));
    const worst = Math.max(primal, dual, gap);
    return { primalObjective, dualObjective, primal, dual, gap, worst, slippage, rowViolation, costViolation };
  }

  /** Overwrites the violation. */
  private relative(side: "rows" | "costs", length: number, product: F64): number {
    const { plain } = this.frame;
    const { multiplyEach, maxNorm } = plain.vectors;
    const v = this.violation[side];
    multiplyEach(length, v, this.unit[side], v);
    if (this.norm === "euclidean") return plain.norm(length, v) / (1 + this.dataSize[side]);
    const violation = maxNorm(length, v);
    multiplyEach(length, product, this.unit[side], v);
    return violation / (1 + Math.max(this.dataSize[side], maxNorm(length, v)));
  }

  /**
   * How little a move looks like a Farkas ray, and like an improving ray: its violation over its value, which must be
   * positive, for partners of the given lengths. At 1 or more it rules nothing out.
   */
  rayDefects(move: Place, lengths: { x: number; y: number }): { farkas: number; improving: number } {
    const { plain } = this.frame;
    const { kernels, vectors, record, saddle } = plain;
    const { rows, costs } = this.violation;
    const { x } = this.frame.toPlain(move);
    const support = kernels.measureRows(record, x, 1, rows) + kernels.measureColumns(record, x, 1, costs);
    const descent = -vectors.dot(saddle.columns, saddle.c, x);
    return {
      farkas: support > 0 ? (plain.norm(saddle.columns, costs) * (1 + lengths.x)) / support : Infinity,
      improving: descent > 0 ? (plain.norm(saddle.rows, rows) * (1 + lengths.y)) / descent : Infinity,
    };
  }
}
