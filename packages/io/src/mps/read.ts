import { type CanonicalProblem, ParseError } from "@opt/core";
import { Draft } from "../draft.js";
import { withCones } from "../quadratic/rows.js";
import type { Source } from "../text/source.js";
import { Bounds } from "./bounds.js";
import { Card } from "./card.js";
import { Columns } from "./columns.js";
import { ConeSection } from "./cone-section.js";
import { Quadratic } from "./quadratic.js";
import { OBJECTIVE, Rows } from "./rows.js";
import { isSection, REFUSED_SECTIONS, stageOf } from "./sections.js";
import { ObjectiveSense } from "./sense.js";

/** One pass over an MPS file, which hands each line to the reader of its section. */
class MpsReader {
  private readonly draft = new Draft();
  readonly card: Card;
  private readonly rows: Rows;
  private readonly columns: Columns;
  private readonly bounds: Bounds;
  private readonly sense: ObjectiveSense;
  /** By row. */
  private readonly quadratics = new Map<number, Quadratic>();
  private quadratic?: Quadratic;
  private readonly cones: ConeSection[] = [];
  private section = "";
  /** The furthest stage so far; see `stageOf`. */
  private stage = 0;

  constructor(
    private readonly source: Source,
    private readonly layout: "free" | "fixed",
  ) {
    this.card = new Card(source);
    this.sense = new ObjectiveSense(this.card);
    this.rows = new Rows(this.card, this.draft);
    this.columns = new Columns(this.card, this.draft, this.rows);
    this.bounds = new Bounds(this.card, this.draft, this.columns);
  }

  read(): CanonicalProblem {
    const { card, source } = this;
    while (card.next()) {
      if (card.isComment()) {
        if (this.stage === 0) this.sense.readComment();
      } else if (!this.isHeading()) this.readData();
      else if (this.readHeading() === "ENDATA") return this.finish();
    }
    throw source.expected(this.stage === 0 ? "ROWS" : "ENDATA", source.bytes.length, source.bytes.length);
  }

  /** Free files may indent headings or not indent data, and a column may be called RHS, so the rest counts too. */
  private isHeading(): boolean {
    const { card } = this;
    if (card.isIndented() && card.count > 1 && this.stage > 0) return false;
    const word = card.keyword(0);
    if (!isSection(word)) return false;
    if (this.section === "OBJNAME" && card.isIndented()) return false;
    return this.stage === 0 || card.count <= 2 || word === "CSECTION" || !card.isNumber(2);
  }

  private readHeading(): string {
    const { card, draft } = this;
    const word = card.keyword(0);
    this.section = word === "OBJSENS" ? "OBJSENSE" : word;
    this.enterStage(stageOf(word));
    if (word === "NAME" && card.count > 1) draft.name = this.source.text(card.start[1], card.lineEnd).trim();
    else if (this.section === "OBJSENSE" && card.count > 1) this.readSense(1);
    else if (word === "OBJNAME" && card.count > 1) this.readObjectiveName(1);
    else if (word === "CSECTION") this.cones.push(new ConeSection(card, this.columns));
    else if (word.startsWith("Q")) this.beginQuadratic(word);
    return word;
  }

  private beginQuadratic(section: string): void {
    const { card, draft } = this;
    const namesRow = section === "QCMATRIX" || (section === "QSECTION" && card.count > 1);
    // The name may have spaces in it.
    if (namesRow) card.end[1] = card.end[card.count - 1];
    const row = namesRow ? this.rows.lookUp(1) : OBJECTIVE;
    if (this.quadratics.has(row)) {
      throw card.expected(0, `only one section for the quadratic ${row === OBJECTIVE ? "objective" : "part of a row"}`);
    }
    const Q = row === OBJECTIVE ? draft.Q : draft.quadraticPartOf(row, card.lineStart);
    this.quadratic = new Quadratic(section, card, this.columns, Q);
    this.quadratics.set(row, this.quadratic);
  }

  private enterStage(stage: number): void {
    if (stage === 0 || stage === this.stage) return;
    if (stage < this.stage) throw this.card.expected(0, "a later section (ROWS and then COLUMNS come first)");
    if (this.stage === 0 && stage > 1) throw this.card.expected(0, "ROWS");
    if (stage === 2) this.columns.begin();
    if (stage === 3) this.bounds.begin(this.sense.isFromPulp);
    this.stage = stage;
  }

  private readData(): void {
    const { card, section } = this;
    if (this.layout === "fixed") card.joinFixedFields();
    if (section === "COLUMNS") this.columns.readEntries();
    else if (section === "ROWS" || section === "LAZYCONS") this.rows.readRow();
    else if (section === "RHS" || section === "RANGES") this.rows.readValues(section);
    else if (section === "BOUNDS") this.bounds.readBound();
    else if (section === "OBJSENSE") this.readSense(0);
    else if (section === "OBJNAME") this.readObjectiveName(0);
    else if (section === "CSECTION") this.cones[this.cones.length - 1].readMember();
    else if (REFUSED_SECTIONS.has(section)) {
      throw this.source.unsupported(card.lineStart, REFUSED_SECTIONS.get(section) as string);
    } else if (this.quadratic && section.startsWith("Q")) this.quadratic.readEntries();
    else throw card.expected(0, "a section of an MPS file, such as NAME or ROWS");
  }

  private readSense(field: number): void {
    this.sense.readStatement(field);
    this.section = "";
  }

  private readObjectiveName(field: number): void {
    this.rows.chooseObjective(field);
    this.section = "";
  }

  /** Notes may follow ENDATA. So does Q, under a second NAME, in some old files, and it must not be lost. */
  private checkRemainder(): void {
    const { card } = this;
    while (card.next()) {
      if (!card.isIndented() && card.count <= 2 && stageOf(card.keyword(0)) > 0 && card.keyword(0) !== "ENDATA") {
        throw card.expected(0, "no more sections after ENDATA");
      }
    }
  }

  private finish(): CanonicalProblem {
    const { draft } = this;
    this.checkRemainder();
    this.sense.applyTo(draft);
    this.bounds.finish();
    for (const quadratic of this.quadratics.values()) quadratic.finish();
    for (const cone of this.cones) cone.addTo(draft.cones);
    const problem = draft.finish({ rowNames: this.rows.finish(), columnNames: this.columns.names.names() });
    return withCones(problem, draft, this.source);
  }
}

/**
 * Reads MPS in either layout. Splitting at white space also reads a fixed file, unless a name has a space in it;
 * that leaves a line with a field too many, and the file is then read again by columns.
 */
export function readMps(source: Source): CanonicalProblem {
  const free = new MpsReader(source, "free");
  try {
    return free.read();
  } catch (freeError) {
    if (!(freeError instanceof ParseError)) throw freeError;
    source.takeWarnings();
    const fixed = new MpsReader(source, "fixed");
    try {
      return fixed.read();
    } catch (fixedError) {
      // The layout that got further is the file's own.
      throw fixed.card.lineStart > free.card.lineStart ? fixedError : freeError;
    }
  }
}
