import { expect, test } from "vitest";
import type { Published } from "../references.js";
import { compareAnswers, type Entry } from "./compare.js";

const published: Published = { status: "optimal", objective: 5 };
const unknown: Published = { status: "unknown", objective: Number.NaN };

function entry(solver: string, grade: Entry["grade"], objective?: number, status = "optimal"): Entry {
  return { solver, grade, objective, status };
}

test.each<[string, Published, Entry[], string[]]>([
  ["a lone objection", published, [entry("a", "wrong", 4)], ["wrong"]],
  ["two that agree", published, [entry("a", "wrong", 4), entry("b", "wrong", 4.000001)], ["disputed", "disputed"]],
  ["two that differ", published, [entry("a", "wrong", 4), entry("b", "wrong", 4.00001)], ["wrong", "wrong"]],
  ["two builds of one solver", published, [entry("a", "wrong", 4), entry("a-fast", "wrong", 4)], ["wrong", "wrong"]],
  ["a witness that is not feasible", published, [entry("a", "wrong", 4), entry("b", "wrong")], ["wrong", "wrong"]],
  [
    "a witness for the reference",
    published,
    [entry("a", "wrong", 5.000006), entry("b", "solved", 5.000004)],
    ["wrong", "solved"],
  ],
  [
    "two against a proof",
    { ...published, bounds: [4.5, 6] },
    [entry("a", "wrong", 4), entry("b", "wrong", 4)],
    ["wrong", "wrong"],
  ],
  [
    "infeasible beside a feasible point",
    unknown,
    [entry("a", "solved", undefined, "infeasible"), entry("b", "solved", 4)],
    ["wrong", "solved"],
  ],
])("%s", (_, reference, entries, grades) => {
  expect(compareAnswers(entries, reference, 1e-6).map(({ grade }) => grade)).toEqual(grades);
});

test("different optima of a problem with no reference are remarked on", () => {
  const [first] = compareAnswers([entry("a", "solved", 4), entry("b", "solved", 3)], unknown, 1e-6);
  expect(first.remark).toContain("b has 3");
});
