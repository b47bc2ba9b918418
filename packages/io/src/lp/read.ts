import type { CanonicalProblem } from "@opt/core";
import { Draft } from "../draft.js";
import { plus } from "../exact/literal.js";
import { withCones } from "../quadratic/rows.js";
import { quote, type Source } from "../text/source.js";
import { Bounds } from "./bounds.js";
import { Constraints } from "./constraints.js";
import { Expressions, OBJECTIVE } from "./expression.js";
import { findHeading, type Heading, spelledHeading } from "./headings.js";
import { Lexer } from "./lexer.js";
import { checkLookAlikes } from "./look-alikes.js";

/** How much of a run of comments is searched for those that carry data. */
const COMMENT_BYTES = 4096;
/** The length of the longest short heading: gen, bin, semi. */
const ABBREVIATION = 4;
const PROBLEM_NAME = /^\\\*?[ \t]*Problem(?: name)?[ \t]*:(.*?)(?:\*\\)?$/im;
/** GLPK's LP format has no objective constant, so it writes one as this comment. */
const CONSTANT_TERM = /\\\* constant term = ([-+]?[\d.]+(?:e[-+]?\d+)?) \*\\/i;

/** One pass over a CPLEX LP file, which hands each statement to the reader of its section. */
class LpReader {
  private readonly draft = new Draft();
  private readonly lexer: Lexer;
  private readonly expressions: Expressions;
  private readonly constraints: Constraints;
  private readonly bounds: Bounds;

  constructor(private readonly source: Source) {
    this.lexer = new Lexer(source);
    this.expressions = new Expressions(this.lexer, this.draft);
    this.constraints = new Constraints(this.lexer, this.draft, this.expressions);
    this.bounds = new Bounds(this.lexer, this.draft, this.expressions);
  }

  read(): CanonicalProblem {
    const { lexer, draft } = this;
    lexer.advance();
    draft.name = PROBLEM_NAME.exec(this.commentsBefore())?.[1].trim() || undefined;
    this.readObjective();
    for (let heading = findHeading(lexer); heading?.section !== "end"; heading = findHeading(lexer)) {
      if (!heading) throw lexer.expected("+, - or a section such as Subject To");
      this.readSection(heading);
    }
    lexer.advance();
    if (!lexer.is("eof")) throw lexer.expected("nothing after End");
    this.bounds.finish();
    const columnNames = this.expressions.columnNames.names();
    checkLookAlikes(this.source, this.expressions.columnNames, columnNames);
    return withCones(draft.finish({ rowNames: this.constraints.rowNames(), columnNames }), draft, this.source);
  }

  private commentsBefore(): string {
    const { previousEnd, start } = this.lexer;
    return this.source.text(previousEnd, Math.min(start, previousEnd + COMMENT_BYTES));
  }

  private pass(heading: Heading): void {
    this.lexer.advance(heading.end);
    this.lexer.skip(":");
  }

  private readObjective(): void {
    const { lexer, draft, source } = this;
    const heading = spelledHeading(lexer);
    if (typeof heading?.section === "object") throw source.unsupported(lexer.start, heading.section.feature);
    if (heading?.section !== "minimize" && heading?.section !== "maximize")
      throw lexer.expected("Minimize or Maximize");
    draft.sense = heading.section;
    this.pass(heading);
    draft.objectiveName = lexer.readLabel();
    draft.offset = this.expressions.readSum(OBJECTIVE);
    const constant = Number(CONSTANT_TERM.exec(this.commentsBefore())?.[1]);
    if (!Number.isFinite(constant)) return;
    draft.offset = plus(draft.offset, constant);
    source.warn(
      "constant term",
      lexer.previousEnd,
      () => `the constant ${constant} in GLPK's comment joins the objective`,
    );
  }

  private readSection(heading: Heading): void {
    const { lexer } = this;
    const { section } = heading;
    if (section === "minimize" || section === "maximize") throw lexer.expected("only one objective");
    const isAbbreviated = heading.end - lexer.start <= ABBREVIATION;
    this.pass(heading);
    const isList = section === "general" || section === "binary";
    while (!findHeading(lexer) || (isList && this.isListedVariable(isAbbreviated))) {
      if (lexer.is("eof")) throw lexer.expected("End");
      if (typeof section === "object") throw this.source.unsupported(lexer.start, section.feature);
      if (isList) this.bounds.readInteger(section === "binary");
      else if (section === "bounds") this.bounds.readBound();
      else this.constraints.readConstraint();
    }
  }

  /**
   * In a list of variables, whether a keyword that is also a variable's name means the variable. It does if it is
   * indented, or if it is short in a file that spells its headings out. The last word of the file is always End.
   */
  private isListedVariable(abbreviatesHeadings: boolean): boolean {
    const { lexer, source } = this;
    const { start, end, previousEnd } = lexer;
    if (this.expressions.columnNames.find(start, end) < 0) return false;
    lexer.advance();
    const isLast = lexer.is("eof");
    lexer.advance(previousEnd);
    if (isLast) return false;
    if (/[ \t]/.test(source.text(start - 1, start)) || (!abbreviatesHeadings && end - start <= ABBREVIATION))
      return true;
    source.warn(
      "keyword",
      start,
      () => `${quote(source.text(start, end))} is read as a heading; indent it if it is the variable`,
    );
    return false;
  }
}

export function readLp(source: Source): CanonicalProblem {
  return new LpReader(source).read();
}
