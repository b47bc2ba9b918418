import { createCone } from "@opt/cones";
import { Heap, pdhgKernels } from "@opt/kernels";
import { TripletList, times, transposeTimes } from "@opt/linalg/internal";
import { CONE_TYPES, Random, randomCone } from "@opt/problems";
import { expect, test } from "vitest";
import { totalSize, unitsOf } from "../form/form.js";
import { allocateMatrixRoom, putCones } from "./cone-list.js";
import { putSliced } from "./sliced.js";

const largest = (v) => Math.max(...v.map(Math.abs));

test.each([
  [1, 1],
  [7, 90],
  [4500, 60],
])("sliced products of a %i by %i matrix with empty, short and long lines are exact", (rows, columns) => {
  const random = new Random(rows);
  const list = new TripletList();
  for (let i = 0; i < rows; i++) {
    const length = random.chance(0.05) ? 2 * columns : random.integer(0, 6);
    for (let k = 0; k < length; k++) list.add(i, random.integer(0, columns - 1), random.integer(-9, 9));
  }
  const M = list.toMatrix(rows, columns);
  const [row, column, x, y] = [rows, columns, columns, rows].map((length) =>
    Float64Array.from({ length }, () => random.integer(1, 9)),
  );
  Heap.temporary((heap) => {
    const product = (by, v) => {
      const out = heap.f64(M[by] + 1);
      heap.kernels(pdhgKernels).multiplySliced(putSliced(heap, M, by, { row, column }), heap.f64(v), out);
      return [...heap.viewF64(out, M[by] + 1)];
    };
    const stretched = (v, factors) => v.map((entry, k) => entry * factors[k]);
    expect(product("rows", x)).toEqual([...stretched(times(M, stretched(x, column)), row), 0]);
    expect(product("columns", y)).toEqual([...stretched(transposeTimes(M, stretched(y, row)), column), 0]);
  });
});

test.each(CONE_TYPES.slice(2))("a projection onto a stretched %s cone meets Moreau's conditions", (type) => {
  const random = new Random(5);
  for (let trial = 0; trial < 150; trial++) {
    const cones = [randomCone(random, type)];
    const [size, units, cone] = [totalSize(cones), unitsOf(cones), createCone(cones)];
    const spread = type === "semidefinite" ? 0 : [0, 0.5, 1.5][trial % 3];
    const d = units.map(() => Math.exp(spread * random.normal()));
    Heap.temporary((heap) => {
      const list = putCones(heap, cones, size, (i) => d[i], allocateMatrixRoom(heap, cones));
      // Later points start from the root of an unrelated one.
      for (let point = 0; point < 6; point++) {
        const v = units.map(() => (random.chance(0.1) ? 0 : random.normal() * 10 ** random.integer(-2, 1)));
        const at = heap.f64(v);
        heap.kernels(pdhgKernels).project(list, at);
        const p = heap.viewF64(at, size).slice();
        const [inside, normal] = [
          p.map((entry, i) => (entry * d[i]) / units[i]),
          p.map((entry, i) => (entry - v[i]) / d[i] / units[i]),
        ];
        const slack = 1e-10 * largest(v) * largest(d) * largest(d.map((entry) => 1 / entry));
        expect(largest(cone.project(inside).map((entry, i) => entry - inside[i]))).toBeLessThanOrEqual(slack);
        expect(
          largest(
            cone
              .dual()
              .project(normal)
              .map((entry, i) => entry - normal[i]),
          ),
        ).toBeLessThanOrEqual(slack);
        expect(Math.abs(cone.inner(inside, normal))).toBeLessThanOrEqual(slack * largest(v));
      }
    });
  }
});
