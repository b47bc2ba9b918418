import { Heap, threadsFor } from "@opt/kernels";
import { analyseSparse, type SparseMatrix, sparseCholesky, toSparse } from "@opt/linalg";
import { DenseWorkspace } from "@opt/linalg/internal";
import { uniformStream } from "../random.js";
import { milliseconds } from "../report.js";
import { timed } from "../timing.js";
import { type Suite, US } from "./suite.js";

const [SIDE, ORDER] = [40, 768];

/** The seven-point Laplacian of a cube. */
function laplacian(): SparseMatrix {
  const [rowIndex, columnIndex, values]: number[][] = [[], [], []];
  for (let i = 0; i < SIDE ** 3; i++) {
    for (const stride of [0, 1, SIDE, SIDE ** 2]) {
      if (stride > 0 && Math.floor(i / stride) % SIDE === 0) continue;
      rowIndex.push(i);
      columnIndex.push(i - stride);
      values.push(stride > 0 ? -1 : 6);
    }
  }
  return toSparse({ rows: SIDE ** 3, columns: SIDE ** 3, rowIndex, columnIndex, values });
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

/** The factorisation's time is that of the whole public call, given the analysis. */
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
    report.table(["Threads", `Product of order ${ORDER}, GFLOP/s`, "Cholesky ms", "GFLOP/s", "Share", "Speed-up"]);
    let alone = 0;
    for (const threads of [1, 2]) {
      const dense = (2 * ORDER ** 3) / 1e9 / timeProduct(threads);
      const time = bestOf(4, () => sparseCholesky(A, { analysis, threads }));
      const sparse = analysis.flops / 1e9 / time;
      alone ||= time;
      report.row([
        threads,
        dense.toFixed(1),
        milliseconds(time),
        sparse.toFixed(1),
        (sparse / dense).toFixed(2),
        (alone / time).toFixed(2),
      ]);
    }
    return [];
  },
};
