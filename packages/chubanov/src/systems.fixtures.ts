import type { Cone } from "@opt/cones";
import { Heap } from "@opt/kernels";
import type { Random } from "@opt/problems";
import { Frame } from "./frame/frame.js";
import type { Effort } from "./frame/rescalings.js";
import { Space } from "./frame/space.js";
import { dot, greatest, mix, scaled } from "./frame/vectors.js";
import { toQuestion } from "./interior/system.js";

export const orthant = (size: number): Cone => ({ type: "nonnegative", size });
export const lorentz = (size: number): Cone => ({ type: "second-order", size });
export const rotated = (size: number): Cone => ({ type: "rotated-second-order", size });
export const matrices = (order: number): Cone => ({ type: "semidefinite", order });

export const normals = (random: Random, length: number): Float64Array =>
  Float64Array.from({ length }, () => random.normal());

export const unlimited = (): Effort => ({ rounds: 0, steps: 0, mustStop: () => false });

export interface Planted {
  A: Float64Array[];
  cones: Cone[];
  x: Float64Array;
}

/**
 * Ax = 0 has the solution x, with λmax = 1 and about half of its eigenvalues near `width`. The first row is positive
 * along those and only about −width along the rest, so that no solution is much wider.
 */
export function thinSystem(random: Random, cones: Cone[], rows: number, width: number): Planted {
  const space = new Space(cones);
  const spectrum = space.algebra.decompose(normals(random, space.size));
  const values = spectrum.values.map((_, k) => (k % 2 ? width : 1) * (0.5 + random.uniform()));
  const x = spectrum.map((_, k) => values[k] / greatest(values));
  const wall = spectrum.map((_, k) => k % 2).map((entry, i) => entry * space.weights[i]);
  const A = Array.from({ length: rows }, (_, i) => (i === 0 ? wall : normals(random, space.size)));
  return { A: A.map((row) => mix(1, row, -dot(row, x) / dot(x, x), x)), cones, x };
}

/** Some combination of the rows lies inside the cone by about `width`, and no single row need. */
export function emptySystem(random: Random, cones: Cone[], rows: number, width: number): Omit<Planted, "x"> {
  const space = new Space(cones);
  const inside = space.algebra.decompose(normals(random, space.size)).map((_, k) => (k % 2 ? width : 1));
  const A = Array.from({ length: rows - 1 }, () => normals(random, space.size));
  const last = A.reduce(
    (sum, row) => mix(1, sum, 1, row),
    inside.map((entry, i) => entry * space.weights[i]),
  );
  return { A: [...A, scaled(-1, last)], cones };
}

export function withFrame<T>({ A, cones }: { A: ArrayLike<number>[]; cones: Cone[] }, work: (frame: Frame) => T): T {
  const { space, rows } = toQuestion(
    A.map((row) => Array.from(row)),
    cones,
    {},
  );
  const basis = rows.qr.range();
  return Heap.temporary((heap) => work(new Frame(heap, space, "kernel", basis)));
}

export function take<T>(sequence: Iterable<T>, count: number, until: (entry: T) => unknown = () => false): T[] {
  const taken: T[] = [];
  for (const entry of sequence) if (until(entry) || taken.push(entry) === count) break;
  return taken;
}
