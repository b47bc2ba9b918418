import {
  Csc,
  conicKernels,
  type F64,
  f64At,
  factorKernels,
  type Heap,
  type I32,
  ipmKernels,
  type Ref,
  vectorKernels,
} from "@opt/kernels";
import { concatenate, HeapFactor, type Structure } from "@opt/linalg/internal";
import type { Budget } from "../newton/budget.js";
import { analyseNormal } from "../newton/normal.js";
import { Regulariser, type Shifts } from "../newton/regulariser.js";
import { NormalTerms } from "../newton/terms.js";
import type { ConicForm } from "./form.js";
import { LowRankNodes } from "./low-rank.js";
import { cliqueColumns, sparsestFirst, termsOf } from "./pattern.js";
import type { ProductScaling } from "./product.js";
import { SchurComplement, supportOf } from "./schur.js";

/** A low-rank node's pivot may be tiny by right, so it takes only this share of a shift. */
const LOW_RANK_SHIFT = 1e-4;

/** The quasi-definite Newton matrix K + side∘MᵀFFᵀM of a conic form, and its factor. */
export class ConicSystem {
  readonly regulariser: Regulariser;
  private readonly vectors;
  private readonly factors;
  private readonly factor: HeapFactor;
  private readonly lowRank: LowRankNodes;
  private readonly schur: SchurComplement[];
  /** The rows of FᵀM for small cones and of M for the rest, each with a weight; and the rows of M for all. */
  private readonly terms: NormalTerms;
  private readonly weights: F64;
  private readonly unscaledTerms: F64;
  private readonly smallCones: { count: number; start: I32; factors: F64; nonsymmetricFactors: F64 };
  private readonly bordered: { record: Ref<Csc>; values: F64; diagonal: F64 };
  private readonly order: I32;
  private readonly position: I32;
  private readonly signs: F64;
  /** A right side, with zeros for the low-rank nodes; and the same in elimination order. */
  private readonly padded: F64;
  private readonly permuted: F64;

  constructor(
    private readonly heap: Heap,
    private readonly form: ConicForm,
    private readonly cones: ProductScaling,
    private readonly budget: Budget,
  ) {
    const { Mt, runs, coneSide, nodeSide } = form;
    this.vectors = heap.kernels(vectorKernels);
    this.factors = heap.kernels(factorKernels);
    this.lowRank = new LowRankNodes(heap, form, cones.largeSecondOrder);
    const { bordered } = this.lowRank;
    const size = bordered.rows;
    const first = cones.smallSecondOrder.at;
    const starts = [first];
    for (const cone of [...runs.smallSecondOrder, ...runs.nonsymmetric])
      starts.push(starts[starts.length - 1] + cone.size);
    const terms = termsOf(Mt, starts, size);
    const cliques = cones.semidefinite.map(({ scaling, at }) => [...supportOf(Mt, at, at + scaling.size).keys()]);
    const widest = cliques.reduce((most, clique) => Math.max(most, clique.length), 0);
    const ordering = widest >= 0.9 * size ? sparsestFirst(Mt, size) : "auto";
    const structure = heap.scratch(() =>
      analyseNormal(heap, terms, bordered, { budget, ordering, cliques: cliqueColumns(cliques, size) }),
    ) as Structure;

    this.factor = new HeapFactor(heap, structure);
    this.order = heap.i32(structure.order);
    this.position = heap.i32(structure.position);
    const signs = concatenate(
      nodeSide,
      this.lowRank.signs.map((sign) => LOW_RANK_SHIFT * sign),
    );
    this.signs = heap.f64(signs.map((_, k) => signs[structure.order[k]]));
    this.regulariser = new Regulariser(bordered.values.length === 0);
    [this.padded, this.permuted] = [heap.f64(size), heap.f64(size)];

    const values = heap.f64(bordered.values);
    const places = { columnStart: heap.i32(bordered.columnStart), rowIndex: heap.i32(bordered.rowIndex) };
    const diagonal = heap.f64(concatenate(new Float64Array(nodeSide.length), this.lowRank.signs));
    this.bordered = { record: heap.record(Csc, { ...bordered, ...places, values }), values, diagonal };

    this.terms = new NormalTerms(heap, terms, structure.position);
    this.weights = heap.f64(coneSide.subarray(first));
    this.unscaledTerms = heap.f64(terms.values.length);
    this.vectors.copy(terms.values.length, this.terms.fields.values, this.unscaledTerms);
    const squares = runs.smallSecondOrder.reduce((sum, cone) => sum + cone.size ** 2, 0);
    const factors = heap.f64(squares + 9 * runs.nonsymmetric.length);
    const start = heap.i32(starts.map((at) => at - first));
    this.smallCones = { count: starts.length - 1, start, factors, nonsymmetricFactors: f64At(factors, squares) };

    const order = cones.semidefinite.reduce((most, { scaling }) => Math.max(most, scaling.order), 0);
    const scratch = {
      ...cones.scratch,
      W: heap.f64(order ** 2),
      slot: heap.i32(order),
      packed: heap.f64((widest * (widest + 1)) / 2),
    };
    this.schur = cones.semidefinite.map(
      (part) => new SchurComplement(heap, part, Mt, coneSide[part.at], structure.position, scratch),
    );
  }

  /** Factorises for the cones' current scaling. `balance` is as in `Context`. Returns false if interrupted. */
  prepare(balance: number): boolean {
    this.updateTerms();
    return this.regulariser.factorise(balance, this.factor, (shifts) => this.factorise(shifts));
  }

  private updateTerms(): void {
    const { heap, vectors, cones, terms, smallCones, bordered } = this;
    const { smallSecondOrder, nonsymmetric, largeSecondOrder, orthant } = cones;
    const first = smallSecondOrder.at;
    smallSecondOrder.scaling.writeFactors(smallCones.factors);
    nonsymmetric.scaling.writeFactors(smallCones.nonsymmetricFactors);
    const { columnStart, values } = terms.fields;
    heap
      .kernels(conicKernels)
      .scaleBlocks(smallCones.count, smallCones.start, smallCones.factors, columnStart, this.unscaledTerms, values);
    this.lowRank.update(
      heap.viewF64(bordered.values, this.lowRank.bordered.values.length),
      heap.viewF64(f64At(this.weights, largeSecondOrder.at - first), largeSecondOrder.scaling.size),
    );
    const { size, factor } = orthant.scaling;
    const weights = f64At(this.weights, orthant.at - first);
    heap.viewF64(weights, size).set(this.form.coneSide.subarray(orthant.at));
    vectors.multiplyEach(size, factor, weights, weights);
    vectors.multiplyEach(size, factor, weights, weights);
  }

  private factorise({ primal, dual, relative, substitute }: Shifts): boolean {
    const { factor, terms, bordered } = this;
    const kernels = this.heap.kernels(ipmKernels);
    factor.reset();
    this.factors.addSymmetric(factor.record, bordered.record, bordered.diagonal, this.order, this.position);
    terms.addTo(factor.record, this.weights);
    for (const block of this.schur) {
      if (this.budget.interrupted()) return false;
      block.addTo(factor.record);
    }
    kernels.guardPivots(factor.record, this.signs, primal, dual, relative, substitute);
    return factor.factorise(this.budget.interrupted);
  }

  /** `out` may be `rightSide`. */
  solve(rightSide: F64, out: F64): void {
    const nodes = this.form.q.length;
    this.vectors.copy(nodes, rightSide, this.padded);
    this.factors.gatherEntries(this.factor.structure.size, this.padded, this.order, this.permuted);
    this.factor.solveInPlace(this.permuted);
    this.factors.gatherEntries(nodes, this.permuted, this.position, out);
  }
}
