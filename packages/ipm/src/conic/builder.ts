import type { CanonicalProblem, SparseMatrix } from "@opt/core";
import { TripletList } from "@opt/linalg/internal";
import type { Coordinates } from "./coordinates.js";
import { DUAL, PRIMAL } from "./placement.js";

/** Where the parts of the source problem went. An index of −1 is nowhere. */
export interface Origin {
  problem: CanonicalProblem;
  coordinates: Coordinates;
  /** xⱼ = base[j] + its node, or + gain[j] times its owner's variable or its orthant variable. */
  base: Float64Array;
  gain: Float64Array;
  nodeOfColumn: Int32Array;
  owner: Int32Array;
  /** The orthant coordinates of each column's lower and upper bound. */
  lowerAt: Int32Array;
  upperAt: Int32Array;
  /** The equations made of the rows of A, and of owned columns' bounds. */
  nodeOfRow: Int32Array;
  nodeOfBounds: Int32Array;
  /** The orthant coordinates of the bounds of a row of A that became no equation. */
  rowLowerAt: Int32Array;
  rowUpperAt: Int32Array;
}

/** Stands for the constant term where a node is expected. */
export const CONSTANT = -1;

/** Gathers the nodes, half-lines and entries of a `ConicForm`. */
export class FormBuilder {
  readonly K: TripletList;
  readonly Mt: TripletList;
  readonly q: number[] = [];
  readonly nodeSide: number[] = [];
  readonly curvedConstants: Float64Array;
  readonly orthantConstants: number[] = [];
  readonly orthantSide: number[] = [];

  constructor(private readonly origin: Origin) {
    const { A, G } = origin.problem;
    this.K = new TripletList(A.rows);
    this.Mt = new TripletList(A.values.length + A.rows + A.columns + (G?.values.length ?? 0));
    this.curvedConstants = new Float64Array(origin.coordinates.count);
  }

  addNode(side: number): number {
    this.nodeSide.push(side);
    return this.q.push(0) - 1;
  }

  addHalfLine(side: number, constant = 0): number {
    this.orthantSide.push(side);
    return this.curvedConstants.length + this.orthantConstants.push(constant) - 1;
  }

  /** σ[coordinate] gains value·u[node]. */
  addToSlack(coordinate: number, node: number, value: number): void {
    const curved = this.curvedConstants.length;
    if (node !== CONSTANT) this.Mt.add(node, coordinate, value);
    else if (coordinate < curved) this.curvedConstants[coordinate] += value;
    else this.orthantConstants[coordinate - curved] += value;
  }

  addToConeRow(row: number, node: number, value: number): void {
    this.origin.coordinates.spread(row, value, (coordinate, part) => this.addToSlack(coordinate, node, part));
  }

  /** Starts lower ≤ … ≤ upper as half-lines on the dual side. Returns their coordinates, −1 for an infinite bound. */
  addBounds(lower: number, upper: number): [number, number] {
    return [
      lower > -Infinity ? this.addHalfLine(DUAL, -lower) : -1,
      upper < Infinity ? this.addHalfLine(DUAL, upper) : -1,
    ];
  }

  addToBounded([lowerAt, upperAt]: [number, number], node: number, value: number): void {
    if (lowerAt >= 0) this.addToSlack(lowerAt, node, value);
    if (upperAt >= 0) this.addToSlack(upperAt, node, -value);
  }

  /** Adds value·xⱼ, less its base, to an equation, or to the objective if that is CONSTANT. */
  addTerm(equation: number, j: number, value: number): void {
    const { nodeOfColumn, owner, gain, lowerAt, upperAt } = this.origin;
    const inSlack = (equation === CONSTANT ? value : -value) * gain[j];
    if (nodeOfColumn[j] >= 0) {
      if (equation === CONSTANT) this.q[nodeOfColumn[j]] += value;
      else this.K.addSymmetric(equation, nodeOfColumn[j], value);
    } else if (owner[j] >= 0) this.addToConeRow(owner[j], equation, inSlack);
    else if (gain[j] !== 0) this.addToSlack(Math.max(lowerAt[j], upperAt[j]), equation, inSlack);
  }

  /** Starts lower ≤ … ≤ upper as an equation with a slack. Returns its node, or −1 if it bounds nothing. */
  addEquation(lower: number, upper: number): number {
    if (lower === -Infinity && upper === Infinity) return -1;
    const node = this.addNode(PRIMAL);
    if (lower === -Infinity || upper === Infinity || lower === upper) {
      this.q[node] = lower === -Infinity ? upper : lower;
      if (lower !== upper) this.addToSlack(this.addHalfLine(PRIMAL), node, upper === Infinity ? 1 : -1);
    } else {
      const slack = this.addNode(DUAL);
      this.K.addSymmetric(node, slack, -1);
      this.addToBounded(this.addBounds(lower, upper), slack, 1);
    }
    return node;
  }

  /** The equation for lower ≤ (column i of `rows`)ᵀx ≤ upper. */
  addRow(rows: SparseMatrix, i: number, lower: number, upper: number): number {
    const node = this.addEquation(lower, upper);
    for (let k = rows.columnStart[i]; k < rows.columnStart[i + 1] && node >= 0; k++) {
      this.addTerm(node, rows.rowIndex[k], rows.values[k]);
      this.q[node] -= rows.values[k] * this.origin.base[rows.rowIndex[k]];
    }
    return node;
  }
}
