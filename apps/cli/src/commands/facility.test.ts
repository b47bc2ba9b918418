import { gzipSync } from "node:zlib";
import { readFacilities, verifyFacilityLocation } from "@opt/all";
import { expect, test } from "vitest";
import { Folder, figuresOf } from "../run.fixtures.js";

/** Any two facilities serve everyone, for 4. Half of each costs 3. */
const TRIANGLE = "FILE: triangle\n3 3 0\n1 2 0 0 9\n2 2 9 0 0\n3 2 0 9 0\n";
const TOWNS = "town;x;y;rent;people\nmill;0;0;4;1\nfarm;3;4;2,5;10\n\nquay;100;0;1;2\n";

test("a plan's JSON verifies, and its report does not call it optimal without proof", () => {
  const folder = new Folder();
  const { status, stdout } = folder.opt("facility - -o plan.json", gzipSync(TRIANGLE));
  expect([status, ...figuresOf(stdout, "Objective")]).toEqual([0, 4]);
  expect(stdout).toMatch(/Status +approximate/);
  expect(verifyFacilityLocation(readFacilities(TRIANGLE), JSON.parse(folder.read("plan.json"))).ok).toBe(true);
});

test("--relax gives the fractional plan, by the method asked for", () => {
  const { stdout } = new Folder().opt(
    "facility - --relax --method truncated-averaging --prox entropy --json",
    TRIANGLE,
  );
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ status: "optimal", method: "truncated-averaging", objective: expect.closeTo(3, 1) });
  expect(verifyFacilityLocation(readFacilities(TRIANGLE), result).ok).toBe(true);
});

test("points take their costs and demands from columns, and are named by their lines", () => {
  const folder = new Folder({ "towns.csv": TOWNS });
  const { stdout } = folder.opt("facility towns.csv --opening-cost Rent --demand people --columns x,y --json");
  expect(JSON.parse(stdout)).toMatchObject({ objective: 7.5, open: [0, 1, 2], openLines: [2, 3, 5] });
  const report = folder.opt("facility towns.csv --opening-cost 20 --demand people --exclude rent").stdout;
  expect(["Objective", "line 3", "line 5"].flatMap((name) => figuresOf(report, name))).toEqual([45, 2, 1]);
});

test.each([
  ["towns.csv", "needs --opening-cost"],
  ["- ", "needs --opening-cost"],
  ["towns.csv --opening-cost fee", 'name just one of "x", "y", "rent", "people"'],
  ["debts.csv --opening-cost rent", 'line 3, column "rent": an opening cost must be at least 0, got -2.5'],
  ["towns.csv --gap -1", "--gap must be"],
])("opt facility %s is refused", (args, message) => {
  const folder = new Folder({ "towns.csv": TOWNS, "debts.csv": TOWNS.replace("2,5", "-2,5") });
  const { status, stderr } = folder.opt(`facility ${args}`, TOWNS);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
