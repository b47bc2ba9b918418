import type { Start } from "@opt/core/internal";
import { times, transposeTimes } from "@opt/linalg/internal";
import type { Engine } from "./engine.js";
import type { Optimiser } from "./optimise.js";
import { AT_LOWER, AT_UPPER, BASIC, FIXED, LOOSE, STALE } from "./states.js";

/** Among more candidates than rows, one that offers only a smaller pivot is better left out and pushed. */
const FIRM_PIVOT = 1e-3;

/**
 * Makes the start exactly complementary: a variable goes to its nearer bound if that is nearer than its reduced cost is
 * to zero, and otherwise loses its reduced cost and stands for the basis. A basis in the start settles the ties.
 */
function partition(engine: Engine, { x, rowDuals = new Float64Array(engine.rows), basis }: Start): void {
  const { problem, columns, size, states, tableau, objectiveUnit } = engine;
  const [rowValues, pull] = [times(problem.A, x), transposeTimes(problem.A, rowDuals)];
  const [lower, upper, unit] = [engine.view(engine.lower), engine.view(engine.upper), engine.view(engine.unit)];
  const [value, reducedCost] = [engine.view(tableau.value), engine.view(tableau.reducedCost)];
  const tolerance = engine.dial("primalTolerance");
  for (let j = 0; j < size; j++) {
    const i = j - columns;
    const at = Math.min(upper[j], Math.max(lower[j], (i < 0 ? x[j] : rowValues[i]) / unit[j]));
    const dual = ((i < 0 ? problem.c[j] - pull[j] : rowDuals[i]) * unit[j]) / objectiveUnit;
    const side = at - lower[j] <= upper[j] - at && lower[j] > -Infinity ? AT_LOWER : AT_UPPER;
    const bound = side === AT_LOWER ? lower[j] : upper[j];
    const isFixed = lower[j] === upper[j];
    const hint = basis && (i < 0 ? basis.columns[j] : basis.rows[i]);
    const isInside = hint
      ? hint === "basic" || Math.abs(at - bound) > tolerance
      : Math.abs(at - bound) > Math.max(tolerance, side * dual);
    states[j] = isInside ? BASIC : isFixed ? FIXED : side;
    value[j] = isInside ? at : bound;
    reducedCost[j] = isInside ? 0 : isFixed || side * dual > 0 ? dual : 0;
  }
}

/** Takes pushes numbered up to `count`. After fresh factors the rows have new numbers, so a dual pass begins again. */
function pushAll(engine: Engine, optimiser: Optimiser, kernel: "pushDual" | "pushPrimal", count: number): boolean {
  const { kernels, record } = engine;
  for (let k = 0, granted = 0; k < count; k++) {
    if (granted-- <= 0) {
      granted = optimiser.settle() - 1;
      if (granted < 0) return false;
    }
    if (kernels[kernel](record, k) !== STALE) continue;
    if (kernel === "pushPrimal") kernels.storeBasicValues(record);
    if (!optimiser.refactorise(true)) return false;
    if (kernel === "pushDual") k = -1;
    else kernels.loadBasicValues(record);
  }
  return true;
}

/** Finds and factorises a basis that is as nearly optimal as the start is. Returns false if it had to stop. */
export function crossOver(engine: Engine, optimiser: Optimiser, start: Start): boolean {
  const { kernels, record } = engine;
  partition(engine, start);
  if (
    !optimiser.refactorise(true, start.basis ? undefined : FIRM_PIVOT) ||
    !pushAll(engine, optimiser, "pushDual", engine.rows)
  )
    return false;
  if (engine.states.includes(LOOSE)) {
    kernels.loadBasicValues(record);
    if (!pushAll(engine, optimiser, "pushPrimal", engine.size)) return false;
  }
  kernels.restNonbasic(record, 0);
  return true;
}
