import type { CanonicalProblem, Cone } from "@opt/core";
import { forEachCone } from "./form.js";

/** Whether the cone itself keeps this entry from being negative. */
function isNeverNegative(cone: Cone, entry: number): boolean {
  if (cone.type === "semidefinite") return Number.isInteger(Math.sqrt(8 * entry + 9));
  if (cone.type === "second-order") return entry === 0;
  return cone.type.endsWith("exponential") ? entry === 2 || (entry === 1 && cone.type === "exponential") : entry < 2;
}

export interface VariableCones {
  /** For each row of G, the column that it merely multiplies, or −1 if its cone stays a constraint. */
  columnOf: Int32Array;
  coefficient: Float64Array;
}

/**
 * Finds the cones that say "these variables lie in a cone". Projecting the variables meets such a constraint exactly at
 * every step, and saves its rows and their duals. Each variable serves one cone, and has no bound or curvature of its
 * own.
 */
export function findVariableCones({ G, h, cones, Q, lower, upper }: CanonicalProblem): VariableCones {
  const [columnOf, coefficient] = [new Int32Array(G?.rows ?? 0).fill(-1), new Float64Array(G?.rows ?? 0)];
  if (!G || !h || !cones) return { columnOf, coefficient };
  const entries = new Int32Array(G.rows);
  for (let j = 0; j < G.columns; j++) {
    for (let k = G.columnStart[j]; k < G.columnStart[j + 1]; k++) {
      const i = G.rowIndex[k];
      entries[i]++;
      columnOf[i] = j;
      coefficient[i] = G.values[k];
    }
  }
  const taken = new Uint8Array(G.columns);
  forEachCone(cones, G.rows, (cone, from, to) => {
    const isVariable = (i: number): boolean => {
      const j = columnOf[i];
      if (entries[i] !== 1 || h[i] !== 0 || taken[j] || (Q && Q.columnStart[j] < Q.columnStart[j + 1])) return false;
      const implied = lower[j] <= 0 && coefficient[i] > 0 && isNeverNegative(cone, i - from);
      return upper[j] === Infinity && (lower[j] === -Infinity || implied);
    };
    let i = from;
    while (i < to && isVariable(i)) taken[columnOf[i++]] = 1;
    if (i === to) return;
    while (i > from) taken[columnOf[--i]] = 0;
    columnOf.fill(-1, from, to);
  });
  return { columnOf, coefficient };
}
