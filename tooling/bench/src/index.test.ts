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

function run(args: string[], env = process.env): SpawnSyncReturns<string> {
  const program = fileURLToPath(new URL("../dist/index.js", import.meta.url));
  return spawnSync(process.execPath, [program, ...args, "--data", data], { encoding: "utf8", env });
}

function bench(...args: string[]): SpawnSyncReturns<string> {
  return run(["netlib", ...args]);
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
  ["--except", "unlisted"],
  ["--solvers", "unlisted"],
  ["--time-limit", "unlisted=1"],
])("%s with an unknown name is bad usage", (...args) => {
  expect(bench(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining("unlisted") });
});

// min x with [x 1; 1 x] semidefinite.
mkdirSync(join(data, "sdplib"));
writeFileSync(join(data, "sdplib/a.dat-s"), "1\n1\n2\n1\n0 1 1 2 -1\n1 1 1 1 1\n1 1 2 2 1\n");
writeFileSync(join(data, "sdplib/b.dat-s"), "1\n1\n500\n1\n1 1 1 1 1\n");
writeFileSync(
  join(data, "sdplib/reference.csv"),
  "name,file,status,objective\nsmall,a.dat-s,optimal,1.000000e+00\nlarge,b.dat-s,optimal,0.000000e+00\n",
);
const hasCsdp =
  ["csdp", "cc"].every((tool) => !spawnSync(tool).error) &&
  spawnSync("dpkg", ["-s", "libblas3", "liblapack3"]).status === 0;

test("a missing peer is left out, or is an error if it was named", () => {
  const env = { PATH: data };
  const { status, stdout } = run(["sdplib", "--quick"], env);
  expect(stdout).toContain("**csdp is missing**");
  expect(stdout).toContain("| small |");
  expect(stdout).not.toContain("| large |");
  expect(status).toBe(0);
  const named = run(["sdplib", "--solvers", "opt,csdp"], env);
  expect(named).toMatchObject({ status: 2, stderr: expect.stringContaining("coinor-csdp") });
});

test.runIf(hasCsdp)("csdp is judged as we are", () => {
  expect(run(["sdplib", "--except", "large", "--solvers", "csdp"]).stdout).toContain("| csdp | 1 of 1 | 0 |");
});

test("--skip-slow spares the others a file on which the peer runs out of its own time", () => {
  const { stdout } = bench("--files", "right", "--skip-slow", "--time-limit", "9,highs=1e-9");
  expect(stdout).toContain("opt: time limit 9 s");
  expect(stdout).toContain("| right | *skipped* |");
  expect(stdout).toContain("| highs | 0 of 1 |");
});
