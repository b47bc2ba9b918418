import type { Answer, Reduction } from "../history.js";
import { snap } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { substitute } from "./substitution.js";

/** The least size of the pivot beside the other coefficient. */
const PIVOT_THRESHOLD = 1e-3;

/** Joining columns of these lengths puts their product into AΘAᵀ. Beyond this, the equation is cheaper to keep. */
const MOST_COUPLING = 2500;

/**
 * xⱼ = slope·xₖ + constant handed its bounds to xₖ. If the sign of zₖ selects one of those, the reduced cost goes back
 * to xⱼ. The `Substitution` that is undone next finds it there.
 */
class DoubletonEquation implements Reduction {
  constructor(
    private readonly j: number,
    private readonly k: number,
    private readonly slope: number,
    private readonly gaveLower: boolean,
    private readonly gaveUpper: boolean,
  ) {}

  undo({ z }: Answer): void {
    if (!(z[this.k] > 0 ? this.gaveLower : this.gaveUpper)) return;
    z[this.j] = z[this.k] / this.slope;
    z[this.k] = 0;
  }
}

/** Bounds the column at place `kept` of equation i on this side, by the bounds of the column at place `gone`. */
function giveBound(work: Workspace, i: number, gone: number, kept: number, side: number): boolean {
  const { bounds, rowBounds } = work;
  const { index, value } = work.rows;
  const goneSide = value[gone] > 0 === value[kept] > 0 ? -side : side;
  const terms = rowBounds.lowerTerms[i] + Math.abs(value[gone]) * bounds.terms(index[gone], goneSide);
  const rest = snap(rowBounds.lower[i] - value[gone] * bounds.end(index[gone], goneSide), terms);
  return work.tighten(index[kept], side, rest / value[kept], terms / Math.abs(value[kept]));
}

/** Eliminates one column of a satisfiable equation of two entries: the shorter, if it makes a sound pivot. */
export function removeDoubletonEquation(work: Workspace, i: number): void {
  const { columns, nonlinear } = work;
  const { start, index, value } = work.rows;
  let gone = start[i];
  let kept = gone + 1;
  const firstLength = columns.length(index[gone]);
  const secondLength = columns.length(index[kept]);
  if ((firstLength - 1) * (secondLength - 1) > MOST_COUPLING) return;
  const ratio = Math.abs(value[gone] / value[kept]);
  const firstWillDo = !nonlinear[index[gone]] && ratio >= PIVOT_THRESHOLD;
  const secondWillDo = !nonlinear[index[kept]] && 1 / ratio >= PIVOT_THRESHOLD;
  if (!firstWillDo && !secondWillDo) return;
  const secondIsBetter = secondLength === firstLength ? ratio < 1 : secondLength < firstLength;
  if (!firstWillDo || (secondWillDo && secondIsBetter)) kept = gone++;

  const gaveLower = giveBound(work, i, gone, kept, -1);
  const gaveUpper = giveBound(work, i, gone, kept, 1);
  const handover = new DoubletonEquation(index[gone], index[kept], -value[kept] / value[gone], gaveLower, gaveUpper);
  substitute(work, i, index[gone], value[gone]);
  work.record(handover);
}
