import { type Csc, conicKernels, type F64, f64At, type Heap, type Ref, vectorKernels } from "@opt/kernels";
import { putMatrix, transpose } from "@opt/linalg/internal";
import type { Measures, Readings } from "../path/path.js";
import type { ConicForm } from "./form.js";
import { DUAL, PRIMAL } from "./placement.js";
import { readConic } from "./readings.js";

/** Nodes, slacks and multipliers, end to end from `u` on. */
export interface Triad {
  u: F64;
  slack: F64;
  multiplier: F64;
}

/** The current point of a conic form, with its residuals, in the heap. */
export class ConicIterate {
  readonly vectors;
  readonly kernels;
  readonly nodes: number;
  readonly coordinates: number;
  /** Of a `Triad`. */
  readonly length: number;
  readonly point: Triad;
  /** q − Ku + side∘Mᵀζ, and Mu + m − σ. */
  readonly nodeResidual: F64;
  readonly coneResidual: F64;
  readonly nodeSide: F64;
  readonly primalScale: number;
  readonly dualScale: number;
  private readonly coneSide: F64;
  private readonly q: F64;
  private readonly m: F64;
  private readonly K: Ref<Csc>;
  private readonly Mt: Ref<Csc>;
  /** M with each column times its node's side. */
  private readonly sidedM: Ref<Csc>;

  constructor(
    readonly heap: Heap,
    readonly form: ConicForm,
  ) {
    const { Mt, nodeSide } = form;
    this.vectors = heap.kernels(vectorKernels);
    this.kernels = heap.kernels(conicKernels);
    this.nodes = form.q.length;
    this.coordinates = form.m.length;
    this.length = this.nodes + 2 * this.coordinates;
    this.point = this.allocateTriad();
    [this.nodeResidual, this.coneResidual] = [heap.f64(this.nodes), heap.f64(this.coordinates)];
    [this.nodeSide, this.coneSide, this.q, this.m] = [nodeSide, form.coneSide, form.q, form.m].map((values) =>
      heap.f64(values),
    );
    this.K = putMatrix(heap, form.K);
    this.Mt = putMatrix(heap, Mt);
    this.sidedM = putMatrix(
      heap,
      transpose({ ...Mt, values: Mt.values.map((value, k) => value * nodeSide[Mt.rowIndex[k]]) }),
    );
    this.primalScale = 1 + this.largest(this.q, this.m, PRIMAL);
    this.dualScale = 1 + this.largest(this.q, this.m, DUAL);
  }

  triadAt(u: F64): Triad {
    return { u, slack: f64At(u, this.nodes), multiplier: f64At(u, this.nodes + this.coordinates) };
  }

  allocateTriad(): Triad {
    return this.triadAt(this.heap.f64(this.length));
  }

  /** The equations of the nodes on one side and of the cones on the other are the primal's, or the dual's. */
  private largest(ofNodes: F64, ofCones: F64, side: number): number {
    const { maxNormOnSide } = this.kernels;
    return Math.max(
      maxNormOnSide(this.nodes, ofNodes, this.nodeSide, side),
      maxNormOnSide(this.coordinates, ofCones, this.coneSide, -side),
    );
  }

  nodeDot(x: F64, y: F64, side: number): number {
    return this.kernels.dotOnSide(this.nodes, x, y, this.nodeSide, side);
  }

  private coneDot(x: F64, y: F64, side: number): number {
    return this.kernels.dotOnSide(this.coordinates, x, y, this.coneSide, side);
  }

  /** out ← base + α·Ku. Here and below, `out` may be `base`. */
  addK(base: F64, alpha: number, u: F64, out: F64): void {
    this.vectors.addTransposeProduct(base, alpha, this.K, u, out);
  }

  /** out ← base + α·side∘Mᵀζ. */
  addMultipliers(base: F64, alpha: number, multiplier: F64, out: F64): void {
    this.vectors.addTransposeProduct(base, alpha, this.sidedM, multiplier, out);
  }

  /** out ← base + Mu. */
  addM(base: F64, u: F64, out: F64): void {
    this.vectors.addTransposeProduct(base, 1, this.Mt, u, out);
  }

  /** Recomputes every residual. `degree` is that of the cones. */
  measure(degree: number): Measures {
    const { vectors, nodeResidual, coneResidual, coordinates, q, m } = this;
    const { u, slack, multiplier } = this.point;
    vectors.fill(this.nodes, 0, nodeResidual);
    this.addK(nodeResidual, 1, u, nodeResidual);
    const curvature = this.form.quadratic
      ? (this.nodeDot(u, nodeResidual, PRIMAL) - this.nodeDot(u, nodeResidual, DUAL)) / 2
      : 0;
    vectors.combine(this.nodes, 1, q, -1, nodeResidual, nodeResidual);
    this.addMultipliers(nodeResidual, 1, multiplier, nodeResidual);
    this.addM(m, u, coneResidual);
    vectors.axpy(coordinates, -1, slack, coneResidual);

    const linearCost = this.nodeDot(q, u, DUAL) + this.coneDot(m, multiplier, PRIMAL);
    const dualValue = this.nodeDot(q, u, PRIMAL) - this.coneDot(m, multiplier, DUAL);
    const complementarity = vectors.dot(coordinates, slack, multiplier);
    const primalResidual = this.largest(nodeResidual, coneResidual, PRIMAL);
    const dualResidual = this.largest(nodeResidual, coneResidual, DUAL);
    return {
      primalObjective: linearCost + curvature,
      dualObjective: dualValue - curvature,
      complementarity,
      mu: complementarity / (degree || 1),
      primalResidual,
      dualResidual,
      primalError: primalResidual / this.primalScale,
      dualError: dualResidual / this.dualScale,
    };
  }

  /** The size of the primal variables over that of the dual ones, as root mean squares. */
  get balance(): number {
    const { u, slack, multiplier } = this.point;
    const size = (side: number): number => {
      const squares =
        this.nodeDot(u, u, -side) + this.coneDot(multiplier, multiplier, side) + this.coneDot(slack, slack, -side);
      return 1 + Math.sqrt(squares / (this.nodes + this.coordinates || 1));
    };
    return size(PRIMAL) / size(DUAL);
  }

  read({ u, slack, multiplier }: Triad): Readings {
    const { heap, nodes, coordinates } = this;
    return readConic(this.form.origin, () => ({
      u: heap.viewF64(u, nodes),
      slack: heap.viewF64(slack, coordinates),
      multiplier: heap.viewF64(multiplier, coordinates),
    }));
  }
}
