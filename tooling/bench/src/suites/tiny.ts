import { type Problem, solve } from "@opt/all";
import { solve as solveByYalps } from "yalps";
import { Isolate } from "../isolate.js";
import { uniformStream } from "../random.js";
import { milliseconds } from "../report.js";
import { fastest, type Timed, timed } from "../timing.js";
import { type Suite, US } from "./suite.js";

const [ORDER, SOLVES] = [10, 10_000];

/** Maximise cᵀx with Ax ≤ b and x ≥ 0. */
interface Packing {
  c: number[];
  A: number[][];
  b: number[];
}

const byName = <T>(prefix: string, entries: T[]): Record<string, T> =>
  Object.fromEntries(entries.map((entry, k) => [`${prefix}${k}`, entry]));

/** Each puts the problem in its solver's own form, which is not timed, and returns a solve from scratch. */
const CONTESTANTS: Record<string, (packing: Packing) => Promise<() => number>> = {
  async opt({ c, A, b }) {
    const problem: Problem = { sense: "maximize", c, A, rowUpper: b, lower: 0 };
    return () => solve(problem).objective;
  },
  async yalps({ c, A, b }) {
    const variables = byName(
      "x",
      c.map((profit, j) => ({
        profit,
        ...byName(
          "r",
          A.map((row) => row[j]),
        ),
      })),
    );
    const constraints = byName(
      "r",
      b.map((max) => ({ max })),
    );
    return () => solveByYalps({ direction: "maximize", objective: "profit", constraints, variables }).result;
  },
  async highs({ c, A, b }) {
    const { highs } = await import("../solvers/highs.js");
    const sum = (weights: number[]): string => weights.map((weight, j) => `${weight} x${j}`).join(" + ");
    const text = `Maximize\n${sum(c)}\nSubject To\n${A.map((row, i) => `${sum(row)} <= ${b[i]}\n`).join("")}End\n`;
    return () => highs.solve(text, { output_flag: false }).ObjectiveValue;
  },
};

/** Runs in an `Isolate`. The value is the optimum. */
export async function timeTinySolves(name: string, repeats: number): Promise<Timed<number>> {
  const random = uniformStream(1);
  const draw = (most: number): number[] => Array.from({ length: ORDER }, () => Math.ceil(most * random()));
  const solveOnce = await CONTESTANTS[name]({
    c: draw(9).map((v) => v + 20),
    A: draw(1).map(() => draw(9)),
    b: draw(20).map((v) => v + 90),
  });
  return fastest(repeats, () =>
    timed(() => {
      for (let k = 1; k < SOLVES; k++) solveOnce();
      return solveOnce();
    }),
  );
}

export const tinySuite: Suite = {
  solvers: Object.keys(CONTESTANTS),
  async run({ solvers, repeats, timeLimit }, report) {
    const faults: string[] = [];
    let ours: Timed<number> | undefined;
    report.table([`A dense ${ORDER}×${ORDER} LP, ${SOLVES} times`, "ms", "Optimum", "Ratio"]);
    for (const name of solvers) {
      const isolate = new Isolate();
      const reply = await isolate.call<Timed<number>>(
        { module: import.meta.url, name: "timeTinySolves", args: [name, repeats] },
        timeLimit,
      );
      isolate.close();
      if ("failure" in reply) {
        faults.push(`${name}: ${reply.reason}`);
        continue;
      }
      const { value, seconds } = reply.value;
      if (name === US) ours = reply.value;
      report.row([name, milliseconds(seconds), value.toFixed(6), ours ? (ours.seconds / seconds).toFixed(3) : ""]);
      if (ours && Math.abs(ours.value - value) > 1e-6 * value) faults.push(`${name} finds another optimum`);
    }
    return faults;
  },
};
