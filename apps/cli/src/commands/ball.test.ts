import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { verifyBall } from "@opt/all";
import { describe, expect, test } from "vitest";
import { Folder, figuresOf } from "../run.fixtures.js";

/** The circle on the first and last points has centre (3.5, 4) and radius 5. */
const SITES = "site,east,north\nmill,0.5,0\nfarm,3,3\n\nquay,6.5,8\n";

test("the report names columns, and support rows by their lines", () => {
  const { status, stdout, stderr } = new Folder({ "sites.csv": SITES }).opt("ball sites.csv");
  expect(status).toBe(0);
  expect(stderr).toBe('opt: warning: sites.csv: skipped column 1 ("site"), which holds text such as "mill"\n');
  expect(stdout).toContain("3 points in 2 dimensions (lines 2 to 5, header on line 1)");
  const figures = ["Radius", "east", "north", "line 2", "line 5"].flatMap((name) => figuresOf(stdout, name));
  expect(figures).toEqual([5, 3.5, 4, 0.5, 0.5]);
});

test.each(["dual-simplex", "primal", "dual"])("%s reads gzipped standard input, and its JSON verifies", (method) => {
  const folder = new Folder();
  const { status, stdout } = folder.opt(`ball - --method ${method} --json -o ball.json`, gzipSync(SITES));
  const result = JSON.parse(stdout);
  expect([status, folder.read("ball.json")]).toEqual([0, stdout]);
  expect(result).toMatchObject({ method, support: [0, 2], supportLines: [2, 5], columns: ["east", "north"] });
  expect(verifyBall([0.5, 0, 3, 3, 6.5, 8], result, { dimension: 2 }).ok).toBe(true);
});

test("a column can hold radii, and one that seems to is pointed out", () => {
  const discs = "x;r;y\n0;1,5;0\n10;2,5;0\n";
  const result = JSON.parse(new Folder().opt("ball - --radii r --json", discs).stdout);
  expect(result).toMatchObject({ radius: expect.closeTo(7, 12), center: [expect.closeTo(5.5, 12), 0] });
  expect(new Folder().opt("ball -", discs).stderr).toContain("add --radii r");
});

test("a small ball far from the origin keeps the digits of its centre", () => {
  const { stdout } = new Folder().opt("ball -", "x\n1000000000.5\n1000000001\n");
  expect(figuresOf(stdout, "x")).toEqual([1000000000.75]);
});

test("a stopped run has the exit code 1", () => {
  const { status, stdout } = new Folder().opt("ball - --max-iterations 0", SITES);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/iteration-limit\n.*may not be the smallest/)]);
});

test("a column's name cannot control the terminal", () => {
  for (const flags of ["", "--json"]) {
    const { stdout } = new Folder().opt(`ball - ${flags}`, "a\x1b[2J,b\x9b2J\n1,2\n");
    expect(stdout).toContain("2J");
    expect(stdout).not.toMatch(/[^\n\P{Cc}]/u);
  }
});

test.each([
  ["ball - --radii 2", "x,r\n0,1\n\n1,-2\n", 'line 4, column 2 ("r"): a radius must be at least 0, got -2'],
  ["ball -", "x,y\n0,1\n1,\n", 'standard input: line 3, column 2 ("y")'],
  ["ball - --radii 1-2", "0,1,3\n", "--radii takes one column"],
  ["ball - --skip 0", "", "counted from 1"],
  ["ball - --tolerance 5", "", "--tolerance must be"],
  ["ball book.xlsx", "", "save the sheet as CSV"],
])("opt %s is refused", (args, input, message) => {
  const run = new Folder({ "book.xlsx": "PK\x03\x04" }).opt(args, input);
  expect(run).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

describe.runIf(process.env.OPT_DATA)("public point sets", () => {
  test.each([
    ["iris", "--exclude label", 4],
    ["digits", "--exclude label", 64],
    ["stanford-bunny", "", 3],
  ])("%s has a verified ball", (name, flags, dimension) => {
    const path = join(process.env.OPT_DATA as string, "points", `${name}.csv.gz`);
    const { status, stdout, stderr } = new Folder().opt(`ball - --json ${flags}`, readFileSync(path));
    expect([status, stderr, JSON.parse(stdout).center.length]).toEqual([0, "", dimension]);
  });
});
