import { execFileSync } from "node:child_process";
import { Heap, threadsFor } from "@opt/kernels";
import { expect, test } from "vitest";
import { DenseWorkspace } from "../dense/workspace.js";
import { analyseSparse, multiply, sparseCholesky } from "../index.js";
import { distance, grid, seeded } from "../matrices.fixtures.js";

const same = (a, b) => a.length === b.length && a.every((entry, k) => Object.is(entry, b[k]));

test("any number of threads factorise to the same bits, again and again", () => {
  const A = grid([22, 22, 22]);
  const analysis = analyseSparse(A);
  const b = Float64Array.from({ length: A.rows }, seeded(1));
  const alone = sparseCholesky(A, { analysis, threads: 1 }).solve(b);
  expect(distance(multiply(A, alone), b)).toBeLessThan(1e-10);
  for (const threads of [2, 2, 2, 3, 4, 2])
    expect(same(sparseCholesky(A, { analysis, threads }).solve(b), alone)).toBe(true);
});

test.each(["nn", "nt", "tn"])("a shared %s product has the bits of a lone one", (form) => {
  const [rows, columns, depth] = [301, 270, 290];
  const product = (threads, lowerOnly) =>
    Heap.temporary((heap) => {
      const [A, B] = [rows, columns].map((size) => heap.f64(Float64Array.from({ length: size * depth }, seeded(size))));
      const C = heap.f64(rows * columns);
      new DenseWorkspace(heap, rows).multiply(form, rows, columns, depth, A, B, C, lowerOnly);
      return heap.viewF64(C, rows * columns).filter((_, k) => !lowerOnly || k % columns <= k / columns);
    }, threadsFor(threads));
  for (const lowerOnly of [false, true]) expect(same(product(3, lowerOnly), product(1, lowerOnly))).toBe(true);
});

test("products are fused exactly where the host can", () => {
  const near = 1 + 2 ** -30;
  const remainder = Heap.temporary((heap) => {
    const [A, B, C] = [heap.f64([-1, near]), heap.f64([1 + 2 ** -29, near]), heap.f64(1)];
    new DenseWorkspace(heap, 2).multiply("nn", 1, 1, 2, A, B, C);
    return heap.viewF64(C, 1)[0];
  });
  expect(remainder).toBe(Number.parseInt(process.versions.node, 10) >= 22 ? 2 ** -60 : 0);
});

test("helpers do not keep Node alive", () => {
  const program = `import { sparseCholesky } from "@opt/linalg";
    const n = 1100, A = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => (i === j ? n : 1)));
    console.log(sparseCholesky(A, { threads: 2 }).analysis.flops > 4e8);`;
  const cwd = new URL(".", import.meta.url);
  expect(
    execFileSync(process.execPath, ["--input-type=module", "-e", program], { cwd, encoding: "utf8", timeout: 60_000 }),
  ).toBe("true\n");
});

test("nested dissection beats the greedy orders on a mesh, and copes with any pattern", () => {
  const flopsOf = (A, ordering) => analyseSparse(A, { ordering }).flops;
  const mesh = grid([24, 24, 24]);
  expect(flopsOf(mesh, "nested-dissection")).toBeLessThan(0.85 * flopsOf(mesh, "minimum-degree"));
  const random = seeded(2);
  for (const [n, edges, hubs] of [
    [1, 0, 0],
    [500, 0, 0],
    [500, 300, 0],
    [900, 2000, 0],
    [900, 900, 3],
    [200, 15_000, 0],
  ]) {
    const pick = (limit) => Math.floor(random() * limit);
    const pairs = Array.from({ length: edges }, (_, k) =>
      [pick(n), hubs && k % 2 ? pick(hubs) : pick(n)].sort((a, b) => b - a),
    );
    const entries = [...pairs.map((pair) => [...pair, -1]), ...Array.from({ length: n }, (_, i) => [i, i, 1000])];
    const [rowIndex, columnIndex, values] = [0, 1, 2].map((k) => entries.map((entry) => entry[k]));
    const A = { rows: n, columns: n, rowIndex, columnIndex, values };
    const b = new Float64Array(n).fill(1000);
    const factor = sparseCholesky(A, { ordering: "nested-dissection" });
    expect(new Set(factor.analysis.permutation).size).toBe(n);
    expect(distance(factor.solve(b), sparseCholesky(A).solve(b))).toBeLessThan(1e-12);
  }
});
