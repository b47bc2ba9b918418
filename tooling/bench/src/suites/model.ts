import { type Expression, expr, Model } from "@opt/all";
import { Isolate } from "../isolate.js";
import { milliseconds } from "../report.js";
import { type Timed, timed } from "../timing.js";
import { deadline, type Suite, US } from "./suite.js";

const TERMS = 1_000_000;
/** "About a second", with room for a busy machine. */
const ALLOWED_SECONDS = 2;

/** Each writes about `terms` terms. */
const SHAPES: Record<string, (model: Model, terms: number) => void> = {
  "dense rows, by dot"(model, terms) {
    const x = model.variables("x", 1000, { lower: 0 });
    for (let i = 0; i < terms / x.length; i++) {
      const weights = x.map((_, j) => 1.5 + ((i + j) % 7));
      model.constraint(expr.dot(weights, x).atMost(1));
    }
  },
  "short rows"(model, terms) {
    const x = model.variables("x", terms / 10, { lower: 0 });
    for (let i = 0; i < x.length; i++) {
      let row: Expression = x[i];
      for (let k = 1; k < 10; k++) row = row.plus(x[(i + 37 * k) % x.length].times(k + 0.5));
      model.constraint(row.atMost(1));
    }
  },
  "one sum, by plus"(model, terms) {
    const x = model.variables("x", terms / 10, { lower: 0 });
    let total: Expression = x[0];
    for (let k = 1; k < terms; k++) total = total.plus(x[k % x.length].times(1.5));
    model.minimize(total);
  },
  "a variable for each term"(model, terms) {
    model.minimize(expr.sum(model.variables("x", terms, { lower: 0 })));
  },
  "least squares"(model, terms) {
    const x = model.variables("x", 100);
    const weights = (i: number): number[] => x.map((_, j) => 1.5 + ((i * j) % 7));
    const residuals = Array.from({ length: terms / x.length }, (_, i) => expr.dot(weights(i), x).minus(1));
    model.minimize(expr.sumSquares(residuals).plus(expr.norm1(x)));
  },
};

/** Runs in an `Isolate`. Times the way from nothing to a `Problem`, and gives its number of columns. */
export function timeBuilding(shape: string, terms: number): Timed<number> {
  return timed(() => {
    const model = new Model();
    SHAPES[shape](model, terms);
    return model.toProblem().c.length;
  });
}

export const modelSuite: Suite = {
  solvers: [US],
  async run(options, report) {
    const faults: string[] = [];
    report.table(["Model", "250,000 terms, ms", "1,000,000 terms, ms"]);
    for (const shape of Object.keys(SHAPES)) {
      const cells = [shape];
      for (const terms of [TERMS / 4, TERMS]) {
        // A new process for each, since a program builds its model once, with cold code.
        const isolate = new Isolate();
        const call = { module: import.meta.url, name: "timeBuilding", args: [shape, terms] };
        const reply = await isolate.call<Timed<number>>(call, deadline(options));
        isolate.close();
        cells.push("value" in reply ? milliseconds(reply.value.seconds) : reply.failure);
        if ("failure" in reply) faults.push(`${shape}: ${reply.reason}`);
        else if (reply.value.seconds > ALLOWED_SECONDS) faults.push(`${shape} took over ${ALLOWED_SECONDS} s`);
      }
      report.row(cells);
    }
    return faults;
  },
};
