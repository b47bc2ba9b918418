import * as fs from "node:fs";
import { limits } from "@opt/all";
import { describe, expect, test } from "vitest";
import { Folder, packingModel, WORKSHOP } from "../run.fixtures.js";

describe("input", () => {
  test("a file past the limit is refused", () => {
    const folder = new Folder({ "huge.mps": "" });
    fs.truncateSync(folder.path("huge.mps"), limits.fileBytes + 1);
    expect(folder.opt("solve huge.mps")).toMatchObject({ status: 2, stderr: expect.stringMatching(/huge.mps.*limit/) });
  });

  test("a stream without end is refused", () => {
    const { status, stderr } = new Folder().shell("yes | opt solve -");
    expect(stderr).toMatch(/^opt: standard input: .*limit/);
    expect(status).toBe(2);
  });
});

describe("output", () => {
  test.each([
    "opt solve model.lp -o ./model.lp",
    "ln -s model.lp link.json; opt solve model.lp -o link.json",
    "opt solve - -o model.lp < model.lp",
    "opt convert model.lp model.lp",
  ])("`%s` leaves the input alone", (script) => {
    const folder = new Folder();
    expect(folder.shell(script)).toMatchObject({ status: 2, stderr: expect.stringContaining("is the input file") });
    expect(folder.read("model.lp")).toBe(WORKSHOP);
  });

  test.each(["absent/result.json", ".", "absent/", "model.lp/result.json"])("%s is refused before reading", (path) => {
    const { status, stderr } = new Folder({ "broken.lp": "nonsense" }).opt(`solve broken.lp -o ${path}`);
    expect(stderr).toContain(`${path}: `);
    expect(stderr).not.toContain("broken.lp");
    expect(status).toBe(2);
  });

  test("a failed write leaves the old file whole, and the answer is still printed", () => {
    const folder = new Folder({ "wide.lp": packingModel(10, 500), "result.json": "old" });
    const { status, stdout, stderr } = folder.shell("ulimit -f 1; opt solve wide.lp -o result.json");
    expect([status, stderr]).toEqual([2, "opt: cannot write result.json: file too large\n"]);
    expect(stdout).toContain("optimal");
    expect(folder.read("result.json")).toBe("old");
    expect(fs.readdirSync(folder.root).sort()).toEqual(["model.lp", "result.json", "wide.lp"]);
  });

  test("a link stays a link, even a dangling one, and a file keeps its mode", () => {
    const folder = new Folder({ "old.json": "old" });
    fs.chmodSync(folder.path("old.json"), 0o640);
    for (const target of ["old.json", "new.json"]) {
      fs.symlinkSync(target, folder.path(`to-${target}`));
      folder.opt(`solve model.lp -o to-${target}`);
      expect(fs.readlinkSync(folder.path(`to-${target}`))).toBe(target);
      expect(JSON.parse(folder.read(target)).status).toBe("optimal");
    }
    expect(fs.statSync(folder.path("old.json")).mode & 0o777).toBe(0o640);
  });

  test.each([
    "opt solve model.lp -o -",
    "opt solve model.lp -o /dev/stdout | cat",
    "opt solve model.lp -o /dev/stdout > out; cat out",
    "mkfifo pipe; cat pipe & opt solve model.lp -o pipe > report; wait",
  ])("`%s` delivers the result once", (script) => {
    expect(JSON.parse(new Folder().shell(script).stdout).status).toBe("optimal");
  });

  test("a reader that leaves early is no error", () => {
    const folder = new Folder({ "wide.lp": packingModel(10, 5000) });
    expect(folder.shell("opt solve wide.lp --all | head -n 1")).toMatchObject({ status: 0, stderr: "" });
  });
});
