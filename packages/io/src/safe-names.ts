import type { CanonicalProblem } from "@opt/core";

/** What a format allows as a name. */
export interface NameRules {
  longest: number;
  /** A legal name that resembles `name`, or is `name` if that is legal. Length is no concern of it. */
  repair(name: string): string;
}

/** Gives out names that are legal and differ from one another. */
export class Namespace {
  private readonly taken = new Set<string>();
  private serial = 0;

  constructor(private readonly rules: NameRules) {}

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** Takes `name` if it can stand as it is. */
  claim(name: string): boolean {
    const { rules, taken } = this;
    if (name === "" || name.length > rules.longest || taken.has(name) || rules.repair(name) !== name) return false;
    taken.add(name);
    return true;
  }

  /** Takes a name like `wish`. One serial number runs through all clashes, so many equal wishes take linear time. */
  invent(wish: string): string {
    const { rules } = this;
    const stem = rules.repair(wish);
    let name = stem;
    while (!this.claim(name)) {
      const suffix = `_${++this.serial}`;
      const fitted = rules.repair(stem.slice(0, Math.max(0, rules.longest - suffix.length))) + suffix;
      name = fitted.length <= rules.longest ? fitted : `_${this.serial.toString(36)}`;
    }
    return name;
  }

  /** Names `count` things. Legal names are claimed first, so that no invented one displaces them. */
  assign(given: readonly string[] | undefined, count: number, prefix: string): string[] {
    const isKept = given?.map((name) => this.claim(name));
    return Array.from({ length: count }, (_, k) =>
      given && isKept?.[k] ? given[k] : this.invent(given?.[k] || prefix + k),
    );
  }
}

/** The names under which a problem is written. Rows and the objective share one namespace, and columns another. */
export class SafeNames {
  readonly rowSpace: Namespace;
  readonly columnSpace: Namespace;
  readonly rows: string[];
  readonly columns: string[];
  readonly objective: string;
  /** The problem's name, on one line; empty if it has none. */
  readonly title: string;

  constructor(problem: CanonicalProblem, rules: NameRules) {
    this.rowSpace = new Namespace(rules);
    this.rows = this.rowSpace.assign(problem.rowNames, problem.A.rows, "r");
    this.objective = this.rowSpace.invent(problem.objectiveName || "obj");
    this.columnSpace = new Namespace({ ...rules, repair: (name) => this.hideRowName(rules.repair(name)) });
    this.columns = this.columnSpace.assign(problem.columnNames, problem.c.length, "x");
    this.title = (problem.name ?? "")
      .slice(0, 255)
      .replace(/[\p{C}\p{Zl}\p{Zp}\\]/gu, " ")
      .trim();
  }

  /**
   * A reader that splits at spaces would take the column "x r" for x with an entry in row r, if there is such a row.
   */
  private hideRowName(name: string): string {
    return name.includes(" ") && this.rowSpace.has(name.split(/ +/)[1]) ? name.replaceAll(" ", "_") : name;
  }
}
