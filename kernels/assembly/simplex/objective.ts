// What a search tree asks of the dual method between pivots.
import { BASIC, dualViolation, isBound, Tableau } from "./tableau";

/** Of the basic solution, on the working costs. */
export function objectiveOf(t: Tableau): f64 {
  const cost = t.cost;
  const value = t.value;
  for (let i = 0; i < t.rows; i++) value[t.basic[i]] = t.basicValue[i];
  let sum: f64 = 0;
  for (let j = 0, end = t.columns + t.rows; j < end; j++) sum += cost[j] * value[j];
  return sum;
}

/** The most that reduced costs of the wrong sign could take off that objective. Less this, it bounds the optimum. */
export function dualShortfall(t: Tableau): f64 {
  let sum: f64 = 0;
  for (let j = 0, end = t.columns + t.rows; j < end; j++) {
    const violation = dualViolation(t.state[j], t.reducedCost[j]);
    if (violation <= 1e-12 || t.state[j] === BASIC) continue;
    const range = t.upper[j] - t.lower[j];
    if (isBound(range) || violation > t.dials.dualTolerance) sum += violation * range;
  }
  return sum;
}
