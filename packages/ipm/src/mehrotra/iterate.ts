import { Barrier, type F64, f64At, type Heap, ipmKernels, type Ref, vectorKernels } from "@opt/kernels";
import type { Matrices } from "../newton/system.js";
import type { Measures, Readings } from "../path/path.js";
import type { StandardForm } from "./standard-form.js";

/**
 * A point or a direction. x and the bounds' gaps t lie end to end in `primal`, as y and the bounds' duals z do in
 * `dual`.
 */
export interface Variables {
  primal: F64;
  dual: F64;
  x: F64;
  t: F64;
  y: F64;
  z: F64;
}

const even = (count: number): number => count + (count & 1);

/** The current point of an interior-point method on a standard form, with its residuals, in the heap. */
export class Iterate {
  readonly vectors;
  readonly kernels;
  readonly rows: number;
  readonly columns: number;
  readonly bounds: number;
  readonly primalLength: number;
  readonly dualLength: number;
  readonly point: Variables;
  readonly fields: Barrier;
  readonly barrier: Ref<Barrier>;
  readonly b: F64;
  readonly c: F64;
  /** b − Ax. */
  readonly rowResidual: F64;
  /** 1 + ‖b‖∞ and 1 + ‖c‖∞. */
  readonly primalScale: number;
  readonly dualScale: number;

  constructor(
    readonly heap: Heap,
    readonly form: StandardForm,
    readonly matrices: Matrices,
  ) {
    const { rows, columns } = form.A;
    const { lowers, uppers } = form;
    this.vectors = heap.kernels(vectorKernels);
    this.kernels = heap.kernels(ipmKernels);
    this.rows = rows;
    this.columns = columns;
    this.bounds = lowers + uppers;
    this.primalLength = even(columns) + even(this.bounds);
    this.dualLength = even(rows) + even(this.bounds);
    this.point = this.allocateVariables();
    this.b = heap.f64(form.b);
    this.c = heap.f64(form.c);
    this.rowResidual = heap.f64(rows);
    const { x, t, z } = this.point;
    const [inverseT, inverseZ, boundResidual] = [0, 0, 0].map(() => heap.f64(this.bounds));
    const [bound, dualResidual] = [heap.f64(form.bound), heap.f64(columns)];
    this.fields = { columns, lowers, uppers, bound, x, t, z, inverseT, inverseZ, boundResidual, dualResidual };
    this.barrier = heap.record(Barrier, this.fields);
    this.primalScale = 1 + this.vectors.maxNorm(rows, this.b);
    this.dualScale = 1 + this.vectors.maxNorm(columns, this.c);
  }

  allocateVariables(): Variables {
    const primal = this.heap.f64(this.primalLength);
    const dual = this.heap.f64(this.dualLength);
    return { primal, dual, x: primal, t: f64At(primal, even(this.columns)), y: dual, z: f64At(dual, even(this.rows)) };
  }

  /** Recomputes every residual. */
  measure(): Measures {
    const { vectors, kernels, rows, columns, bounds, b, c } = this;
    const { A, At, Q } = this.matrices.inHeap;
    const { x, y, t, z } = this.point;
    const residual = this.fields.dualResidual;
    const linearCost = vectors.dot(columns, c, x);
    if (Q) vectors.addTransposeProduct(c, 1, Q, x, residual);
    const curvature = Q ? (vectors.dot(columns, residual, x) - linearCost) / 2 : 0;
    const gradient = Q ? vectors.maxNorm(columns, residual) : 0;
    vectors.addTransposeProduct(Q ? residual : c, -1, A, y, residual);
    vectors.addTransposeProduct(b, -1, At, x, this.rowResidual);
    const dualValue = vectors.dot(rows, b, y) + kernels.measureBounds(this.barrier);
    const complementarity = vectors.dot(bounds, t, z);
    const rowResidual = vectors.maxNorm(rows, this.rowResidual);
    const dualResidual = vectors.maxNorm(columns, residual);
    return {
      primalObjective: linearCost + curvature,
      dualObjective: dualValue - curvature,
      complementarity,
      mu: complementarity / (bounds || 1),
      primalResidual: rowResidual,
      dualResidual,
      primalError: Math.max(rowResidual / this.primalScale, kernels.boundError(this.barrier, this.primalScale)),
      dualError: dualResidual / Math.max(this.dualScale, gradient),
    };
  }

  /** The size of x over that of y, as root mean squares. */
  get balance(): number {
    const size = (count: number, v: F64): number => 1 + Math.sqrt(this.vectors.dot(count, v, v) / (count || 1));
    return size(this.columns, this.point.x) / size(this.rows, this.point.y);
  }

  move(direction: Variables, primalStep: number, dualStep: number): void {
    this.vectors.axpy(this.primalLength, primalStep, direction.primal, this.point.primal);
    this.vectors.axpy(this.dualLength, dualStep, direction.dual, this.point.dual);
  }

  copyTo(target: Variables): void {
    this.vectors.copy(this.primalLength, this.point.primal, target.primal);
    this.vectors.copy(this.dualLength, this.point.dual, target.dual);
  }

  /** Reads a point. `trend`, if given, is a direction that may tend to a ray sooner than the point does. */
  read(point: Variables, trend?: () => Variables): Readings {
    const { heap, form, rows, columns, bounds } = this;
    const sources = (): Variables[] => (trend ? [trend(), point] : [point]);
    return {
      point: () =>
        form.toPoint(heap.viewF64(point.x, columns), heap.viewF64(point.y, rows), heap.viewF64(point.z, bounds)),
      farkasRays: () => sources().map(({ y }) => ({ rows: form.toRowVector(heap.viewF64(y, rows)) })),
      directions: () => sources().map(({ x }) => form.toDirection(heap.viewF64(x, columns))),
    };
  }
}
