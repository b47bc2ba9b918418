import { type Problem, solve } from "@opt/all";
import { Isolate } from "../isolate.js";
import { uniformStream } from "../random.js";
import { type Suite, US } from "./suite.js";

const BATCHES = 10;
const SOLVES_PER_BATCH = 1000;
/** The compiler is still at work during these. */
const WARM_BATCHES = 3;
/** In MiB. Only the resident size sees all of WebAssembly's memory, but it moves with the allocator too. */
const ALLOWED_GROWTH = { retained: 2, resident: 16 };

interface Batch {
  optimal: number;
  seconds: number;
  /** MiB of JavaScript heap and buffers, after a collection. */
  retained: number;
  resident: number;
}

/** Positive data make it feasible at 0 and bounded. Sizes vary, so that freed blocks are not simply reused. */
function packingProblem(random: () => number): Problem {
  const positive = (length: number): number[] => Array.from({ length }, () => 0.1 + random());
  const rows = 3 + Math.floor(10 * random());
  const columns = 5 + Math.floor(20 * random());
  const A = Array.from({ length: rows }, () => positive(columns));
  return { sense: "maximize", c: positive(columns), A, rowUpper: positive(rows), lower: 0 };
}

const random = uniformStream(1);

/** Runs in an `Isolate`, which is the same process for every batch. */
export async function solveBatch(): Promise<Batch> {
  const start = performance.now();
  let optimal = 0;
  for (let k = 0; k < SOLVES_PER_BATCH; k++) if (solve(packingProblem(random)).status === "optimal") optimal++;
  const seconds = (performance.now() - start) / 1000;
  // Buffers are released a moment after the collection that finds them dead.
  globalThis.gc?.();
  await new Promise((resolve) => setTimeout(resolve, 50));
  globalThis.gc?.();
  const { heapUsed, external, rss } = process.memoryUsage();
  return { optimal, seconds, retained: (heapUsed + external) / 2 ** 20, resident: rss / 2 ** 20 };
}

export const memorySuite: Suite = {
  solvers: [US],
  async run({ timeLimit }, report) {
    const isolate = new Isolate();
    const batches: Batch[] = [];
    report.table(["Solves", "Optimal", "ms each", "Retained MiB", "Resident MiB"]);
    while (batches.length < BATCHES) {
      const reply = await isolate.call<Batch>({ module: import.meta.url, name: "solveBatch", args: [] }, timeLimit);
      if ("failure" in reply) {
        report.paragraph(`${reply.failure}: ${reply.reason}`);
        return [reply.reason];
      }
      const { optimal, seconds, retained, resident } = reply.value;
      batches.push(reply.value);
      const each = ((1000 * seconds) / SOLVES_PER_BATCH).toFixed(2);
      report.row([batches.length * SOLVES_PER_BATCH, optimal, each, retained.toFixed(1), resident.toFixed(1)]);
    }
    isolate.close();

    const faults = batches.some(({ optimal }) => optimal < SOLVES_PER_BATCH) ? ["not every solve was optimal"] : [];
    for (const kind of ["retained", "resident"] as const) {
      const growth = batches[BATCHES - 1][kind] - batches[WARM_BATCHES - 1][kind];
      const finding = `${kind} memory changed by ${growth.toFixed(1)} MiB`;
      report.paragraph(`After the first ${WARM_BATCHES * SOLVES_PER_BATCH} solves, ${finding}.`);
      if (growth > ALLOWED_GROWTH[kind]) faults.push(finding);
    }
    return faults;
  },
};
