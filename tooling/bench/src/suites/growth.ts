import { analyseSparse, type Problem, solve, type Triplets } from "@opt/all";
import { Isolate } from "../isolate.js";
import { uniformStream } from "../random.js";
import { milliseconds } from "../report.js";
import { type Suite, US } from "./suite.js";

type Entry = [row: number, column: number, value: number];

function matrixOf(rows: number, columns: number, forEach: (add: (...entry: Entry) => void) => void): Triplets {
  const [rowIndex, columnIndex, values]: number[][] = [[], [], []];
  forEach((i, j, value) => [rowIndex.push(i), columnIndex.push(j), values.push(value)]);
  return {
    rows,
    columns,
    rowIndex: Int32Array.from(rowIndex),
    columnIndex: Int32Array.from(columnIndex),
    values: Float64Array.from(values),
  };
}

/** Each has about `size` columns, and gives the pattern that the method must factorise. */
const FAMILIES: Record<string, (size: number) => { problem: Problem; system: Triplets }> = {
  "transport LP"(size) {
    const [n, random] = [Math.round(Math.sqrt(size)), uniformStream(1)];
    const forPairs = (visit: (i: number, j: number) => void): void => {
      for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) visit(i, j);
    };
    const A = matrixOf(2 * n, n * n, (add) => forPairs((i, j) => [i, n + j].map((row) => add(row, i * n + j, 1))));
    const amounts = Array.from({ length: 2 * n }, (_, i) => (i < n ? 12 : 8) + 4 * random());
    const [rowLower, rowUpper] = [
      amounts.map((a, i) => (i < n ? -Infinity : a)),
      amounts.map((a, i) => (i < n ? a : Infinity)),
    ];
    const system = matrixOf(2 * n, 2 * n, (add) => forPairs((i, j) => add(n + j, i, 1)));
    return { problem: { c: Float64Array.from({ length: n * n }, random), A, rowLower, rowUpper, lower: 0 }, system };
  },
  "banded QP"(size) {
    const [band, random] = [5, uniformStream(1)];
    const Q = matrixOf(size, size, (add) => {
      for (let j = 0; j < size; j++) {
        for (let i = Math.max(0, j - band); i <= Math.min(size - 1, j + band); i++)
          add(i, j, i === j ? 2 * band + 1 : -1);
      }
    });
    return {
      problem: { c: Float64Array.from({ length: size }, () => 4 * random() - 2), Q, lower: 0, upper: 1 },
      system: Q,
    };
  },
};

interface Growth {
  /** The factor's entries and flops, with those of the data, which every iteration reads too. */
  entries: number;
  flops: number;
  bytes: number;
  secondsPerIteration: number;
  status: string;
}

/** Runs in an `Isolate` of its own, so that the peak of memory is this solve's. */
export function measureGrowth(family: string, size: number): Growth {
  const options = { method: "ipm", threads: 1 } as const;
  for (let k = 0; k < 3; k++) solve(FAMILIES[family](5000).problem, options);
  const { problem, system } = FAMILIES[family](size);
  const before = process.memoryUsage.rss();
  const times: number[] = [];
  const { status } = solve(problem, { ...options, onProgress: ({ seconds }) => times.push(seconds) });
  const bytes = 1024 * process.resourceUsage().maxRSS - before;
  const steps = times
    .slice(1)
    .map((time, k) => time - times[k])
    .sort((a, b) => a - b);
  const data = ((problem.A ?? problem.Q) as Triplets).values.length;
  const { nonzeros, flops } = analyseSparse(system);
  return {
    entries: nonzeros + data,
    flops: flops + 2 * data,
    bytes,
    secondsPerIteration: steps[steps.length >> 1],
    status,
  };
}

export const growthSuite: Suite = {
  solvers: [US],
  async run(_, report) {
    const faults: string[] = [];
    report.table(["Problem", "Columns", "Entries", "MiB", "Flops", "ms an iteration"]);
    for (const family of Object.keys(FAMILIES)) {
      let first: Growth | undefined;
      for (const size of [100_000, 1_000_000]) {
        const isolate = new Isolate();
        const reply = await isolate.call<Growth>(
          { module: import.meta.url, name: "measureGrowth", args: [family, size] },
          300,
        );
        isolate.close();
        if ("failure" in reply || reply.value.status !== "optimal")
          faults.push(`${family} of size ${size} was not solved`);
        if ("failure" in reply) continue;
        const { value } = reply;
        const grown = (key: Exclude<keyof Growth, "status">): string =>
          first ? ` (${(value[key] / first[key]).toFixed(1)}×)` : "";
        report.row([
          family,
          size,
          value.entries + grown("entries"),
          (value.bytes / 2 ** 20).toFixed(0) + grown("bytes"),
          value.flops.toPrecision(2) + grown("flops"),
          milliseconds(value.secondsPerIteration) + grown("secondsPerIteration"),
        ]);
        first = value;
      }
    }
    return faults;
  },
};
