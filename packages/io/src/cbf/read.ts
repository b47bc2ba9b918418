import type { CanonicalProblem, Sense } from "@opt/core";
import { transposeTimes } from "@opt/linalg/internal";
import { CONSTANT, Coordinates } from "../conic/coordinates.js";
import { ConicDraft, requireDeclarable } from "../conic/draft.js";
import { Fields } from "../text/fields.js";
import type { Source } from "../text/source.js";
import { type Domain, Domains, forEachEntry } from "./domains.js";
import { Matrices } from "./matrices.js";

const LATEST_VERSION = 4;
/** The row that stands for the objective. */
const OBJECTIVE = -1;

/** One pass over a file in the Conic Benchmark Format. A section may come anywhere after those that it refers to. */
class CbfReader {
  private readonly fields: Fields;
  private readonly draft: ConicDraft;
  private readonly domains: Domains;
  private readonly objective: Coordinates;
  private readonly matrixVariables: Matrices;
  private readonly matrixRows: Matrices;
  private readonly seen = new Set<string>();
  private sense?: Sense;
  private variables: Domain[] = [];
  /** The scalar variables are the first columns, and the entries of the matrix variables follow. */
  private scalars = 0;
  private readonly integers: number[] = [];
  /** Each row of CON is row k of A, held as k, or `factors` times row k of G, held as ~k. */
  private places = new Int32Array(0);
  private factors = new Float64Array(0);
  /** Where the current line begins. */
  private offset = 0;

  constructor(private readonly source: Source) {
    this.fields = new Fields(source, { gaps: "", comments: "#" });
    this.draft = new ConicDraft(source);
    this.domains = new Domains(this.fields);
    this.objective = new Coordinates(source);
    this.matrixVariables = new Matrices(this.fields, "a matrix of PSDVAR");
    this.matrixRows = new Matrices(this.fields, "a matrix of PSDCON");
  }

  read(): CanonicalProblem {
    const { fields, seen } = this;
    do {
      fields.nextLine();
      const keyword = fields.word();
      if (seen.size === 0 && keyword !== "VER") throw fields.expected("VER");
      if (keyword === "CHANGE") throw this.source.unsupported(fields.start, "sequences of problems (CHANGE)");
      if (!Object.hasOwn(this.sections, keyword))
        throw fields.expected("a keyword such as VAR, CON or ACOORD (or a larger count above)");
      if (seen.has(keyword)) throw fields.expected("each keyword only once");
      if (keyword === "VAR" && (seen.has("OBJFCOORD") || seen.has("FCOORD"))) {
        throw fields.expected("VAR to come before OBJFCOORD and FCOORD");
      }
      seen.add(keyword);
      fields.requireLineEnd();
      this.sections[keyword]();
    } while (fields.nextLine());
    fields.warnIfCut();
    return this.finish();
  }

  private readonly sections: Record<string, () => void> = {
    VER: () => this.readLine(() => this.fields.integer("a version", 1, LATEST_VERSION)),
    OBJSENSE: () => this.readLine(() => this.readSense()),
    POWCONES: () => this.domains.readWeights("POW"),
    "POW*CONES": () => this.domains.readWeights("POW*"),
    PSDVAR: () => this.readList(() => this.readMatrixVariable()),
    VAR: () => this.readVariables(),
    INT: () => this.readList(() => this.integers.push(this.readColumn())),
    PSDCON: () => this.readList(() => this.matrixRows.readOrder()),
    CON: () => this.readRows(),
    OBJFCOORD: () => this.readList(() => this.readInnerProduct(OBJECTIVE)),
    OBJACOORD: () => this.readList(() => this.add(OBJECTIVE, this.readColumn(), this.readValue())),
    OBJBCOORD: () => this.readLine(() => this.add(OBJECTIVE, CONSTANT, this.readValue())),
    FCOORD: () => this.readList(() => this.readInnerProduct(this.readRow())),
    ACOORD: () => this.readList(() => this.add(this.readRow(), this.readColumn(), this.readValue())),
    BCOORD: () => this.readList(() => this.add(this.readRow(), CONSTANT, this.readValue())),
    HCOORD: () => this.readList(() => this.readMatrixEntry(true)),
    DCOORD: () => this.readList(() => this.readMatrixEntry(false)),
  };

  private readLine(readFields: () => void): void {
    const { fields } = this;
    fields.nextLine();
    this.offset = fields.end;
    readFields();
    fields.requireLineEnd();
  }

  /** A count, and then so many lines. */
  private readList(readFields: () => void): void {
    const { fields } = this;
    fields.nextLine();
    const count = fields.integer("the number of lines that follow");
    fields.requireLineEnd();
    for (let k = 0; k < count; k++) this.readLine(readFields);
  }

  private readSense(): void {
    const word = this.fields.word();
    if (!/^(MIN|MAX)(IMI[SZ]E)?$/.test(word)) throw this.fields.expected("MIN or MAX");
    this.sense = word.startsWith("MIN") ? "minimize" : "maximize";
  }

  private readMatrixVariable(): void {
    this.matrixVariables.readOrder();
    requireDeclarable(this.source, this.offset, this.scalars + this.matrixVariables.size, "columns");
  }

  private readVariables(): void {
    this.variables = this.domains.read("columns");
    for (const { size } of this.variables) this.scalars += size;
    requireDeclarable(this.source, this.fields.start, this.scalars + this.matrixVariables.size, "columns");
  }

  private readRows(): void {
    const { draft } = this;
    const domains = this.domains.read("rows");
    this.places = new Int32Array(domains.reduce((sum, { size }) => sum + size, 0));
    this.factors = new Float64Array(this.places.length);
    const { places, factors } = this;
    let start = 0;
    for (const domain of domains) {
      if ("cone" in domain) {
        const first = draft.addCone(domain.cone, domain.offset);
        forEachEntry(domain.cone, (k, place, factor) => {
          places[start + k] = ~(first + place);
          factors[start + k] = factor;
        });
      } else {
        const first = draft.addRows(domain.size, domain.interval, domain.offset);
        for (let k = 0; k < domain.size; k++) places[start + k] = first + k;
      }
      start += domain.size;
    }
  }

  private readRow(): number {
    return this.fields.integer("a row of CON", 0, this.places.length - 1);
  }

  private readColumn(): number {
    return this.fields.integer("a variable of VAR", 0, this.scalars - 1);
  }

  private readValue(): number {
    return this.fields.finite("a finite number");
  }

  private add(row: number, column: number, value: number, isAbove = false): void {
    const { draft, offset } = this;
    if (row === OBJECTIVE) this.objective.add(0, column, value, offset, isAbove);
    else if (this.places[row] >= 0) draft.addLinear(this.places[row], column, value, offset, isAbove);
    else draft.G.add(~this.places[row], column, value * this.factors[row], offset, isAbove);
  }

  /** An entry of F in ⟨F, X⟩. Off the diagonal, it stands for two equal terms. */
  private readInnerProduct(row: number): void {
    const matrices = this.matrixVariables;
    matrices.readIndex();
    const column = this.scalars + matrices.readPlace();
    const value = this.readValue() * (matrices.aboveDiagonal === 0 ? 1 : 2);
    if (!Number.isFinite(value)) throw this.fields.expected("a number that stays finite when doubled");
    this.add(row, column, value, matrices.aboveDiagonal > 0);
  }

  /** An entry of Hⱼ or D in Σ xⱼHⱼ + D. */
  private readMatrixEntry(hasVariable: boolean): void {
    const matrices = this.matrixRows;
    matrices.readIndex();
    const column = hasVariable ? this.readColumn() : CONSTANT;
    const place = matrices.readPlace();
    this.draft.G.add(~place, column, this.readValue(), this.offset, matrices.aboveDiagonal > 0);
  }

  /** Linear cones on variables become bounds, and the others rows of G that select those variables. */
  private constrainScalars(lower: Float64Array, upper: Float64Array): void {
    const { draft } = this;
    let start = 0;
    for (const domain of this.variables) {
      if ("cone" in domain) {
        const first = draft.addCone(domain.cone, domain.offset);
        forEachEntry(domain.cone, (k, place, factor) => draft.G.add(first + place, start + k, factor, domain.offset));
      } else {
        lower.fill(domain.interval.lower, start, start + domain.size);
        upper.fill(domain.interval.upper, start, start + domain.size);
      }
      start += domain.size;
    }
  }

  private addMatrixCones(): void {
    const { draft, matrixRows, matrixVariables } = this;
    const [firstRow, firstSelector] = [matrixRows, matrixVariables].map(
      ({ declared }) => declared.map(({ order, offset }) => draft.addCone({ type: "semidefinite", order }, offset))[0],
    );
    if (matrixRows.size > 0) draft.G.placeDeferredRows(firstRow);
    for (let k = 0; k < matrixVariables.size; k++) draft.G.add(firstSelector + k, this.scalars + k, 1, 0);
  }

  private finish(): CanonicalProblem {
    const { sense, source, seen } = this;
    const end = source.bytes.length;
    if (!sense) throw source.expected("OBJSENSE", end, end);
    if (!seen.has("VAR") && !seen.has("PSDVAR")) throw source.expected("VAR or PSDVAR", end, end);
    const columns = this.scalars + this.matrixVariables.size;
    const lower = new Float64Array(columns).fill(-Infinity);
    const upper = new Float64Array(columns).fill(Infinity);
    this.constrainScalars(lower, upper);
    this.addMatrixCones();
    const integer = this.integers.length > 0 ? new Uint8Array(columns) : undefined;
    if (integer) for (const j of this.integers) integer[j] = 1;
    const { matrix, constants } = this.objective.finish(1, columns);
    return this.draft.finish({ sense, c: transposeTimes(matrix, [1]), offset: constants[0], lower, upper, integer });
  }
}

export function readCbf(source: Source): CanonicalProblem {
  return new CbfReader(source).read();
}
