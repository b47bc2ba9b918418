import { type CanonicalProblem, type SparseMatrix, UnsupportedError } from "@opt/core";
import { label } from "@opt/core/internal";
import { isNegative, type Literal, negated } from "../exact/literal.js";
import { type Literals, literalsOf } from "../exact/literals.js";
import { SafeNames } from "../safe-names.js";
import { Output } from "../text/output.js";
import type { Layout } from "./layout.js";
import { type RowForm, toRowForm } from "./row-form.js";

/** In place of PL and FR, which leave an integer column binary in some readers. */
const NO_BOUND = 1e30;

function rowForms(problem: CanonicalProblem, { rowLower, rowUpper }: Literals): RowForm[] {
  return Array.from(rowLower, (lower, i) => {
    const form = toRowForm(lower, rowUpper[i]);
    if (form) return form;
    const message = `MPS cannot hold ${label(problem, "row", i)}, whose bounds are crossed; write "lp" or "json"`;
    throw new UnsupportedError("crossed row bounds", message);
  });
}

class MpsWriter {
  private readonly output = new Output();
  private readonly names: SafeNames;
  private readonly literals: Literals;
  /** The heading of an optional section, until it has a line to go above. */
  private pendingHeading?: string;

  constructor(
    private readonly problem: CanonicalProblem,
    private readonly layout: Layout,
  ) {
    this.names = new SafeNames(problem, layout);
    this.literals = literalsOf(problem);
  }

  write(): string {
    const { problem, output, names } = this;
    const forms = rowForms(problem, this.literals);
    output.line(`NAME          ${this.layout.title(names.title)}`.trimEnd());
    if (problem.sense === "maximize") output.line("OBJSENSE\n  MAX");
    output.line(`ROWS\n N  ${names.objective}`);
    for (const [i, { type }] of forms.entries()) output.line(` ${type}  ${names.rows[i]}`);
    this.writeColumns();
    this.writeSides(forms);
    this.writeBounds();
    if (problem.Q) this.writeQuadratic(problem.Q);
    output.line("ENDATA");
    return output.text();
  }

  /** Fields start in the columns of the fixed layout, unless a long name pushes them right. */
  private card(type: string, first: string, second: string, value?: Literal): void {
    if (this.pendingHeading) this.output.line(this.pendingHeading);
    this.pendingHeading = undefined;
    const rest = value === undefined ? second : `${second.padEnd(8)}  ${this.layout.number(value)}`;
    this.output.line(` ${type.padEnd(2)} ${first.padEnd(8)}  ${rest}`);
  }

  private marker(opens: boolean): void {
    this.card("", "MARKER", `${"'MARKER'".padEnd(25)}${opens ? "'INTORG'" : "'INTEND'"}`);
  }

  private writeColumns(): void {
    const { integer, A } = this.problem;
    const { c, A: values } = this.literals;
    const { columns, rows, objective } = this.names;
    this.output.line("COLUMNS");
    for (const [j, name] of columns.entries()) {
      if (integer?.[j] && !integer[j - 1]) this.marker(true);
      const end = A.columnStart[j + 1];
      // A column exists only by having an entry, so an empty one is given its zero cost.
      if (c[j] !== 0 || A.columnStart[j] === end) this.card("", name, objective, c[j]);
      for (let k = A.columnStart[j]; k < end; k++) this.card("", name, rows[A.rowIndex[k]], values[k]);
      if (integer?.[j] && !integer[j + 1]) this.marker(false);
    }
  }

  /** Some readers take a set that is named like a row for that row, so the sets' names are kept apart. */
  private writeSides(forms: RowForm[]): void {
    const { rows, objective, rowSpace } = this.names;
    const [sides, ranges] = [rowSpace.invent("RHS"), rowSpace.invent("RNG")];
    this.output.line("RHS");
    const offset = this.literals.offset[0];
    if (offset !== 0) this.card("", sides, objective, negated(offset));
    for (const [i, { rightHandSide }] of forms.entries()) {
      if (rightHandSide !== 0) this.card("", sides, rows[i], rightHandSide);
    }
    this.pendingHeading = "RANGES";
    for (const [i, { range }] of forms.entries()) {
      if (range !== undefined) this.card("", ranges, rows[i], range);
    }
  }

  /** Spells out each bound on whose default readers differ: those of an integer, and 0 below a negative one. */
  private writeBounds(): void {
    const { integer } = this.problem;
    const { lower, upper } = this.literals;
    const set = this.names.columnSpace.invent("BND");
    this.pendingHeading = "BOUNDS";
    for (const [j, name] of this.names.columns.entries()) {
      if (lower[j] === upper[j]) this.card("FX", set, name, lower[j]);
      else if (lower[j] === -Infinity && upper[j] === Infinity && !integer?.[j]) this.card("FR", set, name);
      else {
        if (lower[j] === -Infinity) this.card("MI", set, name);
        if (upper[j] !== Infinity) this.card("UP", set, name, upper[j]);
        else if (integer?.[j]) this.card("UP", set, name, NO_BOUND);
        // After UP, since a negative UP makes some readers forget a lower bound of 0.
        const isImplied = lower[j] === 0 && !isNegative(upper[j]) && !integer?.[j];
        if (lower[j] !== -Infinity && !isImplied) this.card("LO", set, name, lower[j]);
      }
    }
  }

  private writeQuadratic({ columnStart, rowIndex, values }: SparseMatrix): void {
    const { columns } = this.names;
    this.pendingHeading = "QUADOBJ";
    for (const [j, name] of columns.entries()) {
      // HiGHS refuses a fixed file in which a column of Q lacks its diagonal entry.
      const rows = rowIndex.subarray(columnStart[j], columnStart[j + 1]);
      if (rows.length > 0 && !rows.includes(j)) this.card("", name, name, 0);
      for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
        if (rowIndex[k] >= j) this.card("", name, columns[rowIndex[k]], values[k]);
      }
    }
  }
}

export function writeMps(problem: CanonicalProblem, layout: Layout): string {
  return new MpsWriter(problem, layout).write();
}
