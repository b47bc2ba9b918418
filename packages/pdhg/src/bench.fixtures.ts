import { toCanonical } from "@opt/core/internal";
import { Heap } from "@opt/kernels";
import { Descent } from "./core/descent.js";
import { Frame } from "./core/frame.js";
import { translate } from "./form/conic.js";
import { toRecipe } from "./recipe.js";
import { unitDiagonals } from "./rescale/equilibrate.js";

/** Ax = b, x ≥ 0, with a planted strictly complementary solution that is almost surely the only one. */
export function standardLp(random, rows = 5, columns = 12) {
  const A = Array.from({ length: rows }, () => Array.from({ length: columns }, () => random.normal()));
  const x = Float64Array.from({ length: columns }, (_, j) => (j < rows ? 0.5 + random.uniform() : 0));
  const y = Float64Array.from({ length: rows }, () => random.normal());
  const b = A.map((row) => row.reduce((sum, entry, j) => sum + entry * x[j], 0));
  const c = Array.from(x, (value, j) =>
    A.reduce((sum, row, i) => sum + row[j] * y[i], value ? 0 : 0.5 + random.uniform()),
  );
  return { problem: { c, A, rowLower: b, rowUpper: b, lower: 0 }, solution: { x, y } };
}

export const formOf = (problem) => translate(toCanonical(problem)).form;

/** Runs `work` with a descent on the problem as it is. `watch` takes steps, and shows each check to a listener. */
export function withDescent(problem, method, parts, work) {
  const form = formOf(problem);
  return Heap.temporary((heap) => {
    const frame = new Frame(heap, form, unitDiagonals(form), { products: 0 });
    const descent = new Descent(frame, toRecipe(method, parts));
    const watch = (steps, listener) =>
      descent.proceed(
        {
          walk(trajectory, count) {
            trajectory.advance(count);
            return count;
          },
          look: (_, verdict, errors) => listener(verdict, errors) === true,
        },
        steps,
      );
    return work({ frame, descent, space: frame.space, trajectory: descent.trajectory, watch });
  });
}
