import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const data = mkdtempSync(join(tmpdir(), "opt-bench-"));
afterAll(() => rmSync(data, { recursive: true }));
mkdirSync(join(data, "netlib"));
writeFileSync(join(data, "netlib/a.lp"), "max\n 3 x + 2 y\nst\n x + y <= 4.5\n x + 3 y <= 6\ngeneral\n x\nend\n");
writeFileSync(
  join(data, "netlib/reference.csv"),
  "name,file,status,objective\nright,a.lp,optimal,13.5\nmisquoted,a.lp,optimal,12\nabsent,b.lp,optimal,1\n",
);

function bench(...args: string[]): SpawnSyncReturns<string> {
  const program = fileURLToPath(new URL("../dist/index.js", import.meta.url));
  return spawnSync(process.execPath, [program, "netlib", "--data", data, ...args], { encoding: "utf8" });
}

test("every solver solves the relaxation, and the ratios are given", () => {
  const { status, stdout } = bench("--files", "right", "--check");
  for (const solver of ["opt", "highs", "highs-ipm"]) expect(stdout).toContain(`| ${solver} | 1 of 1 | 0 |`);
  expect(stdout).toMatch(/\d on 1 files/);
  expect(status).toBe(0);
});

test("--check fails on a wrong claim and on a missed file", () => {
  const { status, stdout, stderr } = bench("--solvers", "opt", "--check");
  expect(stdout).toContain("| opt | 1 of 3 | 1 |");
  expect(stderr).toBe("bench: netlib: misquoted: wrong (optimal)\nbench: netlib: absent: missed (unread)\n");
  expect(status).toBe(1);
});

test.each([
  ["--files", "unlisted"],
  ["--solvers", "unlisted"],
])("%s with an unknown name is bad usage", (...args) => {
  expect(bench(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining("unlisted") });
});
