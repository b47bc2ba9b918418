import { solve } from "@opt/all";
import { Isolate } from "../isolate.js";
import { problemAt } from "../problem-file.js";
import { uniformStream } from "../random.js";
import { readReferences } from "../references.js";
import { milliseconds } from "../report.js";
import { fastest, timed } from "../timing.js";
import { deadline, type Suite, US } from "./suite.js";

const CHANGES = 7;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

interface Resolves {
  cold: number;
  warm: number;
  pivots: number;
  /** Those that ended with no verified answer, or with another than a cold solve of the changed problem. */
  faults: number;
}

/**
 * Runs in an `Isolate`. Each change moves the bound of a random basic column to cut off a tenth of its distance from
 * the other. Both times are of a whole call of `solve`, with the check of its input and of its answer.
 */
export async function timeResolves(path: string, repeats: number): Promise<Resolves> {
  const problem = problemAt(path);
  const { value: start, seconds: cold } = await fastest(repeats, () => timed(() => solve(problem)));
  const { x, basis } = start;
  const inside = Array.from(x.keys()).filter((j) => basis?.columns[j] === "basic" && x[j] > problem.lower[j] + 1e-6);
  const random = uniformStream(1);
  const [times, pivots]: number[][] = [[], []];
  let faults = 0;
  for (let k = 0; k < CHANGES; k++) {
    const j = inside[Math.floor(random() * inside.length)];
    const upper = problem.upper.with(j, x[j] - 0.1 * Math.min(x[j] - problem.lower[j], 1 + Math.abs(x[j])));
    const changed = { ...problem, upper };
    const { value, seconds } = await fastest(repeats, () => timed(() => solve(changed, { start })));
    const expected = k === 0 ? solve(changed).objective : value.objective;
    const agrees =
      value.objective === expected || Math.abs(value.objective - expected) <= 1e-6 * (1 + Math.abs(expected));
    if (!agrees || !["optimal", "infeasible"].includes(value.status)) faults++;
    times.push(seconds);
    pivots.push(value.iterations);
  }
  return { cold, warm: median(times), pivots: median(pivots), faults };
}

export const resolveSuite: Suite = {
  solvers: [US],
  async run(options, report) {
    const isolate = new Isolate();
    const [faults, shares]: [string[], number[]] = [[], []];
    report.table(["File", "Cold ms", "Re-solve ms", "Pivots", "Share"]);
    for (const { name, path } of readReferences(["netlib"], options)) {
      const reply = await isolate.call<Resolves>(
        { module: import.meta.url, name: "timeResolves", args: [path, options.repeats] },
        deadline(options),
      );
      if ("failure" in reply || reply.value.faults > 0) faults.push(`${name}: a re-solve failed`);
      if ("failure" in reply) continue;
      const { cold, warm, pivots } = reply.value;
      shares.push(warm / cold);
      report.row([name, milliseconds(cold), milliseconds(warm), pivots, (warm / cold).toFixed(3)]);
    }
    isolate.close();
    report.paragraph(`At the median, a re-solve takes ${median(shares).toFixed(3)} of the cold solve.`);
    return faults;
  },
};
