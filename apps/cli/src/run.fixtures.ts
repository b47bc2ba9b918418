import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const PROGRAM = fileURLToPath(new URL("../dist/index.js", import.meta.url));

/** The optimum is 11, at (3, 1), where the dual of `hours` is 2. */
export const WORKSHOP =
  "Maximize\n 3 chairs + 2 tables\nSubject To\n hours: chairs + tables <= 4\nBounds\n chairs <= 3\nEnd\n";

/** A directory for one test, in which the built command is run. It starts with `WORKSHOP` as model.lp. */
export class Folder {
  readonly root = mkdtempSync(join(tmpdir(), "opt-cli-"));

  constructor(files: Record<string, string | Uint8Array> = {}) {
    onTestFinished(() => rmSync(this.root, { recursive: true }));
    for (const [name, data] of Object.entries({ "model.lp": WORKSHOP, ...files })) writeFileSync(this.path(name), data);
  }

  path(name: string): string {
    return join(this.root, name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  /** `args` is split at spaces. */
  opt(args: string, input: string | Uint8Array = ""): SpawnSyncReturns<string> {
    const words = args.split(" ").filter(Boolean);
    return spawnSync(process.execPath, [PROGRAM, ...words], { cwd: this.root, input, encoding: "utf8" });
  }

  /** Runs a bash script, in which `opt` is the command. */
  shell(script: string): SpawnSyncReturns<string> {
    const prelude = 'set -o pipefail; opt() { "$NODE" "$PROGRAM" "$@"; }';
    const env = { ...process.env, NODE: process.execPath, PROGRAM };
    return spawnSync("bash", ["-c", `${prelude}; ${script}`], { cwd: this.root, env, encoding: "utf8" });
  }
}

/** A packing problem as an LP file. Its pattern is random, so the factor fills in and a large one takes a while. */
export function packingModel(rows: number, columns: number): string {
  let state = 1;
  const below = (limit: number): number => {
    state = (state * 48271) % (2 ** 31 - 1);
    return state % limit;
  };
  const terms = Array.from({ length: rows }, (): string[] => []);
  const profits = Array.from({ length: columns }, (_, j) => {
    for (const i of new Set([j % rows, ...Array.from({ length: 5 }, () => below(rows))])) {
      terms[i].push(`${1 + below(9)} x${j}`);
    }
    return `${1 + below(99)} x${j}`;
  });
  const constraints = terms.map((row, i) => ` r${i}: ${row.join(" + ")} <= ${10 + below(90)}`);
  return `Maximize\n ${profits.join("\n + ")}\nSubject To\n${constraints.join("\n")}\nEnd\n`;
}

/** The figures on the line of a table that starts with `name`. */
export function figuresOf(report: string, name: string): number[] {
  const line = report.split("\n").find((text) => text.startsWith(`${name} `)) ?? "";
  return line.slice(name.length).trim().replaceAll("inf", "Infinity").split(/ +/).map(Number);
}
