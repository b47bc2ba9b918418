import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { Folder, figuresOf, packingModel, WORKSHOP } from "../run.fixtures.js";

const near = (value: number): unknown => expect.closeTo(value, 5);
const INTEGER = "Maximize\n x\nSubject To\n 2 x <= 3\nGeneral\n x\nEnd\n";

describe("the report", () => {
  test("names the values and duals of an optimum, and keeps standard error empty", () => {
    const { status, stdout, stderr } = new Folder().opt("solve model.lp");
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/^Status +optimal$/m);
    expect(figuresOf(stdout, "Objective")).toEqual([near(11)]);
    expect(figuresOf(stdout, "chairs")).toEqual([near(3), near(1), 0, 3]);
    expect(figuresOf(stdout, "hours")).toEqual([near(4), near(2), -Infinity, 4]);
  });

  test("lists the rows that contradict each other", () => {
    const model = "Minimize\n x\nSubject To\n least: x + y >= 5\n most: x + y <= 4\nEnd\n";
    const { status, stdout } = new Folder().opt("solve -", model);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Status +infeasible$/m);
    expect(figuresOf(stdout, "least")[0]).toBeGreaterThan(0);
    expect(figuresOf(stdout, "most")[0]).toBeLessThan(0);
  });

  test("gives the ray of an unbounded problem", () => {
    const { status, stdout } = new Folder().opt("solve -", "Maximize\n up\nSubject To\n up - other <= 1\nEnd\n");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Status +unbounded$/m);
    expect(figuresOf(stdout, "up")[1]).toBeGreaterThan(0);
  });

  test("shortens a long listing, unless --all is given", () => {
    const folder = new Folder({ "wide.lp": packingModel(10, 2000) });
    const short = folder.opt("solve wide.lp").stdout;
    expect(short.match(/^x\d+ /gm)).toHaveLength(20);
    expect(short).toContain("the 20 largest of 2,000 columns");
    expect(folder.opt("solve wide.lp --all").stdout.match(/^x\d+ /gm)).toHaveLength(2000);
  });

  test("shows control characters in names as escapes", () => {
    const folder = new Folder();
    const problem = folder.opt("convert model.lp - --to json").stdout.replace("chairs", "a\\u001b[2J\\n\\u009b\\u202e");
    const { stdout } = folder.opt("solve -", problem);
    expect(stdout).toContain("a\\x1b[2J\\x0a\\x9b\\u202e ");
    expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{C}/u);
  });
});

test("the example has its known optimum", () => {
  const example = readFileSync(new URL("../../examples/refinery.lp", import.meta.url));
  const result = JSON.parse(new Folder().opt("solve - --json", example).stdout);
  expect(result).toMatchObject({ status: "optimal", objective: expect.closeTo(1532, 3) });
});

test("gzip is read from a file and from standard input", () => {
  const folder = new Folder({ "model.lp.gz": gzipSync(WORKSHOP) });
  for (const { stdout } of [folder.opt("solve model.lp.gz --json"), folder.opt("solve - --json", gzipSync(WORKSHOP))]) {
    expect(JSON.parse(stdout)).toMatchObject({ status: "optimal", objective: near(11), x: [near(3), near(1)] });
  }
});

test.each([
  ["model.lp --minimize", 0, { status: "optimal", objective: near(0) }],
  ["model.lp --method ipm --no-presolve --tolerance 1e-7", 0, { method: "ipm", tolerance: 1e-7 }],
  ["integer.lp --gap 0.01", 0, { objective: 1, bound: 1, x: [1], method: "branch-and-cut" }],
  ["integer.lp --relax", 0, { objective: near(1.5), relaxed: true }],
  ["packing.lp --max-iterations 1", 1, { status: "iteration-limit", iterations: 1 }],
  ["packing.lp --time-limit 0", 1, { status: "time-limit" }],
])("solve %s", (args, exitCode, expected) => {
  const folder = new Folder({ "integer.lp": INTEGER, "packing.lp": packingModel(20, 40) });
  const { status, stdout } = folder.opt(`solve ${args} --json`);
  expect(JSON.parse(stdout)).toMatchObject(expected);
  expect(status).toBe(exitCode);
});

test("an integer solution is reported with its bound, and its check says what is left out", () => {
  const folder = new Folder({ "integer.lp": INTEGER, "odd.lp": INTEGER.replace("<=", "=") });
  expect(folder.opt("solve integer.lp -o result.json").stdout).toMatch(/Objective +1\nBound +1\n[\s\S]*Nodes +1\n/);
  const check = folder.opt("verify integer.lp result.json");
  expect(check).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Not checked +that no integer point is better/),
  });
  const { stdout } = folder.opt("solve odd.lp --explain");
  expect(stdout).toMatch(/Status +infeasible/);
  expect(stdout).not.toContain("Column");
});

test("a reader's warning goes to standard error", () => {
  const model = "NAME\nROWS\n N z\n G r\nCOLUMNS\n x z 1 r 1\nRHS\n b r -5\nBOUNDS\n UP b x -1\nENDATA\n";
  const { stdout, stderr } = new Folder({ "odd.mps": model }).opt("solve odd.mps --json");
  expect(stderr).toMatch(/^opt: warning: odd\.mps: /);
  expect(JSON.parse(stdout)).toHaveProperty("status");
});

test.each([
  ["absent.lp", /^opt: absent\.lp: no such file/],
  [".", /^opt: \.: this is a directory/],
  ["broken.lp", /^opt: broken\.lp: line \d+, column \d+/],
  ["model.lp --format mps", /^opt: model\.lp: line 1/],
  ["integer.lp --method simplex", /^opt: integer\.lp: .*--relax/],
  ["integer.lp --ranging", /^opt: --ranging takes no integer/],
  ["integer.lp --gap 5", /^opt: --gap must be/],
  ["model.lp --tolerance 5", /^opt: --tolerance must be/],
  ["model.lp --tolerance tight", /--tolerance.*must be a number/],
  ["model.lp --time-limit -1", /^opt: --time-limit must be/],
  ["model.lp --max-iterations 1.5", /^opt: --max-iterations must be/],
  ["model.lp --method guess", /--method.*auto, simplex/],
  ["model.lp --maximize --minimize", /--maximize.*--minimize/],
  ["model.lp --tolerence 1", /--tolerence.*--tolerance/],
  ["", /missing required argument/],
])("solve %s is refused in one line", (args, complaint) => {
  const folder = new Folder({ "integer.lp": INTEGER, "broken.lp": "Minimize\n x\nSubject To\n x >= >= 1\nEnd\n" });
  const { status, stdout, stderr } = folder.opt(`solve ${args}`);
  expect(stderr).toMatch(complaint);
  expect([status, stdout, stderr.trimEnd().split("\n").length]).toEqual([2, "", 1]);
});
