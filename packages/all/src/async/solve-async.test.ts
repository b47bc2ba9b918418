import { spawnSync } from "node:child_process";
import { getEventListeners } from "node:events";
import { optimalLp, Random, sparseLp } from "@opt/problems";
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { spawn } from "#host";
import { InputError, methods, type Progress, solve, solveAsync, UnsupportedError, verify } from "../index.js";

const small = (seed: number) => optimalLp(new Random(seed), { rows: 12, columns: 20 });
const endless = { method: "pdhg", tolerance: 1e-15, maxIterations: Infinity } as const;
const { problem: large } = sparseLp(30_000, 1);

test.each(methods.map(({ name }) => name))("%s gives what solve gives", async (method) => {
  const { problem } = optimalLp(new Random(1), { rows: 4, columns: 5 });
  const options = { method, tolerance: 1e-6, maxIterations: 5000, presolve: false };
  const watched = await solveAsync(problem, { ...options, signal: new AbortController().signal });
  expect(watched).toEqual({ ...solve(problem, options), seconds: expect.any(Number) });
});

test("progress arrives in order, with a point, before the result", async () => {
  const { problem } = small(2);
  const [seen, expected]: number[][] = [[], []];
  solve(problem, { method: "ipm", presolve: false, onProgress: ({ gap }) => expected.push(gap) });
  const onProgress = ({ gap }: Progress, current: () => { x: Float64Array }): void => {
    seen.push(gap);
    expect(current().x).toHaveLength(20);
  };
  await solveAsync(problem, { method: "ipm", presolve: false, onProgress });
  expect(seen.length).toBeGreaterThan(2);
  expect(seen).toEqual(expected);
});

test("the input is copied at the call, and never changed or detached", async () => {
  const c = Float64Array.of(1, 2);
  const start = { x: Float64Array.of(3, 3) };
  const pending = solveAsync({ c, A: new Matrix([[1, 1]]), rowLower: 3, lower: 0 }, { start });
  expect([...c, ...start.x]).toEqual([1, 2, 3, 3]);
  c.fill(Number.NaN);
  expect((await pending).objective).toBeCloseTo(3, 6);
});

test("more calls than workers each get their own answer, and leave no listener", async () => {
  const { signal } = new AbortController();
  const planted = Array.from({ length: 10 }, (_, seed) => small(seed));
  const results = await Promise.all(planted.map(({ problem }) => solveAsync(problem, { signal })));
  for (const [k, { problem }] of planted.entries()) expect(verify(problem, results[k]).ok).toBe(true);
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test("an abort resolves with a point better than the origin", async () => {
  const origin = await solveAsync(large, { signal: AbortSignal.abort() });
  expect(origin).toMatchObject({ status: "cancelled", iterations: 0 });
  const controller = new AbortController();
  const onProgress = ({ iteration }: Progress): void => void (iteration > 500 && controller.abort());
  const result = await solveAsync(large, { ...endless, signal: controller.signal, onProgress });
  expect(result.status).toBe("cancelled");
  expect(result.iterations).toBeGreaterThan(500);
  expect(result.residuals.dual).toBeLessThan(origin.residuals.dual);
});

test("onProgress can stop the run, or throw", async () => {
  expect((await solveAsync(large, { ...endless, onProgress: () => false })).status).toBe("cancelled");
  const mine = new Error("mine");
  const onProgress = (): never => {
    throw mine;
  };
  await expect(solveAsync(large, { ...endless, onProgress })).rejects.toBe(mine);
});

test("errors keep their class, message and fields across the thread", async () => {
  const integer = { c: [1], lower: 0, integer: [true] };
  const refusal = await solveAsync(integer, { method: "ipm" }).catch((error) => error);
  expect(refusal).toBeInstanceOf(UnsupportedError);
  expect(refusal).toMatchObject({ name: "UnsupportedError", feature: "integer variables" });
  expect(() => solve(integer, { method: "ipm" })).toThrow(refusal.message);
});

test.each([
  [{ method: "newton" }, "options.method"],
  [{ timelimit: 1 }, "options.timelimit"],
  [{ signal: new AbortController() }, "options.signal"],
  [{ onProgress: 1 }, "options.onProgress"],
  [{ start: () => 0 }, "options.start"],
  [null, "options"],
])("the options %o are refused", async (options, field) => {
  const error = await solveAsync({ c: [0] }, options as never).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.field).toBe(field);
});

test("the end of a real worker is noticed", async () => {
  const reason = await new Promise((onLoss) => spawn({ onReply() {}, onLoss }).terminate());
  expect(reason).toMatch(/exited with code/);
});

test("Node waits for a solve, and not for an idle worker", () => {
  const program = `import { solveAsync } from "${new URL("../../dist/index.js", import.meta.url)}";
    for (const lower of [1, 2]) console.log((await solveAsync({ c: [1], lower })).objective);`;
  // Shorter than the time for which an idle worker is kept.
  const settings = { encoding: "utf8", timeout: 20_000 } as const;
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", program], settings);
  expect(run).toMatchObject({ status: 0, stdout: "1\n2\n", stderr: "" });
});
