import { expect, test } from "vitest";
import { Folder, figuresOf } from "../run.fixtures.js";

const near = (value: number): unknown => expect.closeTo(value, 4);

const FILES = {
  // The point of x + y ≥ 2 nearest the origin.
  "nearest.lp": "Minimize\n [ 2 x^2 + 2 y^2 ] / 2\nSubject To\n x + y >= 2\nEnd\n",
  "disc.lp": "Minimize\n - 3 x - 4 y\nSubject To\n disc: [ x^2 + y^2 ] <= 1\nEnd\n",
  // The largest eigenvalue of [2 1; 1 2], whose eigenvector is (1, 1).
  "eigen.dat-s": "1\n1\n2\n1\n0 1 1 1 2\n0 1 1 2 1\n0 1 2 2 2\n1 1 1 1 1\n1 1 2 2 1\n",
  // The least t with t ≥ exp(1).
  "e.cbf":
    "VER\n2\nOBJSENSE\nMIN\nVAR\n1 1\nF 1\nCON\n3 1\nEXP 3\nOBJACOORD\n1\n0 1\nACOORD\n1\n0 0 1\nBCOORD\n2\n1 1\n2 1\n",
};

test.each([
  ["nearest.lp", "Q with 2 nonzeros", 2],
  ["disc.lp", "1 second-order cone", -5],
  ["eigen.dat-s", "1 semidefinite cone of order 2", 3],
  ["e.cbf", "1 exponential cone", Math.E],
])("%s is solved and verified", (name, summary, objective) => {
  const folder = new Folder(FILES);
  const { status, stdout, stderr } = folder.opt(`solve ${name} --output result.json`);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toContain(summary);
  expect(figuresOf(stdout, "Objective")).toEqual([near(objective)]);
  expect(folder.opt(`verify ${name} result.json`).status).toBe(0);
});

test("the report shows a matrix and its dual", () => {
  const { stdout } = new Folder().opt("solve -", FILES["eigen.dat-s"]);
  expect(figuresOf(stdout.replace(/^ +/gm, ""), "1,0")).toEqual([near(-1), near(0.5)]);
});

test("a proof of infeasibility lists its cones", () => {
  const { stdout } = new Folder().opt("solve -", FILES["disc.lp"].replace("End", "Bounds\n x >= 2\nEnd"));
  expect(stdout).toMatch(/^Status +infeasible$/m);
  expect(figuresOf(stdout, "0 second-order, size 3")[1]).toBeGreaterThan(0);
});

test("the optimum survives conversion to CBF and on to SDPA", () => {
  const folder = new Folder(FILES);
  folder.opt("convert disc.lp disc.cbf.gz");
  folder.opt("convert disc.cbf.gz disc.dat-s");
  expect(JSON.parse(folder.opt("solve disc.dat-s --format sdpa --json").stdout).objective).toEqual(near(-5));
});

test("what a format cannot hold is refused by name", () => {
  const { status, stderr } = new Folder(FILES).opt("convert e.cbf e.sdpa");
  expect([status, stderr]).toEqual([2, expect.stringContaining("SDPA cannot hold exponential cones")]);
});
