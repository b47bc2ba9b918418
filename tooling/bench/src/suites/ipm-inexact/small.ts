import { Isolate } from "../../isolate.js";
import { readReferences } from "../../references.js";
import { milliseconds, ratioFigure } from "../../report.js";
import { deadline, type Suite, US } from "../suite.js";
import type { MethodName, Outcome } from "./run.js";

const module = new URL("./run.js", import.meta.url).href;
const MOST_ROWS = 499;

/** A method beside `ipm` on the netlib files of under 500 rows, of which it must solve that share. */
export function smallNetlibSuite(method: MethodName, share: number): Suite {
  return {
    solvers: [US],
    defaults: { timeLimit: 120 },
    async run(options, report) {
      const isolate = new Isolate();
      const ask = async <T>(name: string, ...args: unknown[]): Promise<T | undefined> => {
        const reply = await isolate.call<T>({ module, name, args }, deadline(options));
        return "value" in reply ? reply.value : undefined;
      };
      const times: Record<"ours" | "plain", (number | undefined)[]> = { ours: [], plain: [] };
      const last = method === "ipm-layered" ? "Partition" : "Inner steps";
      report.table(["File", "Status", "Iterations", last, "CPU ms", "ipm: iterations", "ipm: CPU ms"]);
      for (const file of readReferences(["netlib"], options)) {
        if (((await ask<number>("rowsOf", file)) ?? 0) > MOST_ROWS) continue;
        const ours = await ask<Outcome>("solveInstance", { file }, method, options.timeLimit);
        const plain = await ask<Outcome>("solveInstance", { file }, "ipm", options.timeLimit);
        times.ours.push(ours?.solved ? ours.seconds : undefined);
        times.plain.push(plain?.solved ? plain.seconds : undefined);
        if (!ours || !plain) report.row([file.name, "*no reply*"]);
        else {
          const own = ours.innerIterations ?? (ours.hasPartition ? "yes" : "no");
          const figures = [
            ours.iterations,
            own,
            milliseconds(ours.seconds),
            plain.iterations,
            milliseconds(plain.seconds),
          ];
          report.row([file.name, ours.solved ? ours.status : `*${ours.status}*`, ...figures]);
        }
      }
      isolate.close();
      const solved = times.ours.filter((seconds) => seconds !== undefined).length;
      const finding = `${method} solves ${solved} of ${times.ours.length}; the target is ${100 * share}%`;
      report.paragraph(`${finding}. Its time over that of ipm: ${ratioFigure(times.ours, times.plain)}.`);
      return solved >= share * times.ours.length ? [] : [finding];
    },
  };
}
