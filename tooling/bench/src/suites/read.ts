import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { Isolate } from "../isolate.js";
import { readReferences } from "../references.js";
import { milliseconds, ratioFigure } from "../report.js";
import { fastest, type Timed, timed } from "../timing.js";
import { deadline, type Suite, US } from "./suite.js";

/** Each times the way from the bytes of an MPS file to a model, and gives its number of columns. */
const READERS: Record<string, () => Promise<(bytes: Uint8Array) => Timed<number>>> = {
  async opt() {
    const { readProblem } = await import("@opt/all");
    return (bytes) => timed(() => readProblem(bytes, { format: "mps" }).c.length);
  },
  async highs() {
    const { highs } = await import("../solvers/highs.js");
    return (data) =>
      highs.withModel((model) => {
        model.options.set("output_flag", false);
        const { seconds } = timed(() => model.readModel({ format: "mps", data }));
        return { value: model.getDimensions().numCols, seconds };
      });
  },
};

/** Runs in an `Isolate`. Unpacking is not timed, since highs cannot do it. */
export async function timeReading(reader: string, path: string, repeats: number): Promise<Timed<number>> {
  const read = await READERS[reader]();
  const bytes = path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path);
  return fastest(repeats, () => read(bytes));
}

export const readSuite: Suite = {
  solvers: Object.keys(READERS),
  async run(options, report) {
    const files = readReferences(["netlib", "large-lp"], options);
    const field = options.solvers.map((name) => ({
      name,
      isolate: new Isolate(),
      times: [] as (number | undefined)[],
    }));
    const faults: string[] = [];
    report.table(["File", ...field.flatMap(({ name }) => [`${name} ms`, "Columns"])]);
    for (const file of files) {
      const cells: (string | number)[] = [file.name];
      for (const { name, isolate, times } of field) {
        const call = { module: import.meta.url, name: "timeReading", args: [name, file.path, options.repeats] };
        const reply = await isolate.call<Timed<number>>(call, deadline(options));
        times.push("value" in reply ? reply.value.seconds : undefined);
        cells.push(
          ...("value" in reply ? [milliseconds(reply.value.seconds), reply.value.value] : [reply.failure, ""]),
        );
        if ("failure" in reply && name === US) faults.push(`${file.name}: ${reply.reason}`);
      }
      report.row(cells);
    }
    for (const { isolate } of field) isolate.close();

    const us = field.find(({ name }) => name === US);
    report.table(["Reader", "Read", "Total ms", `Ratio of ${US} to it`]);
    for (const { name, times } of field) {
      const finished = times.filter((seconds) => seconds !== undefined);
      const total = finished.reduce((sum, seconds) => sum + seconds, 0);
      const ratio = us && name !== US ? ratioFigure(us.times, times) : "";
      report.row([name, `${finished.length} of ${files.length}`, milliseconds(total), ratio]);
    }
    return faults;
  },
};
