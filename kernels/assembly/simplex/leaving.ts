// The dual method's choice of a row: the largest squared violation over its steepest-edge weight.
import { SparseVector } from "../lu/records";
import { NONE } from "../shared/arrays";
import { Tableau } from "./tableau";

/** Beyond this many violated rows, only the worst are kept on the list. */
const SHORTLIST = 200;

export function noteRow(t: Tableau, i: i32): void {
  const value = t.basicValue[i];
  const violation = value < t.basicLower[i] ? t.basicLower[i] - value : value - t.basicUpper[i];
  const squared = violation > t.dials.primalTolerance ? violation * violation : 0;
  t.infeasibility[i] = squared;
  if (squared > t.cutoff * t.weight[i] && !t.isListed[i]) {
    t.isListed[i] = 1;
    t.shortlist[t.listed++] = i;
  }
}

/** basicValue −= step·v. */
export function moveBasics(t: Tableau, v: SparseVector, step: f64): void {
  for (let k = 0, count = v.count; k < count; k++) {
    const i = v.index[k];
    t.basicValue[i] -= step * v.values[i];
    noteRow(t, i);
  }
}

export function makeShortlist(t: Tableau): void {
  t.cutoff = 0;
  t.listed = 0;
  t.isListed.fill(0, t.rows);
  for (let i = 0; i < t.rows; i++) noteRow(t, i);
  const wanted = SHORTLIST + (t.rows >> 8);
  if (t.listed <= 3 * wanted) return;
  // The cutoff is just below the merit of a rank found in an evenly spaced sample.
  const merit = t.candidatePivot;
  const stride = wanted >> 3;
  const sampled = t.listed / stride;
  for (let k = 0; k < sampled; k++)
    merit[k] = t.infeasibility[t.shortlist[k * stride]] / t.weight[t.shortlist[k * stride]];
  for (let rank = 0; rank < 8; rank++) {
    let best = 0;
    for (let k = 1; k < sampled; k++) if (merit[k] > merit[best]) best = k;
    t.cutoff = 0.999 * merit[best];
    merit[best] = 0;
  }
}

function bestListed(t: Tableau): i32 {
  const list = t.shortlist;
  const infeasibility = t.infeasibility;
  const weight = t.weight;
  const cutoff = t.cutoff;
  let best = NONE;
  let merit = cutoff;
  let count = t.listed;
  for (let k = count - 1; k >= 0; k--) {
    const i = list[k];
    if (infeasibility[i] > merit * weight[i]) {
      merit = infeasibility[i] / weight[i];
      best = i;
    } else if (infeasibility[i] <= cutoff * weight[i]) {
      t.isListed[i] = 0;
      list[k] = list[--count];
    }
  }
  t.listed = count;
  return best;
}

export function chooseRow(t: Tableau): i32 {
  const best = bestListed(t);
  if (best !== NONE || t.cutoff === 0) return best;
  makeShortlist(t);
  return bestListed(t);
}
