import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { Folder } from "../run.fixtures.js";

test("a problem keeps its optimum through every format", () => {
  const folder = new Folder();
  for (const files of ["model.lp a.MPS.gz", "a.MPS.gz b.json", "b.json c.txt --to lp"]) {
    expect(folder.opt(`convert ${files}`).status).toBe(0);
  }
  expect(gunzipSync(readFileSync(folder.path("a.MPS.gz"))).toString()).toContain("ENDATA");
  expect(JSON.parse(folder.opt("solve c.txt --json").stdout).objective).toBeCloseTo(11, 6);
});

test("standard output holds the problem alone, with the changes that the flags ask for", () => {
  const folder = new Folder();
  const integer = "Minimize\n x\nSubject To\n 2 x <= 3\nGeneral\n x\nEnd\n";
  const { stdout } = folder.opt("convert - - --to mps --relax --maximize", integer);
  expect(JSON.parse(folder.opt("solve - --json", stdout).stdout).objective).toBeCloseTo(1.5, 6);
});

test("--json gives the summary", () => {
  const { stdout } = new Folder().opt("convert model.lp out.mps --json");
  expect(JSON.parse(stdout)).toEqual({ output: "out.mps", format: "mps", rows: 1, columns: 2, nonzeros: 2 });
});

test.each(["out.txt", "-", "- --to lp --json"])("convert model.lp %s is refused", (args) => {
  expect(new Folder().opt(`convert model.lp ${args}`)).toMatchObject({ status: 2, stdout: "" });
});
