import { verifyLeastSquares } from "@opt/all";
import { expect, test } from "vitest";
import { Folder, figuresOf } from "../run.fixtures.js";

/** The free fit is 2.5·iron − clay. Without clay it is 2·iron, which misses by (0, 0, −1) and ±0.5. */
const SPECTRA = "band;iron;mixture;clay\nred;1;1,5;1\ngreen;1;2,5;0\nblue;0;-1;1\n";
const A = [
  [1, 1],
  [1, 0],
  [0, 1],
];

test("the report names each coefficient, and a skipped column of text", () => {
  const { status, stdout, stderr } = new Folder({ "s.csv": SPECTRA }).opt("nnls s.csv --target mixture");
  expect([status, stderr]).toEqual([0, expect.stringContaining('skipped column 1 ("band")')]);
  expect(stdout).toContain("mixture from 2 columns of 3 rows");
  expect(stdout).toContain("Residual norm  1.224744871");
  expect([...figuresOf(stdout, "iron"), ...figuresOf(stdout, "clay")]).toEqual([2, 0]);
});

test.each(["auto", "projected-gradient", "coordinate"])("the JSON of %s verifies", (method) => {
  const { status, stdout } = new Folder().opt(`nnls - --target 3 --method ${method} --json`, SPECTRA);
  const result = JSON.parse(stdout);
  expect([status, result.columns, result.target]).toEqual([0, ["iron", "clay"], "mixture"]);
  expect(verifyLeastSquares(A, [1.5, 2.5, -1], result).ok).toBe(true);
});

test("a stopped run has the exit code 1", () => {
  const { status, stdout } = new Folder().opt("nnls - --target mixture --max-iterations 0", SPECTRA);
  expect([status, stdout]).toEqual([1, expect.stringContaining("Others may fit better")]);
});

test.each([
  ["nnls -", SPECTRA, "--target"],
  ["nnls - --target mix", SPECTRA, "mixture"],
  ["nnls - --target band", SPECTRA, 'line 2, column 1 ("band")'],
  ["nnls - --target b", "a,b\n1,2\n3,\n", 'line 3, column 2 ("b")'],
  ["nnls - --target b", "b\n1\n2\n", "column"],
])("opt %s is refused", (args, input, message) => {
  expect(new Folder().opt(args, input)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
