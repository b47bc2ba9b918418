import { expect, test } from "vitest";
import { Folder } from "../run.fixtures.js";

const THIRDS = "Maximize\n x + y\nSubject To\n a: 0.3 x <= 0.1\n b: y <= 1.00000000000000000001\nEnd\n";
const OPTIMUM = "400000000000000000003/300000000000000000000";

test.each(["--exact", "--exact --method tardos-dnv", "--method tardos-msd"])("%s prints fractions", (flags) => {
  const { stdout, status } = new Folder({ "thirds.lp": THIRDS }).opt(`solve thirds.lp ${flags}`);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`Exactly +${OPTIMUM}\n`));
  expect(stdout).toMatch(/\nx +1\/3 +0 .*\ny +~1 +0 /);
  expect(stdout).toMatch(/\na +1\/10 +10\/3 /);
});

test("a saved exact answer is checked with no tolerance", () => {
  const folder = new Folder({ "thirds.lp": THIRDS, "near.lp": THIRDS.replace("0001", "0002") });
  expect(JSON.parse(folder.opt("solve thirds.lp --exact --json -o r.json").stdout).exact.objective).toBe(OPTIMUM);
  expect(folder.opt("verify thirds.lp r.json")).toMatchObject({ status: 0, stdout: expect.stringContaining("none") });
  const { status, stdout } = folder.opt("verify near.lp r.json --json");
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { allowed: 0, failures: [expect.stringContaining('"b"')] }]);
});

test("a method that is not exact is refused with --exact", () => {
  const { status, stderr } = new Folder().opt("solve model.lp --exact --method ipm");
  expect([status, stderr]).toEqual([2, expect.stringContaining("--method ipm is not exact")]);
});
