import { expect, test } from "vitest";
import { Folder, figuresOf } from "../run.fixtures.js";

const OVERBOOKED = `Minimize
 chairs + tables + stools
Subject To
 orders: chairs + tables >= 10
 spare: stools + chairs <= 50
 hours: 2 chairs + tables <= 8
End
`;

test("--ranging lists the range of each cost and bound", () => {
  const { stdout, status } = new Folder().opt("solve model.lp --ranging");
  const ranges = stdout.slice(stdout.indexOf("Change one number"));
  expect(status).toBe(0);
  expect(figuresOf(ranges, "chairs")).toEqual([3, 2, Infinity]);
  expect(figuresOf(ranges, "tables")).toEqual([2, 0, 3]);
  expect(figuresOf(ranges, "hours")).toEqual([4, 3, Infinity]);
});

test("the analysis joins the JSON, which still verifies", () => {
  const folder = new Folder();
  folder.opt("solve model.lp --ranging --method ipm -o result.json");
  expect(JSON.parse(folder.read("result.json")).ranging.rows).toEqual({ value: [4], lower: [3], upper: ["Infinity"] });
  expect(folder.opt("verify model.lp result.json").status).toBe(0);
});

test("--explain names the constraints in conflict, and no others", () => {
  const folder = new Folder({ "overbooked.lp": OVERBOOKED });
  const { stdout, status } = folder.opt("solve overbooked.lp --explain");
  expect(status).toBe(0);
  expect(stdout.slice(stdout.indexOf("These cannot")).split("\n").slice(2, -1)).toEqual([
    "row     orders  >=  10",
    "row     hours   <=   8",
    "column  chairs  >=   0",
  ]);
  expect(JSON.parse(folder.opt("solve overbooked.lp --explain --json").stdout).conflict.status).toBe("irreducible");
  expect(folder.opt("solve model.lp --explain").stdout).toContain("no conflict to explain");
});

test("a problem that is not linear is refused before it is solved", () => {
  const folder = new Folder({ "square.lp": "Minimize\n [ x ^ 2 ] / 2\nEnd\n" });
  expect(folder.opt("solve square.lp --ranging")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("--ranging is for linear programs"),
  });
});

test("--vertex and --no-vertex decide whether there is a basis", () => {
  const folder = new Folder();
  const solved = (flags) => JSON.parse(folder.opt(`solve model.lp --method ipm --json ${flags}`).stdout);
  expect(solved("--vertex")).toMatchObject({ x: [3, 1], basis: { columns: ["upper", "basic"], rows: ["upper"] } });
  expect(solved("--no-vertex").basis).toBeUndefined();
  expect(solved("").basis).toBeUndefined();
});
