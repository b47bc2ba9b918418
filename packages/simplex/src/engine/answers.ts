// What a tableau says, in the problem's own units.
import type { Basis, BasisStatus, FarkasRay, Point } from "@opt/core";
import type { Start } from "@opt/core/internal";
import { transient } from "@opt/linalg/internal";
import type { Engine } from "./engine.js";
import { AT_LOWER, AT_UPPER, BASIC, FIXED, LOOSE } from "./states.js";

/** The basic solution as last computed. */
export function readPoint({ heap, tableau, unit, columns, rows, objectiveUnit }: Engine): Point {
  const { floats } = heap;
  const [value, reduced, units] = [tableau.value >>> 3, tableau.reducedCost >>> 3, unit >>> 3];
  const [x, reducedCosts, rowDuals] = [transient.floats(columns), transient.floats(columns), transient.floats(rows)];
  // Adding zero turns −0 into 0.
  for (let j = 0; j < columns; j++) {
    x[j] = floats[value + j] * floats[units + j] + 0;
    reducedCosts[j] = (floats[reduced + j] * objectiveUnit) / floats[units + j] + 0;
  }
  for (let i = 0, j = columns; i < rows; i++, j++)
    rowDuals[i] = (floats[reduced + j] * objectiveUnit) / floats[units + j] + 0;
  return { x, rowDuals, reducedCosts };
}

/** A fixed variable is said to be at the bound that its dual selects. A row is at the other bound than its logical. */
export function readBasis({ heap, tableau, columns, size }: Engine): Basis {
  const [state, reduced] = [tableau.state >>> 2, tableau.reducedCost >>> 3];
  const { floats, integers } = heap;
  const basis: Basis = { columns: [], rows: [] };
  for (let j = 0; j < size; j++) {
    const own = integers[state + j];
    const side = (own === FIXED ? floats[reduced + j] : own) * (j < columns ? 1 : -1);
    const status: BasisStatus = own === BASIC ? "basic" : own === LOOSE ? "zero" : side < 0 ? "upper" : "lower";
    (j < columns ? basis.columns : basis.rows).push(status);
  }
  return basis;
}

/** Sets the states, and leaves the factorisation to the caller. Without a start, the logicals are basic. */
export function writeBasis(engine: Engine, start?: Start): void {
  const { columns, size, states } = engine;
  const basis = start?.basis;
  states.fill(AT_LOWER, 0, columns).fill(BASIC, columns);
  if (start && basis) {
    const [value, unit] = [engine.view(engine.tableau.value), engine.view(engine.unit)];
    for (let j = 0; j < size; j++) {
      const status = j < columns ? basis.columns[j] : basis.rows[j - columns];
      states[j] = status === "basic" ? BASIC : (status === "upper") === j < columns ? AT_UPPER : AT_LOWER;
      if (j < columns) value[j] = start.x[j] / unit[j];
    }
  }
  engine.kernels.restNonbasic(engine.record, 0);
}

/** After the dual method has met a row that no pivot mends: that row's multipliers. */
export function readFarkasRay(engine: Engine): FarkasRay {
  const [rho, unit] = [engine.heap.viewF64(engine.vectors.rho.values, engine.rows), engine.view(engine.unit)];
  const sign = engine.dial("direction");
  return { rows: rho.map((entry, i) => (sign * entry) / unit[engine.columns + i] + 0) };
}

/** After the primal method has met a variable that nothing blocks: its edge. */
export function readDirection(engine: Engine): Float64Array {
  const [column, unit] = [engine.heap.viewF64(engine.vectors.column.values, engine.rows), engine.view(engine.unit)];
  const direction = new Float64Array(engine.size);
  for (const [i, j] of engine.basic.entries()) direction[j] = -column[i];
  direction[engine.dial("culprit")] = 1;
  return direction.slice(0, engine.columns).map((entry, j) => engine.dial("direction") * entry * unit[j] + 0);
}
