import { type CanonicalProblem, type Cone, UnsupportedError } from "@opt/core";
import { coneSize } from "@opt/core/internal";
import { CONSTANT } from "../conic/coordinates.js";
import { coneWalk, forEachInColumn, Sides, trianglePosition } from "../conic/listing.js";
import { Output } from "../text/output.js";
import { isListedInReverse } from "./domains.js";

const KEYWORDS = {
  zero: "L=",
  nonnegative: "L+",
  "second-order": "Q",
  "rotated-second-order": "QR",
  exponential: "EXP",
  "dual-exponential": "EXP*",
  power: "POW",
  "dual-power": "POW*",
};

/** The cones of VAR or CON. */
class Partition {
  total = 0;
  readonly parts: { name: string; size: number }[] = [];

  /** Neighbours in the same linear cone are joined. */
  add(name: string, size = 1): void {
    const last = this.parts.at(-1);
    if (last?.name === name && /^[FL]/.test(name)) last.size += size;
    else this.parts.push({ name, size });
    this.total += size;
  }
}

/** A section that opens with the number of its lines. */
class List {
  count = 0;
  readonly body = new Output();

  add(line: string): void {
    this.count++;
    this.body.line(line);
  }
}

const LISTS = ["INT", "PSDCON", "OBJACOORD", "ACOORD", "BCOORD", "HCOORD", "DCOORD"] as const;

class CbfWriter {
  private readonly output = new Output();
  private readonly variables = new Partition();
  private readonly rows = new Partition();
  private readonly lists = Object.fromEntries(LISTS.map((name) => [name, new List()])) as Record<
    (typeof LISTS)[number],
    List
  >;
  /** For each kind of power cone, the number under which each α is listed. */
  private readonly alphas = { POW: new Map<number, number>(), "POW*": new Map<number, number>() };

  constructor(private readonly problem: CanonicalProblem) {}

  write(): string {
    const { problem, output, lists } = this;
    for (const [j, cost] of problem.c.entries()) {
      if (cost !== 0) lists.OBJACOORD.add(`${j} ${cost}`);
      if (problem.integer?.[j]) lists.INT.add(`${j}`);
    }
    this.gatherLinearRows();
    this.gatherCones();
    output.line(`VER\n${this.version()}`);
    this.writeWeights();
    output.line(`\nOBJSENSE\n${problem.sense === "maximize" ? "MAX" : "MIN"}`);
    this.writePartition("VAR", this.variables);
    this.writeLists("INT", "PSDCON");
    if (this.rows.total > 0) this.writePartition("CON", this.rows);
    this.writeLists("OBJACOORD");
    if (problem.offset !== 0) output.line(`\nOBJBCOORD\n${problem.offset}`);
    this.writeLists("ACOORD", "BCOORD", "HCOORD", "DCOORD");
    return output.text();
  }

  /** The rows of A keep their numbers. After them come the upper sides of ranges, and the bounds that are not zero. */
  private gatherLinearRows(): void {
    const { A, rowLower, rowUpper, lower, upper } = this.problem;
    const sides = new Sides(A);
    const addRow = (i: number, cone: string, bound: number): void => {
      this.rows.add(cone);
      sides.addRow(i, bound);
    };
    const addBound = (j: number, cone: string, bound: number): void => {
      if (bound === 0 || !Number.isFinite(bound)) return;
      this.rows.add(cone);
      sides.addVariable(j, bound);
    };
    for (const [i, least] of rowLower.entries()) {
      if (least > -Infinity) addRow(i, least === rowUpper[i] ? "L=" : "L+", least);
      else if (rowUpper[i] < Infinity) addRow(i, "L-", rowUpper[i]);
      else addRow(i, "F", 0);
    }
    for (const [i, most] of rowUpper.entries()) {
      if (most < Infinity && rowLower[i] > -Infinity && rowLower[i] !== most) addRow(i, "L-", most);
    }
    for (const [j, least] of lower.entries()) {
      const most = upper[j];
      this.variables.add(least === 0 ? (most === 0 ? "L=" : "L+") : most === 0 ? "L-" : "F");
      addBound(j, least === most ? "L=" : "L+", least);
      if (least !== most) addBound(j, "L-", most);
    }
    const affine = sides.finish();
    for (let j = CONSTANT; j < A.columns; j++)
      forEachInColumn(affine, j, (row, value) => this.addScalar(row, j, value));
  }

  private gatherCones(): void {
    const { problem, lists } = this;
    const { cones = [] } = problem;
    const firsts = cones.map((cone) => this.declare(cone));
    const walk = coneWalk(problem);
    for (let j = CONSTANT; j < problem.c.length; j++) {
      walk(j, (k, place, value) => {
        if (cones[k].type !== "semidefinite") {
          this.addScalar(firsts[k] + (isListedInReverse(cones[k]) ? 2 - place : place), j, value);
        } else if (j === CONSTANT) lists.DCOORD.add(`${firsts[k]} ${trianglePosition(place).join(" ")} ${value}`);
        else lists.HCOORD.add(`${firsts[k]} ${j} ${trianglePosition(place).join(" ")} ${value}`);
      });
    }
  }

  /** Returns the cone's number in PSDCON, or its first row in CON. */
  private declare(cone: Cone): number {
    const { rows, lists } = this;
    if (cone.type === "semidefinite") {
      lists.PSDCON.add(`${cone.order}`);
      return lists.PSDCON.count - 1;
    }
    let name = KEYWORDS[cone.type];
    if ("alpha" in cone) {
      const listed = this.alphas[cone.type === "power" ? "POW" : "POW*"];
      if (!listed.has(cone.alpha)) listed.set(cone.alpha, listed.size);
      name = `@${listed.get(cone.alpha)}:${name}`;
    }
    rows.add(name, coneSize(cone));
    return rows.total - coneSize(cone);
  }

  private addScalar(row: number, column: number, value: number): void {
    if (column === CONSTANT) this.lists.BCOORD.add(`${row} ${value}`);
    else this.lists.ACOORD.add(`${row} ${column} ${value}`);
  }

  /** The earliest that has the problem's cones, so that old readers take the file. */
  private version(): number {
    const { cones = [] } = this.problem;
    return cones.some((cone) => "alpha" in cone) ? 3 : cones.some(isListedInReverse) ? 2 : 1;
  }

  /** α + (1 − α) rounds to 1, so α is read back exactly. */
  private writeWeights(): void {
    for (const [kind, listed] of Object.entries(this.alphas)) {
      if (listed.size > 0) this.output.line(`\n${kind}CONES\n${listed.size} ${2 * listed.size}`);
      for (const alpha of listed.keys()) this.output.line(`2\n${alpha}\n${1 - alpha}`);
    }
  }

  private writePartition(keyword: string, { total, parts }: Partition): void {
    this.output.line(`\n${keyword}\n${total} ${parts.length}`);
    for (const { name, size } of parts) this.output.line(`${name} ${size}`);
  }

  private writeLists(...keywords: (typeof LISTS)[number][]): void {
    for (const keyword of keywords) {
      const { count, body } = this.lists[keyword];
      if (count > 0) this.output.write(`\n${keyword}\n${count}\n${body.text()}`);
    }
  }
}

export function writeCbf(problem: CanonicalProblem): string {
  if (problem.Q)
    throw new UnsupportedError("quadratic objective", 'CBF cannot hold a quadratic objective; write "json"');
  return new CbfWriter(problem).write();
}
