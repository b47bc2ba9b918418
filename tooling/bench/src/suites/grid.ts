import { factorKernels, Heap, threadsFor } from "@opt/kernels";
import { analyseSparse, type SparseMatrix, sparseCholesky } from "@opt/linalg";
import { DenseWorkspace, HeapFactor, layOut, orderPattern, putMatrix, TripletList } from "@opt/linalg/internal";
import { uniformStream } from "../random.js";
import { milliseconds } from "../report.js";
import { timed } from "../timing.js";
import { type Suite, US } from "./suite.js";

const [SIDE, ORDER] = [40, 768];

/** The seven-point Laplacian of a cube. */
function laplacian(): SparseMatrix {
  const entries = new TripletList();
  for (let i = 0; i < SIDE ** 3; i++) {
    entries.add(i, i, 6);
    for (const stride of [1, SIDE, SIDE ** 2])
      if (Math.floor(i / stride) % SIDE > 0) entries.addSymmetric(i, i - stride, -1);
  }
  return entries.toMatrix(SIDE ** 3, SIDE ** 3);
}

const bestOf = (runs: number, work: () => unknown): number =>
  Math.min(...Array.from({ length: runs }, () => timed(work).seconds));

function timeProduct(threads: number): number {
  return Heap.temporary((heap) => {
    const [A, B, C] = [1, 2, 3].map((seed) => heap.f64(Float64Array.from({ length: ORDER ** 2 }, uniformStream(seed))));
    const workspace = new DenseWorkspace(heap, ORDER);
    return bestOf(8, () => workspace.multiply("nn", ORDER, ORDER, ORDER, A, B, C));
  }, threadsFor(threads));
}

/** Clearing, assembly and factorisation in memory that is there already, as in each iteration of a solve. */
function timeInPlace(A: SparseMatrix, permutation: Int32Array, threads: number): number {
  return Heap.temporary((heap) => {
    const pattern = {
      size: A.rows,
      entries: A.values.length,
      start: heap.i32(A.columnStart),
      index: heap.i32(A.rowIndex),
    };
    const structure = layOut(heap, orderPattern(heap, pattern, permutation, 1));
    const factor = new HeapFactor(heap, structure);
    const [matrix, zeros] = [putMatrix(heap, A), heap.f64(A.rows)];
    const [order, position] = [heap.i32(structure.order), heap.i32(structure.position)];
    return bestOf(4, () => {
      factor.reset();
      heap.kernels(factorKernels).addSymmetric(factor.record, matrix, zeros, order, position);
      factor.factorise();
    });
  }, threadsFor(threads));
}

/** The whole call is `sparseCholesky` with the analysis given, which also checks the input and takes fresh memory. */
export const gridSuite: Suite = {
  solvers: [US],
  async run(_, report) {
    const A = laplacian();
    const { value: analysis, seconds } = timed(() => analyseSparse(A));
    const greedy = analyseSparse(A, { ordering: "minimum-fill" });
    report.paragraph(
      `The ${SIDE}³ grid is analysed in ${milliseconds(seconds)} ms. Its factor has ${analysis.nonzeros} nonzeros and takes ` +
        `${analysis.flops.toPrecision(3)} flops, against ${greedy.flops.toPrecision(3)} by minimum fill alone.`,
    );
    report.table([
      "Threads",
      `Product of order ${ORDER}, GFLOP/s`,
      "Cholesky in place, GFLOP/s",
      "Whole call, GFLOP/s",
    ]);
    for (const threads of [1, 2]) {
      const rates = [
        (2 * ORDER ** 3) / timeProduct(threads),
        analysis.flops / timeInPlace(A, analysis.permutation, threads),
        analysis.flops / bestOf(4, () => sparseCholesky(A, { analysis, threads })),
      ];
      report.row([threads, ...rates.map((rate) => (rate / 1e9).toFixed(1))]);
    }
    return [];
  },
};
