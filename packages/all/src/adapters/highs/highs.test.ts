import loadPeer from "highs";
import { expect, test } from "vitest";
import { near, type SeededModel, seededModel, seeds } from "../shared/models.fixtures.js";
import load from "./index.js";

const [highs, peer] = [await load({ locateFile: (file) => file }), await loadPeer()];

/** Every other row has no name. */
function toText({ isMaximum, constraints, variables, integers, binaries }: SeededModel, squares = ""): string {
  const sum = (total: string): string =>
    Object.entries(variables)
      .filter(([, amounts]) => total in amounts)
      .map(([name, amounts]) => `${amounts[total] < 0 ? "-" : "+"} ${Math.abs(amounts[total])} ${name}`)
      .join(" ");
  const signs: Record<string, string> = { min: ">=", max: "<=", equal: "=" };
  const rows = Object.entries(constraints)
    .flatMap(([total, limits]) =>
      Object.entries(limits).map(([side, limit]) => `${sum(total)} ${signs[side]} ${limit}`),
    )
    .map((row, i) => (i % 2 === 0 ? ` row${i}: ${row}` : ` ${row}`));
  const kinds = [`General\n ${integers.join(" ")}`, `Binary\n ${binaries.join(" ")}`];
  const goal = `${isMaximum ? "Maximize" : "Minimize"}\n gain: ${sum("gain")} ${squares} + 2.5`;
  return [goal, "Subject To", ...rows, "Bounds\n -3 <= x0 <= 12", ...kinds, "End"].join("\n");
}

/** The peer calls a row or column with equal bounds LB or UB, and one of a quadratic program may have no label. */
function withoutLabels(solution: object, isLeftOut: (entry: { Lower: number; Upper: number }) => boolean): unknown {
  const copy = structuredClone(solution) as { Columns: object; Rows: object };
  for (const entry of [copy.Columns, copy.Rows].flatMap(Object.values)) if (isLeftOut(entry)) delete entry.Status;
  return copy;
}

test("it agrees with the peer on seeded models: values, duals, basis and names", () => {
  const statuses = seeds(80).map((seed) => {
    const text = toText(seededModel(seed));
    const [found, wanted] = [highs, peer].map((solver) => solver.solve(text, { mip_rel_gap: 0 }));
    if (wanted.Status === "Optimal") {
      const [ours, theirs] = [found, wanted].map((one) => withoutLabels(one, ({ Lower, Upper }) => Lower === Upper));
      expect(ours, `seed ${seed}`).toEqual(near(theirs, 4));
    } else if (wanted.Status === "Infeasible") {
      expect(found, `seed ${seed}`).toEqual(near({ ...wanted, ObjectiveValue: found.ObjectiveValue }));
    } else expect(wanted.Status.toLowerCase(), `seed ${seed}`).toContain(found.Status.toLowerCase());
    return found.Status;
  });
  expect(new Set(statuses)).toEqual(new Set(["Optimal", "Infeasible", "Unbounded"]));
});

test.each([1, 3, 5, 7, 9])("it agrees with the peer on the quadratic program of seed %d", (seed) => {
  const model = { ...seededModel(seed), isMaximum: false };
  const text = toText(model, `+ [ ${Object.keys(model.variables).join("^2 + ")}^2 + x0 * x1 ] / 2`);
  const [ours, theirs] = [highs, peer].map((solver) => withoutLabels(solver.solve(text), () => true));
  expect(ours).toEqual(near(theirs, 3));
});

const LINEAR = toText(seededModel(1));

test.each([
  { solver: "simplex", presolve: "off", random_seed: 3, simplex_strategy: 4 },
  { solver: "ipm", primal_feasibility_tolerance: 1e-9, output_flag: false, objective_bound: Infinity },
  { solver: "ipm", run_crossover: "off" },
  { solver: "pdlp", threads: 0 },
] as const)("%j gives the same answer", (options) => {
  const [found, wanted] = [highs.solve(LINEAR, options), highs.solve(LINEAR)];
  expect(found).toEqual(near(wanted, 3));
});

test("limits and an empty model have the peer's statuses", () => {
  expect(highs.solve("Minimize\nEnd")).toEqual(peer.solve("Minimize\nEnd"));
  expect(highs.solve(toText(seededModel(2)), { time_limit: 0 }).Status).toBe("Time limit reached");
  expect(highs.solve(LINEAR, { presolve: "off", simplex_iteration_limit: 0 }).Status).toBe("Iteration limit reached");
});

test("what is lacking is refused by name, and what is malformed throws", () => {
  const error = (fields: object): unknown => expect.objectContaining(fields);
  for (const feature of ["objective_target", "mip_max_nodes", "write_model_to_file"]) {
    expect(() => highs.solve(LINEAR, { [feature]: 1 })).toThrow(error({ name: "UnsupportedError", feature }));
  }
  expect(() => Reflect.get(highs, "createModel")).toThrow(error({ feature: "createModel" }));
  expect(() => highs.solve(LINEAR.replace("End", "Semi-Continuous\n x0\nEnd"))).toThrow(/semi-continuous/i);
  expect(() => highs.solve(LINEAR, { timelimit: 1 })).toThrow(error({ field: "options.timelimit" }));
  expect(() => highs.solve(LINEAR, { time_limit: -1 })).toThrow(error({ field: "options.time_limit" }));
  expect(() => highs.solve("hello")).toThrow(error({ name: "ParseError" }));
});
