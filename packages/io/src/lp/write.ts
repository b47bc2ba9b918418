import type { CanonicalProblem, SparseMatrix } from "@opt/core";
import { transpose } from "@opt/linalg/internal";
import { isNegative, type Literal, negated } from "../exact/literal.js";
import { type Literals, literalsOf } from "../exact/literals.js";
import { type NameRules, SafeNames } from "../safe-names.js";
import { Output } from "../text/output.js";
import { UPPER_SIDE_SUFFIX } from "./constraints.js";
import { OPENING_WORDS } from "./keywords.js";

const LINE_WIDTH = 100;

/** CPLEX's rules, less what other readers trip on: a slash, and a start that C's `strtod` takes for a number. */
const LP_NAMES: NameRules = {
  longest: 255 - UPPER_SIDE_SUFFIX.length,
  repair(name: string): string {
    const legal = name.replace(/[^\p{L}\p{M}\p{Nd}!"#$%&(),.;?@_`'{}|~]/gu, (c) =>
      c === "[" ? "(" : c === "]" ? ")" : "_",
    );
    if (legal.endsWith(UPPER_SIDE_SUFFIX)) return LP_NAMES.repair(`${legal}_`);
    const isRisky = /^([\d.;]|inf|nan|free$)/i.test(legal) || OPENING_WORDS.has(legal.toLowerCase());
    return isRisky ? `_${legal}` : legal;
  },
};

function signed(value: Literal): string {
  return isNegative(value) ? `- ${negated(value)}` : `+ ${value}`;
}

class LpWriter {
  private readonly output = new Output();
  private readonly names: SafeNames;
  private readonly literals: Literals;
  private width = 0;

  constructor(private readonly problem: CanonicalProblem) {
    this.names = new SafeNames(problem, LP_NAMES);
    this.literals = literalsOf(problem);
  }

  write(): string {
    const { output, names } = this;
    if (names.title) output.line(`\\Problem name: ${names.title}`);
    this.writeObjective();
    this.writeConstraints();
    this.writeBounds();
    this.writeIntegers();
    output.line("End");
    return output.text();
  }

  /** Adds to the current statement, on a new line if this one is full. */
  private add(piece: string): void {
    if (this.width > 0 && this.width + piece.length >= LINE_WIDTH) {
      this.output.write("\n  ");
      this.width = 2;
    }
    this.output.write(` ${piece}`);
    this.width += piece.length + 1;
  }

  private endStatement(): void {
    this.output.write("\n");
    this.width = 0;
  }

  /** Columns are numbered as they first appear, so the objective lists them all, zero costs too. */
  private writeObjective(): void {
    const { sense, Q } = this.problem;
    const { c, offset } = this.literals;
    this.output.line(sense === "maximize" ? "Maximize" : "Minimize");
    this.add(`${this.names.objective}:`);
    for (const [j, name] of this.names.columns.entries()) this.add(`${signed(c[j])} ${name}`);
    if (Q) this.writeQuadratic(Q);
    if (offset[0] !== 0) this.add(signed(offset[0]));
    this.endStatement();
  }

  private writeQuadratic({ columnStart, rowIndex, values }: SparseMatrix): void {
    const { columns } = this.names;
    this.add("+ [");
    for (const [j, name] of columns.entries()) {
      for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
        const i = rowIndex[k];
        if (i === j) this.add(`${signed(values[k])} ${name}^2`);
        if (i <= j) continue;
        // Qᵢⱼ and Qⱼᵢ make one term, unless their sum overflows.
        const parts = Number.isFinite(2 * values[k]) ? [2 * values[k]] : [values[k], values[k]];
        for (const part of parts) this.add(`${signed(part)} ${name} * ${columns[i]}`);
      }
    }
    this.add("] / 2");
  }

  private writeConstraints(): void {
    const { A } = this.problem;
    const { rowLower, rowUpper } = this.literals;
    // Its values are the places of the entries in A.
    const byRows = transpose({ ...A, values: A.values.map((_, k) => k) });
    this.output.line("Subject To");
    for (const [i, name] of this.names.rows.entries()) {
      const lower = rowLower[i];
      const upper = rowUpper[i];
      if (lower === upper) this.writeRow(byRows, i, name, `= ${lower}`);
      else if (upper === Infinity) this.writeRow(byRows, i, name, `>= ${lower === -Infinity ? "-1e30" : lower}`);
      else if (lower === -Infinity) this.writeRow(byRows, i, name, `<= ${upper}`);
      else {
        this.writeRow(byRows, i, name, `>= ${lower}`);
        this.writeRow(byRows, i, name + UPPER_SIDE_SUFFIX, `<= ${upper}`);
      }
    }
  }

  private writeRow({ columnStart, rowIndex, values }: SparseMatrix, i: number, name: string, side: string): void {
    const { columns } = this.names;
    this.add(`${name}:`);
    if (columnStart[i] === columnStart[i + 1]) this.add(columns.length > 0 ? `0 ${columns[0]}` : "0");
    for (let k = columnStart[i]; k < columnStart[i + 1]; k++) {
      this.add(`${signed(this.literals.A[values[k]])} ${columns[rowIndex[k]]}`);
    }
    this.add(side);
    this.endStatement();
  }

  private writeBounds(): void {
    const { output } = this;
    output.line("Bounds");
    for (const [j, name] of this.names.columns.entries()) {
      const lower = this.literals.lower[j];
      const upper = this.literals.upper[j];
      if (lower === upper) output.line(` ${name} = ${lower}`);
      else if (upper !== Infinity) output.line(` ${lower === -Infinity ? "-inf" : lower} <= ${name} <= ${upper}`);
      else if (lower === -Infinity) output.line(` ${name} free`);
      else if (lower !== 0) output.line(` ${name} >= ${lower}`);
    }
  }

  private writeIntegers(): void {
    const { integer } = this.problem;
    if (!integer) return;
    this.output.line("General");
    for (const [j, name] of this.names.columns.entries()) if (integer[j]) this.output.line(` ${name}`);
  }
}

export function writeLp(problem: CanonicalProblem): string {
  return new LpWriter(problem).write();
}
