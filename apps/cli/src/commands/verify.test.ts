import { expect, test } from "vitest";
import { Folder } from "../run.fixtures.js";

/** Verifies the result of model.lp, with some of its fields replaced. */
function verifyAltered(changes: object, flags = ""): ReturnType<Folder["opt"]> {
  const folder = new Folder();
  const result = JSON.parse(folder.opt("solve model.lp --json").stdout);
  return folder.opt(`verify model.lp - ${flags}`, JSON.stringify({ ...result, ...changes }));
}

test.each(["result.json", "result.json.gz"])("a result saved as %s verifies", (name) => {
  const folder = new Folder();
  folder.opt(`solve model.lp --output ${name}`);
  const { status, stdout, stderr } = folder.opt(`verify model.lp ${name}`);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^Verdict +verified$/m);
});

test("a spoiled result fails, and the row is named", () => {
  const { status, stdout } = verifyAltered({ x: [3, 2] });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Failure .*"hours"/m);
});

test("a result holds only for the sense in which it was solved", () => {
  const folder = new Folder();
  folder.opt("solve model.lp --minimize --output result.json");
  expect(folder.opt("verify model.lp result.json").status).toBe(1);
  expect(folder.opt("verify model.lp result.json --minimize").status).toBe(0);
});

test("a loose tolerance in the result is pointed out, and --tolerance overrides it", () => {
  const loose = { x: [3, 1.01], tolerance: 0.01 };
  const { stdout, stderr } = verifyAltered(loose, "--json");
  expect(JSON.parse(stdout)).toMatchObject({ ok: true, tolerance: 0.01, relaxed: false });
  expect(stderr).toContain("loose tolerance of 0.01");
  expect(verifyAltered(loose, "--tolerance 1e-8")).toMatchObject({ status: 1, stderr: "" });
});

test("a relaxed result is pointed out", () => {
  const folder = new Folder({ "integer.lp": "Maximize\n x\nSubject To\n 2 x <= 3\nGeneral\n x\nEnd\n" });
  folder.opt("solve integer.lp --relax --output result.json");
  const { status, stdout, stderr } = folder.opt("verify integer.lp result.json");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Relaxed +yes/m);
  expect(stderr).toContain("integrality is not checked");
  expect(folder.opt("verify integer.lp result.json --relax")).toMatchObject({ status: 0, stderr: "" });
});

test("a result of the wrong size or kind is bad input", () => {
  expect(verifyAltered({ x: [1, 2, 3] })).toMatchObject({ status: 2, stderr: expect.stringContaining("length") });
  expect(new Folder().opt("verify model.lp model.lp").status).toBe(2);
  expect(new Folder().opt("verify - -").status).toBe(2);
});
