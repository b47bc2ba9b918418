import { expect, test } from "vitest";
import { Folder } from "../run.fixtures.js";

/** The largest eigenvalue of [2 1; 1 1], which is the square of the golden ratio. */
const EIGEN = "1\n1\n2\n1\n0 1 1 1 2\n0 1 1 2 1\n0 1 2 2 1\n1 1 1 1 1\n1 1 2 2 1\n";

test("--polish adds digits and the DIMACS errors, and the saved result verifies", () => {
  const folder = new Folder({ "eigen.dat-s": EIGEN });
  expect(folder.opt("solve eigen.dat-s --polish -o result.json").stdout).toMatch(/DIMACS errors/);
  const { objective, dimacsErrors, method } = JSON.parse(folder.read("result.json"));
  expect([objective, method]).toEqual([expect.closeTo((3 + Math.sqrt(5)) / 2, 12), "ipm+polish"]);
  expect(Math.max(...dimacsErrors.map(Math.abs))).toBeLessThan(1e-12);
  expect(folder.opt("verify eigen.dat-s result.json").status).toBe(0);
});

test("a problem that cannot be polished is refused before it is solved", () => {
  const { status, stdout, stderr } = new Folder({ "square.lp": "Minimize\n [ x ^ 2 ] / 2\nEnd\n" }).opt(
    "solve square.lp --polish",
  );
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain("--polish");
});
