import { denseCholesky } from "@opt/linalg";
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { Isolate } from "../isolate.js";
import { uniformStream } from "../random.js";
import { errorFigure, milliseconds } from "../report.js";
import { fastest, type Timed, timed } from "../timing.js";
import { deadline, type Suite, US } from "./suite.js";

const ORDER = 1000;
const ALLOWED_ERROR = 1e-10;

/** Each times the factorisation of its own kind of matrix, copying included, and returns a solver of Ax = b. */
const FACTORISERS: Record<string, (A: Float64Array[]) => Timed<(b: number[]) => ArrayLike<number>>> = {
  opt(A) {
    const { value, seconds } = timed(() => denseCholesky(A));
    return { value: (b) => value.solve(b), seconds };
  },
  "ml-matrix"(A) {
    const matrix = new Matrix(A);
    const { value, seconds } = timed(() => new CholeskyDecomposition(matrix));
    return { value: (b) => value.solve(Matrix.columnVector(b)).getColumn(0), seconds };
  },
};

/** Dense, and positive definite because its diagonal dominates. */
function testMatrix(): Float64Array[] {
  const random = uniformStream(1);
  const A = Array.from({ length: ORDER }, () => new Float64Array(ORDER));
  for (let i = 0; i < ORDER; i++) {
    for (let j = 0; j < i; j++) A[i][j] = A[j][i] = 2 * random() - 1;
    A[i][i] = ORDER;
  }
  return A;
}

/** Runs in an `Isolate`. The value is the largest error in the solution of Ax = A·1. */
export async function timeCholesky(library: string, repeats: number): Promise<Timed<number>> {
  const A = testMatrix();
  const { value: solve, seconds } = await fastest(repeats, () => FACTORISERS[library](A));
  const x = solve(A.map((row) => row.reduce((sum, entry) => sum + entry)));
  return { value: Math.max(...A.map((_, i) => Math.abs(x[i] - 1))), seconds };
}

export const choleskySuite: Suite = {
  solvers: Object.keys(FACTORISERS),
  async run(options, report) {
    const faults: string[] = [];
    const times = new Map<string, number>();
    report.table([`Dense Cholesky, n = ${ORDER}`, "ms", "GFLOP/s", "Error"]);
    for (const name of options.solvers) {
      const isolate = new Isolate();
      const call = { module: import.meta.url, name: "timeCholesky", args: [name, options.repeats] };
      const reply = await isolate.call<Timed<number>>(call, deadline(options));
      isolate.close();
      if ("failure" in reply) {
        report.row([name, reply.failure, "", reply.reason]);
        if (name === US) faults.push(reply.reason);
        continue;
      }
      const { value: error, seconds } = reply.value;
      report.row([name, milliseconds(seconds), (ORDER ** 3 / 3e9 / seconds).toFixed(1), errorFigure(error)]);
      times.set(name, seconds);
      if (name === US && !(error <= ALLOWED_ERROR)) faults.push(`the solution is off by ${error}`);
    }
    const ours = times.get(US);
    for (const [name, seconds] of times) {
      if (ours && name !== US) report.paragraph(`${US} is ${(seconds / ours).toFixed(1)} times as fast as ${name}.`);
    }
    return faults;
  },
};
